import { deltaOf, followMapping } from '../../changes/delta';
import type { AnyMap } from '../../collections/base/protocol';
import { ValueMap } from '../../support/value-map';
import { placed } from './parts';
import type { Shape } from './rows';
import { type Callback, keepEntries, type Last, type Stage } from './stage';

export const filtered: Stage<AnyMap> = (input, last, passes) => {
  const delta = last && deltaOf(last.input, input);
  if (!delta) return keepEntries(last?.output, input.filter(passes));
  let kept = last.output;
  for (const { key } of delta.gone) kept = kept.remove(key);
  for (const entry of [...delta.changed, ...delta.come])
    kept = passes(entry.value, entry.key) ? placed(kept, input, entry) : kept.remove(entry.key);
  return keepEntries(last.output, kept, delta);
};

/** A value that has not changed keeps its result, so that a component which shows it need not render again. */
export function mapped(input: AnyMap, last: Last<AnyMap> | undefined, map: Callback, shape: Shape): AnyMap {
  if (!last) return input.map(map);
  const delta = deltaOf(last.input, input);
  if (delta) return keepEntries(last.output, followMapping(last.output, delta, map), delta);
  const oldKeyOf = oldKeysIn(last.input, shape);
  const mapOrKeep: Callback = (value, key) => {
    const oldKey = oldKeyOf(value, key);
    return oldKey ? last.output.get(oldKey[0]) : map(value, key);
  };
  return keepEntries(last.output, input.map(mapOrKeep));
}

type Pair = readonly [key: unknown, value: unknown];

/**
 * For rows that have changed too much to be followed: finds the key under which a callback was given the same arguments
 * before. A List is numbered anew then, so its elements are known by themselves. O(n) to make.
 */
export function oldKeysIn(before: AnyMap, shape: Shape): (value: unknown, key: unknown) => Pair | undefined {
  const old = new ValueMap<Pair>();
  before.forEach((value, key) => old.set(shape === 'map' ? key : value, [key, value]));
  return (value, key) => {
    const entry = old.get(shape === 'map' ? key : value);
    return entry && Object.is(entry[1], value) ? entry : undefined;
  };
}
