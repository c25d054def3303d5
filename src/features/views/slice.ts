import type { Delta } from '../../changes/delta';
import { areAlike } from '../../changes/same-contents';
import { type AnyIndexedMap, hasPositions, isOrderedMap } from '../../collections/base/protocol';
import { toBound } from '../../support/positions';
import { changesSince, type Rows, rowsLike } from './rows';
import type { Stage } from './stage';

/** To read a window this small again is quicker than to find what has changed. */
const SMALL = 24;

export const slicing =
  (start: number | undefined, end: number | undefined): Stage<Rows, Rows> =>
  (input, last) => {
    const whole = input.entries as AnyIndexedMap;
    if (!hasPositions(whole._traits))
      throw new TypeError('slice: a Dictionary or a HashSet has no order, so call sortBy first');
    const from = toBound(start, whole.size);
    const to = Math.max(from, end === undefined ? whole.size : toBound(end, whole.size));
    const before = last?.output.entries as AnyIndexedMap;
    if (to - from <= SMALL && last?.input.shape === input.shape && shows(before, whole, from, to))
      return last.output;
    const delta = to - from > SMALL ? changesSince(last, input) : undefined;
    const entries = (delta && follow(before, whole, delta, from, to)) ?? whole.slice(from, to);
    return rowsLike(input, entries, last?.output);
  };

function shows(window: AnyIndexedMap, whole: AnyIndexedMap, from: number, to: number): boolean {
  if (window.size !== to - from || !areAlike(window, whole)) return false;
  let index = from;
  for (const [key, value] of window) {
    if (!Object.is(value, whole.getAt(index)) || !Object.is(key, whole.keyAt(index++))) return false;
  }
  return true;
}

/**
 * The entries that stay in the window are still in order, with only newcomers between them. So it drops what has slid
 * out at either end, puts the newcomers in, and fills up both ends. It gives up if no entry stays.
 */
function follow(
  window: AnyIndexedMap,
  whole: AnyIndexedMap,
  delta: Delta,
  from: number,
  to: number,
): AnyIndexedMap | undefined {
  const placeOf = (index: number): number => whole.indexOf(window.keyAt(index));
  function put(at: number, index: number): void {
    const [key, value] = whole.entryAt(index)!;
    window = isOrderedMap(window) ? window.insert(at, key, value) : window.set(key, value);
  }

  for (const { key } of delta.gone) window = window.remove(key);
  while (window.size > 0 && placeOf(0) < from) window = window.remove(window.keyAt(0));
  while (window.size > 0 && placeOf(window.size - 1) >= to)
    window = window.remove(window.keyAt(window.size - 1));
  if (window.size === 0) return undefined;

  const [first, last] = [placeOf(0), placeOf(window.size - 1)];
  for (const { key, value, index } of delta.changed)
    if (index >= first && index <= last) window = window.set(key, value);
  for (const { index } of delta.come) if (index > first && index < last) put(index - first, index);
  for (let index = first - 1; index >= from; index--) put(0, index);
  for (let index = last + 1; index < to; index++) put(window.size, index);
  return window;
}
