// Which node holds which label: see Note [Labels]. `shift` is that of the holder.
import { HASH_MASK } from '../../equality/comparer';
import { found, lookup } from '../hamt/lookup';
import { FIRST_ENTRY, type Trie } from '../hamt/node';
import { insert, remove, replace } from '../hamt/write';
import { ABSENT } from '../../support/absent';
import { BITS, WIDTH } from '../nodes/branching';

/** No tree is this tall, so one trie serves all levels. */
const MAX_LEVELS = 32;

function strayKey(label: number, shift: number): number {
  return label * MAX_LEVELS + shift / BITS;
}

/** Divides rather than shifts: labels outgrow 32 bits in a dictionary that lives long enough. */
export function normalHolder(label: number): number {
  return Math.floor(label / WIDTH);
}

export function holderOf(strays: Trie, label: number, shift: number): number {
  if (strays.length > FIRST_ENTRY) {
    const key = strayKey(label, shift);
    const holder = lookup(strays, key & HASH_MASK, key, undefined);
    if (holder !== ABSENT) return holder as number;
  }
  return normalHolder(label);
}

/** Records a label's holder. `shared` is as in Note [Ownership]. */
export function withHolder(strays: Trie, shared: Trie, label: number, shift: number, holder: number): Trie {
  const current = holderOf(strays, label, shift);
  if (current === holder) return strays;
  const key = strayKey(label, shift);
  const hash = key & HASH_MASK;
  const normal = normalHolder(label);
  if (current === normal) return insert(strays, shared, 0, hash, key, holder, undefined);
  if (holder === normal) return remove(strays, shared, 0, hash, key, found.slot, undefined);
  return replace(strays, shared, 0, hash, key, found.slot, holder, undefined);
}
