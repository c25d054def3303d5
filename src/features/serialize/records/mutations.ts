import { areSameValues, bytesOf } from '../../../changes/likeness';
import { mix } from '../../../equality/hash';
import { isObject, isPlainObject, kindOf } from '../../../support/values';
import { addedProperty, builtInName } from '../values/built-ins';
import type { Names } from '../values/options';
import type { Cell } from '../format';
import { builtInRecord } from './built-in-records';
import { slotsOf } from './slots';

/**
 * Notices data that has been changed in place, which a journal would otherwise take for saved. It reads what can be
 * reached without passing through anything frozen or through a collection, whose contents must never be mutated.
 */
export class MutationWatch {
  private readonly lastSeen = new WeakMap<object, Parts>();

  constructor(private readonly names: Names) {}

  /** Whether anything under `roots` differs from when this watch first saw it. */
  findsChange(...roots: unknown[]): boolean {
    // What has been frozen since it was seen may have been changed first, so it is read once more.
    const isWatched = (value: unknown): value is object =>
      isObject(value) && (!Object.isFrozen(value) || this.lastSeen.has(value));
    const reached = new Set(roots.filter(isWatched));
    for (const value of reached) {
      const before = this.lastSeen.get(value);
      const parts = this.savedFormOf(value, before) ?? partsOf(value);
      if (before && differ(before, parts)) return true;
      if (!parts) continue;
      if (!before) this.lastSeen.set(value, parts);
      for (const part of parts) if (isWatched(part)) reached.add(part);
    }
    for (const value of reached) if (Object.isFrozen(value)) this.lastSeen.delete(value);
    return false;
  }

  /**
   * The one part of an instance of a user's class is what its type saves, so private fields count too. That is a new object each
   * time, and the first stands for those that equal it, or for all if no two are equal.
   */
  private savedFormOf(value: object, before: Parts | undefined): Parts | undefined {
    const name = isPlainObject(value) || Array.isArray(value) ? undefined : this.names.typeOf(value);
    if (name === undefined) return undefined;
    const saved = this.names.type(name).save(value);
    const isSame =
      before && (areSameValues(before[0], saved) || !areSameValues(saved, this.names.type(name).save(value)));
    return isSame ? before : [saved];
  }
}

/** Notices a `load` function that changes the plain data which it is given. Later records may be made from that data. */
export class LoadWatch {
  /** Each value is checked for the first `load` that gets it, so the cost stays linear however widely it is shared. */
  private readonly checked = new Set<object>();

  /** Gives a function that tells whether anything under `saved` has changed since this call. */
  start(saved: unknown): () => boolean {
    const found: [object, Parts][] = [];
    const add = (value: unknown): void => {
      if (!isObject(value) || this.checked.has(value)) return;
      this.checked.add(value);
      const parts = partsOf(value);
      if (parts) found.push([value, parts]);
    };
    add(saved);
    for (const [, parts] of found) parts.forEach(add);
    return () => found.some(([value, before]) => differ(before, partsOf(value)));
  }
}

type Parts = readonly unknown[];

const differ = (before: Parts, now: Parts | undefined): boolean =>
  before.length !== now?.length || now.some((part, i) => !Object.is(part, before[i]));

function partsOf(value: object): Parts | undefined {
  if (kindOf(value)) return undefined;
  const slots = slotsOf(value)?.slots;
  if (slots) return slots;
  if (Array.isArray(value)) return [value.length, ...Object.entries<unknown>(value).flat()];
  const bytes = bytesOf(value);
  if (bytes) return [bytes.length, hashOf(bytes)];
  const name = builtInName(value);
  if (!name) return undefined;
  const added = addedProperty(value, name);
  return added === undefined ? builtInRecord(name, value, UNWRITTEN) : [added];
}

/** Leaves each part in a record as it is. */
const UNWRITTEN = { child: (part: unknown) => part as Cell };

/** A copy would double the memory that binary data takes. */
function hashOf(bytes: Uint8Array): number {
  let state = 0;
  for (let i = 0; i < bytes.length; i += 4)
    state = mix(state, bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16) | (bytes[i + 3] << 24));
  return state;
}
