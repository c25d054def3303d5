// Note [Edits]
// What one side has done to anything ordered is a list of the runs of the base that it has changed. Each element of a run,
// as it was and as it is, has a cell. Linking an old cell with a new one says that they are one element.
//
//   base   a  b  c  d     old   b: gone    c: now at 3    d: now at 0
//   side   d  a  x  c'    now   d: from 3    x: new    c': from 2
import { alignSoon, flatten, longestIncreasing, someSplice } from '../../changes/splices';
import type { AnySequence } from '../../collections/base/protocol';
import { firstFailing } from '../../support/first-failing';

export type Sequence = AnySequence | readonly unknown[];

/** A run of the base, from `start`, that gives way to other elements. */
export interface Run<T = unknown> {
  readonly start: number;
  readonly old: readonly T[];
  readonly now: readonly T[];
  /** Whether other runs could have told the same version. */
  readonly isGuess?: boolean | undefined;
  /** Whether each old element is known to be the new one in its place. */
  readonly isPaired?: boolean;
}

export interface Cell {
  /** An element, or a key. */
  readonly item: unknown;
  /** Its position in the base. A new one has a negative number for a name, which is at first `~index`. */
  from: number;
  /** Its position in the side, or -1 if it is gone. */
  index: number;
}

export interface Edit extends Run<Cell> {
  /** How far the elements after it have shifted. */
  readonly shift: number;
}

export const endOf = ({ start, old }: Run): number => start + old.length;
export const isNew = ({ from }: Cell): boolean => from < 0;
export const isGone = ({ index }: Cell): boolean => index < 0;
export const oldIn = <T>(runs: Run<T>[]): readonly T[] => flatten(runs, ({ old }) => old);
export const nowIn = <T>(runs: Run<T>[]): readonly T[] => flatten(runs, ({ now }) => now);

/** The cells of the elements that were in the runs, in order, and then those of the new ones. */
export const touchedBy = (edits: Edit[]): Cell[] => oldIn(edits).concat(nowIn(edits).filter(isNew));

export function splicesOf(base: Sequence, side: Sequence, aligner = alignSoon): Run[] {
  const runs: Run[] = [];
  // Spreading fills any holes.
  someSplice(
    base,
    side,
    aligner,
    (_, old, now, start) => void runs.push({ start, old: [...old], now: [...now] }),
  );
  return runs;
}

/** Edits in which only the paired runs have links yet. */
export function toEdits(runs: Run[], arePaired = false): Edit[] {
  let shift = 0;
  return runs.map((run) => {
    const first = run.start + shift;
    const old = run.old.map((item, i) => ({ item, from: run.start + i, index: -1 }));
    const now = run.now.map((item, j) => ({ item, from: ~(first + j), index: first + j }));
    shift += now.length - old.length;
    if (arePaired || run.isPaired) old.forEach((cell, i) => link(cell, now[i]));
    return { start: run.start, old, now, shift, isGuess: run.isGuess };
  });
}

export function link(old: Cell, now: Cell): void {
  now.from = old.from;
  old.index = now.index;
}

/** Where the side has the element that the base has at `from`, or -1. O(log edits). */
export function indexAfter(edits: Edit[], from: number): number {
  const edit = edits[firstFailing(edits.length, (i) => edits[i].start <= from) - 1];
  return edit ? (edit.old[from - edit.start]?.index ?? from + edit.shift) : from;
}

/** Gives `pair` each of `cells` with the first unclaimed one of `others` that has its key. */
export function pairByKey(
  others: readonly Cell[],
  cells: readonly Cell[],
  keyOf: (item: unknown) => unknown,
  pair: (other: Cell, cell: Cell) => unknown = link,
): void {
  if (others.length === 0 || cells.length === 0) return;
  const unclaimed = new Map<unknown, Cell[]>();
  for (const other of [...others].reverse()) {
    const key = keyOf(other.item);
    if (!unclaimed.get(key)?.push(other)) unclaimed.set(key, [other]);
  }
  for (const cell of cells) {
    const other = unclaimed.get(keyOf(cell.item))?.pop();
    if (other) pair(other, cell);
  }
}

/** As many of an edit's own elements as possible stay in place. This gives what leaves and arrives between each two. */
export function gapsOf(edits: Edit[]): Run<Cell>[] {
  const gaps: Run<Cell>[] = [];
  for (const { start, old, now } of edits) {
    if (old.length === 0 || now.length === 0) {
      gaps.push({ start, old, now });
      continue;
    }
    const sources = now.map(({ from }) => (from < start + old.length ? from - start : -1));
    let [i, j] = [0, 0];
    for (const stay of [...longestIncreasing(sources), now.length]) {
      const next = sources[stay] ?? old.length;
      if (next > i || stay > j)
        gaps.push({ start: start + i, old: old.slice(i, next), now: now.slice(j, stay) });
      [i, j] = [next + 1, stay + 1];
    }
  }
  return gaps;
}

/** The edits to the keys of a native Map or Set. */
export function editsToNativeKeys(base: unknown[], side: unknown[]): Edit[] {
  const edits = toEdits(splicesOf(base, side));
  pairByKey(oldIn(edits), nowIn(edits), (key) => key);
  return edits;
}
