// Merges what has keys. Values are merged key by key, and then the order of the keys, if that counts, as a sequence's is.
import { type Child, containerKind } from '../../changes/children';
import { someChangedEntry } from '../../changes/entries';
import type { Combining } from '../../changes/walk-pairs';
import {
  type AnyMap,
  type AnyOrderedMap,
  hasDefaultKeying,
  isMap,
  isSet,
  isSnapshot,
} from '../../collections/base/protocol';
import { ABSENT, isObject, setOwn } from '../../support/values';
import { areInOrder, changedKeys, keysOf, mapOf, valueAt, withChanges, withEntry } from './containers';
import { type Edit, editsToNativeKeys, gapsOf, isNew, nowIn, type Run, toEdits } from './edits';
import type { Rules } from './rules';
import { type Placement, weave, withPlacements } from './weave';

/** For a collection it costs their edits, and ours too only if they have changed the order. */
export function* mergeKeyed(versions: object[], rules: Rules): Combining {
  const [base, ours, theirs] = versions;
  const [keys, hasArrivals] = changedKeys(base, theirs);
  const changes: Child[] = [];
  let needsOrder = hasArrivals;
  for (const key of keys) {
    const mine = valueAt(ours, key);
    const value = yield [[valueAt(base, key), mine, valueAt(theirs, key)], key];
    if (!Object.is(value, mine)) changes.push([key, value]);
    needsOrder ||= mine === ABSENT && value !== ABSENT;
  }
  let merged = withChanges(ours, changes);
  if (isMap(merged) && !hasDefaultKeying(merged))
    merged = keys.reduce((map: AnyMap, key) => respelled(map, key, versions as AnyMap[], rules), merged);
  if (!needsOrder) return merged;
  if (containerKind(merged) === 'Object') return orderObject(merged, versions);
  if (!isSnapshot(merged)) return orderNative(merged as never, versions, rules);
  if (!merged._traits.ordered) return merged;
  const ordered = orderMap(mapOf(merged) as AnyOrderedMap, versions.map(mapOf) as AnyOrderedMap[], rules);
  return isSet(merged) ? merged._with(ordered) : ordered;
}

/** Like a place, a spelling that both sides have changed is the preferred side's. */
function respelled(merged: AnyMap, key: unknown, versions: AnyMap[], { prefersTheirs }: Rules): AnyMap {
  if (isObject(key) || !merged.has(key)) return merged;
  const [old, mine, other] = versions.map((map) => spellingIn(map, key));
  const isTheirs =
    !Object.is(other, old) && !Object.is(other, mine) && (prefersTheirs || Object.is(mine, old));
  return isTheirs ? withEntry(merged, key, other, merged.get(key)) : merged;
}

function spellingIn(map: AnyMap, key: unknown): unknown {
  let spelling = key;
  someChangedEntry(map, map.remove(key), (old) => void (spelling = old!.key));
  return spelling;
}

/** The order of an object's keys is no change in itself, as a server need not keep it. It is theirs if we have kept the keys. */
function orderObject(merged: object, [base, ours, theirs]: object[]): object {
  if (merged === ours || !areInOrder(keysOf(base), keysOf(ours))) return merged;
  const result = Object.create(Object.getPrototypeOf(ours) as object | null) as object;
  for (const key of [...keysOf(theirs), ...keysOf(merged)] as PropertyKey[])
    if (Object.hasOwn(merged, key)) setOwn(result, key, merged[key as never]);
  return result;
}

function orderNative(merged: Map<unknown, unknown> | Set<unknown>, versions: object[], rules: Rules): object {
  const [old, ...sides] = versions.map(keysOf);
  const edits = sides.map((side) => editsToNativeKeys(old, side));
  const base = { size: old.length, keyAt: (from: number) => old[from] };
  const placements = weaveKeys(base, edits, merged, (key) => key, rules);
  if (placements.length === 0) return merged;
  const placed = new Set(placements.map(([, key]) => key));
  const keys = withPlacements(
    keysOf(merged).filter((key) => !placed.has(key)),
    placements,
  ) as unknown[];
  return 'get' in merged ? new Map(keys.map((key) => [key, merged.get(key)])) : new Set(keys);
}

function orderMap(merged: AnyOrderedMap, [base, ...sides]: AnyOrderedMap[], rules: Rules): AnyOrderedMap {
  const edits = sides.map((side) => editsToKeys(base, side));
  const placements = weaveKeys(base, edits, merged, (key) => merged.indexOf(key), rules);
  return placements.reduce(
    (map, [index, key]) => map.insert(index, ...merged.entryAt(merged.indexOf(key))!),
    placements.reduce((map, [, key]) => map.remove(key), merged),
  );
}

/** The edits to the keys of an ordered dictionary, in which only the new cells are linked. O(log n) for each. */
function editsToKeys(base: AnyOrderedMap, side: AnyOrderedMap): Edit[] {
  const runs: Run[] = [];
  let shift = 0;
  someChangedEntry(base, side, (old, entry) => {
    if (!old) runs.push({ start: entry!.index - shift, old: [], now: [entry!.key] });
    else if (!entry) runs.push({ start: old.index, old: [old.key], now: [] });
    shift += Number(!old) - Number(!entry);
  });
  const edits = toEdits(runs);
  for (const cell of nowIn(edits)) if (base.has(cell.item)) cell.from = base.indexOf(cell.item);
  return edits;
}

/** As `weave`, for the keys that `merged` has. `nameOf` gives one value for equal keys, so what both have added is there once. */
function weaveKeys(
  base: Pick<AnyOrderedMap, 'size' | 'keyAt'>,
  edits: Edit[][],
  merged: Pick<AnyMap, 'has'>,
  nameOf: (key: unknown) => unknown,
  { prefersTheirs }: Rules,
): Placement<unknown>[] {
  const added = nowIn(edits[0].concat(edits[1])).filter(isNew);
  const numbers = new Map(added.map(({ item }, i) => [nameOf(item), i]));
  for (const cell of added) cell.from = ~numbers.get(nameOf(cell.item))!;
  const keyOf = (from: number): unknown => (from < 0 ? added[~from].item : base.keyAt(from));
  const placements = weave(base.size, edits.map(gapsOf), (from) => merged.has(keyOf(from)), prefersTheirs);
  return placements.map(([index, from]) => [index, keyOf(from)]);
}
