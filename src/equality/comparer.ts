import { checkFunction, checkOptions, wrongArgument } from '../support/arguments';
import { equals } from './equals';
import { hash, HASH_MASK, hashResult, hashString, LONGEST_SHORT, shorten } from './hash';
import { recallHash } from './recent-hashes';

/** Decides which keys are the same. Equal keys must have the same hash. */
export interface KeyComparer<K> {
  /** Any number. Unequal keys that share one are searched in linear time. */
  hash(key: K): number;
  /** Whether two keys are the same key. */
  equals(a: K, b: K): boolean;
}

/** Options for a new dictionary or set. */
export interface ComparerOptions<K> {
  /** How keys are compared. By default, with `equals` and `hash`. */
  readonly comparer?: KeyComparer<K> | undefined;
}

/** @internal A collection's comparer. The default is `undefined`, which is the same in every copy of the package. */
export type Comparer = KeyComparer<unknown> | undefined;

/** @internal The key of a `Spelling` on a built-in comparer. */
export const SPELLING: unique symbol = /* @__PURE__ */ Symbol.for('frostwork.ignoreCase');

/** @internal Gives all equal keys one spelling. It names its owner, since a user's comparer may inherit or copy it. */
export type Spelling = [owner: object, spell: (key: unknown) => string];

/** @internal */
export function spellingOf(comparer: Comparer): Spelling[1] | undefined {
  const spelling = (comparer as { [SPELLING]?: Spelling } | undefined)?.[SPELLING];
  return spelling?.[0] === comparer ? spelling?.[1] : undefined;
}

/** @internal A snapshot that seeks one key passes its `size`: see Note [Recent hashes]. */
export function hashKey(key: unknown, comparer: Comparer, size?: number): number {
  // Short cuts for the commonest keys. A small integer is its own hash.
  if (comparer === undefined) {
    if (typeof key === 'number' && (key & HASH_MASK) === key) return key & HASH_MASK;
    if (typeof key === 'string') return key.length > LONGEST_SHORT ? recallHash(key, size) : hashString(key);
  }
  return hashAnyKey(key, comparer);
}

function hashAnyKey(key: unknown, comparer: Comparer): number {
  return shorten(comparer === undefined ? hash(key) : hashResult('comparer.hash', comparer.hash(key)));
}

/** @internal */
export function sameKey(stored: unknown, key: unknown, comparer: Comparer): boolean {
  if (comparer !== undefined) return sameByComparer(stored, key, comparer);
  // A `===` that has met only one type is compiled to a few instructions, and one that has met them all to a call.
  // The two branches differ in form, as a minifier would merge them otherwise.
  if (typeof key === 'string') return stored === key;
  return (typeof key === 'number' && typeof stored === 'number' && stored === key) || equals(stored, key);
}

function sameByComparer(stored: unknown, key: unknown, comparer: KeyComparer<unknown>): boolean {
  const result = comparer.equals(stored, key);
  // A `compare` in its place gives 0 for the same key, which would then never be found.
  if (typeof result === 'number') wrongArgument('comparer.equals', 'the result', 'a boolean', result);
  return result;
}

/** @internal The key as it is stored: like `Map`, the default comparer or order keeps -0 as 0. */
export function storedKey<K>(key: K, keying: object | undefined): K {
  return typeof key === 'number' && key === 0 && keying === undefined ? (0 as K) : key;
}

/** @internal Identity, except that each copy of the package has an `ignoreCase` of its own. */
export function sameComparer(a: Comparer, b: Comparer): boolean {
  return a === b || !!(spellingOf(a) && spellingOf(b));
}

/** @internal The checked comparer from an options object. */
export function readComparer<K>(method: string, options: ComparerOptions<K> | undefined): Comparer {
  checkOptions(method, options);
  // The comparer itself, or the option of a sorted collection, would be ignored.
  const given = options as { hash?: unknown; compare?: unknown } | undefined;
  if (given?.hash ?? given?.compare) wrongArgument(method, 'options', '{ comparer }', options);
  const comparer = options?.comparer;
  if (comparer !== undefined) {
    const members = comparer as Partial<Record<string, unknown>> & typeof comparer;
    for (const name of ['hash', 'equals']) checkFunction(method, members?.[name], 'comparer.' + name);
  }
  return comparer;
}
