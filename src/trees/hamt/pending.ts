import { type Comparer, sameKey } from '../../equality/comparer';
import { exponentFor } from '../../support/pool/buckets';
import { scratch } from '../../support/pool/scratch';
import { PagedArray } from '../nodes/paged-array';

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
  /** Each entry's hash and then its link: the index of the next entry in its chain, or -1. */
  declare records: Int32Array;
  /** The first entry of each chain, or -1. There are as many chains as `records` has room for entries. */
  declare private heads: Int32Array;
  declare private chainShift: number;

  constructor(room: number) {
    this.allocate(room);
  }

  get capacity(): number {
    return Math.min(this.heads.length, this.entries.capacity / 2);
  }

  reserve(room: number): void {
    this.entries.reserve(2 * room);
    if (room > this.heads.length) this.grow(room);
  }

  /** The index of a key, or -1. */
  find(hash: number, key: K, comparer: Comparer): number {
    const { records } = this;
    let steps = 0;
    for (let index = this.heads[this.chain(hash)]; index >= 0; index = records[2 * index + 1], steps++) {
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
    if (this.count === this.heads.length) this.grow(4 * this.count);
    this.entries.pushPair(key, value);
    this.link(hash);
  }

  /** O(count), however large the capacity. */
  clear(): void {
    while (this.count > 0) this.heads[this.chain(this.records[2 * --this.count])] = -1;
    this.entries.truncate(0);
  }

  /** Ends the table's life. */
  release(): void {
    scratch.give(this.heads);
    scratch.give(this.records);
  }

  private allocate(room: number): void {
    const bits = exponentFor(Math.max(room, 32));
    this.chainShift = 32 - bits;
    this.heads = scratch.take(1 << bits).fill(-1);
    this.records = scratch.take(2 << bits);
  }

  private grow(room: number): void {
    const { count, heads, records } = this;
    this.allocate(room);
    for (this.count = 0; this.count < count;) this.link(records[2 * this.count]);
    scratch.give(heads);
    scratch.give(records);
  }

  private link(hash: number): void {
    const chain = this.chain(hash);
    const index = this.count++;
    this.records[2 * index] = hash;
    this.records[2 * index + 1] = this.heads[chain];
    this.heads[chain] = index;
  }

  /** Multiplies first, as integer keys are their own hashes and often share their low bits. */
  private chain(hash: number): number {
    return Math.imul(hash, 0x9e3779b1) >>> this.chainShift;
  }
}
