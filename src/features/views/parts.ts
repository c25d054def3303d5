// The parts into which `filter`, `groupBy` and `join` divide their rows.
import type { Entry } from '../../changes/entries';
import { type AnyMap, type AnyOrderedMap, isOrderedMap } from '../../collections/base/protocol';
import { isObject } from '../../support/arguments';
import { ValueMap } from '../../support/value-map';

export interface MapBuilder {
  get(key: unknown): unknown;
  set(key: unknown, value: unknown): unknown;
  freeze(): AnyMap;
}

/** A function that gives the part which `parts` has under a key, and first makes it if there is none. */
export function partFinder<Part>(parts: MapBuilder, make: (key: unknown) => Part): (key: unknown) => Part {
  // The engine's own Map is quicker to ask than a builder.
  const byPrimitive = new ValueMap<Part>();
  return (key) => {
    let part = byPrimitive.get(key);
    if (part) return part;
    part = parts.get(key) as Part | undefined;
    if (!part) parts.set(key, (part = make(key)));
    if (!isObject(key)) byPrimitive.set(key, part);
    return part;
  };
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
