// What `with` needs: telling whether its input has changed, and keeping its result when new stages give the same.
import { type AnyCollection, isMap, isSnapshot } from '../../collections/base/protocol';
import { isDraft } from '../../support/is-draft';
import { isPlainObject } from '../../support/plain-object';
import { keepSame } from '../../changes/same-contents';
import { mapping } from './filter-and-map';
import { isGroup } from './group-by';
import type { Last } from './stage';

/**
 * What an input is compared by. A selector of several inputs makes a new object or array on every call, so those count by
 * their fields. A draft changes in place and is then revoked, so an input with one has no parts and matches nothing.
 */
export function partsOf(input: unknown): unknown[] | undefined {
  if (isDraft(input)) return undefined;
  const parts =
    isPlainObject(input) || Array.isArray(input)
      ? [Array.isArray(input), ...Object.entries<unknown>(input).flat()]
      : [undefined, input];
  return parts.some(isDraft) ? undefined : parts;
}

export function sameParts(a: unknown[] | undefined, b: unknown[] | undefined): boolean {
  return !!a && a.length === b?.length && a.every((part, i) => isSame(part, b[i]));
}

/** Collections and Dates are often made anew too, and so count by their contents. */
const isSame = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) ||
  (isSnapshot(a) && isSnapshot(b)
    ? keepSame(a, b) === a
    : a instanceof Date && b instanceof Date && +a === +b);

/** The stage that gives its last result again, or its last groups, wherever the new ones have the same contents. */
export function keepResult(result: unknown, last: Last<unknown, unknown> | undefined): unknown {
  if (!last || !isSnapshot(result) || !isSnapshot(last.output)) return result;
  const { input, output } = last;
  if (!isMap(result) || !isMap(input) || !isMap(output) || !holdsGroups(result) || !holdsGroups(output))
    return keepSame(output, result);
  const keepGroups = mapping((group, key) => {
    const old = output.get(key);
    return isGroup(group) && isGroup(old) ? keepSame(old, group) : group;
  });
  const shape = 'map';
  return keepGroups(
    { entries: result, shape },
    { input: { entries: input, shape }, output: { entries: output, shape } },
  ).entries;
}

function holdsGroups(map: AnyCollection): boolean {
  const [first] = map as Iterable<unknown[]>;
  return isGroup(first?.[1]);
}
