import type { Timeline } from '../history/timeline';

/**
 * Objects that the types of paths and conversions do not look into, once containers are set aside.
 * The compiler cannot tell other class instances from plain objects.
 */
export type Opaque =
  | Iterable<unknown>
  | Timeline<unknown>
  | { equals(other: never): boolean; hashCode(): number }
  | Date
  | RegExp
  | ArrayBuffer
  | Promise<unknown>
  | ((...args: never) => unknown);
