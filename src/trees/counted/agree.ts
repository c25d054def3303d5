import { type Counted, type CountedBranch, type CountedNode, shiftOf, slotAt, startOf } from './node';

/**
 * Whether `count` elements of `a` from `aStart` match those of `b` from `bStart`. The trees may differ in
 * shape. A subtree that both have at the same position is not looked into.
 */
export function agree<Leaf extends Counted>(
  a: CountedNode<Leaf>,
  aStart: number,
  b: CountedNode<Leaf>,
  bStart: number,
  count: number,
  same: (a: Leaf, aIndex: number, b: Leaf, bIndex: number) => boolean,
): boolean {
  if (count === 0 || (a === b && aStart === bStart)) return true;
  if (shiftOf(a) < shiftOf(b)) return agree(b, bStart, a, aStart, count, same);
  if (shiftOf(a) === 0) {
    for (let i = 0; i < count; i++) if (!same(a as Leaf, aStart + i, b as Leaf, bStart + i)) return false;
    return true;
  }
  const branch = a as CountedBranch<Leaf>;
  for (let slot = slotAt(branch, aStart), done = 0; done < count; slot++) {
    const child = branch.children[slot];
    const offset = aStart + done - startOf(branch, slot);
    const overlap = Math.min(child.length - offset, count - done);
    if (!agree(child, offset, b, bStart + done, overlap, same)) return false;
    done += overlap;
  }
  return true;
}
