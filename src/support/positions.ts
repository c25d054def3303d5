import { isIndex } from './arguments';

/** Coerces as `Array` coerces a position: the fraction goes, and NaN or `undefined` is 0. */
export function toInteger(value: number | undefined): number {
  return Math.trunc(value as number) || 0;
}

/** A position that counts back from the end when negative. It may still be out of range. */
export function fromEitherEnd(position: number | undefined, size: number): number {
  const index = toInteger(position);
  return index < 0 ? index + size : index;
}

/** A bound of `slice`, `splice` or a search, as `Array` reads it: from 0 to `size`. */
export function toBound(position: number | undefined, size: number): number {
  if (isIndex(position!, size + 1)) return position! | 0;
  return Math.min(Math.max(fromEitherEnd(position, size), 0), size) | 0;
}
