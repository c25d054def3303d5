import { isPlainObject } from '../../support/plain-object';
import { parse, stringify } from '../serialize/index';

/** Marks what this transform wrote, so that state saved before an application adopted it still loads. */
const TAG = '@@frostwork/persist';

/**
 * For the `transforms` of redux-persist. It saves each slice with `stringify` and loads it with `parse`, so that
 * collections and histories come back real and sharing structure. O(n) in the size of a slice that changed.
 */
export const persistTransform = {
  /** A slice, as it is to be stored. */
  in(state: unknown): unknown {
    // redux-persist deletes a slice that is undefined.
    return state === undefined ? undefined : { [TAG]: stringify(state) };
  },
  /** A slice, from what was stored. */
  out(stored: unknown): unknown {
    return isPlainObject(stored) && typeof stored[TAG] === 'string' ? parse(stored[TAG]) : stored;
  },
};
