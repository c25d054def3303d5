import { readIdFields } from '../../changes/ids';
import { areSameLeaves } from '../../changes/likeness';
import { checkFunction, wrongArgument } from '../../support/arguments';
import { shareBy } from '../combine/share';
import { isHistory } from '../history/is-history';
import type { UndoHistory } from '../history/undo-history';
import { MAPPED_ROWS } from './map-rows';
import type { SharedHistory } from './shared-history';

/**
 * The history with `mapper` applied to every version, as for a change of schema. Whatever comes out equal in one version and
 * the next is shared between them again, so the result is as small in memory and in saved text as the original. The steps,
 * labels and limit stay. It costs a call of `mapper` and a reading of its result, for each distinct version.
 * With {@link mapRows}, the rows of a large collection are read only once.
 * @example
 * ```ts
 * const history = mapHistory(UndoHistory.of({ name: 'a' }).record({ name: 'b' }), ({ name }) => ({ title: name }));
 * history.undo().present; // => { title: 'a' }
 * ```
 */
export function mapHistory<T, U>(history: UndoHistory<T>, mapper: (version: T) => U): UndoHistory<U>;
/** The same for a `SharedHistory`, which holds two versions for each step. */
export function mapHistory<T, U>(history: SharedHistory<T>, mapper: (version: T) => U): SharedHistory<U>;
export function mapHistory(history: unknown, mapper: (version: unknown) => unknown): unknown {
  const method = 'mapHistory';
  if (!isHistory(history)) wrongArgument(method, 'history', 'an UndoHistory or a SharedHistory', history);
  checkFunction(method, mapper);
  const rules = {
    method,
    idFields: history._idFields ?? readIdFields(method, {}),
    areSameLeaves,
    mindsKeyOrder: true,
    finished: MAPPED_ROWS,
  };
  const mapped = new Map<unknown, unknown>();
  let last: unknown;
  function convert(version: unknown): unknown {
    if (!mapped.has(version)) mapped.set(version, shareBy(rules, last, mapper(version)));
    return (last = mapped.get(version));
  }
  return history._map(convert);
}
