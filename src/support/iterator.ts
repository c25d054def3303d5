/** An iterator that has the engine's iterator helpers, where the engine has any. */
export type CollectionIterator<T> = IteratorObject<T, undefined>;

/** What an iterator yields. */
export type Yield = typeof KEYS | typeof VALUES | typeof ENTRIES;
export const KEYS = 0;
export const VALUES = 1;
export const ENTRIES = 2;

/** The base of every iterator. Each `next` has a single `return`, which lets engines skip allocating the result. */
export abstract class BaseIterator {
  abstract next(): { value: unknown; done: boolean };
}

// `Iterator.prototype`, which Node 20 has under no name. It brings `[Symbol.iterator]` and the helpers.
Object.setPrototypeOf(
  BaseIterator.prototype,
  Object.getPrototypeOf(Object.getPrototypeOf([].keys())) as object,
);
