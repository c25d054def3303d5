// Note [Deep-equal packages]
// fast-deep-equal and its relatives compare two objects by `valueOf` if their class has one, and otherwise by `toString`,
// which shows too little to tell collections apart. They run this:
//
//   if (a.valueOf !== Object.prototype.valueOf) return a.valueOf() === b.valueOf();
//
// So `a`'s method is read twice before it is called, and `b`'s is not. In just that case `b.valueOf()` gives `a`, if the
// two are deeply equal. Any other `valueOf`, such as that of `'' + list`, gives the collection itself and compares nothing.
import { equals } from '../../equality/equals';
import { isPlainObject, kindOf } from '../../support/values';
import { MAX_RECURSION } from '../../support/limits';
import type { AnyMap } from './protocol';

/** Since the last call: whose method was read last, and whose was read twice in a row. */
let read: object | undefined;
let probed: object | undefined;
/** The `a` above, from its call until the next. */
let left: object | undefined;

/** The getter of `valueOf`. */
export function valueOfFor(collection: object): () => object {
  if (read === collection) probed = collection;
  read = collection;
  return valueOf;
}

function valueOf(this: object): object {
  const other = probed === this ? undefined : left;
  left = probed === this ? probed : undefined;
  read = probed = undefined;
  try {
    return other && areAlike(this, other, 0) ? other : this;
  } catch {
    // As a revoked draft does. What cannot be compared is not equal.
    return this;
  }
}

function areAlike(a: unknown, b: unknown, depth: number): boolean {
  if (a === b || !a || !b || depth > MAX_RECURSION || a.constructor !== b.constructor) return equals(a, b);
  const [mine, theirs] = [a as AnyMap & Record<string, unknown>, b as AnyMap & Record<string, unknown>];
  if (Array.isArray(a))
    return a.length === theirs.length && a.findIndex((item, i) => !areAlike(item, theirs[i], depth + 1)) < 0;
  if (isPlainObject(a)) {
    let count = Object.keys(b).length;
    for (const key in a)
      if (count-- === 0 || !(key in theirs) || !areAlike(a[key], theirs[key], depth + 1)) return false;
    return count === 0;
  }
  // A set has no `_equals`, and no values to look into. Nor has a builder, which equals only itself.
  if (kindOf(a) && mine._equals) return mine._equals(theirs, (x, y) => areAlike(x, y, depth + 1));
  return a instanceof Date ? equals(+a, +b) : equals(a, b);
}
