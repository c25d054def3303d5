// Each check is small enough to inline; the throwing is kept in functions of its own.
import { MAX_SIZE } from './limits';
import { isObject } from './values';

/** A short name for any value in an error message. It calls none of the value's methods. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? value.slice(0, 60) + '…' : value);
  if (Array.isArray(value)) return `an array of ${value.length}`;
  return isObject(value)
    ? Object.prototype.toString.call(value)
    : String(value) + (typeof value === 'bigint' ? 'n' : '');
}

/** Throws the `TypeError` for an argument of the wrong kind. */
export function wrongArgument(method: string, name: string, expected: string, value: unknown): never {
  throw new TypeError(`${method}: ${name} must be ${expected}, got ${describe(value)}`);
}

/** For a private constructor that was called from JavaScript, as it can tell by its arguments. */
export function refuseNew(factory: string): never {
  throw new TypeError(`Use ${factory} instead of new`);
}

export function checkFunction(method: string, value: unknown, name = 'callback'): void {
  if (typeof value !== 'function') wrongArgument(method, name, 'a function', value);
}

export function checkIterable(method: string, value: unknown, name = 'items', expected = 'iterable'): void {
  if (typeof (value as Partial<Iterable<unknown>> | undefined)?.[Symbol.iterator] !== 'function')
    wrongArgument(method, name, expected, value);
}

/** Accepts an iterable of several things. A string is meant as one, and would be split into its characters. */
export function checkItems(method: string, value: unknown, name = 'items'): void {
  if (typeof value === 'string') wrongArgument(method, name, 'in an array', value);
  checkIterable(method, value, name);
}

/** Accepts an options object, or none. */
export function checkOptions(method: string, options: unknown): void {
  if (options !== undefined && (typeof options !== 'object' || options === null)) {
    wrongArgument(method, 'options', 'an object', options);
  }
}

/** Accepts a whole number from 0 to `max`. */
export function checkCount(method: string, name: string, value: number, max: number): void {
  if (typeof value !== 'number') wrongArgument(method, name, 'a number', value);
  if (!isIndex(value, max + 1)) {
    throw new RangeError(`${method}: ${name} must be an integer from 0 to ${max}, got ${value}`);
  }
}

/** Accepts the size that a collection is about to have. */
export function checkSize(method: string, size: number): void {
  if (size > MAX_SIZE) checkCount(method, 'the size', size, MAX_SIZE);
}

/** Whether `index` is an integer from 0 up to, but not including, `end`. */
export function isIndex(index: number, end: number): boolean {
  return typeof index === 'number' && index >>> 0 === index && index < end;
}

/** Accepts an index below `end`: the size, or one more where the write may append. */
export function checkIndex(method: string, index: number, size: number, end = size): void {
  if (!isIndex(index, end)) outOfRange(method, `index ${describe(index)}`, size);
}

/** Accepts `count` elements from `index` on, if they all exist. */
export function checkRange(method: string, index: number, count: number, size: number): void {
  checkIndex(method, index, size, size + 1);
  if (!isIndex(count, size - index + 1))
    outOfRange(method, `count ${describe(count)} from index ${index}`, size);
}

function outOfRange(method: string, what: string, size: number): never {
  throw new RangeError(`${method}: ${what} is out of range for size ${size}`);
}
