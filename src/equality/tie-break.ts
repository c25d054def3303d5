// Note [Flooding]
// The default hash has no secret seed, because iteration order must be the same in every process. So
// anyone can make thousands of strings that share a hash. A trie therefore routes such keys onwards by a
// second hash. That one is too slow for everyday use, but its 128 bits of state rule out the cheap way of
// chaining one collision into thousands. It is not cryptographic.
import { isObject } from '../support/arguments';
import { type Comparer, HASH_MASK, spellingOf } from './comparer';
import { mix } from './hash';

// A descent asks about one key at each level, so the last answer is kept.
let lastText: string | undefined;
let lastResult = 0;

/** A second 30-bit hash that calls no user code. It is 0 where only the user's code knows which keys are equal. */
export function tieBreak(key: unknown, comparer: Comparer): number {
  const text = comparer ? spellingOf(comparer)?.(key) : textOf(key);
  if (text === undefined) return 0;
  if (text !== lastText) lastResult = wideHash((lastText = text));
  return lastResult;
}

function textOf(key: unknown): string | undefined {
  return typeof key === 'string' ? key : isObject(key) ? undefined : typeof key + String(key);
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
