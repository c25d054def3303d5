import { type Comparer, type KeyComparer, storedKey } from '../../equality/comparer';
import { ABSENT, isObject } from '../../support/values';
import { checkFunction, describe, wrongArgument } from '../../support/arguments';
import { Container } from '../base/container';
import { type CollectionIterator, ENTRIES, KEYS, VALUES, type Yield } from '../../support/iterator';
import type { Keying } from '../base/protocol';

/** What `tryGet` gives. It tells a missing key from a stored `undefined`. */
export type TryGetResult<V> = { readonly found: true; readonly value: V } | { readonly found: false };

/** The reads that all dictionaries and their builders share. Callbacks get `(value, key)`. */
export abstract class KeyedReader<K, V> extends Container<K, V> {
  /** @internal */
  declare readonly _comparer: Comparer;

  /** @internal */
  abstract _iterate<Item>(yields: Yield): CollectionIterator<Item>;

  /** @internal */
  _stored(key: K): K {
    return storedKey(key, this._comparer ?? (this as Keying).compare);
  }

  /** The comparer that it was made with. It is `undefined` for the default, and for sorted keys. O(1). */
  get comparer(): KeyComparer<K> | undefined {
    return this._comparer;
  }

  /** The value for `key`, or `undefined`. O(log n). */
  abstract get(key: K): V | undefined;
  /** The value for `key`, or `fallback` if the key is absent. O(log n). */
  abstract get<F>(key: K, fallback: F): V | F;

  /** Whether `key` is present. O(log n). */
  has(key: K): boolean {
    return this.get(key, ABSENT) !== ABSENT;
  }

  /** Whether `key` is present, and its value if so, in one lookup. O(log n). */
  tryGet(key: K): TryGetResult<V> {
    const value = this.get(key, ABSENT);
    return value === ABSENT ? { found: false } : { found: true, value };
  }

  /** The key of the first entry that passes the test, or `undefined`. O(n). */
  findKey(predicate: (value: V, key: K) => unknown): K | undefined {
    checkFunction('findKey', predicate);
    let last: K | undefined;
    return this._walk((value, key) => predicate(value, (last = key))) ? last : undefined;
  }

  /** Iterates over the keys. O(n) in all. */
  keys(): CollectionIterator<K> {
    return this._iterate(KEYS);
  }

  /** Iterates over the values. O(n) in all. */
  values(): CollectionIterator<V> {
    return this._iterate(VALUES);
  }

  /** Iterates over `[key, value]` pairs. O(n) in all. */
  entries(): CollectionIterator<[K, V]> {
    return this._iterate(ENTRIES);
  }

  /** Iterates over `[key, value]` pairs. O(n) in all. As on `Map` it is `entries`, so React warns of it as a child. */
  get [Symbol.iterator](): () => CollectionIterator<[K, V]> {
    // eslint-disable-next-line @typescript-eslint/unbound-method -- It is called as a method.
    return this.entries;
  }

  /** A new array of `[key, value]` pairs, which is the caller's to change. O(n). */
  toArray(): [K, V][] {
    return this.mapToArray((value, key) => [key, value]);
  }

  /**
   * A new array of what `mapper` makes of each entry, in iteration order, as JSX wants for children. O(n).
   * @example
   * ```ts
   * OrderedDictionary.fromObject({ tea: 3 }).mapToArray((price, name) => `${name}: ${price}`); // => ['tea: 3']
   * ```
   */
  mapToArray<U>(mapper: (value: V, key: K) => U): U[] {
    checkFunction('mapToArray', mapper);
    const mapped = new Array<U>(this.size);
    let index = 0;
    this._walk((value, key) => void (mapped[index++] = mapper(value, key)));
    return mapped;
  }

  /**
   * A new plain object with a property for each entry, which is the caller's to change. O(n).
   * @throws TypeError rather than lose an entry: if a key is an object, or two keys give one name, as 1 and "1" do.
   */
  toObject(): Record<string, V> {
    // While it has no prototype, every name is an ordinary one, `"__proto__"` too.
    const object = Object.create(null) as Record<string, V>;
    let areNames = true;
    this.forEach((value, key) => {
      // Two strings never give one name.
      if (!(areNames &&= typeof key === 'string') && (isObject(key) || (key as string) in object))
        wrongArgument('toObject', 'each key', 'a distinct property name', key);
      object[key as string] = value;
    });
    return Object.setPrototypeOf(object, Object.prototype) as Record<string, V>;
  }
}

/** @internal */
export function keyIsPresent(method: string, key: unknown): never {
  throw new Error(`${method}: the key ${describe(key)} is already present`);
}

/** @internal */
export function keyIsAbsent(method: string, key: unknown): never {
  throw new Error(`${method}: the key ${describe(key)} is absent`);
}
