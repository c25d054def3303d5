import type { AnyMap } from '../../collections/base/protocol';
import { compareKeys } from '../../equality/key-order';
import type { KeyedLeaf } from '../../trees/counted/node';
import type { DictionaryChange, KeyTest } from './change';
import { flatten, forEachUnshared, type Row } from './unshared';

/** Gives the changes in the order of their keys. Between two shared nodes, both trees span the same range of keys. */
export function diffSorted(
  before: AnyMap,
  after: AnyMap,
  sameEntry: KeyTest,
): DictionaryChange<unknown, unknown>[] {
  const patch: DictionaryChange<unknown, unknown>[] = [];
  forEachUnshared<KeyedLeaf>(before, after, (oldRow, newRow) => {
    const [oldKeys, oldValues] = columnsOf(oldRow);
    const [keys, values] = columnsOf(newRow);
    for (let i = 0, j = 0; i < oldKeys.length || j < keys.length;) {
      const order =
        i === oldKeys.length ? 1 : j === keys.length ? -1 : compareKeys(oldKeys[i], keys[j], before.compare);
      if (order === 0 && sameEntry(oldKeys[i], keys[j])) {
        if (!Object.is(oldValues[i], values[j]))
          patch.push({ op: 'replace', key: keys[j], oldValue: oldValues[i], value: values[j] });
      } else {
        if (order <= 0) patch.push({ op: 'remove', key: oldKeys[i], oldValue: oldValues[i] });
        if (order >= 0) patch.push({ op: 'add', key: keys[j], value: values[j] });
      }
      if (order <= 0) i++;
      if (order >= 0) j++;
    }
  });
  return patch;
}

function columnsOf({ nodes }: Row<KeyedLeaf>): [keys: unknown[], values: unknown[]] {
  return [flatten(nodes, (leaf) => leaf.keys), flatten(nodes, (leaf) => leaf.values)];
}
