import type { HashSet } from './hash-set';
import { SetBuilder } from './set-builder';

/**
 * A set that is edited in place, and frozen into `HashSet` snapshots as often as needed.
 * No write ever reaches a snapshot.
 */
export class HashSetBuilder<T> extends SetBuilder<T, HashSet<T>> {
  private constructor(snapshot: HashSet<T>) {
    super(snapshot);
  }

  /** @internal */
  static _open<T>(snapshot: HashSet<T>): HashSetBuilder<T> {
    return new HashSetBuilder(snapshot);
  }

  /** `'HashSetBuilder'`. O(1). */
  get [Symbol.toStringTag](): 'HashSetBuilder' {
    return 'HashSetBuilder';
  }

  /** An independent builder with the same elements and no reserved room. Costs a `freeze`. */
  clone(): HashSetBuilder<T> {
    return this.freeze().toBuilder();
  }
}
