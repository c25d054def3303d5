// Follows the invariants listed in src/rrb/node.ts and src/list/list.ts.
import { ok } from 'node:assert/strict';
import { BITS, WIDTH } from '../../../src/trees/nodes/branching';
import { checkOnce } from '../../support/check-once';

export const heightOf = (node) => (Array.isArray(node) ? 0 : 1 + heightOf(node.children[0]));
const widthOf = (node) => (node.children ?? node).length;

const checkNode = checkOnce((node) => {
  ok(widthOf(node) >= 1 && widthOf(node) <= WIDTH, 'a node must have 1 to WIDTH slots');
  if (Array.isArray(node)) {
    for (let slot = 0; slot < node.length; slot++) ok(slot in node, 'a leaf must have no holes');
    return;
  }
  const { shift, length, starts, gap, children } = node;
  ok(starts === undefined || starts.length === children.length, 'a size table must cover the children');
  ok(starts || gap === 2 ** shift - children[0].length, 'a dense branch must know its gap');
  let start = 0;
  for (const [slot, child] of children.entries()) {
    checkNode(child);
    ok(shift === (child.children ? child.shift : 0) + BITS, 'all leaves must be at one depth');
    const denseStart = Math.max(slot * 2 ** shift - gap, 0);
    const entry = starts ? starts[slot] : denseStart;
    ok(start === (entry < 0 ? entry + length : entry), 'a child must start where its parent says');
    ok(slot === 0 || widthOf(children[slot - 1]) + widthOf(child) > WIDTH, 'siblings must not fit one node');
    start += child.length;
  }
  ok(length === start, 'a branch must count the elements under it');
});

export function checkTree(root) {
  if (Array.isArray(root) && root.length === 0) return;
  checkNode(root);
  if (Array.isArray(root)) return;
  ok(root.children.length >= 2, 'a root branch must have two children');
  // Two siblings have more than WIDTH slots, and so at least WIDTH / 2 pairs of siblings under them.
  ok(root.length > WIDTH * (WIDTH / 2) ** (heightOf(root) - 1), 'the height must be logarithmic');
}

function lengthOf(chain) {
  let length = 0;
  for (; chain !== undefined; chain = chain.inner) length++;
  return length;
}

export function checkList({ size, _root: root, _front: front, _frontSize: frontSize, _back: back }) {
  checkTree(root);
  ok(frontSize === lengthOf(front), 'a List must count its front chain');
  ok(size === frontSize + root.length + lengthOf(back), 'a List must count its elements');
  ok(frontSize <= WIDTH && lengthOf(back) <= WIDTH, 'a chain must fit a leaf');
  ok(size > WIDTH || root.length === size, 'a List that fits a leaf must have no chains');
}
