import { childOf } from '../../changes/children';
import { isCopy } from '../../changes/copies';
import { type IdFields, idOf, type IdOptions, readIdFields } from '../../changes/ids';
import { areSameLeaves } from '../../changes/likeness';
import { alignCopies } from '../../changes/splices';
import { type Combining, type Sides, walkPairs } from '../../changes/walk-pairs';
import { type AnyCollection, isSet, isSnapshot } from '../../collections/base/protocol';
import { ABSENT, isObject } from '../../support/values';
import { checkOptions } from '../../support/arguments';
import type { AnyChange, DeepChange, MapChange } from '../diff/change';
import { diffExactly, toSetChange } from '../diff/diff';
import { isHistory } from '../history/is-history';
import { areComparable, changedKeys, keysOf, kindOfWhole, refuseDrafts } from './containers';
import { editsToNativeKeys, nowIn, oldIn, type Sequence, splicesOf } from './edits';
import { editsToElements } from './element-edits';
import { replay } from './replay';
import { hasRepeats } from './tokens';

const METHOD = 'diffDeep';

/** Adds a change to the container that is being compared. */
type Emit = (change: object) => void;

/**
 * The changes that turn `before` into `after`, at any depth. Each is one of those that `diff` gives, with the `path` of the
 * container that it is made in. It holds only what has changed, so it suits a server or a worker. The costs, and what is
 * looked into, are those of {@link mergeChanges}.
 * @throws TypeError for a draft; RangeError for a cycle, or nesting deeper than 1,000.
 * @example
 * ```ts
 * const patch = diffDeep({ rows: List.of({ id: 1, done: false }) }, { rows: List.of({ id: 1, done: true }) });
 * patch; // => [{ path: ['rows', 0], op: 'replace', key: 'done', oldValue: false, value: true }]
 * ```
 */
export function diffDeep<T>(before: T, after: T, options?: IdOptions): DeepChange[] {
  checkOptions(METHOD, options);
  refuseDrafts(METHOD, [before, after]);
  const fields = readIdFields(METHOD, options);
  if (!areComparable(before, after))
    return areSameLeaves(before, after) ? [] : [{ path: [], op: 'replace', oldValue: before, value: after }];
  const patch: DeepChange[] = [];

  function compare([a, b]: Sides, path: readonly unknown[]): Combining {
    const emit: Emit = (change) => {
      refuseDrafts(METHOD, Object.values(change).flat());
      patch.push({ path: [...path], ...change } as never);
    };
    const kind = kindOfWhole(a);
    if (kind === 'List' || kind === 'Array')
      return compareSequences(a as Sequence, b as Sequence, fields, emit);
    if (isSnapshot(a)) return compareCollections(a, b as AnyCollection, emit);
    if (isHistory(a)) return compareChild('present', a.present, (b as { present: unknown }).present, emit);
    return comparePlain(a as object, b as object, kind!, emit);
  }
  if (before !== after) walkPairs(METHOD, [before, after], compare, patch);
  return patch;
}

/** Goes into two values under one key if it can. Otherwise it replaces the one by the other, unless they are the same. */
function* compareChild(
  key: unknown,
  oldValue: unknown,
  value: unknown,
  emit: Emit,
  change?: object,
): Combining<void> {
  if (Object.is(oldValue, value)) return;
  refuseDrafts(METHOD, [oldValue, value]);
  if (isCopy(oldValue, value)) return;
  if (areComparable(oldValue, value)) yield [[oldValue, value], key];
  else if (!areSameLeaves(oldValue, value)) emit(change ?? { op: 'replace', key, oldValue, value });
}

function* compareCollections(before: AnyCollection, after: AnyCollection, emit: Emit): Combining<void> {
  // A key that is a copy of the old one is no change. The element of a set is a leaf, whatever is in it.
  const isSameKey = (a: unknown, b: unknown): boolean =>
    Object.is(a, b) || (isObject(a) && (!(isSet(before) || before.compare) || diffDeep(a, b).length === 0));
  for (const change of diffExactly(before, after, isSameKey)) {
    if (change.op === 'replace') yield* compareChild(change.key, change.oldValue, change.value, emit);
    else emit(change);
  }
}

/** For plain objects, Maps and Sets. The last two have an order, and so their additions and removals have positions. */
function* comparePlain(before: object, after: object, kind: string, emit: Emit): Combining<void> {
  const [keys, hasArrivals] = changedKeys(before, after);
  for (const key of kind === 'Set' ? [] : keys) {
    const [oldValue, value] = [childOf(before, key), childOf(after, key)];
    if (oldValue !== ABSENT && value !== ABSENT) yield* compareChild(key, oldValue, value, emit);
    else if (kind === 'Object')
      emit(value === ABSENT ? { op: 'remove', key, oldValue } : { op: 'add', key, value });
  }
  if (kind === 'Object' || !hasArrivals) return;
  for (const [key, from, to] of replay(editsToNativeKeys(keysOf(before), keysOf(after)))) {
    const change: MapChange =
      to < 0
        ? { op: 'remove', key, oldValue: childOf(before, key), index: from }
        : from < 0
          ? { op: 'add', key, value: childOf(after, key), index: to }
          : { op: 'move', key, from, to };
    emit(kind === 'Set' ? toSetChange(change) : change);
  }
}

function* compareSequences(before: Sequence, after: Sequence, fields: IdFields, emit: Emit): Combining<void> {
  const splices = splicesOf(before, after, alignCopies);
  const edits = editsToElements(before, splices, fields, !hasRepeats(oldIn(splices), (element) => element));
  for (const { item, from: index } of nowIn(edits)) {
    const old = childOf(before, index);
    const splice = { op: 'splice', index, removed: [old], inserted: [item] };
    if (old !== ABSENT) yield* compareChild(index, old, item, emit, splice);
  }
  const changes: Partial<AnyChange>[] = [];
  // Neighbouring removals and additions make one splice.
  function spliceAt(index: number): AnyChange {
    const last = changes.at(-1) as AnyChange | undefined;
    if (last?.op !== 'splice' || last.index + last.inserted.length !== index)
      changes.push({ op: 'splice', index, removed: [], inserted: [] });
    return changes.at(-1) as AnyChange;
  }
  for (const [item, from, to] of replay(edits)) {
    // With no id, only the element itself can show that a move fits.
    const key = from < 0 || to < 0 ? undefined : idOf(fields, item);
    if (key !== undefined) changes.push({ op: 'move', key, from, to });
    if (key === undefined && from >= 0) spliceAt(from).removed.push(item);
    if (key === undefined && to >= 0) spliceAt(to).inserted.push(item);
  }
  changes.forEach(emit);
}
