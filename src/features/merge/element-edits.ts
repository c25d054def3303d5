// Finds the edits to a List or an array (see Note [Edits]): first the splices by identity, and then which elements are which.
// An element is known by its id, or else by its contents. What is then left between the same neighbours is paired by
// likeness, and last by position if it comes out even. A pair that is not alike is a replacement, and is never blended.
import { childOf, containerKind, lengthOf } from '../../changes/children';
import { haveSameId, type IdFields, idOf } from '../../changes/ids';
import { align, alignSoon, longestIncreasing, someSplice } from '../../changes/splices';
import { ABSENT } from '../../support/absent';
import { isObject } from '../../support/arguments';
import { Edits, type Run, type Sequence } from './edits';
import { leavesOf, likeness, tokenizer, type TokenOf } from './tokens';

/** Between the same neighbours, no more pairs than this are tried for likeness. */
const MOST_PAIRS = 10_000;

export function splicesOf(base: Sequence, side: Sequence, aligner = alignSoon): Run[] {
  const splices: Run[] = [];
  someSplice(base, side, aligner, (_, old, now, start) => void splices.push({ start, old, now }));
  return splices;
}

export function allHaveIds(splices: Run[], fields: IdFields): boolean {
  const hasId = (element: unknown): boolean => idOf(fields, element) !== undefined;
  return splices.every(({ old, now }) => old.every(hasId) && now.every(hasId));
}

/** The edits to the keys of a native Map or Set. */
export function editsToNativeKeys(base: unknown[], side: unknown[]): Edits {
  const runs = splicesOf(base, side);
  const sources = matchUp(runs, (key) => key);
  return toEdits(new Edits(), runs, sources);
}

/** @param valuesMove Whether a value that goes here and comes there has moved, which the letters of a text have not. */
export function editsToElements(
  base: Sequence,
  splices: Run[],
  fields: IdFields,
  valuesMove: boolean,
): Edits {
  const edits = new Edits();
  if (areInPlace(base, splices, fields)) {
    for (const { start, now } of splices) now.forEach((element, i) => edits.fates.set(start + i, element));
    return edits;
  }
  const tokenOf = tokenizer(fields);
  const lacksId = (element: unknown): boolean => idOf(fields, element) === undefined;
  edits.isGuess = !allHaveIds(splices, fields);
  const runs = slideRight(
    base,
    splices.flatMap((splice) => refine(splice, tokenOf, edits, valuesMove)),
  );
  const sources = matchUp(runs, (element) =>
    valuesMove || !lacksId(element) ? tokenOf(element) : isObject(element) ? element : {},
  );
  const mayPair = runs.some(({ old }, r) => old.length > 0 && sources[r].includes(-1));
  const matched = new Set(mayPair ? sources.flat() : []);
  for (const pair of mayPair ? [pairAlike, pairEven] : []) {
    runs.forEach((run, r) => {
      for (const [gone, come] of leftOver(run, sources[r], matched)) {
        const [olds, nows] = [gone.map((from) => run.old[from - run.start]), come.map((j) => run.now[j])];
        pair(olds, nows, fields).forEach((i, j) => i >= 0 && matched.add((sources[r][come[j]] = gone[i])));
      }
    });
  }
  return toEdits(edits, runs, sources);
}

/**
 * The commonest edits need no matching: each changed row has kept its id. So too if objects without ids gave way to new
 * ones while the rest is shared, for then a move would have kept the object.
 */
function areInPlace(base: Sequence, splices: Run[], fields: IdFields): boolean {
  const areAll = (test: (old: unknown, now: unknown) => unknown): boolean =>
    splices.every(({ old, now }) => old.length === now.length && old.every((row, i) => test(row, now[i])));
  if (areAll((old, now) => haveSameId(fields, old, now))) return true;
  if (!areAll(() => true)) return false;
  const olds = splices.flatMap(({ old }) => old);
  if (olds.length === 1) return areAll((old, now) => haveSameId(fields, old, now) ?? true);
  let known: Set<unknown> | undefined;
  return (
    olds.length < lengthOf(base)! &&
    areAll((old, now) => areBare(fields, old, now) && !(known ??= new Set(olds)).has(now)) &&
    splices.every(({ old, now }) => old.length === 1 || old.every((row, i) => areAlike(row, now[i])))
  );
}

const areBare = (fields: IdFields, a: unknown, b: unknown): boolean =>
  !!containerKind(a) && containerKind(a) === containerKind(b) && haveSameId(fields, a, b) === undefined;

const areAlike = (a: unknown, b: unknown): boolean => likeness(leavesOf(a), leavesOf(b)) > 0;

