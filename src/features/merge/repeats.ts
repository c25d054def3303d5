// Where elements have no id and repeat, as in a text or a grid, several edits could have led to the same version.
import { childOf, lengthOf } from '../../changes/children';
import type { IdOf } from '../../changes/ids';
import { isObject } from '../../support/arguments';
import { Edits, firstOf, type Run, type Sequence } from './edits';

/** How many elements on each side of an edit are looked at, to see whether the sequence repeats itself. */
const NEIGHBOURS = 8;

/** In a grid, at most this share of neighbouring cells is distinct. */
export const GRID_VARIETY = 2 / 3;

const varietyOf = (values: unknown[]): number =>
  values.length > 0 ? new Set(values).size / values.length : 1;

/** The share of the elements near a run that is distinct. Those with an id do not count. */
export function varietyNear(
  base: Sequence,
  { start, old, now }: Run,
  idOf: IdOf,
  tokenOf: (element: unknown) => unknown,
): number {
  const lacksId = (element: unknown): boolean => idOf(element) === undefined;
  if (!old.some(lacksId) && !now.some(lacksId)) return 1;
  const near: unknown[] = [];
  const end = Math.min(start + Math.min(old.length, NEIGHBOURS) + NEIGHBOURS, lengthOf(base)!);
  for (let index = Math.max(start - NEIGHBOURS, 0); index < end; index++) near.push(childOf(base, index));
  return varietyOf(near.filter(lacksId).map(tokenOf));
}

/**
 * Whether objects without ids were edited where they stand, even if one now looks as another did. Identity tells that if the
 * version shares anything with the base. In a copy, it is assumed of the rows of a grid.
 */
export function areEditedInPlace(base: Sequence, splices: Run[], idOf: IdOf): boolean {
  if (splices.some(({ old, now }) => old.length !== now.length)) return false;
  const olds = splices.flatMap(({ old }) => old);
  const known = new Set(olds);
  const isAnonymous = (element: unknown): boolean => isObject(element) && idOf(element) === undefined;
  if (
    !olds.every(isAnonymous) ||
    !splices.every(({ now }) => now.every((row) => isAnonymous(row) && !known.has(row)))
  )
    return false;
  if (olds.length < lengthOf(base)!) return true;
  const rows = olds.slice(0, NEIGHBOURS) as Sequence[];
  return (
    rows.every((row) => lengthOf(row)) &&
    varietyOf(rows.flatMap((row) => firstOf(row, NEIGHBOURS))) <= GRID_VARIETY
  );
}

/** Moves each pure insertion or removal to the end of the primitives that repeat it, so that two sides tell it alike. */
export function slideRight(base: Sequence, runs: Run[]): Run[] {
  const slid: Run[] = [];
  for (let i = runs.length - 1, limit = lengthOf(base)!; i >= 0; i--) {
    const { start, old, now } = runs[i];
    const moving = old.length === 0 ? now : now.length === 0 ? old : [];
    let by = 0;
    for (; moving.length > 0 && start + old.length + by < limit; by++) {
      const next = childOf(base, start + old.length + by);
      if (isObject(next) || !Object.is(next, moving[by % moving.length])) break;
    }
    const turn = (items: readonly unknown[]): unknown[] =>
      items.map((_, k) => items[(k + by) % items.length]);
    slid.push(by > 0 ? { start: start + by, old: turn(old), now: turn(now) } : runs[i]);
    limit = start + by;
  }
  return slid.reverse();
}

/** The edits if nothing has shifted, unless that would take far more of them than `runs` do. */
export function byPosition(
  base: Sequence,
  side: Sequence,
  splices: Run[],
  runs: Run[],
  tokenOf: (element: unknown) => unknown,
): Edits | undefined {
  const edits = new Edits();
  let allowance = runs.reduce((sum, { old, now }) => sum + 2 * (old.length + now.length), 0);
  let shift = 0;
  for (const [i, { start, old, now }] of splices.entries()) {
    shift += now.length - old.length;
    // What lies between two splices is as it was, unless it has shifted.
    for (
      let index = start, end = shift === 0 ? start + old.length : splices[i + 1].start;
      index < end;
      index++
    ) {
      const [was, is] = [childOf(base, index), childOf(side, index)];
      if (Object.is(was, is)) continue;
      if (tokenOf(was) !== tokenOf(is) && --allowance < 0) return undefined;
      edits.fates.set(index, is);
    }
  }
  return edits;
}
