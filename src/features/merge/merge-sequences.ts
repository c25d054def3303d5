// Merges three Lists, or three arrays: first each element that they have touched, and then the order, if they have changed it.
import { type Child, childOf, containerKind, lengthOf } from '../../changes/children';
import { haveSameId, type IdFields, idOf } from '../../changes/ids';
import { areSameValues } from '../../changes/likeness';
import type { Combining, Sides } from '../../changes/walk-pairs';
import { ABSENT } from '../../support/values';
import { withChanges } from './containers';
import { gapsOf, indexAfter, nowIn, oldIn, type Run, type Sequence, splicesOf, touchedBy } from './edits';
import { cellsOfGrid } from './grids';
import type { Rules } from './rules';
import { tellEdits } from './sequence-edits';
import { areOneRow } from './tokens';
import { weave, withPlacements } from './weave';

/** A fourth item beside three sides, which says that they are to be taken whole. */
export const WHOLE = 'whole';

/** An element by its positions in the base and in our version, either of which may not exist, and what they have made of it. */
type Found = [from: number, index: number, theirs: unknown];

export function* mergeSequences(versions: Sequence[], rules: Rules): Combining {
  const [base, ours, theirs] = versions;
  const theirSplices = splicesOf(base, theirs);
  const rows = !Array.isArray(ours) && findRows(base, ours, theirSplices, rules.idFields);
  if (rows) return withChanges(ours, yield* mergeFound(base, ours, rows, rules));
  const splices = [splicesOf(base, ours), theirSplices];
  const grid = cellsOfGrid(versions, splices, rules)?.map((at): Found => [at, at, childOf(theirs, at)]);
  if (grid) return withChanges(ours, yield* mergeFound(base, ours, grid, rules));

  const edits = tellEdits(versions, splices, rules);
  // Without ids, our own version may be told by other edits when it comes back as a copy.
  const hasGuesses = edits.some((own) => own.some(({ isGuess }) => isGuess));
  const mayBeEcho = hasGuesses && ours !== base && lengthOf(ours) === lengthOf(theirs);
  if (mayBeEcho && areSameValues(ours, theirs)) return yield [[base, ours, ours], 0];

  const ourIndex = (from: number): number => (from < 0 ? ~from : indexAfter(edits[0], from));
  const found = touchedBy(edits[1]).map(({ from, index }): Found => [
    from,
    ourIndex(from),
    childOf(theirs, index),
  ]);
  const lacking = new Map<number, unknown>();
  const changes = new Map(yield* mergeFound(base, ours, found, rules, lacking));
  const theirGaps = gapsOf(edits[1]);
  if (lacking.size === 0 && nowIn(theirGaps).length === 0) return withChanges(ours, [...changes]);

  const elementOf = (from: number, index = ourIndex(from)): unknown =>
    lacking.has(from) ? lacking.get(from) : changes.has(index) ? changes.get(index) : childOf(ours, index);
  const keeps = (from: number): boolean => elementOf(from) !== ABSENT;
  const placed = weave(lengthOf(base)!, [gapsOf(edits[0]), theirGaps], keeps, rules.prefersTheirs);
  const placements = placed.map(([index, from]): [number, unknown] => [index, elementOf(from)]);
  for (const [, from] of placed) if (!lacking.has(from)) changes.set(ourIndex(from), ABSENT);
  return withPlacements(withChanges(ours, [...changes]) as Sequence, placements);
}

/** Gives the changes to the elements that we have. Those that we do not have, and the result does, are put in `lacking`. */
function* mergeFound(
  base: Sequence,
  ours: Sequence,
  found: Found[],
  { idFields }: Rules,
  lacking?: Map<number, unknown>,
): Combining<Child[]> {
  const changes: Child[] = [];
  for (const [from, index, theirs] of found) {
    const sides = [childOf(base, from), childOf(ours, index), theirs];
    // What both have put in is equal, unless it has an id.
    if (from < 0 && sides[1] !== ABSENT && idOf(idFields, theirs) === undefined) continue;
    const value = yield [
      isReplaced(sides, idFields) ? [...sides, WHOLE] : sides,
      from < 0 ? lengthOf(base) : from,
    ];
    if (Object.is(value, sides[1])) continue;
    if (sides[1] === ABSENT) lacking!.set(from, value);
    else changes.push([index, value]);
  }
  return changes;
}

/** Whether both sides have changed an object, and one has in truth put another in its place. */
const isReplaced = ([old, ...sides]: Sides, fields: IdFields): boolean =>
  containerKind(old) === 'Object' &&
  sides.every((side) => side !== old && side !== ABSENT) &&
  !sides.every((side) => areOneRow(fields, old, side));

/** How far to each side of its likely position a row is looked for, and how many rows are. */
const [REACH, FEW_ROWS] = [128, 8];

/**
 * If they have only edited or removed a few rows with ids, finds those in our List, where they are usually near. That spares
 * reading our edits, of which an undo far back meets all that others have made since.
 */
function findRows(base: Sequence, ours: Sequence, splices: Run[], fields: IdFields): Found[] | undefined {
  const keepsIds = ({ old, now }: Run): boolean =>
    (now.length === 0 || now.length === old.length) &&
    old.every((row, i) => haveSameId(fields, row, now.length > 0 ? now[i] : row));
  if (!splices.every(keepsIds) || oldIn(splices).length > FEW_ROWS) return undefined;
  const found: Found[] = [];
  for (const { start, old, now } of splices)
    for (let i = 0; i < old.length; i++) {
      const index = findRow(base, ours, start + i, fields);
      if (index < 0 || found.some(([, other]) => other === index)) return undefined;
      found.push([start + i, index, childOf(now, i)]);
    }
  return found;
}

/** The position of the very same row, or else of the only one near with its id, or -1. */
function findRow(base: Sequence, ours: Sequence, from: number, fields: IdFields): number {
  const [row, growth] = [childOf(base, from), lengthOf(ours)! - lengthOf(base)!];
  for (const index of [from, from + growth]) if (childOf(ours, index) === row) return index;
  const hasId = (index: number): unknown => haveSameId(fields, row, childOf(ours, index));
  if (growth === 0 && hasId(from) && !hasId(from - 1) && !hasId(from + 1)) return from;
  const likely = from + Math.round((growth * from) / lengthOf(base)!);
  const near = new Set([from, from + growth]);
  for (let step = 0; step < 2 * REACH; step++) {
    const index = likely + (step % 2 ? -(step + 1) / 2 : step / 2);
    if (childOf(ours, index) === row) return index;
    near.add(index);
  }
  const indexes = [...near].filter(hasId);
  return indexes.length === 1 ? indexes[0] : -1;
}
