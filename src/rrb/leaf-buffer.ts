import { allocate, copyInto } from '../support/arrays';
import { BITS, MASK, WIDTH } from '../support/branching';
import { fromLeaves } from './build';
import type { Node } from './node';

/**
 * A growable array whose storage is already cut into leaves. It grows a leaf at a time and hands its
 * leaves over to a tree, so an element is never copied for the sake of either.
 */
export class LeafBuffer<T> {
  length = 0;
  /** Each has WIDTH slots, and those from `length` on hold nothing. */
  private leaves: T[][] = [];

  get capacity(): number {
    return this.leaves.length * WIDTH;
  }

  get(index: number): T {
    return this.leaves[index >> BITS][index & MASK];
  }

  set(index: number, value: T): void {
    this.leaves[index >> BITS][index & MASK] = value;
  }

  push(value: T): void {
    if (this.length >> BITS === this.leaves.length) this.leaves.push(allocate(WIDTH));
    this.set(this.length++, value);
  }

  pop(): T {
    const value = this.get(--this.length);
    this.set(this.length, undefined as T);
    return value;
  }

  reserve(capacity: number): void {
    const old = this.leaves;
    if (capacity <= this.capacity) return;
    // A few more leaves are pushed, as a new directory for each small step would add up to quadratic time.
    const count = Math.ceil(capacity / WIDTH);
    if (count > 2 * old.length) copyInto((this.leaves = allocate(count)), 0, old, 0, old.length);
    for (let i = old.length; i < count; i++) this.leaves[i] = allocate(WIDTH);
  }

  /** Moves the elements out into a dense tree. Unused leaves stay. */
  drain(): Node<T> {
    const rest = this.length & MASK;
    const filled = this.length > MASK ? this.leaves.splice(0, this.length >> BITS) : [];
    if (rest > 0) filled.push(this.leaves[0].slice(0, rest));
    for (let i = 0; i < rest; i++) this.set(i, undefined as T);
    this.length = 0;
    return fromLeaves(filled);
  }
}
