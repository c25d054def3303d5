import { isPlainObject, kindOf } from '../../../support/values';
import { ROOT, VERSION } from '../format';
import { builtInName } from '../values/built-ins';
import { Names, type SerializeOptions } from '../values/options';
import { primitiveToCell } from '../values/primitives';
import { Tagger } from './tagger';
import { TYPE } from './tags';

/**
 * A replacer for `JSON.stringify` and Redux DevTools. It writes collections, histories and all else that `stringify` keeps
 * and JSON would change, such as a Date or a Map, as readable tagged objects that `reviver` restores. O(n).
 *
 * Only a history keeps the sharing between its versions; `stringify` keeps all of it.
 * @throws TypeError, under `JSON.stringify`, if a tagged value holds a function, an instance of another class, a cycle, a
 * builder or a custom comparer, and RangeError for nesting deeper than 300.
 */
export const replacer: (this: unknown, key: string, value: unknown) => unknown =
  /* @__PURE__ */ createReplacer();

/** A `replacer` that also saves your own types and comparers, for `createReviver` with the same options. O(1). */
export function createReplacer(
  options?: SerializeOptions,
): (this: unknown, key: string, value: unknown) => unknown {
  const names = new Names('createReplacer', options);
  // The serializer hands the parts of each tree back, and one of those may look like a user's type.
  const trees = options?.types && new WeakSet<object>();
  // A reviver could not give `undefined` back, so that is left alone.
  const isOurs = (value: unknown): boolean =>
    isNonPrimitive(value)
      ? hasTag(value) || names.typeOf(value) !== undefined
      : value !== undefined && isNonPrimitive(primitiveToCell(value));

  return function (key, value) {
    if (!trees?.has(value as object)) {
      // JSON.stringify has already called toJSON, but passes the holder. DevTools does neither. A bundle that is not in
      // strict mode turns a missing `this` into the global object.
      const holder = this === globalThis ? undefined : (this as Record<string, unknown> | undefined);
      const original = holder?.[key];
      const subject = original !== value && isOurs(original) ? original : value;
      const isTagged = isOurs(subject);
      if (!isTagged && !(isNonPrimitive(value) && Object.hasOwn(value, ROOT))) return value;
      const tree = new Tagger(names, !holder).tag(subject, key);
      const fields = isTagged ? (tree as object) : { [TYPE]: 'Object', tree };
      value = { [ROOT]: VERSION, ...fields };
    }
    if (trees) for (const part of Object.values(value as object)) if (isNonPrimitive(part)) trees.add(part);
    return value;
  };
}

const isNonPrimitive = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** Whether JSON would change an object that we can keep. A builder counts too, so that it is refused. */
const hasTag = (value: object): boolean =>
  !isPlainObject(value) && !Array.isArray(value) && !!(kindOf(value) ?? builtInName(value));
