// Which node holds which label: see Note [Labels]. `shift` is that of the holder.
import { HASH_MASK } from '../../equality/hash';
import { ABSENT } from '../../support/values';
import { spotAt } from '../btree/access';
import { type EntryNode, isLeaf, widthOf } from '../btree/node';
import { Rebalancer, WITHIN } from '../btree/rebalancer';
import { startOf } from '../counted/node';
import { locate, lookup } from '../hamt/lookup';
import { FIRST_ENTRY, type Trie } from '../hamt/node';
import { remove, store } from '../hamt/write';
import { BITS, MASK, WIDTH } from '../nodes/branching';
import { EMPTY_ORDER, type OrderBranch, type OrderLeaf, type OrderTree, treeOf } from './node';

/** No tree is this tall, so one trie serves all levels. */
const MAX_LEVELS = 32;

function strayKey(label: number, shift: number): number {
  return label * MAX_LEVELS + shift / BITS;
}

/** A shift is quicker, but labels outgrow 32 bits in a dictionary that lives long enough. */
export function normalHolder(label: number): number {
  return label <= HASH_MASK ? label >> BITS : Math.floor(label / WIDTH);
}

export function holderOf(strays: Trie, label: number, shift: number): number {
  if (strays.length > FIRST_ENTRY) {
    const key = strayKey(label, shift);
    const holder = lookup(strays, key & HASH_MASK, key, undefined, ABSENT);
    if (holder !== ABSENT) return holder as number;
  }
  return normalHolder(label);
}

/** The value of the entry with a label that is in use. If there is a `place`, it gets the position. O(log n). */
export function valueOfLabel(tree: OrderTree, label: number, place?: { index: number }): unknown {
  if (place) place.index = 0;
  const leaf = seekHolder(tree, label, 0, place) as OrderLeaf;
  const slot = slotOf(leaf.labels, label);
  if (place) place.index += slot;
  return leaf.values[slot];
}

/** The label of the entry at a position that is in range. O(log n). */
export function labelAt(tree: OrderTree, index: number): number {
  const { leaf, slot } = spotAt(tree.root, index);
  return leaf.labels[slot];
}

/** Climbs by labels and comes back down by pointers, counting what it passes: see Note [Labels]. */
function seekHolder(
  tree: OrderTree,
  label: number,
  shift: number,
  place: { index: number } | undefined,
): EntryNode<number> {
  if (shift === tree.root.shift) return tree.root;
  const holder = holderOf(tree.strays, label, shift);
  const parent = seekHolder(tree, holder, shift + BITS, place) as OrderBranch;
  const slot = slotOf(parent.labels, holder);
  if (place) place.index += startOf(parent, slot);
  return parent.children[slot];
}

/** Appending puts a label in the slot of its last digit, and removals move it down, so the search starts there. */
function slotOf(labels: readonly number[], label: number): number {
  let slot = Math.min(label & MASK, labels.length - 1);
  while (labels[slot] !== label) slot = (slot || labels.length) - 1;
  return slot;
}

/** Keeps track of the labels during one edit. */
export class Labeller extends Rebalancer<number> {
  private strays: Trie;
  private nextLabel: number;

  constructor(
    private readonly before: OrderTree,
    cut = WITHIN,
  ) {
    super(cut);
    this.strays = before.strays;
    this.nextLabel = before.nextLabel;
  }

  /**
   * An unused label for a node at `shift`; an edit needs at most one a level. It skips `nextLabel` ahead
   * to the first entry that would normally lie under that node, so that appends make no strays.
   */
  freshLabel(shift: number): number {
    const span = 2 ** (shift + BITS);
    const label = Math.ceil(this.nextLabel / span);
    this.nextLabel = label * span;
    return label;
  }

  /** Records a label's holder. */
  hold(shift: number, label: number, holder: number): void {
    const { strays, before } = this;
    const isNormal = holder === normalHolder(label);
    if (isNormal && strays.length === FIRST_ENTRY) return;
    const key = strayKey(label, shift);
    const hash = key & HASH_MASK;
    const place = locate(strays, hash, key, undefined);
    if (isNormal && place) this.strays = remove(strays, before.strays, 0, hash, key, undefined, place);
    else if (!isNormal && place?.value !== holder)
      this.strays = store(strays, before.strays, 0, hash, key, holder, undefined, place);
  }

  override release(shift: number, label: number): void {
    this.hold(shift, label, normalHolder(label));
  }

  /** The tree with an edited root, in which up to `added` entries took labels. */
  finish(root: EntryNode<number>, added: number): OrderTree {
    if (root.length === 0) return EMPTY_ORDER;
    root = this.raise(root);
    while (!isLeaf(root) && widthOf(root) === 1) {
      this.release(root.shift, root.labels[0]);
      root = root.children[0];
    }
    return treeOf(root, this.strays, this.nextLabel + added);
  }

  protected labelFor(shift: number, labels: readonly number[], old?: number): number {
    const holder = old ?? (shift > this.before.root.shift ? normalHolder(labels[0]) : this.freshLabel(shift));
    for (let slot = 0; slot < labels.length; slot++) this.hold(shift, labels[slot], holder);
    return holder;
  }
}
