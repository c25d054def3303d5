// The saved format, which docs/format.md specifies. Text that one release wrote must open in every later one,
// so a change to what is written needs a new VERSION, and the reader keeps the old ones.
//
// A document is a flat table of records, one for each object. A record refers only to earlier records, so
// loading is one loop, however deep the value is and however long a chain of versions.
import { describe } from '../../support/arguments';

export const FORMAT = 'frostwork';

/** The key that marks the root of one of `replacer`'s tagged trees. Its value is the format's version. */
export const ROOT = '$frostwork';

/** The version that is written. */
export const VERSION = 4;

/** The position of a record in the table. */
export type Reference = readonly [position: number];

/** One value: a JSON primitive, a reference, or a primitive that JSON lacks, as `["undefined"]`. */
export type Cell = null | boolean | number | string | Reference | readonly [tag: string, text?: string];

/** One edit in the record of a version. */
export type SavedChange = readonly Cell[];

/** A type's name and its contents, or the position of an earlier record and what differs from it. */
export type SavedRecord = [head: string | number, ...contents: (Cell | SavedChange)[]];

/** An index that an array does not have. */
export const HOLE = 'hole';

/** Since version 2, a run of such indices, as `["holes", "5000"]`. */
export const HOLES = 'holes';

/** Since version 2, the records of a user's type, and of a plain container that is saved as edits to another. */
export const TYPED = 'Type';
export const EDITED = 'Edit';

/** Since version 3, the record of a `Temporal` value. */
export const TEMPORAL = 'Temporal';

/** Since version 4, the record of a dictionary whose values hold their keys: see Note [Tables]. */
export const TABLE = 'Table';

/** Text that breaks a rule of the format. The catcher adds where. */
export function damaged(reason: string): never {
  throw new SyntaxError(reason);
}

export function text(field: unknown): string {
  return typeof field === 'string' ? field : damaged(`expected a string, got ${describe(field)}`);
}

/** Accepts what follows the head of a record, if it has this length. */
export function exactly(length: number, type: string, contents: unknown[]): unknown[] {
  if (contents.length !== length) damaged(`this ${type} must have ${length} fields, got ${contents.length}`);
  return contents;
}

/** The text is sound, and the fault is with the program or the engine that loads it. */
export class Unloadable extends TypeError {}

/** The text is past one of the limits on what loading may cost. */
export class Excessive extends RangeError {}

/** Accepts the version that a document or a tag names. */
export function checkVersion(method: string, version: unknown): void {
  if (!Number.isInteger(version) || (version as number) < 1) {
    throw new SyntaxError(`${method}: the text has no valid format version`);
  }
  if ((version as number) > VERSION) {
    throw new RangeError(
      `${method}: the text is in format version ${version as number}, and this release reads up to ` +
        `version ${VERSION}: update frostwork`,
    );
  }
}
