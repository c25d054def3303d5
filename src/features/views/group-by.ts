import type { Delta } from '../../changes/delta';
import type { AnyMap } from '../../collections/base/protocol';
import { Dictionary } from '../../collections/dictionary/dictionary';
import { HashedBuilder } from '../../collections/keyed/hashed-builder';
import { hashKey } from '../../equality/comparer';
import { equals } from '../../equality/equals';
import { isObject, wrongArgument } from '../../support/arguments';
import { ValueMap } from '../../support/value-map';
import { checkObjectKey } from './keys';
import {
  type Callback,
  callbackFor,
  changesSince,
  type MapBuilder,
  placed,
  type Rows,
  rowsLike,
} from './rows';
import type { Stage } from './stage';

export interface Grouped {
  /** The rows of each group. */
  readonly groups: Dictionary<unknown, Rows>;
  /** What the callback gave for each key of the input. Its order does not matter. */
  readonly groupOf: AnyMap;
}

const FOR_ARRAY =
  'To group by several fields, give List.of(a, b). To put a row in several groups, use groupByEach';

export const groupingByOne = (groupFor: Callback): Stage<Rows, Grouped> =>
  grouping(groupFor, oneGroup, false);

export const groupingByEach = (groupsFor: Callback): Stage<Rows, Grouped> =>
  grouping(groupsFor, severalGroups, true);

/** Calls the user's callback for a row, and checks what it gives. */
type Ask = (callback: Callback, value: unknown, key: unknown) => unknown;

const oneGroup: Ask = (groupFor, value, key) => {
  const group = groupFor(value, key);
  if (isObject(group)) checkObjectKey(group, 'groupBy: the callback', FOR_ARRAY, groupFor, value, key);
  return group;
};

const severalGroups: Ask = (groupsFor, value, key) => {
  const groups = listOfGroups(groupsFor(value, key));
  let again: unknown[] | undefined;
  groups.forEach((group, i) => {
    if (!isObject(group)) return;
    const groupAt: Callback = () => (again ??= listOfGroups(groupsFor(value, key)))[i];
    checkObjectKey(group, 'groupByEach: the callback', FOR_ARRAY, groupAt, value, key);
  });
  return groups;
};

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
type Regrouped = [touched: Iterable<readonly [group: unknown, entries: AnyMap]>, groupOf: AnyMap];

/** @param isList Whether `ask` gives an array of groups, and not one. */
const grouping =
  (callback: Callback, ask: Ask, isList: boolean): Stage<Rows, Grouped> =>
  (input, last) => {
    const given = callbackFor(input, callback);
    const groupFor: Callback = (value, key) => ask(given, value, key);
    const delta = changesSince(last, input);
    const before = last?.output.groups ?? Dictionary.empty<unknown, Rows>();
    const [touched, groupOf] = delta
      ? follow(last!.output, input.entries, delta, groupFor, isList)
      : groupAll(before, input.entries, groupFor, isList);
    const groups = before.toBuilder();
    for (const [group, entries] of touched) {
      if (entries.size === 0) groups.remove(group);
      else groups.set(group, rowsLike(input, entries, before.get(group), delta));
    }
    return { groups: groups.freeze(), groupOf };
  };

function groupAll(before: Grouped['groups'], source: AnyMap, groupFor: Callback, isList: boolean): Regrouped {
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
      part =
        parts.get(group) ??
        parts.tryAdd(group, { builder: empty.toBuilder() as MapBuilder, lastRow: -1 }).value;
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
    if (isList) for (const group of given as unknown[]) add(group, key, value);
    else add(given, key, value);
    row++;
    return given;
  });
  const built = parts.freeze().map(({ builder }) => builder.freeze());
  return [[...before.filter((_, group) => !built.has(group)).map(() => empty), ...built], groupOf];
}

function follow(
  before: Grouped,
  source: AnyMap,
  delta: Delta,
  groupFor: Callback,
  isList: boolean,
): Regrouped {
  const touched = Dictionary.builder<unknown, AnyMap>();
  const entriesOf = (group: unknown): AnyMap =>
    touched.get(group) ?? before.groups.get(group)?.entries ?? source.clear();
  const listed = (given: unknown): unknown[] => (isList ? (given as unknown[]) : [given]);
  let { groupOf } = before;

  function leave(key: unknown, keeps?: (group: unknown) => boolean): void {
    for (const group of listed(groupOf.get(key)))
      if (!keeps?.(group)) touched.set(group, entriesOf(group).remove(key));
  }

  for (const { key } of delta.gone) {
    leave(key);
    groupOf = groupOf.remove(key);
  }
  for (const entry of [...delta.changed, ...delta.come]) {
    const { key, value } = entry;
    const given = groupFor(value, key);
    const groups = listed(given);
    if ('oldValue' in entry) leave(key, memberOf(groups));
    for (const group of groups) touched.set(group, placed(entriesOf(group), source, entry));
    groupOf = groupOf.set(key, given);
  }
  return [touched, groupOf];
}

function memberOf(groups: readonly unknown[]): (group: unknown) => boolean {
  if (groups.length <= 8) return (group) => groups.some((each) => equals(each, group));
  const all = Dictionary.from(groups.map((group) => [group, true]));
  return (group) => all.has(group);
}
