// Note [Joins]
// A join is a `map` whose callback also sees one entry of another dictionary: the row's target. To follow an edit there,
// it keeps an index from each target to the keys of the rows that point at it, whether or not the target exists.
//
//   rows      a → ann   b → bo   c → ann   d → eve           ann → { a, c }    bo → b    eve → d
//
// An edit to `ann` then combines a and c again, and so does the arrival of `eve` for d.
import { type Delta, deltaOf, followMapping } from '../../changes/delta';
import { areAlike } from '../../changes/same-contents';
import { type AnyMap, hasDefaultKeying } from '../../collections/base/protocol';
import { Dictionary } from '../../collections/dictionary/dictionary';
import type { Comparer } from '../../equality/comparer';
import { isObject } from '../../support/values';
import { ValueMap } from '../../support/value-map';
import { oldKeysIn } from './filter-and-map';
import { checkObjectKey } from './keys';
import type { MapBuilder } from './parts';
import { callbackFor, type Shape } from './rows';
import { type Callback, keepEntries, type Last } from './stage';

export interface Joined {
  readonly entries: AnyMap;
  /** The other dictionary, as the rows saw it. */
  readonly other: AnyMap;
  /** The target of each row. Its order does not matter. */
  readonly targets: AnyMap;
  /** The `Keys` of each target. It tells targets apart as `other` does. */
  readonly index: AnyMap;
}

/** Some rows' keys. Up to a few hundred, an array is far smaller than a trie, and as quick to copy as a path through one. */
type Keys = readonly unknown[] | Dictionary<unknown, unknown>;

const MOST_LISTED = 512;

const keysOf = (keys: unknown[], comparer: Comparer): Keys =>
  keys.length <= MOST_LISTED
    ? keys.slice()
    : Dictionary.from(
        keys.map((key) => [key, key]),
        { comparer },
      );

const withKey = (keys: Keys, key: unknown, comparer: Comparer): Keys =>
  keys instanceof Dictionary ? keys.set(key, key) : keysOf([...keys, key], comparer);

const withoutKey = (keys: Keys, key: unknown): Keys =>
  keys instanceof Dictionary ? keys.remove(key) : keys.filter((each) => !Object.is(each, key));

type Combine = (value: unknown, entry: unknown, key?: unknown) => unknown;

export const joining =
  (keyOf: Callback, combine: Combine) =>
  (input: AnyMap, last: Last<Joined> | undefined, shape: Shape, other: AnyMap): Joined => {
    const targetOf = checking(callbackFor(shape, keyOf), other);
    const join: Combine = shape === 'map' ? combine : (value, entry) => combine(value, entry);
    const delta = last && areAlike(last.output.other, other) ? deltaOf(last.input, input) : undefined;
    const [entries, targets, index] = delta
      ? follow(last!.output, input, delta, other, targetOf, join)
      : joinAll(input, shape, other, last, targetOf, join);
    return { entries: keepEntries(last?.output.entries, entries, delta), other, targets, index };
  };

type Parts = [entries: AnyMap, targets: AnyMap, index: AnyMap];

/** A row with no assignee has `null` for a target, which a comparer for strings or Dates must not be shown. */
const canHave = (other: AnyMap, target: unknown): boolean =>
  (target !== undefined && target !== null) || hasDefaultKeying(other);

const entryFor = (other: AnyMap, target: unknown): unknown =>
  canHave(other, target) ? other.get(target) : undefined;

/** A comparer or an order may know an object by its contents, and any dictionary knows the very object that is its key. */
function checking(targetOf: Callback, other: AnyMap): Callback {
  if (other.comparer || other._traits.sorted) return targetOf;
  return (value, key) => {
    const target = targetOf(value, key);
    if (isObject(target) && !other.has(target)) checkObjectKey('join', target, targetOf, value, key);
    return target;
  };
}

function joinAll(
  input: AnyMap,
  shape: Shape,
  other: AnyMap,
  last: Last<Joined> | undefined,
  targetOf: Callback,
  join: Combine,
): Parts {
  type Pointing = { readonly target: unknown; readonly entry: unknown; readonly keys: unknown[] };
  const byTarget = new ValueMap<Pointing>();
  const distinct: Pointing[] = [];
  const targets: unknown[] = [];
  const old = last?.output;
  const oldKeyOf = last && oldKeysIn(last.input, shape);

  const entries = input.map((value, key) => {
    const target = targetOf(value, key);
    let pointing = byTarget.get(target);
    if (pointing) pointing.keys.push(key);
    else {
      byTarget.set(target, (pointing = { target, entry: entryFor(other, target), keys: [key] }));
      distinct.push(pointing);
    }
    targets.push(target);
    const oldKey = oldKeyOf?.(value, key);
    return oldKey && Object.is(entryFor(old!.other, old!.targets.get(oldKey[0])), pointing.entry)
      ? old!.entries.get(oldKey[0])
      : join(value, pointing.entry, key);
  });

  const empty = other._traits.sorted ? other.clear() : Dictionary.empty({ comparer: other.comparer });
  const gathered = empty.toBuilder() as MapBuilder;
  for (const { target, keys } of distinct) {
    if (!canHave(other, target)) continue;
    // Targets that are different objects may be equal.
    const earlier = gathered.get(target) as unknown[] | undefined;
    if (earlier) for (const key of keys) earlier.push(key);
    else gathered.set(target, keys);
  }
  const index = gathered.freeze().map((keys) => keysOf(keys as unknown[], input.comparer));
  let next = 0;
  return [entries, input.map(() => targets[next++]), index];
}

function follow(
  before: Joined,
  source: AnyMap,
  delta: Delta,
  other: AnyMap,
  targetOf: Callback,
  join: Combine,
): Parts {
  let { targets, index } = before;

  function unlink(key: unknown): void {
    const target = targets.get(key);
    if (!canHave(other, target)) return;
    const keys = withoutKey(index.get(target) as Keys, key);
    index = keys.values().next().done ? index.remove(target) : index.set(target, keys);
  }

  function link(key: unknown, target: unknown): void {
    targets = targets.set(key, target);
    if (canHave(other, target))
      index = index.set(target, withKey(index.get(target, []) as Keys, key, source.comparer));
  }

  for (const { key } of delta.gone) {
    unlink(key);
    targets = targets.remove(key);
  }
  for (const { key, value } of delta.come) link(key, targetOf(value, key));
  for (const { key, value } of delta.changed) {
    const target = targetOf(value, key);
    if (Object.is(target, targets.get(key))) continue;
    unlink(key);
    link(key, target);
  }

  const joined = new Set<unknown>();
  const entries = followMapping(before.entries, delta, (value, key) => {
    joined.add(key);
    return join(value, entryFor(other, targets.get(key)), key);
  });
  if (other === before.other) return [entries, targets, index];

  const builder = entries.toBuilder() as MapBuilder;
  for (const target of targetsToCheck(before.other, other, index)) {
    const entry = other.get(target);
    if (!index.has(target) || Object.is(before.other.get(target), entry)) continue;
    for (const key of (index.get(target) as Keys).values()) {
      if (!joined.has(key)) builder.set(key, join(source.get(key), entry, key));
      joined.add(key);
    }
  }
  return [builder.freeze(), targets, index];
}

/** The keys whose entries may have changed. Where that is many of them, those that rows point at will do. */
function targetsToCheck(before: AnyMap, after: AnyMap, index: AnyMap): unknown[] {
  const delta = deltaOf(before, after);
  return delta
    ? [...delta.gone, ...delta.come, ...delta.changed].map(({ key }) => key)
    : Array.from(index, ([target]) => target);
}
