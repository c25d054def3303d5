/** The iterator of an array. TypeScript has a name for it only from 5.6 on, and a missing name would read as `any`. */
type EngineIterator<T> = ReturnType<T[][typeof Symbol.iterator]>;

/** An iterator that has the engine's iterator helpers, where the engine has any. */
export interface CollectionIterator<T> extends EngineIterator<T> {
  /** The next element, or `undefined` once there is none. Effectively O(1). */
  next(...ignored: [] | [unknown]): IteratorResult<T, undefined>;
  /** This iterator. O(1). */
  [Symbol.iterator](): CollectionIterator<T>;
}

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
