// A list that holds only leaves or lists, and has one length in all three versions, is merged by position.
import { childOf, containerKind, lengthOf } from '../../changes/children';
import { isNew, nowIn, oldIn, pairByKey, type Run, type Sequence, toEdits } from './edits';
import type { Rules } from './rules';
import { hasRepeats, tokenizer, type TokenOf } from './tokens';

export const haveOneLength = ([base, ours, theirs]: readonly unknown[]): boolean =>
  lengthOf(base) !== undefined && lengthOf(ours) === lengthOf(base) && lengthOf(theirs) === lengthOf(base);

const isCell = (element: unknown): boolean => !containerKind(element) || lengthOf(element) !== undefined;

/** The positions that they have changed, unless the list is no grid. Only what has changed or shifted is read. */
export function cellsOfGrid(versions: Sequence[], splices: Run[][], rules: Rules): number[] | undefined {
  const [base, ...sides] = versions;
  if (sides[0] === base || !haveOneLength(versions) || versions.some((one) => rules.originals?.has(one)))
    return undefined;
  if (!splices.every((runs) => oldIn(runs).every(isCell) && nowIn(runs).every(isCell))) return undefined;
  const cells = sides.map((side, i) => changedCells(base, side, splices[i]));
  if (!cells.every((changed) => [...changed.values()].every(isCell))) return undefined;

  // Where the two sides have changed different cells, a reordering comes out right by position too.
  const tokenOf = tokenizer(rules.idFields);
  const differs = (index: number): boolean =>
    cells[0].has(index) &&
    cells.every((changed) => tokenOf(changed.get(index)) !== tokenOf(childOf(base, index)));
  const indexes = [...cells[1].keys()];
  if (!indexes.some(differs)) return indexes;
  const reorders = splices.map((runs) => onlyReorder(runs, tokenOf));
  const haveMoved =
    reorders.every(Boolean) || splices.some((runs, i) => moveLines(base, runs, reorders[i], tokenOf));
  return haveMoved ? undefined : indexes;
}

function changedCells(base: Sequence, side: Sequence, splices: Run[]): Map<number, unknown> {
  const cells = new Map<number, unknown>();
  let shift = 0;
  splices.forEach(({ start, old, now }, i) => {
    shift += now.length - old.length;
    // What lies between two splices is as it was, unless it has shifted.
    const end = shift === 0 ? start + old.length : splices[i + 1].start;
    for (let index = start; index < end; index++) {
      const cell = childOf(side, index);
      if (!Object.is(cell, childOf(base, index))) cells.set(index, cell);
    }
  });
  return cells;
}

function onlyReorder(splices: Run[], tokenOf: TokenOf): boolean {
  const edits = toEdits(splices);
  pairByKey(oldIn(edits), nowIn(edits), tokenOf);
  return !nowIn(edits).some(isNew);
}

/**
 * Whether a side has moved inner lists, so that the other side's edits must follow them. Painting can make the lines of a
 * grid look swapped. So they must be the very same objects, or else only be reordered and each begin with its own value.
 */
function moveLines(base: Sequence, splices: Run[], onlyReorders: boolean, tokenOf: TokenOf): boolean {
  const olds = new Set(oldIn(splices));
  const lines = nowIn(splices).filter(containerKind);
  if (lines.some((line) => olds.has(line))) return !hasRepeats(base, (line) => line);
  const haveMoved = splices.some(({ old, now }) => now.some((line, i) => tokenOf(line) !== tokenOf(old[i])));
  return onlyReorders && lines.length > 0 && haveMoved && !hasRepeats(base, (line) => childOf(line, 0));
}
