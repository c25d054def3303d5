// redux-persist puts a stored slice into the state after the reducers have run. If the slice was stored before its
// reducer became `undoable`, it is then no history until the next action. A reducer is not told its own key, so it
// cannot take the slice out of the payload by itself. It can only see to it that the next action comes at once.
import { kindOf } from '../../support/brand';
import { isHistory } from '../../features/history/is-history';
import { isPlainObject } from '../../support/plain-object';

/** The action that starts redux-persist. Each persisted reducer calls its `rehydrate` when it has loaded. */
interface PersistAction {
  type: string;
  register?: (key: string) => void;
  rehydrate?: (key: string, payload: unknown, error?: unknown) => void;
}

/** No persisted reducer has this key, so redux-persist passes its action on. It has no payload, as on a first visit. */
const FOLLOW_UP = 'frostwork/undoable';

/** How far down a payload its slices are looked for. */
const MAX_NESTING = 4;

/** The presents of the `undoable` reducers that have seen an action. */
const presentsBy = /* @__PURE__ */ new WeakMap<object, unknown[]>();

/** If `action` starts redux-persist, has a second action follow any payload that may lack a history. */
export function followRehydration(action: PersistAction, present: unknown): void {
  const { register, rehydrate } = action;
  if (action.type !== 'persist/PERSIST' || !register || !rehydrate || Object.isFrozen(action)) return;
  if (presentsBy.get(action)?.push(present)) return;
  const presents = [present];
  presentsBy.set(action, presents);
  action.rehydrate = (key, payload, error) => {
    const slices = slicesOf(payload, MAX_NESTING);
    const lacksHistory =
      slices.filter(isHistory).length < presents.length &&
      slices.some((slice) => presents.some((each) => resembles(slice, each)));
    // While the follow-up is registered, redux-persist does not let the application render.
    if (lacksHistory) register(FOLLOW_UP);
    rehydrate(key, payload, error);
    if (lacksHistory) rehydrate(FOLLOW_UP, undefined);
  };
}

function slicesOf(state: unknown, levels: number): unknown[] {
  if (levels === 0 || !isPlainObject(state)) return [];
  return Object.keys(state).flatMap((key) =>
    key === '_persist' ? [] : [state[key], ...slicesOf(state[key], levels - 1)],
  );
}

/** Whether a stored slice could be this present, or a plain history of it. A wrong yes costs only an action. */
function resembles(slice: unknown, present: unknown): boolean {
  if (isHistory(slice)) return false;
  if (present === null || (isPlainObject(slice) && 'present' in slice)) return true;
  if (!isPlainObject(slice) || !isPlainObject(present))
    return typeof slice === typeof present && kindOf(slice) === kindOf(present);
  const keys = Object.keys(present);
  return keys.length === 0 || keys.some((key) => key in slice);
}
