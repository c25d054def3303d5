import { type Comparer, sameKey } from '../../equality/comparer';
import { scratch } from '../../support/pool/scratch';
import { PagedArray, pushPair } from '../nodes/paged-array';

const MAX_CHAIN = 16;

/**
 * A builder's reserved storage: a chained hash table of new entries, in the order of their arrival. They
 * wait here until they go into the trie in bulk. Nothing is ever removed from it singly.
 */
export class Pending<K, V> {
  count = 0;
  /** Whether the last `find` missed in a chain so long that it looks like flooding, which only the trie withstands. */
  crowded = false;
  /** Each entry's key and then its value. */
  readonly entries = new PagedArray<K | V>();
  /**
   * First, each entry's hash and then its link: the index of the next entry in its chain, or -1. After all the room for
   * those comes the first entry of each chain, or -1.
   */
  declare records: Int32Array;
  /** How many entries `records` has room for, and how many chains there are. It is a power of two. */
  private room = 0;

  constructor(room: number) {
    this.grow(room);
  }

  get capacity(): number {
    return Math.min(this.room, this.entries.capacity / 2);
  }

  reserve(room: number): void {
    this.entries.reserve(2 * room);
    if (room > this.room) this.grow(room);
  }

  /** The index of a key, or -1. */
  find(hash: number, key: K, comparer: Comparer): number {
    const { records } = this;
    let steps = 0;
    for (let index = records[this.head(hash)]; index >= 0; index = records[2 * index + 1], steps++) {
      if (records[2 * index] === hash && sameKey(this.keyAt(index), key, comparer)) return index;
    }
    this.crowded = steps >= MAX_CHAIN;
    return -1;
  }

  keyAt(index: number): K {
    return this.entries.at(2 * index) as K;
  }

  valueAt(index: number): V {
    return this.entries.at(2 * index + 1) as V;
  }

  setValueAt(index: number, value: V): void {
    this.entries.set(2 * index + 1, value);
  }

  /** Adds a key that is absent. */
  add(hash: number, key: K, value: V): void {
    if (this.count === this.room) this.grow(4 * this.count);
    pushPair(this.entries, key, value);
    this.link(hash);
  }

  /** O(count), however large the capacity. */
  clear(): void {
    while (this.count > 0) this.records[this.head(this.records[2 * --this.count])] = -1;
    this.entries.truncate(0);
  }

  private grow(minRoom: number): void {
    const { count, records: old } = this;
    // The least power of two that is enough, and at least 16. The records stay where they are if the array is long enough.
    const room = (this.room = 2 << (31 - Math.clz32((minRoom - 1) | 15)));
    const records = (this.records = old?.length >= 3 * room ? old : scratch.take(3 * room));
    for (let head = 2 * room; head < 3 * room; head++) records[head] = -1;
    for (this.count = 0; this.count < count;) this.link(old[2 * this.count]);
  }

  private link(hash: number): void {
    const { records } = this;
    const head = this.head(hash);
    const index = this.count++;
    records[2 * index] = hash;
    records[2 * index + 1] = records[head];
    records[head] = index;
  }

  /** Where the chain for a hash starts. It multiplies first, as integer keys are their own hashes and often share their low bits. */
  private head(hash: number): number {
    return 2 * this.room + (Math.imul(hash, 0x9e3779b1) >>> (Math.clz32(this.room) + 1));
  }
}
