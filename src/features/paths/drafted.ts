import type { Dictionary } from '../../collections/dictionary/dictionary';
import type { List } from '../../collections/list/list';
import type { HashSet } from '../../collections/sets/hash-set';
import type { SomeSet } from '../../collections/collection';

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
