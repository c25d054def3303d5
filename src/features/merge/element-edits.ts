// Finds which elements of a List or an array are which, among the splices that lead to a side (see Note [Edits]).
// An element is known by its id, or else by its contents. What is then left between the same neighbours is paired by
// likeness, and last by position if it comes out even. A pair that is not alike is a replacement, and is never blended.
import { childOf, lengthOf } from '../../changes/children';
import { haveSameId, type IdFields, idOf } from '../../changes/ids';
import { align, flatten } from '../../changes/splices';
import { isObject } from '../../support/values';
import {
  type Cell,
  type Edit,
  endOf,
  gapsOf,
  isGone,
  isNew,
  link,
  nowIn,
  oldIn,
  pairByKey,
  type Run,
  type Sequence,
  toEdits,
} from './edits';
import { areAlike, areBare, keyer, leavesOf, likeness, tokenizer, type TokenOf } from './tokens';

/** Between the same neighbours, no more pairs than this are tried for likeness. */
const MOST_PAIRS = 10_000;

export function allHaveIds(splices: Run[], fields: IdFields): boolean {
  const hasId = (element: unknown): boolean => idOf(fields, element) !== undefined;
  return splices.every(({ old, now }) => old.every(hasId) && now.every(hasId));
}

/** @param valuesMove Whether a value that goes here and comes there has moved, which the letters of a text have not. */
export function editsToElements(
  base: Sequence,
  splices: Run[],
  fields: IdFields,
  valuesMove = true,
  tokenOf = tokenizer(fields),
): Edit[] {
  if (areInPlace(base, splices, fields)) return toEdits(splices, true);
  const lackIds = !allHaveIds(splices, fields);
  const runs = flatten(splices, (splice) => lineUp(splice, tokenOf, lackIds, valuesMove));
  const edits = toEdits(slideRight(base, runs));
  pairByKey(oldIn(edits).filter(isGone), nowIn(edits).filter(isNew), keyer(fields, tokenOf, valuesMove));
  for (const pair of [pairAlike, pairEven]) {
    const open = edits.filter(({ old, now }) => old.some(isGone) && now.some(isNew));
    for (const { old, now } of gapsOf(open)) pair(old.filter(isGone), now.filter(isNew), fields);
  }
  return edits;
}

/**
 * The commonest edits need no matching: each changed row has kept its id. So too if objects without ids gave way to new
 * ones while the rest is shared, for then a move would have kept the object.
 */
function areInPlace(base: Sequence, splices: Run[], fields: IdFields): boolean {
  const areAll = (test: (old: unknown, now: unknown) => unknown): boolean =>
    splices.every(({ old, now }) => old.length === now.length && old.every((row, i) => test(row, now[i])));
  if (areAll((old, now) => haveSameId(fields, old, now))) return true;
  const olds = oldIn(splices);
  if (olds.length === 1) return areAll((old, now) => haveSameId(fields, old, now) ?? true);
  let known: Set<unknown> | undefined;
  return (
    olds.length < lengthOf(base)! &&
    areAll((old, now) => areBare(fields, old, now) && !(known ??= new Set(olds)).has(now)) &&
    splices.every(({ old, now }) => old.length === 1 || old.every((row, i) => areAlike(row, now[i])))
  );
}

/** Moves each pure insertion or removal to the end of the primitives that repeat it, so that two sides tell it alike. */
function slideRight(base: Sequence, runs: readonly Run[]): Run[] {
  const slid = [...runs];
  for (let i = runs.length - 1; i >= 0; i--) {
    const { start, old, now } = runs[i];
    const moving = old.length === 0 ? now : now.length === 0 ? old : [];
    const [end, limit] = [endOf(runs[i]), slid[i + 1]?.start ?? lengthOf(base)];
    let by = 0;
    for (; moving.length > 0 && end + by < limit; by++) {
      const next = childOf(base, end + by);
      if (isObject(next) || !Object.is(next, moving[by % moving.length])) break;
    }
    const turn = (items: readonly unknown[]): unknown[] =>
      items.map((_, k) => items[(k + by) % items.length]);
    if (by > 0) slid[i] = { ...runs[i], start: start + by, old: turn(old), now: turn(now) };
  }
  return slid;
}

/** Lines up a splice where matching its tokens one by one would go astray, as when they repeat. Pairs the copies that it finds. */
function lineUp({ start, old, now }: Run, tokenOf: TokenOf, lackIds: boolean, valuesMove: boolean): Run[] {
  const whole = [{ start, old, now, isGuess: lackIds }];
  if (old.length === 0 || now.length === 0) return whole;
  const [a, b] = [old.map(tokenOf), now.map(tokenOf)];
  if ((valuesMove || !lackIds) && new Set(a).size === a.length && new Set(b).size === b.length) return whole;
  const runs: Run[] = [];
  let [i, j] = [0, 0];
  for (const [from, to, nowFrom, nowTo] of [...align(a, b), [a.length, a.length, b.length, b.length]]) {
    for (; i < from; i++, j++)
      if (!Object.is(old[i], now[j]))
        runs.push({ start: start + i, old: [old[i]], now: [now[j]], isGuess: true, isPaired: true });
    if (to > from || nowTo > nowFrom)
      runs.push({
        start: start + from,
        old: old.slice(from, to),
        now: now.slice(nowFrom, nowTo),
        isGuess: true,
      });
    [i, j] = [to, nowTo];
  }
  return runs;
}

/** Links each new element with the old one that is most like it, if it is also most like that one. A tie links nothing. */
function pairAlike(olds: Cell[], nows: Cell[], fields: IdFields): void {
  const pairs = olds.length * nows.length;
  if (pairs <= 1 || pairs > MOST_PAIRS) return;
  const [a, b]: Set<string>[][] = [[], []];
  const scores = nows.map(({ item: now }, j) =>
    olds.map(({ item: old }, i) =>
      areBare(fields, old, now) ? likeness((a[i] ??= leavesOf(old)), (b[j] ??= leavesOf(now))) : 0,
    ),
  );
  function bestOf(row: number[]): number {
    const best = Math.max(...row);
    return best > 0 && row.indexOf(best) === row.lastIndexOf(best) ? row.indexOf(best) : -1;
  }
  for (const [j, i] of scores.map(bestOf).entries())
    if (i >= 0 && bestOf(scores.map((row) => row[i])) === j) link(olds[i], nows[j]);
}

function pairEven(olds: Cell[], nows: Cell[], fields: IdFields): void {
  if (olds.length !== nows.length) return;
  for (const [i, old] of olds.entries())
    if (haveSameId(fields, old.item, nows[i].item) !== false) link(old, nows[i]);
}
