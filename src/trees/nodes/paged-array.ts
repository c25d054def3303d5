import { allocate } from './arrays';
import { BITS, MASK, WIDTH } from './branching';

/**
 * A growable array that is stored in pages the size of a leaf. Growing it copies no element, and never
 * asks for one large block, which costs far more than many small ones. A list takes the pages as its leaves.
 */
export class PagedArray<T> {
  length = 0;
  /** Each has WIDTH slots, and those from `length` on hold nothing. */
  pages: T[][] = [];

  get capacity(): number {
    return this.pages.length * WIDTH;
  }

  at(index: number): T {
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
    // Most builders need one page, and a push onto an empty array would make room for 17.
    if (!this.pages.length) this.pages = [allocate(WIDTH)];
    return (this.pages[this.length >> BITS] ??= allocate(WIDTH));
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
}

/** Moves the elements out as full pages and then an exact last one. O(length), however much room stays. */
export function drain<T>(array: PagedArray<T>): T[][] {
  const { pages, length } = array;
  const used = (length + MASK) >> BITS;
  const spare = pages.length - used;
  const drained = spare > 0 ? pages.slice(0, used) : pages;
  // Spare pages from the end take the places of those that left.
  for (let i = 0; i < used && i < spare; i++) pages[i] = pages[pages.length - 1 - i];
  if (spare > 0) pages.length = spare;
  else array.pages = [];
  if (length & MASK) drained[used - 1] = drained[used - 1].slice(0, length & MASK);
  array.length = 0;
  return drained;
}
