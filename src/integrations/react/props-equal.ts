import { areAlike } from '../../changes/same-contents';
import { type AnyMap, isSet, isSnapshot } from '../../collections/base/protocol';
import { equals } from '../../equality/equals';

/**
 * For `memo(Component, propsEqual)`: whether two sets of props have the same names and `equals` values.
 * Collections compare by content, in O(n) at worst: shared subtrees are skipped. Plain objects, arrays and
 * functions compare by identity, as they do by default. Keys that only a comparer calls equal are a difference.
 */
export function propsEqual<P extends object>(a: P, b: P): boolean {
  const names = Object.keys(a) as (keyof P)[];
  return (
    names.length === Object.keys(b).length &&
    names.every((name) => Object.hasOwn(b, name) && looksSame(a[name], b[name]))
  );
}

/** As `equals`, but for comparers: the keys that one takes for equal are not shown alike. */
function looksSame(a: unknown, b: unknown): boolean {
  if (a === b || !isSnapshot(a) || !isSnapshot(b)) return equals(a, b);
  if (a.size !== b.size || !areAlike(a, b)) return false;
  const [mine, theirs] = [a, b].map((each) => (isSet(each) ? each._elements : each) as AnyMap);
  if (!(a.comparer ?? a.compare)) return mine._matches(theirs, looksSame);
  const others = [...theirs];
  return [...mine].every((entry, i) => entry.every((part, j) => looksSame(part, others[i][j])));
}
