// Note [Rows]
// The stages are written once, for dictionaries. A set already is one, from each element to itself. A List becomes one
// by giving each element a number for a key, which the element keeps while others come and go around it:
//
//   List      a  b  c          remove b, and put x in front          x  a  c
//   keys      0  1  2                                                3  0  2
//
// So a later stage can always ask where an element is now, in O(log n). Only the view that is called turns its rows back
// into a List or a set.
import { type Delta, deltaOf, fewSplices } from '../../changes/delta';
import type { Entry } from '../../changes/entries';
import { keepSame } from '../../changes/same-contents';
import {
  type AnyCollection,
  type AnyMap,
  type AnyOrderedMap,
  type AnySequence,
  type AnySet,
  isOrderedMap,
  isSequence,
  isSet,
  type Traits,
} from '../../collections/base/protocol';
import { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import { isObject } from '../../support/arguments';
import { MAX_CAPACITY } from '../../support/limits';
import type { Last } from './stage';

export interface Rows {
  readonly entries: AnyMap;
  /** What the user sees them as. Unless that is a map, the keys are ours. */
  readonly shape: Traits['shape'];
  /** For a set: its empty twin. */
  readonly emptySet?: AnySet;
  /** Straight from a List: the key for its next new element. */
  readonly nextKey?: number;
}

export interface MapBuilder {
  get(key: unknown): unknown;
  set(key: unknown, value: unknown): unknown;
  freeze(): AnyMap;
}

export type Callback = (value: unknown, key?: unknown) => unknown;

/** The user's callback as a function of a value and its key. An index would change with every insertion, so it gets none. */
export const callbackFor = ({ shape }: Rows, callback: Callback): Callback =>
  shape === 'map' ? callback : (value) => callback(value);

/** The differences from a stage's last input, if they are few enough to follow. */
export function changesSince(last: Last<Rows, unknown> | undefined, input: Rows): Delta | undefined {
  return last?.input.shape === input.shape ? deltaOf(last.input.entries, input.entries) : undefined;
}

/**
 * Rows of the first argument's shape with these entries. They are `previous` if that has the same contents.
 * `delta` is what the entries were edited for. Edits can cancel out only if it has entries that are gone.
 */
export function rowsLike(
  { shape, emptySet }: Omit<Rows, 'entries'>,
  entries: AnyMap,
  previous: Rows | undefined,
  delta?: Delta,
): Rows {
  if (previous?.shape !== shape) return { entries, shape, emptySet };
  if (delta?.gone.length !== 0) entries = keepSame(previous.entries, entries);
  return entries === previous.entries ? previous : { entries, shape, emptySet };
}

export const orderedFrom = (entries: Iterable<readonly [unknown, unknown]>, like?: AnyMap): AnyOrderedMap =>
  OrderedDictionary.from(entries, { comparer: like?.comparer });

/** Sets an entry of `source` in `part`, which has some of its keys in its order. O(log² n). */
export function placed(part: AnyMap, source: AnyMap, { key, value, index }: Entry): AnyMap {
  if (!isOrderedMap(part) || part.has(key)) return part.set(key, value);
  const whole = source as AnyOrderedMap;
  // Each probe is a lookup, but it also tells how far off it is. So the next is where the entry would be if the part
  // were spread evenly, which most often ends the search in a few steps. After those, it halves.
  let [low, high, before, after] = [0, part.size, -1, whole.size];
  for (let guesses = 8; low < high; guesses--) {
    const share = guesses > 0 ? (index - before) / (after - before) : 0.5;
    const probe = low + Math.floor(share * (high - low));
    const position = whole.indexOf(part.keyAt(probe));
    if (position < index) [low, before] = [probe + 1, position];
    else [high, after] = [probe, position];
  }
  return part.insert(low, key, value);
}

/** The stage that makes rows of any collection. */
export function toRows(source: AnyCollection, last: Last<AnyCollection, Rows> | undefined): Rows {
  if (isSet(source)) return { entries: source._elements, shape: 'set', emptySet: source.clear() };
  if (!isSequence(source)) return { entries: source, shape: 'map' };
  return (last && isSequence(last.input) && followList(last.input, source, last.output)) || numbered(source);
}

function numbered(list: AnySequence): Rows {
  const builder = OrderedDictionary.builder({ capacity: Math.min(list.size, MAX_CAPACITY) });
  for (const value of list) builder.set(builder.size, value);
  return { entries: builder.freeze(), shape: 'sequence', nextKey: list.size };
}

function followList(before: AnySequence, after: AnySequence, rows: Rows): Rows | undefined {
  const splices = fewSplices(before, after);
  if (!splices) return undefined;
  const old = rows.entries as AnyOrderedMap;
  let growth = 0;
  const freed = splices.map(([index, removed, inserted]) => {
    const start = index - growth;
    growth += inserted.length - removed;
    return Array.from({ length: removed }, (_, i) => old.keyAt(start + i));
  });

  // An object that has moved keeps its key, and so what later stages have made of it.
  const keyOf = new Map(freed.flat().map((key) => [old.get(key), key]));
  const moved = new Map<unknown, unknown>();
  for (const [index, , inserted] of splices) {
    inserted.forEach((value, i) => {
      if (isObject(value) && keyOf.has(value)) moved.set(index + i, keyOf.get(value));
      keyOf.delete(value);
    });
  }
  // Any other element that takes the place of one takes its key too, and so is a mere change of value.
  const movedKeys = new Set(moved.values());
  const staysAt = (splice: number, i: number): boolean =>
    i < Math.min(freed[splice].length, splices[splice][2].length) &&
    !moved.has(splices[splice][0] + i) &&
    !movedKeys.has(freed[splice][i]);

  let [entries, nextKey] = [old, rows.nextKey!];
  freed.forEach((keys, splice) =>
    keys.forEach((key, i) => staysAt(splice, i) || (entries = entries.remove(key))),
  );
  splices.forEach(([index, , inserted], splice) =>
    inserted.forEach((value, i) => {
      entries = staysAt(splice, i)
        ? entries.set(freed[splice][i], value)
        : entries.insert(index + i, moved.get(index + i) ?? nextKey++, value);
    }),
  );
  return { entries, shape: 'sequence', nextKey };
}
