import { childrenOf, withChildren } from '../../changes/children';
import { isObject, isPlainData } from '../../support/values';
import { type AnyHistory, isHistory } from './is-history';

/** Reducers are seldom nested deeper, and a cycle must end somewhere. */
const MOST_LEVELS = 8;

/** The state with what `mapper` makes of each history that is reached through plain objects alone. */
export function mapHistories(
  state: unknown,
  mapper: (history: AnyHistory, path: readonly unknown[]) => unknown,
  path: readonly unknown[] = [],
): unknown {
  if (isHistory(state)) return mapper(state, path);
  if (path.length === MOST_LEVELS || !isPlainData(state)) return state;
  const changes = [...childrenOf(state)].flatMap(([key, child]): [unknown, unknown][] => {
    const mapped = isObject(child) ? mapHistories(child, mapper, [...path, key]) : child;
    return Object.is(mapped, child) ? [] : [[key, mapped]];
  });
  return changes.length > 0 ? withChildren(state, changes) : state;
}

export const presentsOf = (state: unknown): unknown => mapHistories(state, (history) => history.present);
