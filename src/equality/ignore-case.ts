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
export const ignoreCase: KeyComparer<string> = /* @__PURE__ */ (() => {
  const comparer: KeyComparer<string> = {
    hash: (key) => hash(fold(key)),
    equals: (a, b) => a === b || fold(a) === fold(b),
  };
  return Object.freeze(Object.defineProperty(comparer, SPELLING, { value: [comparer, fold] }));
})();
