import type { TryAddResult } from '../keyed/keyed-builder';
import type { Place } from '../../trees/nodes/entry';

/** What `tryGet` gives on an ordered dictionary. */
export type IndexedTryGetResult<V> =
  | { readonly found: true; readonly value: V; readonly index: number }
  | { readonly found: false; readonly index: -1 };

/** What `tryAdd` gives on an ordered builder. */
export interface IndexedTryAddResult<V> extends TryAddResult<V> {
  /** The position of the key, whether it was added or found. */
  readonly index: number;
}

/** @internal */
export function indexedResult<V>(place: Place<V> | undefined): IndexedTryGetResult<V> {
  return place ? { found: true, value: place.value, index: place.index } : { found: false, index: -1 };
}
