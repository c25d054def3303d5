// The entries of an OrderedDictionary in order: the tree of btree/node.ts, with numbers as its labels.
//
// Note [Labels]
// A key must lead to its position. A mutable tree would climb there by parent pointers, but a node that
// many versions share has many parents. So each entry and each node has a label instead: a number that it
// keeps wherever it moves. The dictionary's trie maps a key to the label of its entry.
//
// A label leads to the label of the node that holds it. Normally that is the label divided by WIDTH, which
// is how appending deals labels out, and so nothing needs to be stored. With a WIDTH of 4:
//
//              leaf 0       leaf 1          indexOf("v"): the trie gives label 5, and 5 / 4 is leaf 1.
//   labels     0  1  2      4  5            That leaf starts at position 3, and 5 is in its slot 1,
//   keys       w  x  y      u  v            so the answer is 4.
//
// Now insert "z" at position 1. It takes the next label, 6, and no other label changes:
//
//   labels     0  6  1  2   4  5            6 / 4 would be leaf 1, but the entry is in leaf 0. Such an
//   keys       w  z  x  y   u  v            item is a stray, and the `strays` trie lists it: 6 → leaf 0.
//
// Branches hold leaves by the same rule, so a search follows labels up to the root, and then walks back
// down, adding up what lies to the left.
//
// Labels say nothing about order, so there are no gaps between them to run out. A split or a merge makes at
// most WIDTH strays a level, and every edit is O(log n) in the worst case, not just on average.
//
// The invariants, beside those of btree/node.ts:
//
// 1. Labels are unique within a level. Those of entries are below `nextLabel`, and those of nodes n levels
//    up are below nextLabel / WIDTH^n (unless the tree is empty).
// 2. `strays` lists exactly the items whose holder is not the normal one.
import { emptyLeaf, type EntryBranch, type EntryLeaf, type EntryNode } from '../btree/node';
import { nodeFor, type Trie } from '../hamt/node';

export type OrderLeaf = EntryLeaf<number>;
export type OrderBranch = EntryBranch<number>;

export interface OrderTree {
  readonly root: EntryNode<number>;
  readonly strays: Trie;
  readonly nextLabel: number;
}

export function treeOf(root: EntryNode<number>, strays: Trie, nextLabel: number): OrderTree {
  return { root, strays, nextLabel };
}

export function emptyOrder(): OrderTree {
  return treeOf(emptyLeaf(), nodeFor(0, 0), 0);
}

export const EMPTY_ORDER = /* @__PURE__ */ emptyOrder();
