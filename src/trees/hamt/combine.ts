// Merging and set algebra are one walk over two tries, digit by digit, under different rules.
import type { Comparer } from '../../equality/comparer';
import { ABSENT } from '../../support/values';
import { BITS } from '../nodes/branching';
import { compact, isUnderfull, pairOf } from './copies';
import { holdsKey, slotInBucket } from './lookup';
import {
  below,
  BUCKET_SHIFT,
  copyEntry,
  EMPTY_TRIE,
  entriesEnd,
  ENTRY_SIZE,
  entrySlot,
  FIRST_ENTRY,
  KEY,
  nodeFor,
  type Trie,
  VALUE,
} from './node';
import { countKeys } from './traverse';

export interface Rule {
  /** Whether the result has the keys that only the left trie has. */
  readonly left: boolean;
  /** Whether it has the keys that only the right trie has. */
  readonly right: boolean;
  /** Whether it has the subtrees that the tries share. If undefined, those are visited like any other. */
  readonly shared: boolean | undefined;
  /** The value for a key that both have, or ABSENT to drop it. The left key is the one kept. */
  readonly both: (left: unknown, right: unknown, rightKey: unknown) => unknown;
}

/** One run of the walk. It takes time in proportion to the nodes that both tries have and do not share. */
interface Walk {
  readonly rule: Rule;
  readonly comparer: Comparer;
  readonly leftIsSmaller: boolean;
  /**
   * How many keys only the smaller trie has. Every size follows from this, and counting it never leads
   * into a shared subtree or through the bulk of a much larger trie.
   */
  onlyInSmaller: number;
}

/** Gives `left` itself if the result is the same. The result may be underfull. */
export function combine(walk: Walk, left: Trie, right: Trie, shift: number): Trie {
  const { rule, comparer } = walk;
  if (left === right && rule.shared !== undefined) return rule.shared ? left : EMPTY_TRIE;
  if (left.length === FIRST_ENTRY) return unmatched(walk, right, false);
  if (right.length === FIRST_ENTRY) return unmatched(walk, left, true);
  if (shift === BUCKET_SHIFT) return combineBuckets(walk, left, right);

  // A digit needs a child if either side has one, or if the sides have different keys for it.
  const leftMap = left[0] | 0;
  const rightMap = right[0] | 0;
  let childMap = left[1] | right[1];
  for (let bits = leftMap & rightMap; bits !== 0; bits &= bits - 1) {
    const bit = bits & -bits;
    const slot = entrySlot(right, bit);
    if (!holdsKey(left, entrySlot(left, bit), right[slot], right[slot + KEY], comparer)) childMap |= bit;
  }
  const node = nodeFor((leftMap | rightMap) & ~childMap, childMap);
  let dropped = 0;
  let loose = false;
  let toEntry = FIRST_ENTRY;
  let toChild = entriesEnd(node);
  let leftEntry = FIRST_ENTRY;
  let rightEntry = FIRST_ENTRY;
  for (let bits = leftMap | rightMap | childMap; bits !== 0; bits &= bits - 1) {
    const bit = bits & -bits;
    const inLeft = (leftMap & bit) !== 0;
    const inRight = (rightMap & bit) !== 0;
    if (!(childMap & bit)) {
      copyEntry(node, toEntry, inLeft ? left : right, inLeft ? leftEntry : rightEntry);
      if (settle(walk, node, toEntry, inLeft, right, inLeft && inRight ? rightEntry : 0)) dropped |= bit;
      toEntry += ENTRY_SIZE;
    } else if (inLeft && inRight && rule.left && rule.right) {
      walk.onlyInSmaller++;
      const hash = right[rightEntry] as number;
      const key = right[rightEntry + KEY];
      node[toChild++] = pairOf(left, leftEntry, shift + BITS, hash, key, right[rightEntry + VALUE], comparer);
    } else {
      const leftChild = below(left, bit, shift, comparer);
      const child = combine(walk, leftChild, below(right, bit, shift, comparer), shift + BITS);
      node[toChild++] = child;
      loose ||= isUnderfull(child);
    }
    if (inLeft) leftEntry += ENTRY_SIZE;
    if (inRight) rightEntry += ENTRY_SIZE;
  }
  return reuse(left, loose || dropped !== 0 ? compact(node, dropped) : node);
}

function combineBuckets(walk: Walk, left: Trie, right: Trie): Trie {
  const node = left.concat(right.slice(FIRST_ENTRY)) as Trie;
  for (let slot = FIRST_ENTRY; slot < node.length; slot += ENTRY_SIZE) {
    const fromLeft = slot < left.length;
    const partner = slotInBucket(fromLeft ? right : left, node[slot + KEY], walk.comparer);
    if (fromLeft || partner === 0) settle(walk, node, slot, fromLeft, right, partner);
    else node[slot + VALUE] = ABSENT;
  }
  return reuse(left, compact(node, 0));
}

/**
 * Applies the rule to the entry in `slot`, and tells whether it is to go. `partner` is the slot of the
 * same key in `right`, or 0.
 */
function settle(
  walk: Walk,
  node: Trie,
  slot: number,
  fromLeft: boolean,
  right: Trie,
  partner: number,
): boolean {
  const { rule } = walk;
  if (partner > 0) {
    const { both } = rule; // It may be the user's function, which must not get the rule as `this`.
    node[slot + VALUE] = both(node[slot + VALUE], right[partner + VALUE], right[partner + KEY]);
  } else {
    if (fromLeft === walk.leftIsSmaller) walk.onlyInSmaller++;
    if (!(fromLeft ? rule.left : rule.right)) node[slot + VALUE] = ABSENT;
  }
  return node[slot + VALUE] === ABSENT;
}

function unmatched(walk: Walk, node: Trie, fromLeft: boolean): Trie {
  if (fromLeft === walk.leftIsSmaller) walk.onlyInSmaller += countKeys(node);
  return (fromLeft ? walk.rule.left : walk.rule.right) ? node : EMPTY_TRIE;
}

function reuse(old: Trie, node: Trie): Trie {
  if (old.length !== node.length) return node;
  for (let slot = 0; slot < node.length; slot++) if (!Object.is(old[slot], node[slot])) return node;
  return old;
}
