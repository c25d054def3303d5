import { checkFunction } from '../../support/arguments';
import type { KeyedReader } from './keyed-reader';

/** A dictionary in the shape of a `ReadonlyMap`. The dictionary cannot have that shape itself: immer would retype it. */
export class MapView<K, V> implements ReadonlyMap<K, V> {
  constructor(private readonly source: KeyedReader<K, V>) {}

  get size(): number {
    return this.source.size;
  }

  get(key: K): V | undefined {
    return this.source.get(key);
  }

  has(key: K): boolean {
    return this.source.has(key);
  }

  forEach(callback: (value: V, key: K, map: ReadonlyMap<K, V>) => void, thisArg?: unknown): void {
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

  get [Symbol.iterator](): () => MapIterator<[K, V]> {
    // eslint-disable-next-line @typescript-eslint/unbound-method -- It is called as a method.
    return this.entries;
  }
}
