import { type Delta, deltaOf } from '../../changes/delta';
import { type AnyMap, type AnyOrderedMap, hasPositions, isOrderedMap } from '../../collections/base/protocol';
import { List } from '../../collections/list/list';
import { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import { compare } from '../../equality/compare';
import { type Comparer, hashKey } from '../../equality/comparer';
import { identityOf } from '../../equality/hash';
import { checkKey, compareKeys, type KeyOrder } from '../../equality/key-order';
import { tieBreak } from '../../equality/tie-break';
import { isObject } from '../../support/values';
import { firstFailing } from '../../support/first-failing';
import { sortPositions } from '../../trees/sorted-tree/sort';
import { type Callback, keepEntries, type Stage } from './stage';

export interface Sorted {
  readonly entries: AnyMap;
  /** What the callback gave for each row, in the same order. A search reads these, and so calls it for no other row. */
  readonly sortKeys: List<unknown>;
}

export function sorting(order: KeyOrder, descending: boolean): Stage<Sorted> {
  const directed: KeyOrder = descending ? (a, b) => compareKeys(b, a, order) : order;
  return (input, last, callback) => {
    const sortKeyOf: Callback = (value, key) => {
      const sortKey = callback(value, key);
      checkKey(sortKey, order, 'sortBy');
      return sortKey;
    };
    const delta = last && deltaOf(last.input, input);
    const { entries, sortKeys } = delta
      ? follow(last.output, input, delta, sortKeyOf, directed)
      : sortAll(input, sortKeyOf, directed);
    return { entries: keepEntries(last?.output.entries, entries, delta), sortKeys };
  };
}

function sortAll(source: AnyMap, sortKeyOf: Callback, order: KeyOrder): Sorted {
  const { comparer } = source;
  const sortKeys: unknown[] = [];
  source.forEach((value, key) => sortKeys.push(sortKeyOf(value, key)));
  const pairs = isOrderedMap(source) ? [] : [...source];
  const byPosition = (a: number, b: number): number =>
    compareKeys(sortKeys[a], sortKeys[b], order) || byContents(pairs[a][0], pairs[b][0], comparer);
  // The sort is stable, which settles the ties of a source that has an order of its own.
  const sources = hasPositions(source._traits)
    ? sortPositions(sortKeys, order)
    : sortPositions([...sortKeys.keys()], byPosition as KeyOrder);
  const inOrder = <T>(items: T[]): T[] => sources.map((i) => items[i]);
  return {
    entries: isOrderedMap(source)
      ? source._reorder(sources)
      : OrderedDictionary.from(inOrder(pairs), { comparer }),
    sortKeys: List.from(inOrder(sortKeys)),
  };
}

function follow(last: Sorted, source: AnyMap, delta: Delta, sortKeyOf: Callback, order: KeyOrder): Sorted {
  let entries = last.entries as AnyOrderedMap;
  let { sortKeys } = last;

  function remove(key: unknown, index: number): void {
    entries = entries.remove(key);
    sortKeys = sortKeys.removeAt(index);
  }

  function insert(key: unknown, value: unknown, sortKey: unknown): void {
    const comesBefore = tiesOf(source, key);
    const index = firstFailing(entries.size, (probe) => {
      const result = compareKeys(sortKeys.get(probe), sortKey, order);
      return result === 0 ? comesBefore(entries.keyAt(probe)) : result < 0;
    });
    entries = entries.insert(index, key, value);
    sortKeys = sortKeys.insert(index, sortKey);
  }

  for (const { key } of delta.gone) remove(key, entries.indexOf(key));
  for (const { key, value } of delta.changed) {
    const index = entries.indexOf(key);
    const sortKey = sortKeyOf(value, key);
    if (compareKeys(sortKeys.get(index), sortKey, order) === 0) {
      entries = entries.set(key, value);
      sortKeys = sortKeys.set(index, sortKey);
    } else {
      remove(key, index);
      insert(key, value, sortKey);
    }
  }
  for (const { key, value } of delta.come) insert(key, value, sortKeyOf(value, key));
  return { entries, sortKeys };
}

/** Tells whether another key of `source` comes before `key`, when their sort keys are equal. */
function tiesOf(source: AnyMap, key: unknown): (other: unknown) => boolean {
  if (source._traits.sorted) return (other) => compareKeys(other, key, source.compare) < 0;
  if (!isOrderedMap(source)) return (other) => byContents(other, key, source.comparer) < 0;
  const index = source.indexOf(key);
  return (other) => source.indexOf(other) < index;
}

const isPlainKey = (key: unknown): boolean => typeof key === 'number' || typeof key === 'string';

/**
 * An order for the keys of a hash trie. Its own will not do, since one new key can move others. Numbers and strings
 * ascend, and the rest follow by their hashes.
 */
function byContents(a: unknown, b: unknown, comparer: Comparer): number {
  if (isPlainKey(a) || isPlainKey(b)) return +isPlainKey(b) - +isPlainKey(a) || compare(a, b);
  return (
    hashKey(a, comparer) - hashKey(b, comparer) ||
    tieBreak(a, comparer) - tieBreak(b, comparer) ||
    lastResort(a) - lastResort(b)
  );
}

const lastResort = (key: unknown): number => (isObject(key) ? identityOf(key) : tieBreak(key));
