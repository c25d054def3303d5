import { allocate } from './arrays';
import { BITS, MASK, WIDTH } from './branching';

/**
 * A growable array that is stored in pages the size of a leaf. Growing it copies no element, and never
 * asks for one large block, which costs far more than many small ones. A list takes the pages as its leaves.
 */
export class PagedArray<T> {
  length = 0;
  /** Each has WIDTH slots, and those from `length` on hold nothing. */
  private pages: T[][] = [];

  get capacity(): number {
    return this.pages.length * WIDTH;
  }

  get(index: number): T {
    return this.pages[index >> BITS][index & MASK];
  }

  set(index: number, value: T): void {
    this.pages[index >> BITS][index & MASK] = value;
  }

  push(value: T): void {
    this.openPage()[this.length++ & MASK] = value;
  }

  /** For an array that holds only pairs, so that both halves are on one page. */
  pushPair(first: T, second: T): void {
    const page = this.openPage();
    const offset = this.length & MASK;
    page[offset] = first;
    page[offset + 1] = second;
    this.length += 2;
  }

  private openPage(): T[] {
    const { pages } = this;
    const index = this.length >> BITS;
    if (index === pages.length) pages.push(allocate(WIDTH));
    return pages[index];
  }

  /** Drops the elements from `length` on. Their room stays. */
  truncate(length: number): void {
    for (let index = length; index < this.length; index++) this.set(index, undefined as T);
    this.length = length;
  }

  reserve(capacity: number): void {
    if (capacity <= this.capacity) return;
    const { pages } = this;
    let count = pages.length;
    pages.length = Math.ceil(capacity / WIDTH);
    while (count < pages.length) pages[count++] = allocate(WIDTH);
  }

  /** Moves the elements out as full pages and then an exact last one. O(length), however much room stays. */
  drain(): T[][] {
    const { pages, length } = this;
    const full = length >> BITS;
    const drained = pages.slice(0, (length + MASK) >> BITS);
    if (length & MASK) drained[full] = pages[full].slice(0, length & MASK);
    this.truncate(full << BITS);
    // Spare pages from the end take the places of those that left.
    const spare = pages.length - full;
    for (let i = 0; i < full && i < spare; i++) pages[i] = pages[pages.length - 1 - i];
    if (full > 0) pages.length = spare;
    this.length = 0;
    return drained;
  }
}
