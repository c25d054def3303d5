/**
 * A stand-in for an array while splices are made in it. A List would do, but `applyPatch` must not bundle one. It is a
 * binary tree with arrays for leaves, in which a branch whose halves have grown far apart is built anew.
 */
export type Rope = unknown[] | { readonly length: number; readonly left: Rope; readonly right: Rope };

/** The most elements of a new leaf. */
const LEAF = 128;

/** O(n). */
export function toRope(items: readonly unknown[], start = 0, end = items.length): Rope {
  if (end - start <= LEAF) return items.slice(start, end);
  const middle = (start + end) >>> 1;
  return { length: end - start, left: toRope(items, start, middle), right: toRope(items, middle, end) };
}

/** O(n). */
export function itemsOf(rope: Rope, items: unknown[] = []): unknown[] {
  if (!Array.isArray(rope)) return itemsOf(rope.right, itemsOf(rope.left, items));
  items.push(...rope);
  return items;
}

/** The element at an index that exists. O(log n). */
export function itemAt(rope: Rope, index: number): unknown {
  if (Array.isArray(rope)) return rope[index];
  return index < rope.left.length ? itemAt(rope.left, index) : itemAt(rope.right, index - rope.left.length);
}

/**
 * The rope with `inserted` in the place of a range that exists. Amortized O(log n) for each element that goes or comes.
 * @param most A leaf that is no longer than this is spliced in place.
 */
export function spliced(rope: Rope, start: number, end: number, inserted: unknown[], most = LEAF): Rope {
  if (Array.isArray(rope)) {
    if (rope.length > most || inserted.length > LEAF)
      return toRope(rope.slice(0, start).concat(inserted, rope.slice(end)));
    rope.splice(start, end - start, ...inserted);
    return rope;
  }
  let { left, right } = rope;
  const middle = left.length;
  if (start <= middle) left = spliced(left, start, Math.min(end, middle), inserted);
  if (end > middle)
    right = spliced(right, Math.max(start - middle, 0), end - middle, start > middle ? inserted : []);
  const branch = { length: left.length + right.length, left, right };
  return Math.min(left.length, right.length) < branch.length / 8 ? toRope(itemsOf(branch)) : branch;
}
