// Note [One kind of array]
// Engines give arrays of integers, of floats and of objects different layouts, and code that meets many
// layouts slows down. So every array in a tree has the layout that can hold anything: it comes from
// `allocate` or `importRange`, or is a `slice` of one that did. These arrays have no spare room either.
//
// Storing `null` in a new array picks that layout. `undefined` will not do: Chromium keeps it in an array of floats, and
// then copies the whole array at the first object, which makes every edit several times as slow.
import { WIDTH } from './branching';

/** An array of exactly `length` slots, for the caller to fill. For nodes only: one long array slows every later call. */
export function allocate<T>(length: number): T[] {
  const array = new Array<T>(length);
  if (length > 0) array[0] = null as T; // Picks the layout that can hold anything.
  return array;
}

/** Copies `source[start..end)` into `target` from index `at`. */
export function copyInto<T>(target: T[], at: number, source: readonly T[], start: number, end: number): void {
  for (let i = start; i < end; i++) target[at++] = source[i];
}

/** A copy of a non-empty part of a user's array, whatever its layout or class, with `undefined` for holes. */
export function importRange<T>(source: readonly T[], start: number, end: number): T[] {
  if (end - start > 8 && (source.constructor as unknown) === Array) {
    // Several times as fast as the loop.
    const copy = source.slice(start, end);
    if (!copy.includes(undefined as T)) {
      copy[0] = null as T;
      copy[0] = source[start];
      return copy;
    }
  }
  const copy = allocate<T>(end - start);
  for (let i = start; i < end; i++) copy[i - start] = source[i];
  return copy;
}

/** Cuts `items` into runs of WIDTH, of which only the last may be shorter. */
export function chunk<T>(items: readonly T[]): T[][] {
  const chunks: T[][] = [];
  for (let i = 0; i < items.length; i += WIDTH)
    chunks.push(importRange(items, i, Math.min(i + WIDTH, items.length)));
  return chunks;
}

/** A copy with `source[start..end)` replaced by `items`. */
export function spliced<T>(source: readonly T[], start: number, end: number, items: readonly T[]): T[] {
  const length = source.length - (end - start) + items.length;
  // `slice` copies far faster than a loop, but cannot make a longer array.
  const copy = length > source.length ? allocate<T>(length) : source.slice(0, length);
  if (length > source.length) copyInto(copy, 0, source, 0, start);
  copyInto(copy, start, items, 0, items.length);
  copyInto(copy, start + items.length, source, end, source.length);
  return copy;
}

/** A copy with `item` put in at `index`. */
export function inserted<T>(source: readonly T[], index: number, item: T): T[] {
  const copy = allocate<T>(source.length + 1);
  // The shift gives 1 from `index` on, with no branch to mispredict.
  for (let i = 0; i < source.length; i++) copy[i + ((index - 1 - i) >>> 31)] = source[i];
  copy[index] = item;
  return copy;
}

/** A copy without the item at `index`. It slices off the nearer end, and then moves the few items on that side. */
export function removed<T>(source: readonly T[], index: number): T[] {
  const length = source.length - 1;
  const isEarly = 2 * index < length;
  const copy = isEarly ? source.slice(1) : source.slice(0, length);
  if (isEarly) for (let i = 0; i < index; i++) copy[i] = source[i];
  else for (let i = index; i < length; i++) copy[i] = source[i + 1];
  return copy;
}

export function joined<T>(left: readonly T[], right: readonly T[]): T[] {
  const copy = allocate<T>(left.length + right.length);
  copyInto(copy, 0, left, 0, left.length);
  copyInto(copy, left.length, right, 0, right.length);
  return copy;
}

export function single<T>(item: T): T[] {
  const array = allocate<T>(1);
  array[0] = item;
  return array;
}

/** The empty array. Nothing writes to it. */
export const NOTHING: never[] = /* @__PURE__ */ (() => allocate<never>(1).slice(1))();
