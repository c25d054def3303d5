import type { IdOf } from '../../changes/ids';

/** How one merge is to go. */
export interface Rules {
  readonly method: string;
  readonly idOf: IdOf;
  readonly prefersTheirs: boolean;
  /**
   * - `merge` joins two containers that both sides have put in one place, and refuses collections that differ in keying.
   * - `undo` calls both of those conflicts, so that what somebody else has put there stands.
   * - `share` has an unchanged `ours`, and must give exactly `theirs`, made of as much of `ours` as can be.
   */
  readonly purpose: 'merge' | 'undo' | 'share';
  /** For `share`: whether two different objects that are not looked into can stand for each other. */
  readonly areSameLeaves?: (a: unknown, b: unknown) => boolean;
}
