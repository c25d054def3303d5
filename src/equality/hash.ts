import { isObject, kindOf } from '../support/values';
import { wrongArgument } from '../support/arguments';
import { MAX_RECURSION } from '../support/limits';
import { isValueObject } from './equals';

// Note [Small integers]
// Chromium keeps an integer of up to 31 bits in the pointer itself, and allocates a box for a longer one. Half of all
// 32-bit hashes would be boxed whenever a function returns them, at random, which a processor cannot predict either.

/** @internal The bits of a key's hash: see Note [Small integers]. */
export const HASH_BITS = 30;
/** @internal */
export const HASH_MASK = 0x3fffffff;

/** @internal The most UTF-16 units in a short string: see Note [Counted ids]. */
export const LONGEST_SHORT = 16;
const SEED = 0x2f6b1d35;
const LETTER_BASE = 0x1e3779b1;

/**
 * A 32-bit hash that agrees with `equals`. A primitive hashes alike in every process and engine, though
 * not in every release. O(length) for a string and O(1) otherwise, plus a value object's `hashCode`.
 * A symbol hashes by its description.
 */
export function hash(value: unknown): number {
  return typeof value === 'string'
    ? hashString(value)
    : typeof value === 'number'
      ? hashNumber(value)
      : hashOther(value);
}

function hashOther(value: unknown): number {
  if (!isObject(value)) return ~hashString(String(value));
  return isValueObject(value) ? hashResult('hashCode', value.hashCode()) : identityOf(value);
}

/** @internal Stirs one 32-bit word into a running hash. */
export function mix(state: number, word: number): number {
  const product = Math.imul(state ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** @internal Folds 32 bits into HASH_BITS. Folding again changes nothing. */
export function shorten(full: number): number {
  return (full ^ (full >>> HASH_BITS)) & HASH_MASK;
}

// Note [Counted ids]
// Many keys are a name and a counter, as "todo-41" and "todo-42" are. So a short string is read as a numeral, whose base is
// 10 at a digit and a large odd number at anything else. Such keys then have consecutive hashes, and fill a trie as evenly
// as a run of integers does: in fewer and fuller nodes than random hashes would.
//
// An even base shifts bits out at the top, so each step adds those in again. Neighbouring counters agree in them.

/** @internal */
export function hashString(text: string): number {
  if (text.length > LONGEST_SHORT) return hashLongString(text);
  let state = SEED;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    // All ones unless the unit is a digit. In a random id, a branch would be unpredictable.
    const isLetter = ((unit - 0x30) | (0x39 - unit)) >> 31;
    state = (Math.imul(state, 10 + ((LETTER_BASE - 10) & isLetter)) + unit + (state >>> 28)) | 0;
  }
  return state & HASH_MASK;
}

/** Takes two UTF-16 units a step, which halves the chain of multiplications. */
function hashLongString(text: string): number {
  let state = SEED;
  let i = 1;
  for (; i < text.length; i += 2) state = mix(state, text.charCodeAt(i - 1) | (text.charCodeAt(i) << 16));
  return shorten(mix(state, i === text.length ? ~text.charCodeAt(i - 1) : 0));
}

const floatBits = /* @__PURE__ */ (() => new DataView(new ArrayBuffer(8)))();

/** An integer is its own hash: runs of ids then fill a trie evenly and without collisions. */
function hashNumber(value: number): number {
  return (value | 0) === value ? value | 0 : hashFloat(value);
}

function hashFloat(value: number): number {
  if (value !== value) return 0x7ff80000; // NaN has many bit patterns.
  floatBits.setFloat64(0, value);
  return mix(mix(mix(0, floatBits.getInt32(0)), floatBits.getInt32(4)), 0);
}

/** @internal Turns the number that a user's hash function gave into 32 bits. */
export function hashResult(method: string, result: number): number {
  if (typeof result !== 'number') wrongArgument(method, 'the result', 'a number', result);
  return hashNumber(result);
}

interface Identities {
  readonly ids: WeakMap<object, number>;
  count: number;
}

let identities: Identities | undefined;

/** @internal Numbers objects as they are first hashed. The table is global so that two copies of the package agree. */
export function identityOf(object: object): number {
  identities ??= (globalThis as Record<symbol, Identities>)[Symbol.for('frostwork.identities')] ??= {
    ids: new WeakMap(),
    count: 0,
  };
  let id = identities.ids.get(object);
  if (id === undefined) identities.ids.set(object, (id = mix(1 << 31, ++identities.count)));
  return id;
}

/** @internal What hashing needs of a collection. */
export interface Hashable {
  forEach(visit: (value: unknown, key: unknown) => void): void;
}

const collectionHashes = /* @__PURE__ */ new WeakMap<object, number>();

let nesting = 0;

/**
 * @internal Remembers a collection's hash outside it, since a snapshot is never written. `hashOf` is the function that
 * has asked, for when there is more than one kind of hash.
 */
export function cachedHash(
  collection: Hashable,
  compute: () => number,
  cache = collectionHashes,
  hashOf: (nested: unknown) => number = hash,
): number {
  if (!cache.has(collection)) {
    const outer = nesting++;
    try {
      if (outer > MAX_RECURSION) {
        // The collections inside are hashed innermost first, so that none has to recurse.
        const nested = new Set([collection]);
        for (const each of nested)
          each.forEach((...parts) =>
            parts.forEach((part) => kindOf(part) && isValueObject(part) && nested.add(part as never)),
          );
        nesting = 0;
        for (const each of [...nested].slice(1).reverse()) hashOf(each);
      }
      cache.set(collection, compute());
    } finally {
      nesting = outer;
    }
  }
  return cache.get(collection)!;
}
