import { describe, wrongArgument } from './arguments';

/**
 * `value`, held between `min` and `max`. O(1). A NaN value gives NaN.
 * @throws RangeError if `min` is above `max`, or either is NaN.
 */
export function clamp(value: number, min: number, max: number): number;
/** `value`, held between `min` and `max`, for bigints. O(1). */
export function clamp(value: bigint, min: bigint, max: bigint): bigint;
export function clamp<T extends number | bigint>(value: T, min: T, max: T): T {
  checkNumeric('value', value);
  checkNumeric('min', min);
  checkNumeric('max', max);
  if (!(min <= max)) throw new RangeError(`clamp: min ${describe(min)} must be at most max ${describe(max)}`);
  return value < min ? min : value > max ? max : value;
}

function checkNumeric(name: string, value: unknown): void {
  if (typeof value !== 'number' && typeof value !== 'bigint') {
    wrongArgument('clamp', name, 'a number or a bigint', value);
  }
}
