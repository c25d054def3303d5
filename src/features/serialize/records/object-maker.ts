import { setOwn } from '../../../support/values';

const LAST_ARRAY_INDEX = 2 ** 32 - 2;

/** Given the key "1000", V8 reserves over 1,000 slots, unless the object or array once had an enormous index. */
export function makeSparse(object: object): void {
  Reflect.set(object, LAST_ARRAY_INDEX, 0);
  Reflect.deleteProperty(object, LAST_ARRAY_INDEX);
}

/** Makes the plain objects that have one list of keys. */
export class ObjectMaker {
  private readonly isSparse: boolean;
  /** An object with those keys. A copy of it has just the room that they need, and is filled several times as fast as `{}`. */
  private template: object | undefined = undefined;
  private count = 0;

  constructor(
    readonly keys: readonly string[],
    private readonly hasPrototype: boolean,
  ) {
    this.isSparse = keys.some((key) => Number(key) > 2 * keys.length);
  }

  /** An object with the value of one cell of `record` under each key. Every key is an own key, `"__proto__"` too. */
  create(record: readonly unknown[], reader: { value(cell: unknown): unknown }): object {
    const { keys, template } = this;
    if (template) {
      const copy: Record<string, unknown> = { ...template };
      for (let i = 0; i < keys.length; i++) copy[keys[i]] = reader.value(record[i + 1]);
      return copy;
    }
    const object = (this.hasPrototype ? {} : Object.create(null)) as object;
    if (this.isSparse) makeSparse(object);
    for (let i = 0; i < keys.length; i++) setOwn(object, keys[i], reader.value(record[i + 1]));
    if (++this.count === 8 && this.hasPrototype && !this.isSparse)
      this.template = JSON.parse(`{${keys.map((key) => `${JSON.stringify(key)}:null`).join()}}`) as object;
    return object;
  }
}
