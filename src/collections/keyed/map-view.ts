import { checkFunction } from '../../support/arguments';
import type { KeyedReader } from './keyed-reader';

/** What `ReadonlyMap` and `ReadonlySet` share. A collection cannot have those shapes itself: immer would retype it. */
export class KeyedView<K, V> {
  constructor(protected readonly source: KeyedReader<K, V>) {}

  get size(): number {
    return this.source.size;
  }

  has(key: K): boolean {
    return this.source.has(key);
  }

  forEach(callback: (value: V, key: K, view: this) => void, thisArg?: unknown): void {
    checkFunction('forEach', callback);
    this.source.forEach((value, key) => callback.call(thisArg, value, key, this));
  }

  keys(): MapIterator<K> {
    return this.source.keys();
  }

  values(): MapIterator<V> {
    return this.source.values();
  }

  entries(): MapIterator<[K, V]> {
    return this.source.entries();
  }
}

/** A dictionary in the shape of a `ReadonlyMap`. */
export class MapView<K, V> extends KeyedView<K, V> implements ReadonlyMap<K, V> {
  get(key: K): V | undefined {
    return this.source.get(key);
  }

  get [Symbol.iterator](): () => MapIterator<[K, V]> {
    // eslint-disable-next-line @typescript-eslint/unbound-method -- It is called as a method.
    return this.entries;
  }
}
