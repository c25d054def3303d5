/** A value object whose hash the test chooses. */
export class Key {
  constructor(id, hash = id) {
    this.id = id;
    this.hash = hash;
  }

  equals(other) {
    return other instanceof Key && other.id === this.id;
  }

  hashCode() {
    return this.hash;
  }
}

/** A comparer of keys by `===` that counts its calls. */
export function countingComparer(hash = (key) => Math.imul(key, 0x9e3779b1)) {
  let hashes = 0;
  let comparisons = 0;
  return {
    comparer: {
      hash: (key) => (hashes++, hash(key)),
      equals: (a, b) => (comparisons++, a === b),
    },
    /** The calls that `action` causes. */
    count(action) {
      hashes = comparisons = 0;
      action();
      return { hashes, comparisons };
    },
  };
}

/** Keys of every type, no two of them equal. */
export const ODD_KEYS = [
  ...[NaN, 0, Infinity, -Infinity, 2 ** 53, 2 ** 32, 2 ** 31, -(2 ** 31), -1, 0.5, Number.MIN_VALUE, 1],
  ...[1n, 0n, -1n, 2n ** 80n, undefined, null, true, false],
  ...['', '1', 'NaN', 'undefined', 'constructor', '__proto__', 'toString', '\ud800', 'long '.repeat(99)],
  ...[Symbol('a'), Symbol('a'), Symbol(), Symbol.for('a'), Symbol.iterator],
  ...[() => 1, class {}, Object.create(null), Object.freeze({}), Object.freeze({}), [], new Date(0)],
  ...[{ equals: () => true }, { hashCode: () => 1 }, { equals: 1, hashCode: 2 }],
];
