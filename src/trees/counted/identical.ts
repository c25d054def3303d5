import { agree } from './agree';
import type { CountedNode, KeyedLeaf } from './node';

/** Whether two trees of one length hold the very same keys and values. O(n), less the nodes that they share. */
export function areIdentical(a: CountedNode<KeyedLeaf>, b: CountedNode<KeyedLeaf>): boolean {
  return agree<KeyedLeaf>(
    a,
    0,
    b,
    0,
    a.length,
    (x, i, y, j) => Object.is(x.keys[i], y.keys[j]) && Object.is(x.values[i], y.values[j]),
  );
}
