// Which node holds which label: see Note [Labels]. `shift` is that of the holder.
import { HASH_MASK } from '../../equality/hash';
import { locate, lookup } from '../hamt/lookup';
import { FIRST_ENTRY, type Trie } from '../hamt/node';
import { insert, remove, replace } from '../hamt/write';
import { ABSENT } from '../../support/absent';
import { BITS, WIDTH } from '../nodes/branching';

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

/** Records a label's holder. `shared` is as in Note [Ownership]. */
export function withHolder(strays: Trie, shared: Trie, label: number, shift: number, holder: number): Trie {
  if (strays.length === FIRST_ENTRY && holder === normalHolder(label)) return strays;
  const key = strayKey(label, shift);
  const hash = key & HASH_MASK;
  const place = locate(strays, hash, key, undefined);
  if (holder === normalHolder(label))
    return place ? remove(strays, shared, 0, hash, key, place.slot, undefined) : strays;
  if (!place) return insert(strays, shared, 0, hash, key, holder, undefined);
  return place.value === holder
    ? strays
    : replace(strays, shared, 0, hash, key, place.slot, holder, undefined);
}
