import { childOf, childrenOf } from '../../changes/children';
import { isCopy } from '../../changes/copies';
import { type IdFields, idOf, type IdOptions, readIdFields } from '../../changes/ids';
import { areSameLeaves } from '../../changes/likeness';
import { alignCopies } from '../../changes/splices';
import { type Combining, type Sides, walkPairs } from '../../changes/walk-pairs';
import { type AnyCollection, isSet, isSnapshot } from '../../collections/base/protocol';
import { ABSENT } from '../../support/absent';
import { checkOptions, isObject } from '../../support/arguments';
import type { DeepChange } from '../diff/change';
import { diffExactly } from '../diff/diff';
import { isHistory } from '../history/is-history';
import type { Sequence } from './edits';
import { editsToElements, editsToNativeKeys, splicesOf } from './element-edits';
import { areComparable, kindOfWhole, refuseDrafts } from './likeness';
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
    return kind === 'Object'
      ? compareObjects(a as object, b as object, emit)
      : compareNatives(a as never, b as never, kind === 'Set', emit);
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

function* compareObjects(before: object, after: object, emit: Emit): Combining<void> {
  for (const [key, oldValue] of childrenOf(before)) {
    const value = childOf(after, key);
    if (value === ABSENT) emit({ op: 'remove', key, oldValue });
    else if (!Object.is(oldValue, value)) yield* compareChild(key, oldValue, value, emit);
  }
  for (const [key, value] of childrenOf(after))
    if (childOf(before, key) === ABSENT) emit({ op: 'add', key, value });
}

function* compareNatives(
  before: Map<unknown, unknown>,
  after: typeof before,
  isSet: boolean,
  emit: Emit,
): Combining<void> {
  const keys = [...before.keys()];
  if (!isSet)
    for (const key of keys)
      if (after.has(key)) yield* compareChild(key, before.get(key), after.get(key), emit);
  const named = (key: unknown): object => (isSet ? { value: key } : { key });
  replay(editsToNativeKeys(keys, [...after.keys()]), {
    remove: (from, index) =>
      emit({
        op: 'remove',
        ...named(keys[from]),
        ...(!isSet && { oldValue: before.get(keys[from]) }),
        index,
      }),
    add: (key, index) => emit({ op: 'add', ...named(key), ...(!isSet && { value: after.get(key) }), index }),
    move: (key, from, to) => emit({ op: 'move', ...named(key), from, to }),
  });
}

function* compareSequences(before: Sequence, after: Sequence, fields: IdFields, emit: Emit): Combining<void> {
  const splices = splicesOf(before, after, alignCopies);
  const valuesMove = !hasRepeats(
    splices.flatMap(({ old }) => old),
    (element) => element,
  );
  const edits = editsToElements(before, splices, fields, valuesMove);
  for (const [index, value] of edits.fates) {
    const old = childOf(before, index);
    if (value !== ABSENT)
      yield* compareChild(index, old, value, emit, {
        op: 'splice',
        index,
        removed: [old],
        inserted: [value],
      });
  }
  // Neighbouring removals, and neighbouring additions, make one splice.
  let splice: { op: 'splice'; index: number; removed: unknown[]; inserted: unknown[] } | undefined;
  const flush = (): void => void (splice && emit(splice), (splice = undefined));
  const spliceAt = (index: number): NonNullable<typeof splice> => {
    if (splice && splice.index + splice.inserted.length !== index) flush();
    return (splice ??= { op: 'splice', index, removed: [], inserted: [] });
  };
  replay(edits, {
    remove: (from, index) => spliceAt(index).removed.push(childOf(before, from)),
    add: (element, index) => spliceAt(index).inserted.push(element),
    move(element, from, to) {
      // With no id, only the element itself can show that the patch fits.
      if (idOf(fields, element) === undefined) {
        flush();
        spliceAt(from).removed.push(element);
        spliceAt(to).inserted.push(element);
      } else {
        flush();
        emit({ op: 'move', key: idOf(fields, element), from, to });
      }
    },
  });
  flush();
}
