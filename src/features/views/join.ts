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
import { isObject } from '../../support/arguments';
import { oldKeysIn } from './filter-and-map';
import { checkObjectKey } from './keys';
import { type MapBuilder, partFinder } from './parts';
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

/** A row with no assignee has `null` for a target, which a comparer for strings or Dates must not be shown. */
const canHave = (other: AnyMap, target: unknown): boolean =>
  (target !== undefined && target !== null) || hasDefaultKeying(other);

const entryFor = (other: AnyMap, target: unknown): unknown =>
  canHave(other, target) ? other.get(target) : undefined;

export function joined(
  input: AnyMap,
  last: Last<Joined> | undefined,
  shape: Shape,
  other: AnyMap,
  keyOf: Callback,
  combine: (value: unknown, entry: unknown, key?: unknown) => unknown,
): Joined {
  const join: typeof combine = shape === 'map' ? combine : (value, entry) => combine(value, entry);
  const { comparer } = input;
  const ask = callbackFor(shape, keyOf);

  function targetOf(value: unknown, key: unknown): unknown {
    const target = ask(value, key);
    // A comparer or an order may know an object by its contents, and any dictionary knows the very object that is its key.
    if (isObject(target) && !other.comparer && !other._traits.sorted && !other.has(target))
      checkObjectKey('join', target, () => ask(value, key));
    return target;
  }

  function joinAll(old: Joined | undefined): Joined {
    type Pointing = { readonly entry: unknown; readonly keys: unknown[] };
    const empty = other._traits.sorted ? other.clear() : Dictionary.empty({ comparer: other.comparer });
    const parts = empty.toBuilder() as MapBuilder;
    const pointingAt = partFinder(parts, (target): Pointing => ({ entry: other.get(target), keys: [] }));
    const oldKeyOf = last && oldKeysIn(last.input, shape);
    const targets: unknown[] = [];
    const entries = input.map((value, key) => {
      const target = targetOf(value, key);
      const pointing = canHave(other, target) ? pointingAt(target) : undefined;
      pointing?.keys.push(key);
      targets.push(target);
      const oldKey = oldKeyOf?.(value, key);
      return oldKey && Object.is(entryFor(old!.other, old!.targets.get(oldKey[0])), pointing?.entry)
        ? old!.entries.get(oldKey[0])
        : join(value, pointing?.entry, key);
    });
    const index = parts.freeze().map((pointing) => keysOf((pointing as Pointing).keys, comparer));
    let next = 0;
    return { entries, other, targets: input.map(() => targets[next++]), index };
  }

  function follow(old: Joined, delta: Delta): Joined {
    const { targets, index } = followTargets(old, delta, targetOf, comparer);
    const done = new Set<unknown>();
    const entries = followMapping(old.entries, delta, (value, key) => {
      done.add(key);
      return join(value, entryFor(other, targets.get(key)), key);
    });
    if (other === old.other) return { entries, other, targets, index };

    const builder = entries.toBuilder() as MapBuilder;
    for (const target of targetsToCheck(old.other, other, index)) {
      const entry = other.get(target);
      if (Object.is(old.other.get(target), entry)) continue;
      for (const key of (index.get(target, []) as Keys).values()) {
        if (!done.has(key)) builder.set(key, join(input.get(key), entry, key));
        done.add(key);
      }
    }
    return { entries: builder.freeze(), other, targets, index };
  }

  const delta = last && areAlike(last.output.other, other) ? deltaOf(last.input, input) : undefined;
  const output = delta ? follow(last!.output, delta) : joinAll(last?.output);
  return { ...output, entries: keepEntries(last?.output.entries, output.entries, delta) };
}

function followTargets(old: Joined, delta: Delta, targetOf: Callback, comparer: Comparer): Joined {
  let { targets, index } = old;

  function unlink(key: unknown): void {
    const target = targets.get(key);
    if (!canHave(old.other, target)) return;
    const keys = withoutKey(index.get(target) as Keys, key);
    index = keys.values().next().done ? index.remove(target) : index.set(target, keys);
  }

  for (const { key } of delta.gone) {
    unlink(key);
    targets = targets.remove(key);
  }
  for (const entry of [...delta.come, ...delta.changed]) {
    const { key, value } = entry;
    const target = targetOf(value, key);
    if ('oldValue' in entry) {
      if (Object.is(target, targets.get(key))) continue;
      unlink(key);
    }
    targets = targets.set(key, target);
    if (canHave(old.other, target))
      index = index.set(target, withKey(index.get(target, []) as Keys, key, comparer));
  }
  return { ...old, targets, index };
}

/** The keys whose entries may have changed. Where that is many of them, those that rows point at will do. */
function targetsToCheck(before: AnyMap, after: AnyMap, index: AnyMap): unknown[] {
  const delta = deltaOf(before, after);
  return delta
    ? [...delta.gone, ...delta.come, ...delta.changed].map(({ key }) => key)
    : Array.from(index, ([target]) => target);
}
