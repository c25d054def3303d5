// Note [A journal with several writers]
// Tabs take turns to add to one journal, and each reads the others' lines as they come. A line refers to earlier records,
// so a tab keeps the value of every record until the next compaction, and those of its own lines are its own objects.
// What it loads is therefore made of the objects in its store, and a merge with that costs only the edits.
//
// Another tab's compaction would end this, as all that is loaded from it is new. So a snapshot is two lines:
//
//   full line     the state, with each history's present in its place     ─▶  swapped for equal objects of our own
//   second line   the state, as edits to that                             ─▶  then made of our own objects too
import { childOf, childrenOf, containerKind } from '../../../changes/children';
import { isObject } from '../../../support/values';
import { shareBy } from '../../combine/share';
import { presentsOf } from '../../history/map-histories';
import { KeyTwins } from '../records/key-twins';
import { write } from '../records/stringify';
import type { Names } from '../values/options';
import type { Line } from './lines';
import { Stretch } from './stretch';

/** A new journal of `value`, and the two lines of its snapshot. O(n). */
export function startShared(
  method: string,
  names: Names,
  after: string | null,
  value: unknown,
): [Stretch, string[]] {
  const stretch = new Stretch(names, after);
  stretch.reader = stretch.newReader();
  const texts = [presentsOf(value), value].map((each) => {
    const line = stretch.write(method, each);
    line.keep();
    return line.text;
  });
  return [stretch, texts];
}

/** The journal with this snapshot, made of the objects of `own` wherever those are equal to what was saved. O(n). */
export function openShared(
  method: string,
  names: Names,
  [full, second]: readonly Line[],
  own: unknown,
): Stretch {
  const stretch = new Stretch(names, null);
  const reader = (stretch.reader = stretch.newReader());
  const presents = presentsOf(own);
  reader.keyTwins = own === undefined ? undefined : new KeyTwins(presents, names);
  stretch.load(method, [full], reader);
  if (reader.keyTwins) {
    const twins = twinsOf(stretch.value, presents, method, names);
    // Later lines name a key by its record, which must therefore stay what the collections have.
    for (const key of reader.keyTwins.given) twins.delete(key);
    reader.values.forEach((value, i) => (reader.values[i] = twins.get(value) ?? value));
  }
  reader.keyTwins = undefined;
  stretch.read(method, [second]);
  return stretch;
}

/** For each object in `loaded`, one with the same contents that is, or is made from, the one in its place in `own`. */
function twinsOf(loaded: unknown, own: unknown, method: string, names: Names): Map<unknown, unknown> {
  const areSameLeaves = (a: object, b: object): boolean => write(a, names) === write(b, names);
  const rules = { method, idFields: ['id'], areSameLeaves, mindsKeyOrder: true };
  const twins = new Map([[loaded, shareBy(rules, own, loaded)]]);
  for (const [value, twin] of twins) {
    if (value === twin || !containerKind(value)) continue;
    for (const [key, child] of childrenOf(value as object)) {
      const other = isObject(child) && !twins.has(child) && childOf(twin, key);
      if (isObject(other)) twins.set(child, other);
    }
  }
  return twins;
}
