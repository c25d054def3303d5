// redux-persist runs its transforms in a row. Ours must come after those that pick from a slice, and before those that
// turn it into text. In the wrong order nothing fails, and the wrong thing is stored.
import { childrenOf, containerKind } from '../../changes/children';
import { describe, isObject } from '../../support/arguments';
import { kindOf } from '../../support/brand';
import { isPlainObject } from '../../support/plain-object';

const wrongOrder = (key: PropertyKey, what: string, advice: string): Error =>
  new Error(
    `persistTransform: ${what} the slice ${describe(key)}. In \`transforms\`, put persistTransform ${advice}`,
  );

/** Reports a slice that has come to us as text, although it holds something that only we can save. */
export function checkEarlier(
  slice: unknown,
  original: unknown,
  key: PropertyKey,
  report: (error: Error) => void,
): void {
  if (typeof slice !== 'string') return;
  const parts = new Set([original]);
  for (const part of parts) {
    if (kindOf(part))
      return report(wrongOrder(key, 'an earlier transform has made text of', 'before that one'));
    if (containerKind(part))
      for (const [, child] of childrenOf(part as object)) if (isObject(child)) parts.add(child);
  }
}

/** Gives `saved` the slice's own fields as hidden getters, which only a later transform that picks from it would read. */
export function watchLater(
  saved: object,
  slice: unknown,
  key: PropertyKey,
  report: (error: Error) => void,
): object {
  if (!isPlainObject(slice)) return saved;
  const view = { ...saved };
  for (const field of Object.keys(slice)) {
    if (field in view || field === 'toJSON') continue;
    const get = (): unknown => (
      report(wrongOrder(key, 'a later transform is picking from', 'after that one')),
      slice[field]
    );
    Object.defineProperty(view, field, { get });
  }
  return view;
}
