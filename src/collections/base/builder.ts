// Note [Ownership]
// A builder may write into the nodes that it has made since its last freeze. Every other node belongs to a
// snapshot too, and must be copied. To tell which is which, a write walks two trees side by side: the
// builder's own, and the one that it last froze, which is called `shared`.
//
//   shared      R            Setting an element of leaf B meets R and B in both trees, so it copies them.
//             /   \
//            A     B         A second write to that leaf meets R' where `shared` has R, and B' where it
//             \              has B. They differ, so they are the builder's, and it writes B' in place.
//   builder     R' - B'
//                            A write to leaf A keeps R', but finds the same A in both trees, and copies it.
//
// So nodes need no mark to say who owns them, and a freeze is one assignment: the builder's tree becomes the
// shared one. A snapshot passes its own tree as `shared`, and the same function then copies the whole path.
import { checkFunction, checkOptions, wrongArgument } from '../../support/arguments';

/** Options for a new builder. */
export interface BuilderOptions {
  /** How many elements to reserve room for, up to 2^26. */
  readonly capacity?: number | undefined;
}

/** A place in a builder, bound to an index or a key. Using `value` throws once that index or key is gone. */
export interface Ref<T> {
  /** Reads or writes the builder's element, at the cost of a `get` or a `set`. */
  value: T;
}

/** @internal What the functions below need of a builder of the snapshot type `S`. */
export interface Builder<S> {
  /** Set while the builder is part-way through an operation that calls the user's code. */
  _locked: boolean;
  /** Replaces the contents with a snapshot's. Nothing may be pending. */
  _adopt(snapshot: S): void;
  freeze(): S;
  ensureCapacity(capacity: number): number;
}

/** @internal */
export function checkUnlocked(builder: { _locked: boolean }): void {
  if (builder._locked)
    throw new Error('A builder cannot be written from inside its own callback or comparer');
}

/** @internal Edits a builder through a snapshot's method, so that if `change` throws, nothing has changed. */
export function transact<S, B extends Builder<S>>(builder: B & Builder<S>, change: (snapshot: S) => S): B {
  checkUnlocked(builder);
  const before = builder.freeze();
  builder._locked = true;
  try {
    builder._adopt(change(before));
  } finally {
    builder._locked = false;
  }
  return builder;
}

/** @internal Applies the options of a `builder()` call. */
export function reserve<B extends Pick<Builder<unknown>, 'ensureCapacity'>>(
  builder: B,
  options?: BuilderOptions,
): B {
  checkOptions('builder', options);
  if (options?.capacity !== undefined) builder.ensureCapacity(options.capacity);
  return builder;
}

/** @internal The body of every `withBuilder`. */
export function editAndFreeze<S, B>(builder: B & { freeze(): S }, edit: (builder: B) => void): S {
  checkFunction('withBuilder', edit);
  const result: unknown = edit(builder);
  // What it wrote after an `await` would be lost.
  if (result instanceof Promise) wrongArgument('withBuilder', 'callback', 'synchronous', edit);
  return builder.freeze();
}
