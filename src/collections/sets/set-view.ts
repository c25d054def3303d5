import type { KeyedReader } from '../keyed/keyed-reader';
import { KeyedView } from '../keyed/map-view';

const ALGEBRA = [
  'union',
  'intersection',
  'difference',
  'symmetricDifference',
  'isSubsetOf',
  'isSupersetOf',
  'isDisjointFrom',
];

type SetMethods = Record<string, (other: unknown) => unknown>;

/** A set in the shape of a `ReadonlySet`. */
class SetView<T> extends KeyedView<T, T> implements ReadonlySet<T> {
  /** `other` as a native Set in which each element that this set has too is this set's own, so the engine finds it. */
  respell(other: unknown): unknown {
    const theirs = other as Partial<ReadonlySet<T>> | undefined;
    // The engine refuses what is not like a set, and asks only `has` of an endless one.
    if (!Number.isFinite(theirs?.size) || !theirs?.has || !theirs.keys) return other;
    const keys = { [Symbol.iterator]: () => theirs.keys!() };
    const respelled = new Set(Array.from(keys, (key) => this.source.get(key, key)));
    for (const element of this) if (theirs.has(element)) respelled.add(element);
    return respelled;
  }

  [Symbol.iterator](): SetIterator<T> {
    return this.source.keys();
  }
}

/** Where the engine's `Set` has set algebra, `ReadonlySet` promises it too. The view borrows it, on a copy. */
export function setView<T>(source: KeyedReader<T, T>): ReadonlySet<T> {
  for (const name of ALGEBRA) {
    if (!(name in Set.prototype) || name in SetView.prototype) continue;
    Object.defineProperty(SetView.prototype, name, {
      value(this: SetView<T>, other: unknown) {
        return (new Set(this) as unknown as SetMethods)[name](this.respell(other));
      },
    });
  }
  return new SetView(source);
}
