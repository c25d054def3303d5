import { isObject, kindOf } from '../support/values';
import { MAX_RECURSION } from '../support/limits';

/** An object that is compared by content. Equal objects must have the same `hashCode`, and neither may change. */
export interface ValueObject {
  /** Whether `other` has the same content. */
  equals(other: unknown): boolean;
  /** Any number, as long as equal objects give the same one. */
  hashCode(): number;
}

/** @internal */
export function isValueObject(value: unknown): value is ValueObject {
  return (
    isObject(value) &&
    typeof (value as ValueObject).equals === 'function' &&
    typeof (value as ValueObject).hashCode === 'function'
  );
}

/**
 * SameValueZero, as in `Map`, except that two value objects are asked with `equals`. Collections are value
 * objects; plain objects and arrays compare by identity. O(1), plus that call.
 */
export function equals(a: unknown, b: unknown): boolean {
  return a === b || equalsOtherwise(a, b);
}

function equalsOtherwise(a: unknown, b: unknown): boolean {
  return a !== a ? b !== b : isValueObject(a) && isValueObject(b) && ask(a, b);
}

// Collections that are nested very deeply are taken to be equal for now, and compared once the stack has unwound.
let nesting = 0;
const postponed: [ValueObject, ValueObject][] = [];

function ask(a: ValueObject, b: ValueObject): boolean {
  if (nesting > MAX_RECURSION && kindOf(a)) return postponed.push([a, b]) > 0;
  try {
    let isEqual = (nesting++, a.equals(b));
    while (isEqual && nesting === 1 && postponed.length > 0) {
      [a, b] = postponed.pop()!;
      isEqual = a.equals(b);
    }
    return !!isEqual;
  } finally {
    if (--nesting === 0 && postponed.length > 0) postponed.length = 0;
  }
}
