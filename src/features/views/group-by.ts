import { type Delta, deltaOf } from '../../changes/delta';
import type { AnyMap } from '../../collections/base/protocol';
import { Dictionary } from '../../collections/dictionary/dictionary';
import { HashedBuilder } from '../../collections/keyed/hashed-builder';
import { hashKey } from '../../equality/comparer';
import { isObject } from '../../support/values';
import { wrongArgument } from '../../support/arguments';
import { ValueMap } from '../../support/value-map';
import { checkObjectKey } from './keys';
import { type MapBuilder, placed } from './parts';
import { type Callback, keepEntries, type Last, type Stage } from './stage';

export interface Grouped {
  /** The entries of each group. */
  readonly groups: Dictionary<unknown, AnyMap>;
  /** The group of each key of the input, or an array of its groups, as no group is an array. Its order does not matter. */
  readonly groupOf: AnyMap;
}

export const groupedByOne: Stage<Grouped> = (input, last, groupFor) =>
  grouped(input, last, (value, key) => {
    const group = groupFor(value, key);
    if (isObject(group)) checkObjectKey('groupBy', group, groupFor, value, key);
    return group;
  });

export const groupedByEach: Stage<Grouped> = (input, last, groupsFor) =>
  grouped(input, last, (value, key) => {
    const groups = listOfGroups(groupsFor(value, key));
    let again: unknown[] | undefined;
    groups.forEach((group, i) => {
      if (!isObject(group)) return;
      const groupAt: Callback = () => (again ??= listOfGroups(groupsFor(value, key)))[i];
      checkObjectKey('groupByEach', group, groupAt, value, key);
    });
    return groups;
  });

/** A copy, as the row's own array might be changed. A group may be in it twice, which does no harm. */
function listOfGroups(groups: unknown): unknown[] {
  if (typeof groups === 'string')
    throw new TypeError(
      'groupByEach: the callback gave a string, not a list of groups. For one group, use groupBy',
    );
  if (!isObject(groups) || !(Symbol.iterator in groups))
    wrongArgument('groupByEach', 'what the callback gives', 'a list of groups, or [] for none', groups);
  return [...(groups as Iterable<unknown>)];
}

/** The new entries of some groups, and the new `groupOf`. */
type Regrouped = [touched: Iterable<readonly [group: unknown, entries: unknown]>, groupOf: AnyMap];

function grouped(input: AnyMap, last: Last<Grouped> | undefined, groupFor: Callback): Grouped {
  const delta = last && deltaOf(last.input, input);
  const before = last?.output.groups ?? Dictionary.empty<unknown, AnyMap>();
  const [touched, groupOf] = delta
    ? follow(last.output, input, delta, groupFor)
    : groupAll(before, input, groupFor);
  const groups = before.toBuilder();
  for (const [group, entries] of touched as Iterable<[unknown, AnyMap]>) {
    if (entries.size === 0) groups.remove(group);
    else groups.set(group, keepEntries(before.get(group), entries, delta));
  }
  return { groups: groups.freeze(), groupOf };
}

function groupAll(before: AnyMap, source: AnyMap, groupFor: Callback): Regrouped {
  type Part = { readonly builder: MapBuilder; lastRow: number };
  const empty = source.clear();
  const { comparer } = source;
  const parts = Dictionary.builder<unknown, Part>();
  // The engine's own Map is quicker to ask than a builder.
  const byPrimitive = new ValueMap<Part>();
  let row = 0;
  function add(group: unknown, key: unknown, value: unknown): void {
    let part = byPrimitive.get(group);
    if (!part) {
      part = parts.get(group);
      if (!part) parts.set(group, (part = { builder: empty.toBuilder() as MapBuilder, lastRow: -1 }));
      if (!isObject(group)) byPrimitive.set(group, part);
    }
    if (part.lastRow === row) return;
    part.lastRow = row;
    // The key is known to be new to the group, so it is not looked up first.
    if (part.builder instanceof HashedBuilder)
      part.builder._put(hashKey(key, comparer), key, undefined, value);
    else part.builder.set(key, value);
  }
  const groupOf = source.map((value, key) => {
    const given = groupFor(value, key);
    if (Array.isArray(given)) for (const group of given) add(group, key, value);
    else add(given, key, value);
    row++;
    return given;
  });
  const built = parts.freeze().map(({ builder }) => builder.freeze());
  return [[...before.filter((_, group) => !built.has(group)).map(() => empty), ...built], groupOf];
}

function follow(before: Grouped, source: AnyMap, delta: Delta, groupFor: Callback): Regrouped {
  const touched = Dictionary.builder<unknown, AnyMap>();
  const entriesOf = (group: unknown): AnyMap =>
    touched.get(group) ?? before.groups.get(group) ?? source.clear();
  const listed = (given: unknown): unknown[] => (Array.isArray(given) ? given : [given]);
  let { groupOf } = before;

  function leave(key: unknown, kept?: AnyMap): void {
    for (const group of listed(groupOf.get(key)))
      if (!kept?.has(group)) touched.set(group, entriesOf(group).remove(key));
  }

  for (const { key } of delta.gone) {
    leave(key);
    groupOf = groupOf.remove(key);
  }
  for (const entry of [...delta.changed, ...delta.come]) {
    const given = groupFor(entry.value, entry.key);
    const groups = listed(given);
    if ('oldValue' in entry && given !== groupOf.get(entry.key))
      leave(entry.key, Dictionary.from(groups.map((group) => [group, true])));
    for (const group of groups) touched.set(group, placed(entriesOf(group), source, entry));
    groupOf = groupOf.set(entry.key, given);
  }
  return [touched, groupOf];
}
