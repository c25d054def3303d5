import type { Dictionary } from '../../collections/dictionary/dictionary';
import { Combination, type Rule } from '../../trees/hamt/combine';
import { someEntry } from '../../trees/hamt/traverse';
import { ABSENT } from '../../support/absent';
import type { DictionaryChange, KeyTest } from './change';

export function diffDictionaries(
  before: Dictionary<unknown, unknown>,
  after: Dictionary<unknown, unknown>,
  sameEntry: KeyTest,
): DictionaryChange<unknown, unknown>[] {
  const patch: DictionaryChange<unknown, unknown>[] = [];

  function forEachOnlyIn(
    left: boolean,
    both: Rule['both'],
    visit: (value: unknown, key: unknown) => void,
  ): void {
    const walk = new Combination({ left, right: !left, shared: false, both }, before._comparer, left);
    someEntry(walk.combine(before._root, after._root, 0), (value, key) => void visit(value, key));
  }

  function compare(oldValue: unknown, value: unknown, oldKey: unknown, key: unknown): unknown {
    if (!sameEntry(oldKey, key))
      patch.push({ op: 'remove', key: oldKey, oldValue }, { op: 'add', key, value });
    else if (!Object.is(oldValue, value)) patch.push({ op: 'replace', key, oldValue, value });
    return ABSENT;
  }

  let remaining = before.size;
  forEachOnlyIn(true, compare, (oldValue, key) => {
    remaining--;
    patch.push({ op: 'remove', key, oldValue });
  });
  if (remaining < after.size) {
    forEachOnlyIn(
      false,
      () => ABSENT,
      (value, key) => patch.push({ op: 'add', key, value }),
    );
  }
  return patch;
}
