// JavaScript's own classes: telling them apart, and the text of those that hold no other values.
import { describe } from '../../../support/arguments';
import { damaged } from '../format';
import { isIndexIn } from './sparse';

type ViewClass = new (buffer: ArrayBuffer, byteOffset: number, length: number) => ArrayBufferView;

const VIEW_NAME =
  /^(?:DataView|(?:(?:Int|Uint)(?:8|16|32)|Uint8Clamped|Float(?:16|32|64)|Big(?:Int|Uint)64)Array)$/;

/** The classes whose instances have no enumerable properties but for an array's elements, in any engine or polyfill. */
const HAS_NO_FIELDS = /^(?:Array|Map|Set|Date|RegExp|ArrayBuffer)$/;

/** Tools that rewrite JSON respell times. Any offset is accepted; without one, engines would guess. */
const ISO_TIME = /^((?:[+-]\d\d)?\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d))$/;

/** Few enough bytes to pass as the arguments of one call. */
const BYTES_PER_CALL = 8192;

export function className(value: object): string | undefined {
  return (Object.getPrototypeOf(value) as object | null)?.constructor?.name;
}

/**
 * The built-in class of `value`, from any realm. An instance of a subclass has none, since it would load as
 * something else.
 */
export function builtInName(value: object): string | undefined {
  const name = className(value);
  return Object.prototype.toString.call(value) === `[object ${name}]` ? name : undefined;
}

/** An enumerable property that has been added to an array, or to an instance of a built-in class. No record has room for one. */
export function addedProperty(value: object): string | undefined {
  // Listing an array's values is far quicker than listing its keys.
  const isFull =
    Array.isArray(value) && Object.values(value).length === value.length && !value.includes(undefined);
  if (isFull || !HAS_NO_FIELDS.test(builtInName(value) ?? '')) return undefined;
  const last = Object.keys(value).at(-1);
  return last && Array.isArray(value) && isIndexIn(value, last) ? undefined : last;
}

/** Whether a class is one of the two that are saved as their `toString`. */
export const isUrlName = (name: string): boolean => name === 'URL' || name === 'URLSearchParams';

export function urlFromText(name: string, text: string): object {
  return name === 'URL' ? new URL(text) : new URLSearchParams(text);
}

export function isViewName(name: string): boolean {
  return VIEW_NAME.test(name);
}

/** A typed array or a DataView over `buffer`. It allocates nothing, whatever `length` claims. */
export function createView(
  name: string,
  buffer: unknown,
  byteOffset: number,
  length: number,
): ArrayBufferView {
  if (!(buffer instanceof ArrayBuffer)) damaged(`a ${name} needs an ArrayBuffer, got ${describe(buffer)}`);
  const View = (globalThis as unknown as Record<string, ViewClass | undefined>)[name];
  if (!View) throw new TypeError(`this JavaScript engine has no ${name}`);
  return new View(buffer, byteOffset, length);
}

/** A buffer of just the bytes that a view shows. The rest of its own may be anybody's, as in Node's pool. */
export function viewedBuffer({ buffer, byteOffset, byteLength }: ArrayBufferView): ArrayBufferLike {
  return byteLength === buffer.byteLength
    ? buffer
    : new Uint8Array(buffer, byteOffset, byteLength).slice().buffer;
}

export function dateToText(date: Date): string | null {
  return Number.isNaN(date.getTime()) ? null : date.toISOString();
}

export function dateFromText(text: unknown): Date {
  if (text === null) return new Date(NaN);
  const parts = typeof text === 'string' ? ISO_TIME.exec(text) : null;
  const time = parts ? Date.parse(`${parts[1]}T${parts[2]}`) : NaN;
  if (Number.isNaN(time))
    damaged(`a Date must be an ISO time with an offset, or null, got ${describe(text)}`);
  // Engines read the 30th of February as a day in March. The calendar repeats every 400 years.
  const [year, month, day] = /^(.+)-(..)-(..)$/.exec(parts![1])!.slice(1).map(Number);
  if (new Date(Date.UTC(2000 + (year % 400), month - 1, day)).getUTCDate() !== day)
    damaged(`the Date ${describe(text)} does not exist`);
  return new Date(time);
}

export function bufferToText(buffer: ArrayBuffer): string {
  const bytes = new Uint8Array(buffer);
  let binary = '';
  for (let start = 0; start < bytes.length; start += BYTES_PER_CALL) {
    binary += String.fromCharCode(...bytes.subarray(start, start + BYTES_PER_CALL));
  }
  return btoa(binary);
}

export function bufferFromText(base64: string): ArrayBuffer {
  let binary: string;
  try {
    binary = atob(base64);
  } catch {
    damaged(`an ArrayBuffer must be base64, got ${describe(base64)}`);
  }
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes.buffer;
}
