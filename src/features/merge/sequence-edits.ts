// Tells both sides' edits to a sequence so that they can be laid over one another.
import { childOf, lengthOf } from '../../changes/children';
import { isCopy } from '../../changes/copies';
import { idOf } from '../../changes/ids';
import { areSameValues } from '../../changes/likeness';
import { kindOfWhole } from './containers';
import {
  type Cell,
  type Edit,
  endOf,
  gapsOf,
  indexAfter,
  isNew,
  nowIn,
  oldIn,
  pairByKey,
  type Run,
  type Sequence,
} from './edits';
import { allHaveIds, editsToElements } from './element-edits';
import type { Rules } from './rules';
import { areOneRow, hasRepeats, keyer, tokenizer } from './tokens';

/** A new element is named `~index` by its position in our version, or by a position beyond its end if only they have it. */
export function tellEdits(versions: Sequence[], splices: Run[][], { idFields, purpose }: Rules): Edit[][] {
  const [base, ...sides] = versions;
  const tokenOf = tokenizer(idFields);
  const lacksId = (item: unknown): boolean => idOf(idFields, item) === undefined;
  const tell = (valuesMove: boolean): Edit[][] =>
    splices.map((runs) => editsToElements(base, runs, idFields, valuesMove, tokenOf));
  const hasIds = splices.some((runs) => allHaveIds(runs, idFields));
  let edits = tell(true);

  // Equal values are one element, wherever they are, unless some version has repeats. Those take O(n) to rule out, and
  // matter only once a value that one side puts somewhere is one that the other touches.
  const touched = (hasIds ? [] : edits).map((own) =>
    valuesTouched(base, own, lacksId).map((items) => new Set(items.filter(lacksId).map(tokenOf))),
  );
  const isContested = touched.some(([, come], i) =>
    [...come].some((token) => touched[1 - i].some((all) => all.has(token))),
  );
  const valuesMove = !isContested || !versions.some((version) => hasRepeats(version, tokenOf));
  if (!valuesMove) edits = tell(false);

  // What both have put in must be new on both sides, to be there once.
  if (isContested && valuesMove)
    splitReplacements(edits, ({ item: old }, item, other, index) => {
      const token = tokenOf(item);
      const isElsewhere = touched[other][1].has(token) && tokenOf(childOf(sides[other], index)) !== token;
      return isElsewhere && tokenOf(old) !== token && !areOneRow(idFields, old, item);
    });
  if (purpose === 'merge' && !hasIds)
    splitReplacements(
      edits,
      ({ item: old }, item, _, index) => index < 0 && !kindOfWhole(old) && !areSameValues(old, item),
    );

  // Both have put in one element if it has one id, or is one object, or is equal while `valuesMove`.
  const [mine, others] = edits.map((own) => nowIn(own).filter(isNew));
  const end = lengthOf(sides[0])!;
  for (const cell of others) cell.from -= end;
  pairByKey(mine, others, keyer(idFields, tokenOf, valuesMove), (twin, cell) => {
    if (!lacksId(cell.item) || areSameValues(twin.item, cell.item)) cell.from = twin.from;
  });
  if (valuesMove) return edits;
  const twins = new Set(others.map(({ from }) => from).filter((from) => ~from < end));
  joinRuns(edits, (cell) => isNew(cell) && lacksId(cell.item) && !twins.has(cell.from));
  return edits;
}

/** The elements that a side has taken from their places, and those that it has put somewhere. */
function valuesTouched(base: Sequence, edits: Edit[], lacksId: (item: unknown) => boolean): unknown[][] {
  const gaps = gapsOf(edits);
  const changed = nowIn(edits).filter(
    ({ item, from }) => from >= 0 && lacksId(item) && !isCopy(childOf(base, from), item),
  );
  return [
    [...oldIn(gaps), ...changed].map(({ from }) => childOf(base, from)),
    [...nowIn(gaps), ...changed].map(({ item }) => item),
  ];
}

/** Tells anew, as a removal and an insertion, each replacement that passes `test`, which gets the other side's `index` of it. */
function splitReplacements(
  edits: Edit[][],
  test: (old: Cell, item: unknown, otherSide: number, index: number) => boolean,
): void {
  edits.forEach((own, side) => {
    for (const { start, old, now } of own)
      for (const cell of now) {
        const was = old[cell.from - start];
        if (was && test(was, cell.item, 1 - side, indexAfter(edits[1 - side], was.from)))
          [was.index, cell.from] = [-1, ~cell.index];
      }
  });
}

/** Where both sides have put a run in one place, and the one begins or ends with the other, they have that part in common. */
function joinRuns(edits: Edit[][], isFree: (cell: Cell) => boolean): void {
  const [ours, theirs] = edits.map((own) => {
    const runs = new Map<number, Cell[]>();
    for (const gap of gapsOf(own))
      runs.set(endOf(gap), (runs.get(endOf(gap)) ?? []).concat(gap.now.filter(isFree)));
    return runs;
  });
  for (const [gap, a] of ours) {
    const b = theirs.get(gap) ?? [];
    const length = Math.min(a.length, b.length);
    const [mine, others] =
      [[a, b].map((run) => run.slice(0, length)), [a, b].map((run) => run.slice(run.length - length))].find(
        ([x, y]) => x.every(({ item }, k) => areSameValues(item, y[k].item)),
      ) ?? [];
    mine?.forEach(({ from }, k) => (others[k].from = from));
  }
}
