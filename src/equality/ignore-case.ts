import { wrongArgument } from '../support/arguments';
import { type KeyComparer, SPELLING } from './comparer';
import { hash } from './hash';

/** Both steps are needed: lower case alone tells σ from ς, and upper case alone tells ß from ẞ. */
function fold(key: string): string {
  if (typeof key !== 'string') wrongArgument('ignoreCase', 'a key', 'a string', key);
  return key.toLowerCase().toUpperCase();
}

/**
 * Compares string keys without regard to case, the same way in every locale. O(length) a key.
 * A collection keeps the spelling that it was given first.
 */
export const ignoreCase: KeyComparer<string> = /* @__PURE__ */ (() =>
  Object.freeze({
    hash: (key: string): number => hash(fold(key)),
    equals: (a: string, b: string): boolean => fold(a) === fold(b),
    [SPELLING]: fold,
  }))();
