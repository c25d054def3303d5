export interface Weak<T> {
  deref(): T | undefined;
}

/** A `WeakRef`. Older versions of Hermes have none, and there the value is simply held. */
export const weakly = <T extends object>(value: T): Weak<T> =>
  typeof WeakRef === 'function' ? new WeakRef(value) : { deref: () => value };
