import { followMapping } from '../../changes/delta';
import { ValueMap } from '../../support/value-map';
import { type Callback, callbackFor, changesSince, placed, type Rows, rowsLike } from './rows';
import type { Stage } from './stage';

export const filtering =
  (predicate: Callback): Stage<Rows, Rows> =>
  (input, last) => {
    const passes = callbackFor(input, predicate);
    const delta = changesSince(last, input);
    if (!delta) return rowsLike(input, input.entries.filter(passes), last?.output);
    let kept = last!.output.entries;
    for (const { key } of delta.gone) kept = kept.remove(key);
    for (const entry of [...delta.changed, ...delta.come])
      kept = passes(entry.value, entry.key) ? placed(kept, input.entries, entry) : kept.remove(entry.key);
    return rowsLike(input, kept, last!.output, delta);
  };

/** A value that has not changed keeps its result, so that a component which shows it need not render again. */
export const mapping =
  (mapper: Callback): Stage<Rows, Rows> =>
  (input, last) => {
    const map = callbackFor(input, mapper);
    const delta = changesSince(last, input);
    if (delta) return rowsLike(input, followMapping(last!.output.entries, delta, map), last!.output, delta);
    const oldKeyOf = oldKeysIn(last?.input, input);
    const mapOrKeep: Callback = (value, key) => {
      const oldKey = oldKeyOf!(value, key);
      return oldKey ? last!.output.entries.get(oldKey[0]) : map(value, key);
    };
    return rowsLike(input, input.entries.map(oldKeyOf ? mapOrKeep : map), last?.output);
  };

/**
 * For rows that have changed too much to be followed: finds the key under which a callback was given the same arguments
 * before. A List is numbered anew then, so its elements are known by themselves. O(n) to make.
 */
export function oldKeysIn(
  before: Rows | undefined,
  { shape }: Rows,
): ((value: unknown, key: unknown) => readonly [key: unknown, value: unknown] | undefined) | undefined {
  if (before?.shape !== shape) return undefined;
  const old = new ValueMap<readonly [unknown, unknown]>();
  before.entries.forEach((value, key) => old.set(shape === 'map' ? key : value, [key, value]));
  return (value, key) => {
    const entry = old.get(shape === 'map' ? key : value);
    return entry && Object.is(entry[1], value) ? entry : undefined;
  };
}
