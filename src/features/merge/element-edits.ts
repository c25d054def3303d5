// Finds the edits to a List or an array (see Note [Edits]): first the splices by identity, and then which elements are which.
import type { IdOf } from '../../changes/ids';
import { sketchOf } from '../../changes/likeness';
import { align, alignSoon, longestIncreasing, someSplice } from '../../changes/splices';
import { ABSENT } from '../../support/absent';
import { isObject } from '../../support/arguments';
import { Edits, type Run, type Sequence } from './edits';
import { areEditedInPlace, byPosition, GRID_VARIETY, slideRight, varietyNear } from './repeats';

/**
 * The edits to the elements of a List or an array. An element is known by its id or, failing that, by its contents.
 * @param mayBeGrid Whether every version has the same length, so that positions may be what identifies the elements.
 */
export function editsToElements(base: Sequence, side: Sequence, idOf: IdOf, mayBeGrid: boolean): Edits {
  const edits = new Edits();
  const splices: Run[] = [];
  someSplice(base, side, alignSoon, (_, old, now, start) => void splices.push({ start, old, now }));
  // The commonest edits by far need no matching: one element has changed, or each that has changed has kept its id.
  const isOne = splices.length === 1 && splices[0].old.length === 1;
  const isPair = (a: unknown, b: unknown): boolean => (isOne ? mayPair(a, b) : a !== undefined && a === b);
  const arePairs = splices.every(
    ({ old, now }) =>
      old.length === now.length && old.every((element, i) => isPair(idOf(element), idOf(now[i]))),
  );
  if (arePairs || (mayBeGrid && areEditedInPlace(base, splices, idOf))) {
    for (const { start, now } of splices) now.forEach((element, i) => edits.fates.set(start + i, element));
    return edits;
  }

  const tokenOf = tokenizer(idOf);
  let runs = splices.flatMap((splice) => refine(splice, tokenOf, edits));
  const variety = Math.min(1, ...runs.slice(0, 4).map((run) => varietyNear(base, run, idOf, tokenOf)));
  const inPlace = mayBeGrid && variety <= GRID_VARIETY && byPosition(base, side, splices, runs, tokenOf);
  if (inPlace) return inPlace;
  const repeats = variety < 1;
  runs = slideRight(base, runs);
  edits.isGuess ||= splices.some(({ old, now }) => [...old, ...now].some((item) => idOf(item) === undefined));
  // Where values repeat, as the letters of a text do, one that goes here and comes there has not moved.
  const keyOf = (element: unknown): unknown =>
    !repeats || idOf(element) !== undefined ? tokenOf(element) : isObject(element) ? element : {};
  const sources = matchUp(runs, keyOf);
  const matched = new Set(sources.flat());
  runs.forEach((run, i) => addRun(edits, run, sources[i], matched, idOf));
  for (const index of edits.left) if (!matched.has(index)) edits.fates.set(index, ABSENT);
  return edits;
}

/** Two rows with different ids are never one. */
const mayPair = (a: unknown, b: unknown): boolean => a === undefined || b === undefined || a === b;

/** A function that gives the same token for elements with one id, or with none and the same sketch. */
function tokenizer(idOf: IdOf): (element: unknown) => unknown {
  const [ids, sketches, known] = [0, 1, 2].map(() => new Map<unknown, unknown>());
  const intern = (table: Map<unknown, unknown>, key: unknown, create: () => unknown = Object): unknown =>
    table.get(key) ?? table.set(key, create()).get(key);
  return (element) => {
    const id = idOf(element);
    if (id !== undefined) return intern(ids, id);
    return isObject(element) ? intern(known, element, () => intern(sketches, sketchOf(element))) : element;
  };
}

/** Lines up a splice whose tokens repeat, where matching them one by one would go astray. Notes the copies that it finds. */
function refine({ start, old, now }: Run, tokenOf: (element: unknown) => unknown, edits: Edits): Run[] {
  const [a, b] = [old.map(tokenOf), now.map(tokenOf)];
  if (new Set(a).size === a.length && new Set(b).size === b.length) return [{ start, old, now }];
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

/** For each new element of each run, the position in the base of the first unclaimed one with its key, or -1. */
function matchUp(runs: Run[], keyOf: (element: unknown) => unknown): number[][] {
  const unclaimed = new Map<unknown, number[]>();
  for (const { start, old } of [...runs].reverse()) {
    for (let i = old.length - 1; i >= 0; i--) {
      const key = keyOf(old[i]);
      if (!unclaimed.get(key)?.push(start + i)) unclaimed.set(key, [start + i]);
    }
  }
  return runs.map(({ now }) => now.map((element) => unclaimed.get(keyOf(element))?.pop() ?? -1));
}

/** As many of a run's own elements as possible stay in place. Between them, what is left is paired off if it comes out even. */
function addRun(
  edits: Edits,
  { start, old, now }: Run,
  sources: number[],
  matched: Set<number>,
  idOf: IdOf,
): void {
  const end = start + old.length;
  const stays = new Set(longestIncreasing(sources.map((from) => (from >= start && from < end ? from : -1))));
  let [index, j] = [start, 0];
  for (const stay of [...stays, now.length]) {
    const [gone, come]: number[][] = [[], []];
    for (const next = sources[stay] ?? end; index < next; index++) if (!matched.has(index)) gone.push(index);
    for (; j < stay; j++) if (sources[j] < 0) come.push(j);
    if (
      gone.length === come.length &&
      gone.every((from, k) => mayPair(idOf(old[from - start]), idOf(now[come[k]])))
    )
      come.forEach((at, k) => (stays.add(at), (sources[at] = gone[k])));
    index++;
    j++;
  }

  let waiting: number[] = [];
  index = start;
  for (j = 0; j <= now.length; j++) {
    const from = sources[j] ?? end;
    if (j < now.length && from >= 0) edits.fates.set(from, now[j]);
    if (j < now.length && !stays.has(j)) {
      waiting.push(j);
      continue;
    }
    for (const at of waiting) edits.arrivals.push({ gap: from, item: now[at], from: sources[at] });
    while (index < from) edits.left.add(index++);
    index++;
    waiting = [];
  }
}
