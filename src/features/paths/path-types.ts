// These types follow the one path that the caller wrote, and never list all the paths of a type.
// So they have no depth limit of their own, and recursive types cost nothing extra.
import type { SomeDictionary, SomeSet } from '../../collections/collection';
import type { List } from '../../collections/list/list';
import type { Dictionary } from '../../collections/dictionary/dictionary';
import type { HashSet } from '../../collections/sets/hash-set';
import type { Timeline } from '../history/timeline';

/** The keys that `delete` accepts: optional properties and index signatures. */
type OptionalKey<T> = keyof { [K in keyof T as Record<never, never> extends Pick<T, K> ? K : never]: 0 };

/** The keys of any member of the union `T`. With `Removing`, only those that it can do without. */
type KeyOf<T, Removing> = unknown extends T
  ? unknown
  : T extends readonly unknown[]
    ? number extends T['length']
      ? number | `${number}`
      : Removing extends true
        ? never
        : TupleIndex<keyof T>
    : T extends List<unknown>
      ? number | `${number}`
      : T extends SomeDictionary<infer K, unknown>
        ? K
        : T extends DraftedHistory<T>
          ? Removing extends true
            ? never
            : 'present'
          : T extends Opaque
            ? [Drafted<T>] extends [never]
              ? T extends ReadonlyMap<infer K, unknown>
                ? K
                : never
              : KeyOf<Drafted<T>, Removing>
            : T extends object
              ? Removing extends true
                ? OptionalKey<T>
                : keyof T
              : never;

/** `T` if it is the draft of a history, through whose present a path can go. */
type DraftedHistory<T> = '~collection' | 'present' extends keyof T
  ? string extends keyof T
    ? never
    : T
  : never;

type TupleIndex<K> = K extends `${infer Index extends number}` ? Index : never;

/** What `T` holds under `K`, with `NoKey` where the key may be absent and `NoIndex` where the index may be. */
type Child<T, K, NoKey = never, NoIndex = never> = unknown extends T
  ? unknown
  : T extends readonly unknown[]
    ? K extends number
      ? T[K] | (`${K}` extends keyof T ? never : NoIndex)
      : K extends `${number}`
        ? T[number] | NoIndex
        : NoKey
    : T extends List<infer V>
      ? V | NoIndex
      : T extends SomeDictionary<unknown, infer V>
        ? V | NoKey
        : T extends DraftedHistory<T>
          ? T['present' & keyof T]
          : T extends Opaque
            ? [Drafted<T>] extends [never]
              ? T extends ReadonlyMap<unknown, infer V>
                ? V | NoKey
                : NoKey
              : Child<Drafted<T>, K, NoKey, NoIndex>
            : T extends object
              ? K extends keyof T
                ? T[K] | (K extends OptionalKey<T> ? NoKey : never)
                : NoKey
              : NoKey;

/** The keys allowed at each position of `P`, given the keys before it. */
type Allowed<T, P, Use> = P extends readonly [infer K, ...infer Rest]
  ? readonly [KeyOf<T, [Use, Rest] extends ['remove', []] ? true : false>, ...Allowed<Child<T, K>, Rest, Use>]
  : P extends readonly []
    ? readonly []
    : Use extends 'get'
      ? readonly unknown[]
      : unknown extends T
        ? readonly unknown[]
        : readonly [];

/** The same for a whole path: there is nothing to remove at an empty one. */
type Wanted<T, P, Use> = Allowed<T, [Use, P] extends ['remove', readonly []] ? [unknown] : P, Use>;

/**
 * The path `P` if it suits `T`; otherwise the keys that would, so that the compiler points at the wrong one.
 * A path of unknown length can be read from any root, but written only into an `unknown` one.
 */
export type Path<T, P, Use extends 'get' | 'set' | 'remove' = 'get'> =
  // P stands outside the conditional, where the compiler still infers its keys as literals.
  (P & ([P] extends [Wanted<T, P, Use>] ? unknown : never)) | NoInfer<Wanted<T, P, Use>>;

/**
 * The type at path `P` of `T`: as `getIn` gives it, as `setIn` takes it, or as `updateIn` hands it to its callback.
 * The last has no `undefined` for an index, because an index out of range throws first.
 */
export type ValueIn<T, P, Use extends 'get' | 'set' | 'update' = 'get'> = P extends readonly []
  ? T
  : P extends readonly [infer K, ...infer Rest]
    ? ValueIn<
        Child<T, K, Use extends 'set' ? never : undefined, Use extends 'get' ? undefined : never>,
        Rest,
        Use
      >
    : unknown;

// The compiler cannot work out the types above for a key or an element that is a type parameter. These serve the
// overloads for that, which leave the last step to it.

/** The plain object at path `P`, whose key is the last step. */
export type Holder<T, P> =
  ValueIn<T, P, 'set'> extends infer Found
    ? Found extends Opaque | null | undefined
      ? never
      : Found extends object
        ? string extends keyof Found
          ? never
          : number extends keyof Found
            ? never
            : Found
        : never
    : never;

/** `undefined`, if the object at `P` may be missing. */
export type Missing<T, P> =
  Extract<ValueIn<T, P, 'update'>, null | undefined> extends never ? never : undefined;

/** Any path one step longer than `P`, if `P` suits `T` and leads to a plain object. */
export type Within<T, P> = [P] extends [Wanted<T, P, 'set'>]
  ? [Holder<T, P>] extends [never]
    ? never
    : unknown
  : never;

/** A List or an array. */
export type Elements<V> = { at(index: number): V | undefined };

/** For the draft of a collection, a collection of the same shape that holds its drafts. For anything else, `never`. */
export type Drafted<T> = T extends {
  readonly '~collection'?: infer Collection;
  forEach(callback: (value: infer D, key: infer K) => void): void;
}
  ? '~collection' extends keyof T
    ? Collection extends List<unknown>
      ? List<D>
      : Collection extends SomeSet<unknown>
        ? HashSet<D>
        : Dictionary<K, D>
    : never
  : never;

/**
 * Objects that the types of paths and conversions do not look into, once containers are set aside.
 * The compiler cannot tell other class instances from plain objects.
 */
export type Opaque =
  | Iterable<unknown>
  | Timeline<unknown>
  | { equals(other: never): boolean; hashCode(): number }
  | Date
  | RegExp
  | ArrayBuffer
  | Promise<unknown>
  | ((...args: never) => unknown);
