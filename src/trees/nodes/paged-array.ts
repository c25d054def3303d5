import { allocate, NOTHING } from './arrays';
import { BITS, MASK, WIDTH } from './branching';

/**
 * A growable array that is stored in pages the size of a leaf. Growing it copies no element, and never
 * asks for one large block, which costs far more than many small ones. A list takes the pages as its leaves.
 */
export class PagedArray<T> {
  length = 0;
  /** Each has WIDTH slots, and those from `length` on hold nothing. */
  pages: T[][] = NOTHING;
  /** The page that has room for the next element, if it has others already. */
  open: T[] = NOTHING;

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
    const offset = this.length & MASK;
    if (offset === 0) this.turnPage();
    this.open[offset] = value;
    this.length++;
  }

  private turnPage(): void {
    // Most builders need one page, and a push onto an empty array would make room for 17.
    if (this.pages === NOTHING) this.pages = [allocate(WIDTH)];
    this.open = this.pages[this.length >> BITS] ??= allocate(WIDTH);
  }

  /** Drops the elements from `length` on. Their room stays. */
  truncate(length: number): void {
    for (let index = length; index < this.length; index++) this.set(index, undefined as T);
    this.length = length;
    this.open = this.pages[length >> BITS] ?? NOTHING;
  }

  reserve(capacity: number): void {
    if (capacity <= this.capacity) return;
    const pages = this.pages === NOTHING ? (this.pages = []) : this.pages;
    let count = pages.length;
    pages.length = (capacity + MASK) >> BITS;
    while (count < pages.length) pages[count++] = allocate(WIDTH);
  }
}

/** For an array that holds only pairs, so that both halves are on one page. */
export function pushPair<T>(array: PagedArray<T>, first: T, second: T): void {
  array.push(first);
  array.open[array.length++ & MASK] = second;
}

/** Moves the elements out as full pages and then an exact last one. O(length), however much room stays. */
export function drain<T>(array: PagedArray<T>): T[][] {
  const { pages, length } = array;
  const used = (length + MASK) >> BITS;
  const spare = pages.length - used;
  const drained = spare > 0 ? pages.slice(0, used) : pages;
  // Spare pages from the end take the places of those that left.
  for (let i = 0; i < used && i < spare; i++) pages[i] = pages[pages.length - 1 - i];
  array.length = 0;
  array.pages = array.open = NOTHING;
  if (spare > 0) (array.pages = pages).length = spare;
  if (length & MASK) drained[used - 1] = drained[used - 1].slice(0, length & MASK);
  return drained;
}
