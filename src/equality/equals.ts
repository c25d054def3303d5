import { isObject } from '../support/arguments';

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
  return a !== a ? b !== b : isValueObject(a) && isValueObject(b) && !!a.equals(b);
}
