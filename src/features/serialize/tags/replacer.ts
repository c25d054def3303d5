import { kindOf } from '../../../support/brand';
import { isViewName } from '../values/built-ins';
import { primitiveToCell } from '../values/primitives';
import { isKeptOnlyIfExact } from './exact';
import { type Names, readNames, type SerializeOptions } from '../values/options';
import { Tagger, typeName } from './tagger';
import { ROOT, TYPE } from './tags';

/**
 * A replacer for `JSON.stringify` and Redux DevTools. It writes collections, histories, Maps and Sets as
 * readable tagged objects that `reviver` restores, and leaves all other data to the serializer. O(n).
 *
 * Only a history keeps the sharing between its versions; `stringify` keeps all of it.
 * @throws TypeError, under `JSON.stringify`, for a cycle, a builder or a custom comparer, and RangeError for
 * nesting deeper than 300.
 */
export function replacer(this: unknown, key: string, value: unknown): unknown {
  const holder = holderOf(this);
  const original = typeof value === 'object' ? holder?.[key] : undefined;
  return replace(
    key,
    isTagged(original) ? original : value,
    isTagged,
    () => new Tagger(readNames('replacer', undefined), !holder, false),
  );
}

/**
 * A `replacer` that also saves your own types and comparers, for `createReviver` with the same options. Outside
 * collections it also tags those types, and all else that JSON would change, such as a Date, a bigint or an Error. It refuses a key that is a value object of any other class. O(1).
 */
export function createReplacer(
  options?: SerializeOptions,
): (this: unknown, key: string, value: unknown) => unknown {
  const names: Names = readNames('createReplacer', options);
  // The serializer hands the parts of each tree back, and one of those may look like a user's type.
  const trees = new WeakSet<object>();
  const isOurs = (value: unknown): boolean =>
    isTagged(value) ||
    isLostInJson(value) ||
    (typeof value === 'object' && value !== null && names.types.nameOf(value) !== undefined);

  return function (key, value) {
    const holder = holderOf(this);
    if (!trees.has(value as object)) {
      const original = holder?.[key];
      const subject = isOurs(original) ? original : value;
      const tree = replace(key, subject, isOurs, () => new Tagger(names, !holder, true));
      if (Object.is(tree, subject)) return value;
      value = tree;
    }
    for (const part of Object.values(value as object))
      if (typeof part === 'object' && part !== null) trees.add(part as object);
    return value;
  };
}

/**
 * JSON.stringify has already called toJSON, but passes the holder. DevTools does neither. A bundle that is not in strict
 * mode turns a missing `this` into the global object.
 */
const holderOf = (receiver: unknown): Record<string, unknown> | undefined =>
  receiver === globalThis ? undefined : (receiver as Record<string, unknown> | undefined);

function replace(
  key: string,
  subject: unknown,
  wantsTag: (value: unknown) => boolean,
  createTagger: () => Tagger,
): unknown {
  const isWanted = wantsTag(subject);
  if (!isWanted && !looksTagged(subject)) return subject;
  const tagger = createTagger();
  const tree = tagger.tag(subject, key);
  return isWanted
    ? { [ROOT]: tagger.version, ...(tree as object) }
    : { [ROOT]: tagger.version, [TYPE]: 'Object', tree };
}

/**
 * Map and Set are here because DevTools would not run the reviver on a collection inside one, and builders
 * because the serializer would write out their internal fields.
 */
function isTagged(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return kindOf(value) !== undefined || ['Map', 'Set'].includes(typeName(value));
}

/** Whether `stringify` saves a value that JSON does not. A reviver could not give `undefined` back, so that is left alone. */
function isLostInJson(value: unknown): boolean {
  if (typeof value !== 'object' || value === null)
    return value !== undefined && Array.isArray(primitiveToCell(value));
  const type = typeName(value);
  return /^(Date|RegExp|ArrayBuffer)$/.test(type) || isViewName(type) || isKeptOnlyIfExact(value);
}

function looksTagged(value: unknown): boolean {
  return typeof value === 'object' && value !== null && Object.hasOwn(value, ROOT);
}
