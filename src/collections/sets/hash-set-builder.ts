import type { HashSet } from './hash-set';
import { SetBuilder } from './set-builder';

/**
 * A set that is edited in place, and frozen into `HashSet` snapshots as often as needed.
 * No write ever reaches a snapshot.
 */
export class HashSetBuilder<T> extends SetBuilder<T, HashSet<T>> {
  /** `'HashSetBuilder'`. O(1). */
  get [Symbol.toStringTag](): 'HashSetBuilder' {
    return 'HashSetBuilder';
  }
}
