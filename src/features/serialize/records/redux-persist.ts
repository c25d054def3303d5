import { describe, wrongArgument } from '../../../support/arguments';
import { isPlainObject, setOwn } from '../../../support/values';
import { Names, type SerializeOptions } from '../values/options';
import { read } from './parse';

const METHOD = 'fromReduxPersist';

/** Marks a slice that `persistTransform` wrote, up to release 0.2. */
const TAG = '@@frostwork/persist';

/**
 * The state in an item that redux-persist has stored, such as `localStorage.getItem('persist:root')`. A slice that
 * `persistTransform` wrote comes back as from `parse`, and any other as from `JSON.parse`. O(length of the text).
 *
 * redux-persist's own `_persist`, with the `version` that its migrations go by, can be read but is not enumerable.
 * @throws SyntaxError if the text is not such an item, and whatever `parse` throws. The message names the slice.
 */
export function fromReduxPersist<T = unknown>(text: string, options?: SerializeOptions): T {
  if (typeof text !== 'string') wrongArgument(METHOD, 'text', 'a string', text);
  const names = new Names(METHOD, options);
  // A byte-order mark counts as white space here, though not in JSON.
  const item = within('the text', (): unknown => JSON.parse(text.trim()));
  if (!isPlainObject(item) || Object.values(item).some((slice) => typeof slice !== 'string'))
    throw new SyntaxError(
      `${METHOD}: the text is not from redux-persist, which stores a text for each slice`,
    );

  const state = {};
  for (const [key, stored] of Object.entries(item)) {
    within(`the slice ${describe(key)}`, () => {
      const slice: unknown = JSON.parse(stored as string);
      setOwn(
        state,
        key,
        isPlainObject(slice) && typeof slice[TAG] === 'string' ? read(slice[TAG], names) : slice,
      );
    });
  }
  return Object.defineProperty(state, '_persist', { enumerable: false }) as T;
}

function within<T>(place: string, load: () => T): T {
  try {
    return load();
  } catch (cause) {
    const Kind =
      cause instanceof RangeError ? RangeError : cause instanceof TypeError ? TypeError : SyntaxError;
    throw new Kind(`${METHOD}: cannot load ${place}: ${(cause as Error).message}`, { cause });
  }
}
