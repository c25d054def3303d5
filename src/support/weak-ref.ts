export interface Weak<T> {
  deref(): T | undefined;
}

/** A `WeakRef`. Older versions of Hermes have none, and there the value is simply held. */
export const weakly = <T extends object>(value: T): Weak<T> =>
  typeof WeakRef === 'function' ? new WeakRef(value) : { deref: () => value };

/**
 * A weak variable. A `WeakRef` holds its target until the current job has ended, so one for each value would keep every
 * value of a long loop. Here the target is a box, which lives as long as the value that is now in it.
 */
export class WeakCell<T extends object> {
  private box: Weak<{ value?: T }> | undefined = undefined;
  private readonly boxOf = new WeakMap<T, object>();

  get(): T | undefined {
    return this.box?.deref()?.value;
  }

  set(value: T | undefined): void {
    let box = this.box?.deref();
    if (box?.value) this.boxOf.delete(box.value);
    if (!box) this.box = weakly((box = {}));
    box.value = value;
    if (value) this.boxOf.set(value, box);
  }
}
