import { childOf, containerKind, lengthOf } from '../../changes/children';
import { haveSameId, type IdFields, idOf } from '../../changes/ids';
import { areSameValues } from '../../changes/likeness';
import type { Combining } from '../../changes/walk-pairs';
import type { AnySequence } from '../../collections/base/protocol';
import { ABSENT } from '../../support/absent';
import type { Arrival, Edits, Run, Sequence } from './edits';
import { splicesOf } from './element-edits';
import type { Rules } from './rules';
import { findTwins, tellEdits } from './sequence-edits';
import { settleMoves } from './settle-moves';
import { areOneRow } from './tokens';
import { type Placement, weave, weaveArray } from './weave';

/** A fourth item beside three sides, which says that they are to be taken whole. */
export const WHOLE = 'whole';

/** Merges three Lists, or three arrays. */
export function* mergeSequences(base: Sequence, ours: Sequence, theirs: Sequence, rules: Rules): Combining {
  const splices = splicesOf(base, theirs);
  const found = !Array.isArray(ours) && findRows(base as AnySequence, ours as AnySequence, splices, rules);
  if (found) return yield* editRows(base as AnySequence, ours as AnySequence, found);

  const { edits, valuesMove } = tellEdits([base, ours, theirs], splices, rules);
  const [our, their] = settleMoves(edits, lengthOf(base)!, (from) => childOf(base, from));

  // Without ids, our own version may be told by other edits when it comes back as a copy.
  const mayBeEcho = (our.isGuess || their.isGuess) && ours !== base && lengthOf(ours) === lengthOf(theirs);
  if (mayBeEcho && areSameValues(ours, theirs)) return yield [[base, ours, ours], 0];

  const fateIn = ({ fates }: Edits, from: number): unknown =>
    fates.has(from) ? fates.get(from) : childOf(base, from);
  /** Each element that comes out other than we have it: by its position in the base, or by its arrival if it is new. */
  const merged = new Map<number | Arrival, unknown>();
  for (const from of [...their.fates.keys()].sort((a, b) => a - b)) {
    const sides = [childOf(base, from), fateIn(our, from), their.fates.get(from)];
    const value = yield [isReplaced(sides, rules.idFields) ? [...sides, WHOLE] : sides, from];
    if (!Object.is(value, sides[1])) merged.set(from, value);
  }
  const changed = [...merged.keys()] as number[];
  if (changed.length + their.arrivals.length === 0) return ours;

  const twins = findTwins(our, their, valuesMove, rules);
  for (const [mine, other] of twins) {
    const hasId = idOf(rules.idFields, mine.item) !== undefined;
    const value = hasId ? yield [[ABSENT, mine.item, other.item], mine.gap] : mine.item;
    merged.set(mine, value).set(other, value);
  }
  // An element that they have put in is passed by as well, to be checked.
  for (const arrival of their.arrivals)
    if (arrival.from < 0) yield [[ABSENT, ABSENT, arrival.item], arrival.gap];

  const elementAt = (from: number): unknown => (merged.has(from) ? merged.get(from) : fateIn(our, from));
  const elementOf = ({ from, arrival }: Placement): unknown =>
    from >= 0 ? elementAt(from) : merged.has(arrival!) ? merged.get(arrival!) : arrival!.item;
  const plan = weave(our, their, {
    keeps: (from) => elementAt(from) !== ABSENT,
    twins,
    prefersTheirs: rules.prefersTheirs,
    changed,
  });
  if (Array.isArray(ours)) {
    const result = weaveArray(ours, plan, elementOf);
    return result.length === ours.length && result.every((element, i) => Object.is(element, ours[i]))
      ? (ours as Sequence)
      : result;
  }
  let list = ours as AnySequence;
  for (const index of plan.removals.reverse()) list = list.removeAt(index);
  for (const placement of plan.placements)
    list = placement.isNew
      ? list.insertRange(placement.index, [elementOf(placement)])
      : list.set(placement.index, elementOf(placement));
  return list;
}

/** Whether both sides have changed an object, and one has in truth put another in its place. */
const isReplaced = ([old, ...sides]: unknown[], fields: IdFields): boolean =>
  containerKind(old) === 'Object' &&
  sides.every((side) => side !== old && side !== ABSENT) &&
  !sides.every((side) => areOneRow(fields, old, side));

/** A row by its positions in the base and in our version, and what they have made of it. */
type Found = [from: number, index: number, theirs: unknown];

/** How far to each side of its likely position a row is looked for, and how many rows are. */
const [REACH, FEW_ROWS] = [128, 8];

/**
 * If they have only edited or removed a few rows with ids, finds those in our List, where they are usually near. That spares
 * reading our edits, of which an undo far back meets all that others have made since.
 */
function findRows(
  base: AnySequence,
  ours: AnySequence,
  splices: Run[],
  { idFields }: Rules,
): Found[] | undefined {
  const found: Found[] = [];
  for (const { start, old, now } of splices) {
    if (found.length + old.length > FEW_ROWS || (now.length > 0 && now.length !== old.length))
      return undefined;
    if (!old.every((row, i) => haveSameId(idFields, row, now.length > 0 ? now[i] : row))) return undefined;
    old.forEach((_, i) => found.push([start + i, -1, now.length > 0 ? now[i] : ABSENT]));
  }
  for (const each of found) {
    const index = findRow(base, ours, each[0], idFields);
    if (index < 0 || found.some(([, other]) => other === index)) return undefined;
    each[1] = index;
  }
  return found;
}

/** The position of the very same row, or else of the only one near with its id, or -1. */
function findRow(base: AnySequence, ours: AnySequence, from: number, fields: IdFields): number {
  const [row, growth] = [base.get(from), ours.size - base.size];
  for (const index of [from, from + growth]) if (childOf(ours, index) === row) return index;
  const hasId = (index: number): unknown => haveSameId(fields, row, childOf(ours, index));
  if (growth === 0 && hasId(from) && !hasId(from - 1) && !hasId(from + 1)) return from;
  const likely = from + Math.round((growth * from) / base.size);
  const near = new Set([from, from + growth]);
  for (let step = 0; step < 2 * REACH; step++) {
    const index = likely + (step % 2 ? -(step + 1) / 2 : step / 2);
    if (childOf(ours, index) === row) return index;
    near.add(index);
  }
  const indexes = [...near].filter(hasId);
  return indexes.length === 1 ? indexes[0] : -1;
}

function* editRows(base: AnySequence, ours: AnySequence, found: Found[]): Combining {
  const removals: number[] = [];
  for (const [from, index, theirs] of found) {
    const value = yield [[base.get(from), ours.get(index), theirs], from];
    if (value === ABSENT) removals.push(index);
    else ours = ours.set(index, value);
  }
  return removals.sort((a, b) => b - a).reduce((list, index) => list.removeAt(index), ours);
}
