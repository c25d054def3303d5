import { setOwn } from '../../../support/own-property';
import { LAST_ARRAY_INDEX } from '../values/sparse';

/** Makes the plain objects that have one list of keys. */
export class ObjectMaker {
  private readonly isSparse: boolean;

  constructor(
    readonly keys: readonly string[],
    private readonly hasPrototype: boolean,
  ) {
    this.isSparse = keys.some((key) => Number(key) > 2 * keys.length);
  }

  /** An object with one of `values` under each key. Every key is an own key, `"__proto__"` too. */
  create(values: readonly unknown[]): object {
    const object = (this.hasPrototype ? {} : Object.create(null)) as Record<number, unknown>;
    if (this.isSparse) {
      // Given the key "1000", V8 reserves over 1,000 slots, unless the object once had an enormous index.
      object[LAST_ARRAY_INDEX] = 0;
      delete object[LAST_ARRAY_INDEX];
    }
    for (let i = 0; i < values.length; i++) setOwn(object, this.keys[i], values[i]);
    return object;
  }
}
