import type { AnyOrderedMap } from '../../collections/base/protocol';
import type { KeyedLeaf } from '../../trees/counted/node';
import type { KeyTest, OrderedDictionaryChange } from './change';
import { longestIncreasing } from './increasing';
import { flatten, forEachUnshared } from './unshared';

export function diffOrdered(
  before: AnyOrderedMap,
  after: AnyOrderedMap,
  sameEntry: KeyTest,
): OrderedDictionaryChange<unknown, unknown>[] {
  const patch: OrderedDictionaryChange<unknown, unknown>[] = [];
  // Each change is tried on `work`, which then knows the positions for the next.
  let work = before;
  /** The positions in `after` of the entries that are new or must move, in order. */
  const arrivals: number[] = [];

  forEachUnshared<KeyedLeaf>(before, after, (oldRow, newRow) => {
    const newKeys = flatten(newRow.nodes, (leaf) => leaf.keys);
    const newValues = flatten(newRow.nodes, (leaf) => leaf.values);
    const oldValues = flatten(oldRow.nodes, (leaf) => leaf.values);
    let expected = 0;
    // Where each old entry is in the new stretch, or -1 if it has left it.
    const targets = flatten(oldRow.nodes, (leaf) => leaf.keys).map((key, i) => {
      const oldValue = oldValues[i];
      const asExpected = expected < newKeys.length && Object.is(newKeys[expected], key);
      const index = asExpected ? newRow.start + expected : after.indexOf(key);
      if (!asExpected && (index < 0 || !sameEntry(key, after.keyAt(index)))) {
        patch.push({ op: 'remove', key, oldValue, index: oldRow.start + i - (before.size - work.size) });
        work = work.remove(key);
        return -1;
      }
      const value = asExpected ? newValues[expected] : after.getAt(index);
      if (!Object.is(oldValue, value)) patch.push({ op: 'replace', key, oldValue, value });
      const target = index - newRow.start;
      if (target < 0 || target >= newKeys.length) return -1;
      expected = target + 1;
      return target;
    });
    // As many entries as possible stay put, and the others move round them.
    const staying = longestIncreasing(targets);
    for (let j = 0, next = 0; j < newKeys.length; j++) {
      if (next < staying.length && targets[staying[next]] === j) next++;
      else arrivals.push(newRow.start + j);
    }
  });

  // Each arrival goes right behind the entry that precedes it in `after`, which is in place by then.
  for (const target of arrivals) {
    const [key, value] = after.entryAt(target)!;
    const index = target > 0 ? work.indexOf(after.keyAt(target - 1)) + 1 : 0;
    const from = work.indexOf(key);
    if (from < 0) {
      patch.push({ op: 'add', key, value, index });
      work = work.insert(index, key, value);
    } else if (from !== index) {
      const to = from < index ? index - 1 : index;
      patch.push({ op: 'move', key, from, to });
      work = work.move(from, to);
    }
  }
  return patch;
}
