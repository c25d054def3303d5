// Note [Rows]
// The stages are written once, for dictionaries. A set already is one, from each element to itself. A List becomes one
// by giving each element a number for a key, which the element keeps while others come and go around it:
//
//   List      a  b  c          remove b, and put x in front          x  a  c
//   keys      0  1  2                                                3  0  2
//
// So a later stage can always ask where an element is now, in O(log n). Only the view that is called turns its rows back
// into a List or a set.
import { columnOf } from '../../changes/columns';
import { fewSplices } from '../../changes/delta';
import type { Entry } from '../../changes/entries';
import { keepSame } from '../../changes/same-contents';
import {
  type AnyCollection,
  type AnyMap,
  type AnyOrderedMap,
  type AnySequence,
  type AnySet,
  isSequence,
  isSet,
} from '../../collections/base/protocol';
import { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import { isObject } from '../../support/values';
import { MAX_CAPACITY } from '../../support/limits';
import { type Node, partNode, stageNode, tupleNode } from './graph';
import type { Callback, Last } from './stage';

/** What the user sees rows as. For a set, that is its empty twin. Unless it is a map, the keys are ours. */
export type Shape = 'map' | 'sequence' | AnySet;

export interface Rows {
  readonly entries: Node<AnyMap>;
  readonly shape: Node<Shape>;
}

/** The user's callback as a function of a value and its key. An index would change with every insertion, so it gets none. */
export const callbackFor = (shape: Shape, callback: Callback): Callback =>
  shape === 'map' ? callback : (value) => callback(value);

/** Runs a stage on rows, and on the value of `other` if there is one. It starts afresh for rows of another shape. */
export const through = <Output, Other = undefined>(
  rows: Rows,
  stage: (input: AnyMap, last: Last<Output> | undefined, shape: Shape, other: Other) => Output,
  ...other: [Node<Other>] | []
): Node<Output> =>
  stageNode(
    tupleNode<[AnyMap, Shape, ...unknown[]]>(rows.entries, rows.shape, ...other),
    ([input, shape, value], run) => {
      const last = run?.inputs[1] === shape ? { input: run.inputs[0], output: run.output } : undefined;
      return stage(input, last, shape, value as Other);
    },
  );

export const entriesOf = (node: Node<{ readonly entries: AnyMap }>): Node<AnyMap> =>
  partNode(node, ({ entries }) => entries);

/** The collection that rows stand for. */
export const resultOf = (rows: Rows): Node =>
  through<AnyCollection>(rows, (entries, last, shape) => {
    if (shape === 'map') return entries;
    if (shape === 'sequence') return columnOf(entries, 'values', last?.input, last?.output as AnySequence);
    return keepSame(last?.output, shape._with(entries));
  });

/** The rows of any collection. */
export function rowsOf(source: Node<AnyCollection>): Rows {
  const keyed = stageNode<[AnyCollection], Keyed>(tupleNode(source), ([collection], last) => {
    if (isSet(collection))
      return {
        entries: collection._elements,
        shape: keepSame(last?.output.shape as AnySet, collection.clear()),
      };
    if (!isSequence(collection)) return { entries: collection, shape: 'map' };
    const before = last?.inputs[0];
    return (isSequence(before) && followList(before, collection, last!.output)) || numbered(collection);
  });
  return { entries: entriesOf(keyed), shape: partNode(keyed, ({ shape }) => shape) };
}

interface Keyed {
  readonly entries: AnyMap;
  readonly shape: Shape;
  /** For a List: the key for its next new element. */
  readonly nextKey?: number;
}

function numbered(list: AnySequence): Keyed {
  const builder = OrderedDictionary.builder({ capacity: Math.min(list.size, MAX_CAPACITY) });
  for (const value of list) builder.set(builder.size, value);
  return { entries: builder.freeze(), shape: 'sequence', nextKey: list.size };
}

function followList(before: AnySequence, after: AnySequence, last: Keyed): Keyed | undefined {
  const splices = fewSplices(before, after);
  if (!splices) return undefined;
  let [entries, nextKey, growth] = [last.entries as AnyOrderedMap, last.nextKey!, 0];
  /** Each has the index of the element that takes its place, or -1. */
  const gone: Entry[] = [];
  /** By their indexes. */
  const come = new Map<number, unknown>();
  for (const [index, removed, inserted] of splices) {
    for (let i = 0; i < removed; i++) {
      const [key, value] = entries.entryAt(index - growth + i)!;
      gone.push({ key, value, index: i < inserted.length ? index + i : -1 });
    }
    inserted.forEach((value, i) => come.set(index + i, value));
    growth += inserted.length - removed;
  }

  // An object that has moved keeps its key, and so what later stages have made of it.
  const arrivals = new Set([...come.values()].filter(isObject));
  const moved = new Map(
    gone.filter(({ value }) => arrivals.has(value!)).map(({ key, value }) => [value, key]),
  );
  for (const { key, value, index } of gone) {
    // Any other element that takes the place of one takes its key too, and so is a mere change of value.
    if (index >= 0 && !moved.has(value) && !moved.has(come.get(index))) {
      entries = entries.set(key, come.get(index));
      come.delete(index);
    } else entries = entries.remove(key);
  }
  for (const [index, value] of come) {
    entries = entries.insert(index, moved.get(value) ?? nextKey++, value);
    moved.delete(value);
  }
  return { entries, shape: 'sequence', nextKey };
}
