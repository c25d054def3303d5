import { type Comparer, sameKey } from '../equality/comparer';
import { exponentFor } from '../pool/buckets';
import { scratch } from '../pool/scratch';
import { allocate, copyInto } from '../support/arrays';

/** A longer chain is taken for flooding, which the trie withstands and this table would not. */
const MAX_CHAIN = 8;

/**
 * A builder's reserved storage: a flat, chained hash table of new entries in the order of their arrival.
 * They wait here until they go into the trie in bulk. Nothing is ever removed from it singly.
 */
export class Pending<K, V> {
  count = 0;
  readonly keys: K[];
  readonly values: V[];
  /** Three parts: the head of each chain, then each entry's hash and its link. Heads and links are an index + 1. */
  private readonly table: Int32Array<ArrayBuffer>;
  private readonly chainBits: number;

  /** Takes over the entries of `old`, which must not be used again. */
  constructor(
    readonly capacity: number,
    old: Pending<K, V> | undefined,
  ) {
    this.keys = allocate(capacity);
    this.values = allocate(capacity);
    this.chainBits = exponentFor(capacity) + 1;
    this.table = scratch.take(2 << this.chainBits).fill(0, 0, 1 << this.chainBits);
    if (old) {
      copyInto(this.keys, 0, old.keys, 0, old.count);
      copyInto(this.values, 0, old.values, 0, old.count);
      while (this.count < old.count) this.link(old.hashAt(this.count));
      old.release();
    }
  }

  hashAt(index: number): number {
    return this.table[this.record(index)];
  }

  /** The index of a key, or -1. */
  indexOf(hash: number, key: K, comparer: Comparer): number {
    for (let index = this.table[this.chain(hash)] - 1; index >= 0; index = this.nextInChain(index)) {
      if (this.hashAt(index) === hash && sameKey(this.keys[index], key, comparer)) return index;
    }
    return -1;
  }

  /** Adds a key that is absent, into room that is there. Refuses if its chain is too long. */
  add(hash: number, key: K, value: V): boolean {
    let length = 0;
    for (let index = this.table[this.chain(hash)] - 1; index >= 0; index = this.nextInChain(index)) length++;
    if (length >= MAX_CHAIN) return false;
    this.keys[this.count] = key;
    this.values[this.count] = value;
    this.link(hash);
    return true;
  }

  /** O(count), however large the capacity. */
  clear(): void {
    for (let index = 0; index < this.count; index++) {
      this.table[this.chain(this.hashAt(index))] = 0;
      this.keys[index] = this.values[index] = undefined as never;
    }
    this.count = 0;
  }

  /** Ends the table's life. */
  release(): void {
    scratch.give(this.table);
  }

  private link(hash: number): void {
    const chain = this.chain(hash);
    const record = this.record(this.count);
    this.table[record] = hash;
    this.table[record + 1] = this.table[chain];
    this.table[chain] = ++this.count;
  }

  /** Multiplies first, as integer keys are their own hashes and often share their low bits. */
  private chain(hash: number): number {
    return Math.imul(hash, 0x9e3779b1) >>> (32 - this.chainBits);
  }

  private record(index: number): number {
    return (1 << this.chainBits) + 2 * index;
  }

  private nextInChain(index: number): number {
    return this.table[this.record(index) + 1] - 1;
  }
}
