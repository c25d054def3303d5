// Follows the invariants listed in src/trees/sorted-tree/node.ts.
import { ok } from 'node:assert/strict';
import { compare as ascending } from '../../../src/equality/compare';
import { WIDTH } from '../../../src/trees/nodes/branching';
import { checkOnce } from '../../support/check-once';
import { checkShape } from '../btree/invariants';

const checkLabels = checkOnce(({ label, labels, keys = labels, children = [] }) => {
  ok(
    keys.every((key, slot) => Object.is(key, labels[slot])),
    'the labels of entries must be their keys',
  );
  ok(Object.is(label, labels[0]), 'the label of a node must be that of its first item');
  for (const child of children) checkLabels(child);
});

const keysUnder = (node) => node.children?.flatMap(keysUnder) ?? node.keys;

/** Checks all that holds even if `compare` is inconsistent, and gives the keys. */
export function checkSortedShape({ size, _root: root }) {
  ok(size === root.length, 'the tree must hold every entry');
  if (size === 0) return (ok(!root.children && root.keys.length === 0, 'nothing may be left over'), []);
  checkShape(root);
  checkLabels(root);
  ok(
    !root.children || root.children.flatMap(({ labels }) => labels.map(() => 0)).length > WIDTH,
    'the root must be needed',
  );
  return keysUnder(root);
}

export function checkSortedDictionary(dictionary) {
  const { compare = ascending } = dictionary;
  const keys = checkSortedShape(dictionary);
  ok(
    keys.every((key, i) => i === 0 || compare(keys[i - 1], key) < 0),
    'the keys must ascend',
  );
}
