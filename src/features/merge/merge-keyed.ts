// Merges what has keys. Values are merged key by key, and then the order of the keys, if that counts, as a sequence's is.
// A set is the map from each element to itself.
import { childOf } from '../../changes/children';
import { someChangedEntry } from '../../changes/entries';
import type { Combining } from '../../changes/walk-pairs';
import { type AnyMap, type AnyOrderedMap, isOrderedMap } from '../../collections/base/protocol';
import { ABSENT } from '../../support/absent';
import { isObject } from '../../support/arguments';
import { type Arrival, type Edits, editsToKeys } from './edits';
import { editsToNativeKeys } from './element-edits';
import type { Rules } from './rules';
import { settleMoves } from './settle-moves';
import { type Weave, weave, weaveArray } from './weave';

/** It costs their edits, and ours too only if they have changed the order. */
export function* mergeMaps(
  base: AnyMap,
  ours: AnyMap,
  theirs: AnyMap,
  rules: Rules,
  isSet: boolean,
): Combining {
  const keys: unknown[] = [];
  const respelled = new Set<unknown>();
  let hasArrivals = false;
  someChangedEntry(base, theirs, (old, entry) => {
    hasArrivals ||= !old;
    // One that has moved is visited twice.
    if (old || !base.has(entry!.key)) keys.push((entry ?? old)!.key);
    if (!old || !entry || isObject(entry.key) || Object.is(old.key, entry.key)) return;
    // Like a place, a spelling that both sides have changed is the preferred side's.
    if (rules.prefersTheirs || Object.is(spellingIn(ours, old.key), old.key)) respelled.add(entry.key);
  });

  const changes: [key: unknown, value: unknown][] = [];
  for (const key of keys) {
    const mine = ours.get(key, ABSENT);
    const value = yield [[base.get(key, ABSENT), mine, theirs.get(key, ABSENT)], key];
    if (!Object.is(value, mine) || respelled.has(key)) changes.push([key, value]);
    hasArrivals ||= mine === ABSENT && value !== ABSENT;
  }

  const put = (map: AnyMap, [key, value]: [unknown, unknown]): AnyMap => {
    if (value === ABSENT) return map.remove(key);
    if (!isSet && !respelled.has(key)) return map.set(key, value);
    const index = isOrderedMap(map) ? map.indexOf(key) : -1;
    const [rest, stored] = [map.remove(key), isSet ? value : key];
    return index < 0 || rest.has(stored)
      ? rest.set(stored, value)
      : (rest as AnyOrderedMap).insert(index, stored, value);
  };
  const merged = changes.reduce(put, ours);
  if (!isOrderedMap(ours) || !hasArrivals) return merged;

  const [old, values] = [base, merged] as AnyOrderedMap[];
  const { removals, placements } = weaveKeys(
    [ours, theirs].map((side) => editsToKeys(old, side as AnyOrderedMap)),
    old,
    values,
    (key) => (ours.has(key) ? ours.keyAt(ours.indexOf(key)) : ABSENT),
    rules,
  );
  let result = ours;
  for (const index of removals) result = result.remove(ours.keyAt(index));
  for (const { index, from, arrival, isNew } of placements) {
    const key = arrival ? arrival.item : old.keyAt(from);
    if (isNew) result = result.insert(index, isSet ? values.get(key) : key, values.get(key));
  }
  return changes
    .filter(([key, value]) => value !== ABSENT && !Object.is(result.get(key), value))
    .reduce(put, result);
}

function spellingIn(map: AnyMap, key: unknown): unknown {
  let spelling = key;
  someChangedEntry(map, map.remove(key), (old) => void (spelling = old!.key));
  return spelling;
}

/**
 * Lays both sides' edits to the keys over one another. A key that both have added is there once.
 * @param spell Gives our spelling of a key, or `ABSENT` if we lack it.
 */
function weaveKeys(
  edits: Edits[],
  base: Pick<AnyOrderedMap, 'size' | 'keyAt'>,
  kept: Pick<AnyMap, 'has'>,
  spell: (key: unknown) => unknown,
  { prefersTheirs }: Rules,
): Weave {
  const [our, their] = settleMoves(edits, base.size, (from) => base.keyAt(from));
  const mine = new Map(our.arrivals.map((arrival) => [arrival.item, arrival]));
  const twins = new Map<Arrival, Arrival>();
  for (const arrival of their.arrivals) {
    const twin = arrival.from < 0 && mine.get(spell(arrival.item));
    if (twin) twins.set(twin, arrival);
  }
  return weave(our, their, { keeps: (from) => kept.has(base.keyAt(from)), twins, prefersTheirs });
}

type Entries = Map<unknown, unknown>;

/** Merges three native Maps, or three Sets. */
export function* mergeNatives(natives: Entries[], rules: Rules, isSet: boolean): Combining {
  const [base, ours, theirs] = isSet ? natives.map((set) => new Map(set.entries())) : natives;
  const values = new Map(ours);
  let isChanged = false;
  for (const key of new Set([...base.keys(), ...theirs.keys()])) {
    const sides = [base, ours, theirs].map((side) => childOf(side, key));
    const value = yield [sides, key];
    isChanged ||= !Object.is(value, sides[1]);
    if (value === ABSENT) values.delete(key);
    else values.set(key, value);
  }
  const [old, mine, others] = [base, ours, theirs].map((side) => [...side.keys()]);
  const edits = [mine, others].map((side) => editsToNativeKeys(old, side));
  const plan = weaveKeys(
    edits,
    { size: old.length, keyAt: (from) => old[from] },
    values,
    (key) => key,
    rules,
  );
  const keys = weaveArray(mine, plan, ({ from, arrival }) => (arrival ? arrival.item : old[from]));
  if (!isChanged && keys.every((key, i) => Object.is(key, mine[i]))) return natives[1];
  return isSet ? new Set(keys) : new Map(keys.map((key) => [key, values.get(key)]));
}
