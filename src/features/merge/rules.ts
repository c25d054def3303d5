import type { IdFields } from '../../changes/ids';
import type { Sides } from '../../changes/walk-pairs';

/** How one merge is to go. */
export interface Rules {
  readonly method: string;
  readonly idFields: IdFields;
  readonly prefersTheirs: boolean;
  /**
   * - `merge` joins two containers that both sides have put in one place, keeps a leaf that was put in the place of one
   *   that the other side removed, and refuses collections that differ in keying.
   * - `undo` calls all of those conflicts, so that what somebody else has done there stands.
   */
  readonly purpose: 'merge' | 'undo';
  /** The containers from which moved rows were taken out, each with what it was before. */
  readonly originals?: Map<unknown, unknown>;
}

export type Path = readonly unknown[];

export type Choice = 'ours' | 'theirs' | { readonly value: unknown };

/** Settles a place that the two sides have changed in different ways. `ABSENT` stands for a missing side. */
export type Resolve = (sides: Sides, path: Path) => Choice;
