import { HashedBuilder } from '../keyed/hashed-builder';
import type { Dictionary } from './dictionary';

/**
 * A dictionary that is edited in place, and frozen into `Dictionary` snapshots as often as needed.
 * No write ever reaches a snapshot.
 */
export class DictionaryBuilder<K, V> extends HashedBuilder<K, V, Dictionary<K, V>> {
  /** `'DictionaryBuilder'`. O(1). */
  get [Symbol.toStringTag](): 'DictionaryBuilder' {
    return 'DictionaryBuilder';
  }
}
