import { type Delta, deltaOf } from '../../changes/delta';
import { areAlike } from '../../changes/same-contents';
import { type AnyIndexedMap, type AnyMap, hasPositions, isOrderedMap } from '../../collections/base/protocol';
import { toBound } from '../../support/positions';
import { keepEntries, type Last } from './stage';

/** To read a window this small again is quicker than to find what has changed. */
const SMALL = 24;

export function sliced(input: AnyMap, last: Last<AnyMap> | undefined, start = 0, end = Infinity): AnyMap {
  if (!hasPositions(input._traits))
    throw new TypeError('slice: a Dictionary or a HashSet has no order, so call sortBy first');
  const whole = input as AnyIndexedMap;
  const from = toBound(start, whole.size);
  const to = Math.max(from, toBound(end, whole.size));
  const before = last?.output as AnyIndexedMap;
  if (last && to - from <= SMALL && shows(before, whole, from, to)) return before;
  const delta = last && to - from > SMALL ? deltaOf(last.input, whole) : undefined;
  return keepEntries(before, (delta && follow(before, whole, delta, from, to)) ?? whole.slice(from, to));
}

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
