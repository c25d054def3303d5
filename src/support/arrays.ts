// Note [One kind of array]
// Engines give arrays of integers, of floats and of objects different layouts, and code that meets many
// layouts slows down. So every array in a tree comes from `allocate`, or is a `slice()` of one that did,
// and tree code meets a single layout whatever the program stores. These arrays have no spare room either.

/** An array of exactly `length` slots, for the caller to fill. */
export function allocate<T>(length: number): T[] {
  const array = new Array<T>(length);
  if (length > 0) array[0] = undefined as T; // Picks the layout that can hold anything.
  return array;
}

/** Copies `source[start..end)` into `target` from index `at`. */
export function copyInto<T>(target: T[], at: number, source: readonly T[], start: number, end: number): void {
  for (let i = start; i < end; i++) target[at++] = source[i];
}

export function copyRange<T>(source: readonly T[], start: number, end: number): T[] {
  const copy = allocate<T>(end - start);
  copyInto(copy, 0, source, start, end);
  return copy;
}

/** A copy with `source[start..end)` replaced by `items`. */
export function spliced<T>(source: readonly T[], start: number, end: number, items: readonly T[]): T[] {
  const copy = allocate<T>(source.length - (end - start) + items.length);
  copyInto(copy, 0, source, 0, start);
  copyInto(copy, start, items, 0, items.length);
  copyInto(copy, start + items.length, source, end, source.length);
  return copy;
}

export function joined<T>(left: readonly T[], right: readonly T[]): T[] {
  return spliced(left, left.length, left.length, right);
}

export function single<T>(item: T): T[] {
  const array = allocate<T>(1);
  array[0] = item;
  return array;
}

/** The empty array. Nothing writes to it. */
export const NOTHING: never[] = /* @__PURE__ */ (() => allocate<never>(1).slice(1))();
