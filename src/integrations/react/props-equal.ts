import { equals } from '../../equality/equals';

/**
 * For `memo(Component, propsEqual)`: whether two sets of props have the same names and `equals` values.
 * Collections compare by content, in O(n) at worst: shared subtrees are skipped. Plain objects, arrays and
 * functions compare by identity, as they do by default.
 */
export function propsEqual<P extends object>(a: P, b: P): boolean {
  const names = Object.keys(a) as (keyof P)[];
  return (
    names.length === Object.keys(b).length &&
    names.every((name) => Object.hasOwn(b, name) && equals(a[name], b[name]))
  );
}
