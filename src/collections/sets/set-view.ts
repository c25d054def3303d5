import type { KeyedReader } from '../keyed/keyed-reader';
import { checkFunction } from '../../support/arguments';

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

/** A set in the shape of a `ReadonlySet`. The set cannot have that shape itself: immer would retype it. */
class SetView<T> implements ReadonlySet<T> {
  constructor(private readonly source: KeyedReader<T, T>) {}

  get size(): number {
    return this.source.size;
  }

  has(value: T): boolean {
    return this.source.has(value);
  }

  forEach(callback: (value: T, key: T, set: ReadonlySet<T>) => void, thisArg?: unknown): void {
    checkFunction('forEach', callback);
    this.source.forEach((value) => callback.call(thisArg, value, value, this));
  }

  keys(): SetIterator<T> {
    return this.source.keys();
  }

  values(): SetIterator<T> {
    return this.source.keys();
  }

  entries(): SetIterator<[T, T]> {
    return this.source.entries();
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
        return (new Set(this) as unknown as SetMethods)[name](other);
      },
    });
  }
  return new SetView(source);
}
