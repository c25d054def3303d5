// The parts into which `filter`, `groupBy` and `join` divide their rows.
import type { Entry } from '../../changes/entries';
import { type AnyMap, type AnyOrderedMap, isOrderedMap } from '../../collections/base/protocol';

export interface MapBuilder {
  get(key: unknown): unknown;
  set(key: unknown, value: unknown): unknown;
  freeze(): AnyMap;
}

/** Sets an entry of `source` in `part`, which has some of its keys in its order. O(log² n). */
export function placed(part: AnyMap, source: AnyMap, { key, value, index }: Entry): AnyMap {
  if (!isOrderedMap(part) || part.has(key)) return part.set(key, value);
  const whole = source as AnyOrderedMap;
  // Each probe is a lookup, but it also tells how far off it is. So the next is where the entry would be if the part
  // were spread evenly, which most often ends the search in a few steps. After those, it halves.
  let [low, high, before, after] = [0, part.size, -1, whole.size];
  for (let guesses = 8; low < high; guesses--) {
    const share = guesses > 0 ? (index - before) / (after - before) : 0.5;
    const probe = low + Math.floor(share * (high - low));
    const position = whole.indexOf(part.keyAt(probe));
    if (position < index) [low, before] = [probe + 1, position];
    else [high, after] = [probe, position];
  }
  return part.insert(low, key, value);
}
