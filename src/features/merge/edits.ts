// Note [Edits]
// What one side has done to anything ordered is told in the positions of the base, so that two sides can be laid over
// one another. Gap n lies before element n.
//
//   base     a  b  c  d          fates      1: gone, 2: c'        What has become of an element.
//   side     d  a  x  c'         left       1, 3                  Those that are no longer in their place.
//                                arrivals   d in gap 0, from 3    What stands in a gap: a moved element, or a new one.
//                                           x in gap 2
import { lengthOf, childOf } from '../../changes/children';
import { someChangedEntry } from '../../changes/entries';
import type { IdOf } from '../../changes/ids';
import { align, alignSoon, longestIncreasing, someSplice } from '../../changes/splices';
import type { AnyOrderedMap, AnySequence } from '../../collections/base/protocol';
import { ABSENT } from '../../support/absent';
import { isObject } from '../../support/arguments';
import { sketchOf } from './likeness';

export type Sequence = AnySequence | readonly unknown[];

export interface Arrival {
  readonly gap: number;
  /** An element, or a key. */
  readonly item: unknown;
  /** Its position in the base, or -1 if it is new. */
  readonly from: number;
}

export class Edits {
  /** In the order of the side, and so of their gaps. */
  readonly arrivals: Arrival[] = [];

  /** @param fates `ABSENT` for an element that is gone. Keyed containers have no use for this, as they look their values up. */
  constructor(
    readonly fates = new Map<number, unknown>(),
    readonly left = new Set<number>(),
  ) {}
}

/** The edits to the keys of an ordered dictionary. O(log n) for each. */
export function editsToKeys(base: AnyOrderedMap, side: AnyOrderedMap): Edits {
  const edits = new Edits();
  const { left, arrivals } = edits;
  someChangedEntry(base, side, (old, entry) => {
    if (!entry) left.add(old!.index);
    else if (!old)
      arrivals.push({
        gap: entry.index - arrivals.length + left.size,
        item: entry.key,
        from: base.indexOf(entry.key),
      });
  });
  return edits;
}

/** A run of the base, from `start`, that gives way to other elements. */
interface Run {
  readonly start: number;
  readonly old: readonly unknown[];
  readonly now: readonly unknown[];
}

/** How many elements on each side of an edit are looked at, to see whether the sequence repeats itself. */
const NEIGHBOURS = 8;

/**
 * The edits to the elements of a List or an array. An element is known by its id or, failing that, by its contents.
 * @param mayBeGrid Whether every version has the same length, so that positions may be what identifies the elements.
 */
export function editsToElements(base: Sequence, side: Sequence, idOf: IdOf, mayBeGrid: boolean): Edits {
  const edits = new Edits();
  const splices: Run[] = [];
  someSplice(base, side, alignSoon, (_, old, now, start) => void splices.push({ start, old, now }));
  const [first] = splices;
  if (!first) return edits;
  // The commonest edit by far, which needs no matching.
  if (
    splices.length === 1 &&
    first.old.length === 1 &&
    first.now.length === 1 &&
    mayPair(idOf(first.old[0]), idOf(first.now[0]))
  )
    return (edits.fates.set(first.start, first.now[0]), edits);

  const tokenOf = tokenizer(idOf);
  const runs = splices.flatMap((splice) => refine(splice, tokenOf, edits));
  const repeats = runs.slice(0, 4).some((run) => repeatsNear(base, run, idOf, tokenOf));
  if (repeats && mayBeGrid) {
    const inPlace = byPosition(base, side, splices, runs, tokenOf);
    if (inPlace) return inPlace;
  }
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
function refine({ start, old, now }: Run, tokenOf: (element: unknown) => unknown, { fates }: Edits): Run[] {
  const [a, b] = [old.map(tokenOf), now.map(tokenOf)];
  if (new Set(a).size === a.length && new Set(b).size === b.length) return [{ start, old, now }];
  const runs: Run[] = [];
  let [i, j] = [0, 0];
  for (const [from, to, nowFrom, nowTo] of [...align(a, b), [a.length, a.length, b.length, b.length]]) {
    for (; i < from; i++, j++) if (!Object.is(old[i], now[j])) fates.set(start + i, now[j]);
    if (to > from || nowTo > nowFrom)
      runs.push({ start: start + from, old: old.slice(from, to), now: now.slice(nowFrom, nowTo) });
    [i, j] = [to, nowTo];
  }
  return runs;
}

function repeatsNear(
  base: Sequence,
  { start, old, now }: Run,
  idOf: IdOf,
  tokenOf: (element: unknown) => unknown,
): boolean {
  const lacksId = (element: unknown): boolean => idOf(element) === undefined;
  if (!old.some(lacksId) && !now.some(lacksId)) return false;
  const near: unknown[] = [];
  const end = Math.min(start + Math.min(old.length, NEIGHBOURS) + NEIGHBOURS, lengthOf(base)!);
  for (let index = Math.max(start - NEIGHBOURS, 0); index < end; index++) near.push(childOf(base, index));
  const tokens = near.filter(lacksId).map(tokenOf);
  return new Set(tokens).size < tokens.length;
}

/** The edits if nothing has shifted, unless that would take far more of them than `runs` do. */
function byPosition(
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
