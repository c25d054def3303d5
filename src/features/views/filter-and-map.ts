import { type AnyMap, isOrderedMap } from '../../collections/base/protocol';
import { ABSENT } from '../../support/absent';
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
    for (const { key, value } of [...delta.changed, ...delta.come])
      kept = passes(value, key) ? placed(kept, input.entries, key, value) : kept.remove(key);
    return rowsLike(input, kept, last!.output, delta);
  };

export const mapping =
  (mapper: Callback): Stage<Rows, Rows> =>
  (input, last) => {
    const map = callbackFor(input, mapper);
    const delta = changesSince(last, input);
    if (!delta) return rowsLike(input, input.entries.map(map), last?.output);
    const before = last!.output.entries;
    let mapped: AnyMap = before;
    // An entry that has only moved keeps its result, so that a component which shows it need not render again.
    const oldValues = new Map<unknown, unknown>();
    for (const { key, value } of delta.gone) {
      oldValues.set(key, value);
      mapped = mapped.remove(key);
    }
    for (const { key, value, index } of delta.come) {
      const result = Object.is(oldValues.has(key) ? oldValues.get(key) : ABSENT, value)
        ? before.get(key)
        : map(value, key);
      mapped = isOrderedMap(mapped) ? mapped.insert(index, key, result) : mapped.set(key, result);
    }
    for (const { key, value } of delta.changed) mapped = mapped.set(key, map(value, key));
    return rowsLike(input, mapped, last!.output, delta);
  };
