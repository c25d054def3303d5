import type { AnyCollection, AnyMap } from '../../collections/base/protocol';
import { Dictionary } from '../../collections/dictionary/dictionary';
import { equals } from '../../equality/equals';
import type { Delta } from '../../changes/delta';
import { toResult } from './results';
import { type Callback, callbackFor, changesSince, placed, type Rows, rowsLike } from './rows';
import type { Last, Stage } from './stage';

export interface Grouped {
  /** What the user sees. */
  readonly result: Dictionary<unknown, AnyCollection>;
  /** Each group's rows, and the collection that was made of them. */
  readonly groups: Dictionary<unknown, Last<Rows, AnyCollection>>;
  /** The group of each key of the input. Its order does not matter. */
  readonly groupOf: AnyMap;
}

/** The new entries of some groups, and the new `groupOf`. */
type Regrouped = [touched: Iterable<readonly [group: unknown, entries: AnyMap]>, groupOf: AnyMap];

const GROUPS = /* @__PURE__ */ new WeakSet<object>();

/** Whether a view made `value` as a group, and so may swap it for one with the same contents. */
export const isGroup = (value: unknown): value is AnyCollection => GROUPS.has(value as object);

export const grouping =
  (groupFor: Callback): Stage<Rows, Grouped> =>
  (input, last) => {
    const callback = callbackFor(input, groupFor);
    const delta = changesSince(last, input);
    const before = last?.output ?? {
      result: Dictionary.empty(),
      groups: Dictionary.empty(),
      groupOf: input.entries.clear(),
    };
    const [touched, groupOf] = delta
      ? follow(before, input.entries, delta, callback)
      : groupAll(before, input.entries, callback);
    const result = before.result.toBuilder();
    const groups = before.groups.toBuilder();
    for (const [group, entries] of touched) {
      if (entries.size === 0) {
        result.remove(group);
        groups.remove(group);
        continue;
      }
      const old = before.groups.get(group);
      const rows = rowsLike(input, entries, old?.input, delta);
      if (rows === old?.input) continue;
      const output = toResult(rows, old);
      GROUPS.add(output);
      result.set(group, output);
      groups.set(group, { input: rows, output });
    }
    return { result: result.freeze(), groups: groups.freeze(), groupOf };
  };

function groupAll(before: Grouped, source: AnyMap, groupFor: Callback): Regrouped {
  type Builder = { set(key: unknown, value: unknown): unknown; freeze(): AnyMap };
  const empty = source.clear();
  const builders = Dictionary.builder<unknown, Builder>();
  const groupOf = source.map((value, key) => {
    const group = groupFor(value, key);
    (builders.get(group) ?? builders.tryAdd(group, empty.toBuilder() as Builder).value).set(key, value);
    return group;
  });
  const emptied = before.groups.filter((_, group) => !builders.has(group)).map(() => empty);
  return [[...emptied, ...builders.freeze().map((builder) => builder.freeze())], groupOf];
}

function follow(before: Grouped, source: AnyMap, delta: Delta, groupFor: Callback): Regrouped {
  const touched = Dictionary.builder<unknown, AnyMap>();
  const edit = (group: unknown, change: (entries: AnyMap) => AnyMap): unknown =>
    touched.set(
      group,
      change(touched.get(group) ?? before.groups.get(group)?.input.entries ?? source.clear()),
    );
  let { groupOf } = before;

  for (const { key } of delta.gone) {
    edit(groupOf.get(key), (entries) => entries.remove(key));
    groupOf = groupOf.remove(key);
  }
  for (const { key, value } of [...delta.changed, ...delta.come]) {
    const group = groupFor(value, key);
    const oldGroup = groupOf.get(key, group);
    if (!equals(oldGroup, group)) edit(oldGroup, (entries) => entries.remove(key));
    edit(group, (entries) => placed(entries, source, key, value));
    groupOf = groupOf.set(key, group);
  }
  return [touched, groupOf];
}
