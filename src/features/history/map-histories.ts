import { childrenOf, withChildren } from '../../changes/children';
import { isPlainData } from '../../support/plain-object';
import { type AnyHistory, isHistory } from './is-history';

/** Reducers are seldom nested deeper, and a cycle must end somewhere. */
const MOST_LEVELS = 6;

/** The state with what `mapper` makes of each history that is reached through plain objects alone. */
export function mapHistories(
  state: unknown,
  mapper: (history: AnyHistory) => unknown,
  levels = MOST_LEVELS,
): unknown {
  if (isHistory(state)) return mapper(state);
  if (levels === 0 || !isPlainData(state)) return state;
  const changes = [...childrenOf(state)].flatMap(([key, child]): [unknown, unknown][] => {
    const mapped = mapHistories(child, mapper, levels - 1);
    return Object.is(mapped, child) ? [] : [[key, mapped]];
  });
  return changes.length > 0 ? withChildren(state, changes) : state;
}
