import type { Timeline } from '../history/timeline';

/** What has no draft, and so keeps its type inside one. */
export type Atomic =
  | string
  | number
  | boolean
  | bigint
  | symbol
  | null
  | undefined
  | ((...args: never) => unknown)
  | Date
  | RegExp
  | Promise<unknown>
  | ArrayBuffer
  | ArrayBufferView;

/** The keys of `T`, unless it has an index signature and so claims to have them all. */
export type KnownKey<T> = string extends keyof T ? never : keyof T;

/** The type that a draft of type `D` stands for: each draft collection is a collection again. */
export type Undrafted<D> = D extends Atomic
  ? D
  : '~collection' extends KnownKey<D>
    ? NonNullable<D['~collection' & keyof D]>
    : D extends Timeline<unknown>
      ? D
      : D extends Map<infer K, infer V>
        ? Map<K, Undrafted<V>>
        : D extends Set<infer V>
          ? Set<Undrafted<V>>
          : D extends readonly (infer V)[]
            ? V[] extends D
              ? Undrafted<V>[]
              : { [K in keyof D]: Undrafted<D[K]> }
            : D extends Iterable<unknown>
              ? D
              : D extends object
                ? { [K in keyof D]: Undrafted<D[K]> }
                : D;
