import type { IdOf } from '../../changes/ids';

/** How one merge is to go. */
export interface Rules {
  readonly method: string;
  readonly idOf: IdOf;
  readonly prefersTheirs: boolean;
  /**
   * - `merge` joins two containers that both sides have put in one place, and refuses collections that differ in keying.
   * - `undo` calls both of those conflicts, so that what somebody else has put there stands.
   */
  readonly purpose: 'merge' | 'undo';
}
