// Node's Buffer is saved as a type that needs no option. So it loads as itself, and the format needs no record for it.
import { describe } from '../../../support/arguments';
import { damaged } from '../format';

export const BUFFER = 'Buffer';

const bufferClass = (): { from(bytes: Uint8Array): Uint8Array } | undefined => (globalThis as never)[BUFFER];

export const isBuffer = (value: unknown): boolean =>
  ArrayBuffer.isView(value) && (value.constructor as unknown) === bufferClass();

export const bufferType = {
  is: isBuffer,
  save: (buffer: Uint8Array): Uint8Array => new Uint8Array(buffer),
  load(saved: unknown): Uint8Array {
    if (!(saved instanceof Uint8Array)) damaged(`a Buffer needs a Uint8Array, got ${describe(saved)}`);
    const Class = bufferClass();
    if (!Class) throw new TypeError('this JavaScript engine has no Buffer');
    return Class.from(saved);
  },
};
