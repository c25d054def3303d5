// Follows the invariants listed in src/trees/sorted-tree/node.ts.
import { ok } from 'node:assert/strict';
import { compare as ascending } from '../../../src/equality/compare';
import { BITS, WIDTH } from '../../../src/trees/nodes/branching';
import { checkOnce } from '../../support/check-once';

const checkNode = checkOnce((node) => {
  const { shift, length, keys, values, starts, children } = node;
  ok(keys.length >= 1 && keys.length <= WIDTH, 'a node must have 1 to WIDTH items');
  if (!children)
    return ok(length === keys.length && length === values.length, 'a leaf must count its entries');
  ok(keys.length === children.length && keys.length === starts.length, 'arrays must line up');
  let start = 0;
  for (const [slot, child] of children.entries()) {
    checkNode(child);
    ok((child.shift ?? 0) === shift - BITS, 'all leaves must be at one depth');
    ok(Object.is(keys[slot], child.keys[0]), 'a branch must list the first key of each child');
    ok(starts[slot] === start || starts[slot] === start - length, 'a child must start where its parent says');
    start += child.length;
  }
  ok(length === start, 'a branch must count the entries under it');
});

/** Checks all that holds even if `compare` is inconsistent, and gives the keys. */
export function checkSortedShape({ size, _root: root }) {
  ok(size === root.length, 'the tree must hold every entry');
  if (size === 0) return (ok(!root.children && root.keys.length === 0, 'nothing may be left over'), []);
  checkNode(root);
  ok(
    !root.children || root.children.flatMap(({ keys }) => keys.map(() => 0)).length > WIDTH,
    'the root must be needed',
  );
  let level = [root];
  while (level[0].children) {
    level = level.flatMap(({ children }) => children);
    ok(
      level.slice(1, -1).every(({ keys }) => keys.length >= WIDTH / 2),
      'only an edge may be thin',
    );
  }
  return level.flatMap(({ keys }) => keys);
}

export function checkSortedDictionary(dictionary) {
  const { compare = ascending } = dictionary;
  const keys = checkSortedShape(dictionary);
  ok(
    keys.every((key, i) => i === 0 || compare(keys[i - 1], key) < 0),
    'the keys must ascend',
  );
}
