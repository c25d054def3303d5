// Follows the invariants listed in src/trees/order-tree/node.ts.
import { ok } from 'node:assert/strict';
import { HASH_MASK } from '../../../src/equality/hash';
import { someEntry } from '../../../src/trees/hamt/traverse';
import { holderOf } from '../../../src/trees/order-tree/labels';
import { BITS, WIDTH } from '../../../src/trees/nodes/branching';
import { checkTrie } from '../hamt/invariants';
import { checkShape } from '../btree/invariants';

/** Checks every level's labels, and gives the key for each entry's label. */
function checkLabels({ root, strays, nextLabel }) {
  const keysByLabel = new Map();
  let strayCount = 0;
  for (let level = [root]; level.length > 0; level = level.flatMap(({ children }) => children ?? [])) {
    ok(new Set(level.map(({ label }) => label)).size === level.length, 'labels must be unique in a level');
    for (const { shift, label: holder, labels, keys } of level) {
      ok(holder * 2 ** (shift + BITS) < nextLabel, 'the label of a node must be one that was handed out');
      for (let slot = 0; slot < labels.length; slot++) {
        const label = labels[slot];
        if (keys) keysByLabel.set(label, keys[slot]);
        if (Math.floor(label / WIDTH) !== holder) strayCount++;
        if (holderOf(strays, label, shift) !== holder) ok(false, 'a label must lead to its holder');
        if (!(label < nextLabel)) ok(false, 'a label must be one that was handed out');
      }
    }
  }
  ok(keysByLabel.size === root.length, 'the labels of entries must be unique');
  ok(strayCount === checkTrie(strays, undefined, (key) => key & HASH_MASK), 'only strays may be listed');
  return keysByLabel;
}

export function checkOrderedDictionary({ size, _labels: labels, _order: order, comparer }) {
  const { root } = order;
  ok(size === root.length && size === checkTrie(labels, comparer), 'both trees must hold every entry');
  if (size === 0) return ok(root.shift === 0 && checkTrie(order.strays) === 0, 'nothing may be left over');
  checkShape(root);
  ok(root.shift === 0 || root.labels.length >= 2, 'a root branch must have two children');
  const keysByLabel = checkLabels(order);
  const isAstray = (label, key) => !Object.is(keysByLabel.get(label), key) || !keysByLabel.has(label);
  ok(!someEntry(labels, isAstray), 'each key must map to the label of its entry');
}
