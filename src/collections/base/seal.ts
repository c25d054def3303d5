// Note [Sealing]
// Immer neither drafts nor freezes what is inside a collection, so in its recipes a write to an element would change every
// version. But it asks each value that it meets whether it is `immerable`. A collection freezes its elements before it
// says no, and such a write throws. It cannot say yes: Immer would freeze its nodes, and edits to those are 12 times slower.
import { isObject } from '../../support/values';
import { freezeShallow, IMMER_STATE, isImmerable, isNative } from '../../support/drafts';
import type { AnyCollection } from './protocol';
import { forEachUnseen } from './unseen';

/** The collections, histories and nodes under which all is frozen, and nothing is a draft. */
export const sealed = /* @__PURE__ */ new WeakSet<object>();

/** Freezes all that a collection holds. O(1) for one that is sealed, and otherwise O(log n) for each edit since one was. */
export function seal(collection: AnyCollection): void {
  if (sealed.has(collection)) return;
  const values: unknown[] = [];
  const nodes = forEachUnseen(collection, sealed, (value) => values.push(value));
  sealValues(values);
  for (const node of [...nodes, collection]) sealed.add(node);
}

/** Freezes deeply. It adds to `values` as it goes. */
export function sealValues(values: unknown[]): void {
  for (const value of values as object[]) {
    if (!isObject(value)) continue;
    if (value[IMMER_STATE as never])
      throw new TypeError('A collection must hold current(draft), not a draft');
    if (!isImmerable(value) || Object.isFrozen(value)) continue;
    (isNative(value) ? value : Object.values(value)).forEach((child) => values.push(child));
    freezeShallow(value);
  }
}
