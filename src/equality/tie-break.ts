// Note [Flooding]
// The default hash has no secret seed, because iteration order must be the same in every process. So
// anyone can make thousands of strings that share a hash. A trie therefore routes such keys onwards by a
// second hash. That one is too slow for everyday use, but its 128 bits of state rule out the cheap way of
// chaining one collision into thousands. It is not cryptographic.
import { isObject, kindOf } from '../support/values';
import { type Comparer, spellingOf } from './comparer';
import { isValueObject } from './equals';
import { cachedHash, HASH_MASK, type Hashable, identityOf, mix } from './hash';

// A descent asks about one key at each level, so the last answer is kept.
let lastText: string | undefined;
let lastResult = 0;

/** A second 30-bit hash that calls no user code. It is 0 where only the user's code knows which keys are equal. */
export function tieBreak(key: unknown, comparer?: Comparer): number {
  if (!comparer && isObject(key)) return kindOf(key) && isValueObject(key) ? ofCollection(key as never) : 0;
  const text = comparer ? spellingOf(comparer)?.(key) : textOf(key);
  if (text === undefined) return 0;
  if (text !== lastText) lastResult = wideHash((lastText = text));
  return lastResult;
}

function textOf(key: unknown): string {
  try {
    // Symbols with one description differ only in identity.
    if (typeof key === 'symbol') return String(identityOf(key as never));
  } catch {
    // A WeakMap takes no registered symbol, and in an older engine none at all.
  }
  return typeof key === 'string' ? key : typeof key + String(key);
}

const ofCollections = /* @__PURE__ */ new WeakMap<object, number>();

/** A sum, since equal collections that are not ordered may have their entries in different orders. Sorted keys
 * are left out, as two that are equal in an order may be unlike in every other way. */
function ofCollection(
  collection: Hashable & { comparer?: Comparer; _traits: { shape: string; ordered: boolean; sorted?: true } },
): number {
  const compute = (): number => {
    const { shape, ordered, sorted } = collection._traits;
    let sum = 0;
    let index = 0;
    collection.forEach((value, key) => {
      sum += wideHash(
        [
          ordered && index++,
          !sorted && tieBreak(key, collection.comparer),
          shape !== 'set' && tieBreak(value),
        ].join(),
      );
      sum &= HASH_MASK;
    });
    return sum;
  };
  return cachedHash(collection, compute, ofCollections, tieBreak);
}

function wideHash(text: string): number {
  let a = text.length;
  let b = 1;
  let c = 2;
  let d = 3;
  for (let i = 0; i < text.length; i++) {
    const next = (mix(a ^ c, text.charCodeAt(i)) + mix(d, b)) | 0;
    a = b;
    b = c;
    c = d;
    d = next;
  }
  return mix(mix(mix(mix(a, 0), b), c), d) & HASH_MASK;
}
