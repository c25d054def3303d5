// A three-way merge. It starts from our version and applies their edits, so what they have left alone is ours, untouched.
// Each kind of container has a generator that yields the children to be merged, and this file decides about each child.
// The walk knows of no moves between containers. A move that it would get wrong shows as a conflict, or as a part that both
// sides have taken away. Only then are moves looked for, and if there are any the merge starts again with them.
import { lengthOf } from '../../changes/children';
import { isCopy } from '../../changes/copies';
import { haveSameId } from '../../changes/ids';
import { areSameValues } from '../../changes/likeness';
import { type Combining, type Sides, walkPairs } from '../../changes/walk-pairs';
import { isSnapshot, sameKeying } from '../../collections/base/protocol';
import { ABSENT, isObject } from '../../support/values';
import { pathToText } from '../../support/path-text';
import { isHistory } from '../history/is-history';
import { kindOfWhole, refuseDrafts } from './containers';
import { mergeKeyed } from './merge-keyed';
import { findMoves } from './merge-moves';
import { mergeSequences, WHOLE } from './merge-sequences';
import type { Choice, Path, Resolve, Rules } from './rules';
import { Spot } from './side';

export function merge(roots: Sides, rules: Rules, resolve: Resolve = () => 'ours'): unknown {
  refuseDrafts(rules.method, roots);
  const [base, ours, theirs] = roots;
  if (Object.is(theirs, base) || Object.is(theirs, ours)) return ours;
  return Object.is(ours, base) ? theirs : mergeWithMoves(roots, rules, resolve);
}

function mergeWithMoves(roots: Sides, rules: Rules, resolve: Resolve): unknown {
  // A conflict between the leaves in a field has nothing to do with moves. It is settled at once, and not again after a new start.
  let root: Spot | undefined;
  let settled: Map<Spot, Choice> | undefined;
  const areLeaves = (sides: Sides): boolean => sides.every((side) => side !== ABSENT && !isObject(side));
  function resolveOnce(sides: Sides, path: Path): Choice {
    if (!areLeaves(sides)) return resolve(sides, path);
    const spot = path.reduce((parent: Spot, key) => parent.child(key), (root ??= new Spot(roots[0])));
    settled ??= new Map();
    return settled.get(spot) ?? settled.set(spot, resolve(sides, path)).get(spot)!;
  }
  let withMoves: (() => unknown) | false | undefined;
  const hasMoves = (): unknown => (withMoves ??= findMoves(roots, rules, resolveOnce, mergeInPlace));
  const tryResolve: Resolve = (sides, path) =>
    (!areLeaves(sides) || typeof path.at(-1) === 'number') && hasMoves() ? 'ours' : resolveOnce(sides, path);
  const value = mergeInPlace(roots, rules, tryResolve, hasMoves);
  return withMoves ? withMoves() : value;
}

/** Is called where both sides have made the same change to something that may have been moved. */
type OnShared = (() => unknown) | undefined;

function mergeInPlace(roots: Sides, rules: Rules, resolve: Resolve, onShared?: OnShared): unknown {
  if (roots[0] === roots[2]) return roots[1];
  const conflicts: unknown[] = [];
  const settle: Resolve = (sides, path) => (conflicts.push(sides), resolve(sides, path));
  // A generator that was declared in here would get a new prototype at each call, which costs as much as a small merge.
  return walkPairs(
    rules.method,
    roots,
    (sides, at) => combine(sides, at, rules, settle, onShared),
    conflicts,
  );
}

function* combine(sides: Sides, path: Path, rules: Rules, settle: Resolve, onShared: OnShared): Combining {
  const [base, ours, theirs] = sides;
  const steps = sides[3] === WHOLE ? undefined : stepsFor(sides, rules, path);
  if (!steps && isHistory(ours) && sides.every((side) => kindOfWhole(side) === kindOfWhole(ours))) {
    // No row moves into a history or out of one.
    const presents = sides.map((history) => (history as typeof ours).present);
    const within: Resolve = (inner, rest) => settle(inner, [...path, 'present', ...rest]);
    refuseDrafts(rules.method, presents);
    return ours._takeIn(mergeWithMoves(presents, rules, within));
  }
  if (!steps) {
    // Takes the side that has changed, if only one has.
    if (areSameValues(base, theirs)) return ours;
    if (areSameValues(base, ours)) return theirs;
    if (areSameValues(ours, theirs)) return (onShared?.(), ours);
    const choice = settle([base, ours, theirs], path);
    return choice === 'ours' ? ours : choice === 'theirs' ? theirs : choice.value;
  }
  // Where only they have made changes, the result is their very object, unless a part of ours can be kept.
  let isTheirs = base === ours;
  for (let step = steps.next(), result; ; step = steps.next(result)) {
    if (step.done) return isTheirs && step.value !== ours ? theirs : step.value;
    const [children] = step.value;
    const [old, mine, other] = children;
    refuseDrafts(rules.method, children);
    if (Object.is(mine, other) && !Object.is(old, mine) && old !== ABSENT)
      if (isObject(old) || mine === ABSENT || lengthOf(ours) !== undefined) onShared?.();
    result = isDecided(children) ? mine : isOnlyTheirs(children) ? other : yield step.value;
    isTheirs &&= Object.is(result, other);
  }
}

// These two spare most children a walk of their own.

const isDecided = ([base, ours, theirs]: Sides): boolean => Object.is(theirs, ours) || isCopy(base, theirs);

const isOnlyTheirs = ([base, ours, theirs]: Sides): boolean =>
  Object.is(ours, base) && !(isObject(base) && isObject(theirs));

/** The merge of containers, part by part. `undefined` if the sides are to be taken whole. */
function stepsFor([old, ours, theirs]: Sides, rules: Rules, path: Path): Combining | undefined {
  const kind = kindOfWhole(ours);
  if (!kind || kind !== kindOfWhole(theirs) || isHistory(ours)) return undefined;
  const hasBase = kind === kindOfWhole(old);
  if (!hasBase && (rules.purpose !== 'merge' || kindOfWhole(old))) return undefined;
  const differ = (a: unknown, b: unknown): boolean => haveSameId(rules.idFields, a, b) === false;
  if (kind === 'Object' && (differ(old, ours) || differ(old, theirs) || differ(ours, theirs)))
    return undefined;
  const versions = [hasBase ? old : emptyLike(ours, kind), ours, theirs] as object[];
  if (isSnapshot(ours) && !versions.every((version) => sameKeying(version, ours))) {
    if (rules.purpose !== 'merge' || old === ours) return undefined;
    const keying = ours._traits.sorted ? 'compare function' : 'comparer';
    throw new TypeError(`${rules.method}: the versions of ${pathToText(path)} must have the same ${keying}`);
  }
  return kind === 'Array' || kind === 'List'
    ? mergeSequences(versions as [][], rules)
    : mergeKeyed(versions, rules);
}

/** What two containers that both sides have put in one place are merged from. An empty Map serves for a Set too. */
const emptyLike = (container: unknown, kind: string): unknown =>
  isSnapshot(container) ? container.clear() : kind === 'Array' ? [] : kind === 'Object' ? {} : new Map();
