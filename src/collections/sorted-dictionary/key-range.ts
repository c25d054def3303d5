import { describe, wrongArgument } from '../../support/arguments';
import { isPlainObject } from '../../support/values';

/** A key or, where keys are tuples, the start of one. That comes before all the keys that start with it. */
export type Bound<K> = K | (K extends readonly unknown[] ? Readonly<Partial<K>> : never);

/** The bounds of `range`. One that is absent or `undefined` leaves that side open. */
export interface KeyRange<K> {
  /** The lowest key that is included. */
  readonly from?: Bound<K> | undefined;
  /** The lowest key that is too high. */
  readonly to?: Bound<K> | undefined;
}

/** @internal Refuses `range(monday, friday)` and `range({ start, end })`, which would otherwise give everything. */
export function checkKeyRange(bounds: unknown): void {
  if (!isPlainObject(bounds)) wrongArgument('range', 'bounds', '{ from, to }', bounds);
  for (const name of Object.keys(bounds)) {
    if (name !== 'from' && name !== 'to')
      throw new TypeError(`range: the bounds are from and to, got ${describe(name)}`);
  }
}
