// Follows the invariants listed in src/trees/btree/node.ts.
import { ok } from 'node:assert/strict';
import { MERGE_WIDTH } from '../../../src/trees/btree/node';
import { BITS, WIDTH } from '../../../src/trees/nodes/branching';
import { checkOnce } from '../../support/check-once';

const widthOf = (node) => node.labels.length;

/** The owner of each array that a builder may write into. */
const owners = new WeakMap();

export const checkShape = checkOnce((node) => {
  const { shift, length, labels, keys, values, starts, children } = node;
  const writable = children ?? values;
  ok((owners.get(writable) ?? node) === node, 'no two nodes may share their values or children');
  owners.set(writable, node);
  ok(labels.length >= 1 && labels.length <= WIDTH, 'a node must have 1 to WIDTH items');
  ok(writable.length === labels.length && (keys ?? starts).length === labels.length, 'arrays must line up');
  if (shift === 0) return ok(length === labels.length, 'a leaf must count its entries');
  let start = 0;
  for (const [slot, child] of children.entries()) {
    checkShape(child);
    ok(child.shift === shift - BITS, 'all leaves must be at one depth');
    ok(Object.is(child.label, labels[slot]), 'a branch must list the labels of its children');
    ok(starts[slot] === start || starts[slot] === start - length, 'a child must start where its parent says');
    ok(slot === 0 || widthOf(children[slot - 1]) + widthOf(child) > MERGE_WIDTH, 'thin siblings must merge');
    start += child.length;
  }
  ok(length === start, 'a branch must count the entries under it');
});