/** Lines up a splice where matching its tokens one by one would go astray, as when they repeat. Notes the copies that it finds. */
function refine({ start, old, now }: Run, tokenOf: TokenOf, edits: Edits, valuesMove: boolean): Run[] {
  if (old.length === 0 || now.length === 0) return [{ start, old, now }];
  const [a, b] = [old.map(tokenOf), now.map(tokenOf)];
  const areDistinct = new Set(a).size === a.length && new Set(b).size === b.length;
  if (areDistinct && (valuesMove || !edits.isGuess)) return [{ start, old, now }];
  edits.isGuess = true;
  const runs: Run[] = [];
  let [i, j] = [0, 0];
  for (const [from, to, nowFrom, nowTo] of [...align(a, b), [a.length, a.length, b.length, b.length]]) {
    for (; i < from; i++, j++) if (!Object.is(old[i], now[j])) edits.fates.set(start + i, now[j]);
    if (to > from || nowTo > nowFrom)
      runs.push({ start: start + from, old: old.slice(from, to), now: now.slice(nowFrom, nowTo) });
    [i, j] = [to, nowTo];
  }
  return runs;
}

/** Moves each pure insertion or removal to the end of the primitives that repeat it, so that two sides tell it alike. */
function slideRight(base: Sequence, runs: Run[]): Run[] {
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

/** For each new element of each run, the position in the base of the first unclaimed one with its key, or -1. */
function matchUp(runs: Run[], keyOf: TokenOf): number[][] {
  const unclaimed = new Map<unknown, number[]>();
  for (const { start, old } of [...runs].reverse()) {
    for (let i = old.length - 1; i >= 0; i--) {
      const key = keyOf(old[i]);
      if (!unclaimed.get(key)?.push(start + i)) unclaimed.set(key, [start + i]);
    }
  }
  return runs.map(({ now }) => now.map((element) => unclaimed.get(keyOf(element))?.pop() ?? -1));
}

/** As many of a run's own elements as possible stay in place. These are their positions among its new ones. */
const staysIn = ({ start, old }: Run, sources: number[]): number[] =>
  longestIncreasing(sources.map((from) => (from >= start && from < start + old.length ? from : -1)));

/** What has no counterpart yet between each two neighbours that stay: positions in the base, and among the new elements. */
function leftOver(run: Run, sources: number[], matched: Set<number>): [gone: number[], come: number[]][] {
  const gaps: [number[], number[]][] = [];
  if (run.old.length === 0 || !sources.includes(-1)) return gaps;
  let [index, j] = [run.start, 0];
  for (const stay of [...staysIn(run, sources), sources.length]) {
    const [gone, come]: number[][] = [[], []];
    for (const next = sources[stay] ?? run.start + run.old.length; index < next; index++)
      if (!matched.has(index)) gone.push(index);
    for (; j < stay; j++) if (sources[j] < 0) come.push(j);
    if (gone.length > 0 && come.length > 0) gaps.push([gone, come]);
  }
  return gaps;
}

/** For each new element, the old one that is most like it, if it is also most like that one. A tie pairs nothing. */
function pairAlike(olds: unknown[], nows: unknown[], fields: IdFields): number[] {
  const pairs = olds.length * nows.length;
  if (pairs === 1 || pairs > MOST_PAIRS) return [];
  const [a, b]: Set<string>[][] = [[], []];
  const scores = nows.map((now, j) =>
    olds.map((old, i) =>
      areBare(fields, old, now) ? likeness((a[i] ??= leavesOf(old)), (b[j] ??= leavesOf(now))) : 0,
    ),
  );
  function bestOf(row: number[]): number {
    const best = Math.max(...row);
    return best > 0 && row.indexOf(best) === row.lastIndexOf(best) ? row.indexOf(best) : -1;
  }
  return scores.map(bestOf).map((i, j) => (i >= 0 && bestOf(scores.map((row) => row[i])) === j ? i : -1));
}

const pairEven = (olds: unknown[], nows: unknown[], fields: IdFields): number[] =>
  olds.length === nows.length
    ? nows.map((now, i) => (haveSameId(fields, olds[i], now) === false ? -1 : i))
    : [];

function toEdits(edits: Edits, runs: Run[], allSources: number[][]): Edits {
  runs.forEach((run, r) => {
    const sources = allSources[r];
    sources.forEach((from, j) => from >= 0 && edits.fates.set(from, run.now[j]));
    let [index, j] = [run.start, 0];
    for (const stay of [...staysIn(run, sources), sources.length]) {
      const gap = sources[stay] ?? run.start + run.old.length;
      for (; j < stay; j++) edits.arrivals.push({ gap, item: run.now[j], from: sources[j] });
      while (index < gap) edits.left.add(index++);
      index++;
      j++;
    }
  });
  for (const index of edits.left) if (!edits.fates.has(index)) edits.fates.set(index, ABSENT);
  return edits;
}
