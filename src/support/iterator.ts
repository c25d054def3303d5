/** An iterator that has the engine's iterator helpers, where the engine has any. */
export type CollectionIterator<T> = IteratorObject<T, undefined>;

/** What an iterator yields. */
export const enum Yield {
  Keys,
  Values,
  Entries,
}

/** The base of every iterator. Each `next` has a single `return`, which lets engines skip allocating the result. */
export abstract class BaseIterator {
  abstract next(): { value: unknown; done: boolean };
}

// `Iterator.prototype`, which Node 20 has under no name. It brings `[Symbol.iterator]` and the helpers.
Object.setPrototypeOf(
  BaseIterator.prototype,
  Object.getPrototypeOf(Object.getPrototypeOf([].keys())) as object,
);
