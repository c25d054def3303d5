// JavaScript's own classes: telling them apart, and the text of a Date.
import { describe } from '../../../support/arguments';
import { damaged, TEMPORAL } from '../format';
import { temporalClassOf } from './temporal';

export const VIEW_NAME =
  /^(?:DataView|(?:(?:Int|Uint)(?:8|16|32)|Uint8Clamped|Float(?:16|32|64)|Big(?:Int|Uint)64)Array)$/;
export const ERROR_NAME = /^(?:Aggregate|Eval|Range|Reference|Syntax|Type|URI|)Error$/;

/** The classes whose instances have no enumerable properties but for an array's elements, in any engine or polyfill. */
const HAS_NO_FIELDS = /^(?:Array|Map|Set|Date|RegExp|ArrayBuffer)$/;

/** Tools that rewrite JSON respell times. Any offset is accepted; without one, engines would guess. */
const ISO_TIME = /^((?:[+-]\d\d)?\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d))$/;

export function className(value: object): string | undefined {
  return (Object.getPrototypeOf(value) as object | null)?.constructor?.name;
}

/**
 * The built-in class of `value`, from any realm, if the format knows it. An instance of a subclass has none, since it would
 * load as something else.
 */
export function builtInName(value: object): string | undefined {
  if (Array.isArray(value) && Object.getPrototypeOf(value) === Array.prototype) return 'Array';
  const name = className(value) ?? '';
  const tag = Object.prototype.toString.call(value);
  if (tag === '[object Error]') return ERROR_NAME.test(name) ? name : undefined;
  if (tag !== `[object ${name}]`) return temporalClassOf(value) && TEMPORAL;
  const isKnown = HAS_NO_FIELDS.test(name) || VIEW_NAME.test(name) || /^URL(?:SearchParams)?$/.test(name);
  return isKnown ? name : undefined;
}

/** Whether an array has a hole, or may have one. It stops at the first, however long the array claims to be. */
export const mayHaveHoles = (array: readonly unknown[]): boolean => array.includes(undefined);

/** An enumerable property that has been added to an array, or to an instance of a built-in class. No record has room for one. */
export function addedProperty(value: object, name = builtInName(value)): string | undefined {
  // Listing an array's values is far quicker than listing its keys.
  const isFull = Array.isArray(value) && Object.values(value).length === value.length && !mayHaveHoles(value);
  if (isFull || !HAS_NO_FIELDS.test(name ?? '')) return undefined;
  const last = Object.keys(value).at(-1);
  const isElement = Array.isArray(value) && String(+last! >>> 0) === last && +last < value.length;
  return isElement ? undefined : last;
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
