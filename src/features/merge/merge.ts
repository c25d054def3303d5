// A three-way merge. It starts from our version and applies their edits, so what they have left alone is ours, untouched.
// Each kind of container has a generator that yields the children to be merged, and this file decides about each child.
//
// Being unchanged goes by contents, not identity. No separate comparison is needed for that: `b` equals `a` exactly when
// merging `b` into `a`, from the base `a`, gives `a` itself.
import { type Combining, type Sides, walkPairs } from '../../changes/walk-pairs';
import { type AnyMap, type AnySet, isSet, isSnapshot, sameKeying } from '../../collections/base/protocol';
import { ABSENT } from '../../support/absent';
import { isObject } from '../../support/arguments';
import { pathToText } from '../../support/path-text';
import { isHistory } from '../history/is-history';
import { areSameContents, areSameRows, kindOfWhole, refuseDrafts } from './likeness';
import { mergeMaps, mergeNatives } from './merge-keyed';
import { mergeObjects } from './merge-objects';
import { mergeSequences } from './merge-sequences';
import type { Rules } from './rules';

/** Gives the value for a place that the two sides have changed in different ways. `ABSENT` stands for a missing side. */
export type Resolve = (sides: Sides, path: readonly unknown[]) => unknown;

export function merge(
  roots: Sides,
  rules: Rules,
  resolve: Resolve = (sides) => sides[1],
  conflicts?: unknown[],
): unknown {
  refuseDrafts(rules.method, roots);
  const [base, ours, theirs] = roots;
  if (Object.is(theirs, base) || Object.is(theirs, ours)) return ours;
  if (Object.is(ours, base)) return theirs;

  function* combine(sides: Sides, path: readonly unknown[]): Combining {
    const [base, ours, theirs] = sides;
    const steps = stepsFor(sides, rules, path) ?? choose(sides, () => resolve(sides, path));
    // Where only they have made changes, the result is their very object, unless a part of ours can be kept.
    let isTheirs = base === ours && !isHistory(ours);
    for (let step = steps.next(), result; ; step = steps.next(result)) {
      if (step.done) return isTheirs && step.value !== ours ? theirs : step.value;
      const [children] = step.value;
      refuseDrafts(rules.method, children);
      result = isDecided(children) ? children[1] : isOnlyTheirs(children) ? children[2] : yield step.value;
      isTheirs &&= Object.is(result, children[2]);
    }
  }
  return walkPairs(rules.method, roots, combine, conflicts);
}

// These two spare most children a walk of their own.

const isDecided = ([base, ours, theirs]: Sides): boolean =>
  Object.is(theirs, base) || Object.is(theirs, ours) || areSameRows(base, theirs);

const isOnlyTheirs = ([base, ours, theirs]: Sides): boolean =>
  Object.is(ours, base) && !(isObject(base) && isObject(theirs));

/** The merge of containers, part by part. `undefined` if the sides are to be taken whole. */
function stepsFor([old, ours, theirs]: Sides, rules: Rules, path: readonly unknown[]): Combining | undefined {
  const kind = kindOfWhole(ours);
  if (!kind || kind !== kindOfWhole(theirs)) return undefined;
  const hasBase = kind === kindOfWhole(old);
  if (isHistory(ours)) return hasBase ? mergeHistories([old, ours, theirs]) : undefined;
  if (!hasBase && (rules.purpose !== 'merge' || kindOfWhole(old))) return undefined;
  // Two other rows in the place of one are not to be blended.
  const [id, otherId] = [rules.idOf(ours), rules.idOf(theirs)];
  if (id !== otherId && ![id, otherId].some((one) => one === undefined || one === rules.idOf(old)))
    return undefined;
  if (kind === 'Object')
    return mergeObjects(hasBase ? (old as object) : {}, ours as object, theirs as object);
  if (kind === 'Array') return mergeSequences(hasBase ? (old as []) : [], ours as [], theirs as [], rules);
  if (!isSnapshot(ours))
    return mergeNatives([hasBase ? old : new Map(), ours, theirs] as never, rules, kind === 'Set');

  const base = (hasBase ? old : ours.clear()) as typeof ours;
  if (!sameKeying(base, ours) || !sameKeying(base, theirs as object)) {
    if (rules.purpose !== 'merge' || base === ours) return undefined;
    const keying = ours._traits.sorted ? 'compare function' : 'comparer';
    throw new TypeError(`${rules.method}: the versions of ${pathToText(path)} must have the same ${keying}`);
  }
  if (kind === 'List') return mergeSequences(base as never, ours as never, theirs as never, rules);
  return isSet(ours)
    ? mergeSets(base as AnySet, ours, theirs as AnySet, rules)
    : mergeMaps(base as AnyMap, ours as AnyMap, theirs as AnyMap, rules, false);
}

function* mergeSets(base: AnySet, ours: AnySet, theirs: AnySet, rules: Rules): Combining {
  return ours._with(
    (yield* mergeMaps(base._elements, ours._elements, theirs._elements, rules, true)) as AnyMap,
  );
}

function* mergeHistories(histories: Sides): Combining {
  const present = yield [histories.map((history) => (history as { present: unknown }).present), 'present'];
  return (histories[1] as { _takeIn(present: unknown): unknown })._takeIn(present);
}

/** Takes the side that has changed, if only one has. */
function* choose([base, ours, theirs]: Sides, resolve: () => unknown): Combining {
  function* areSame(a: unknown, b: unknown): Combining<boolean> {
    if (a === ABSENT || b === ABSENT || Object.is(a, b)) return Object.is(a, b);
    return yield* areSameContents(a, b);
  }
  if (yield* areSame(base, theirs)) return ours;
  if (yield* areSame(base, ours)) return theirs;
  return (yield* areSame(ours, theirs)) ? ours : resolve();
}
