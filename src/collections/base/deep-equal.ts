// Note [Deep-equal packages]
// fast-deep-equal and its relatives compare two objects by `valueOf` if their class has one, and otherwise by
// `toString`, which shows too little to tell collections apart. So a collection's `valueOf` gives the last
// collection that was asked, if that one has deeply equal contents, and otherwise itself. `a.valueOf() ===
// b.valueOf()` is then true exactly when the two are deeply equal.
import { equals } from '../../equality/equals';
import { kindOf } from '../../support/brand';
import { MAX_RECURSION } from '../../support/limits';
import { isPlainObject } from '../../support/plain-object';
import { type AnyMap, sameKeying } from './protocol';

let last: WeakRef<object> | undefined;

export function representative(collection: object): object {
  const other = last?.deref();
  if (areAlike(collection, other, 0)) return other!;
  last = new WeakRef(collection);
  return collection;
}

function areAlike(a: unknown, b: unknown, depth: number): boolean {
  if (a === b || !a || !b || depth > MAX_RECURSION || a.constructor !== b.constructor) return equals(a, b);
  const same = (left: unknown, right: unknown): boolean => areAlike(left, right, depth + 1);
  const [left, right] = [a, b] as (AnyMap & Record<string, unknown>)[];
  // A set has no `_matches`, and no values to look into. Nor has a builder, which equals only itself.
  if (kindOf(a) && left._matches)
    return left.size === right.size && sameKeying(left, right) && left._matches(right, same);
  if (a instanceof Date) return equals(+a, +b);
  if (!Array.isArray(a) && !isPlainObject(a)) return equals(a, b);
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length && keys.every((key) => key in right && same(left[key], right[key]))
  );
}
