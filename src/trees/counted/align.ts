// Lines up two sequences by identity. It serves for rows of tree nodes as well as for elements.
import { ValueMap } from '../../support/value-map';
import { longestIncreasing } from './increasing';

/** `a[aStart..aEnd)` stands where `b[bStart..bEnd)` does, and they differ. One of the two may be empty. */
export type Gap = [aStart: number, aEnd: number, bStart: number, bEnd: number];

/** Gives the gaps between what matches, in order. Those below differ in how long they search for the smallest. */
export type Aligner = (a: readonly unknown[], b: readonly unknown[]) => Gap[];

/** The search for a shortest script may take this many steps an item, which keeps it linear. */
const STEPS_PER_ITEM = 24;

/** The gaps are as small as can be unless the sequences differ widely. */
export function align(a: readonly unknown[], b: readonly unknown[], effort = STEPS_PER_ITEM): Gap[] {
  return (
    fewestEdits(a, b, [0, a.length, 0, b.length], effort) ??
    betweenAnchors(a, b).flatMap((gap) => fewestEdits(a, b, gap, effort) ?? inStep(a, b, gap))
  );
}

/** For items that seldom repeat. Where a short search fails, lining up the unique ones does as well as a long one. */
export const alignSoon: Aligner = (a, b) => align(a, b, effortFor(a.length + b.length));

/** For a caller that has no use for many gaps, and so would rather give up soon. */
export function alignBriefly(a: readonly unknown[], b: readonly unknown[]): Gap[] {
  const whole: Gap = [0, a.length, 0, b.length];
  return fewestEdits(a, b, whole, effortFor(a.length + b.length)) ?? inStep(a, b, whole);
}

/** The steps an item that are enough for a few edits among `count` items. */
const effortFor = (count: number): number => Math.min(STEPS_PER_ITEM, 1 + 4096 / count);

/**
 * Ukkonen's edit distance search, or `undefined` if it runs out of steps. A replacement counts as one edit,
 * so runs of identical items stay lined up rather than sliding past each other.
 */
function fewestEdits(
  a: readonly unknown[],
  b: readonly unknown[],
  [aStart, aEnd, bStart, bEnd]: Gap,
  stepsPerItem: number,
): Gap[] | undefined {
  while (aStart < aEnd && bStart < bEnd && Object.is(a[aEnd - 1], b[bEnd - 1])) {
    aEnd--;
    bEnd--;
  }
  while (aStart < aEnd && bStart < bEnd && Object.is(a[aStart], b[bStart])) {
    aStart++;
    bStart++;
  }
  if (aStart === aEnd || bStart === bEnd)
    return aStart === aEnd && bStart === bEnd ? [] : [[aStart, aEnd, bStart, bEnd]];

  // A path has reached a[i] and b[j]. `row` has the furthest path on each diagonal, for one number of edits.
  let row: (Path | undefined)[] = [{ i: aStart, j: bStart }];
  for (let steps = stepsPerItem * (aEnd - aStart + bEnd - bStart); steps > 0; steps -= row.length) {
    const next: (Path | undefined)[] = [];
    for (let diagonal = 0; diagonal < row.length + 2; diagonal++) {
      let best: Path | undefined;
      let i = -1;
      let j = -1;
      for (const [back, aStep, bStep] of EDITS) {
        const path = diagonal >= back ? row[diagonal - back] : undefined;
        if (!path || path.i + aStep <= i || path.i + aStep > aEnd || path.j + bStep > bEnd) continue;
        best = path;
        i = path.i + aStep;
        j = path.j + bStep;
      }
      const path = best && { i, j, edit: [best.i, i, best.j, j] as Gap, earlier: best };
      for (; path && i < aEnd && j < bEnd && Object.is(a[i], b[j]); path.i = ++i, path.j = ++j) steps--;
      if (i === aEnd && j === bEnd) return gapsOf(path!);
      next.push(path);
    }
    row = next;
  }
  return undefined;
}

/** Replace, remove and insert: where in the last row each comes from, and how far it moves in `a` and in `b`. */
const EDITS = [
  [1, 1, 1],
  [0, 1, 0],
  [2, 0, 1],
];

interface Path {
  readonly i: number;
  readonly j: number;
  /** The last edit, after which all has matched, and the path that led to it. */
  readonly edit?: Gap;
  readonly earlier?: Path;
}

function gapsOf(path: Path): Gap[] {
  const edits: Gap[] = [];
  for (; path.edit; path = path.earlier!) edits.push(path.edit);
  return edits.reduceRight(addEdit, []);
}

/** Adds an edit to the gaps before it. It widens the last if nothing has matched since. */
function addEdit(gaps: Gap[], edit: Gap): Gap[] {
  const [aStart, , bStart] = gaps.at(-1)?.[1] === edit[0] ? gaps.pop()! : edit;
  gaps.push([aStart, edit[1], bStart, edit[3]]);
  return gaps;
}

/** Cuts both sequences at items that `b` has once, as many as lie in the same order in both. O(n log n). */
function betweenAnchors(a: readonly unknown[], b: readonly unknown[]): Gap[] {
  const positions = new ValueMap<number>();
  b.forEach((item, j) => positions.set(item, positions.get(item) === undefined ? j : -1));
  const targets = a.map((item) => {
    const j = positions.get(item) ?? -1;
    return j >= 0 && Object.is(item, b[j]) ? j : -1; // A Map takes -0 for 0.
  });
  const gaps: Gap[] = [];
  let aStart = 0;
  let bStart = 0;
  for (const i of [...longestIncreasing(targets), a.length]) {
    const j = targets[i] ?? b.length;
    if (i > aStart || j > bStart) gaps.push([aStart, i, bStart, j]);
    aStart = i + 1;
    bStart = j + 1;
  }
  return gaps;
}

/** The last resort, for many edits among repeated items: compares position by position, as after `set`s alone. */
function inStep(a: readonly unknown[], b: readonly unknown[], gap: Gap): Gap[] {
  const [aStart, aEnd, bStart, bEnd] = gap;
  if (aEnd - aStart !== bEnd - bStart) return [gap];
  const gaps: Gap[] = [];
  for (let i = aStart, j = bStart; i < aEnd; i++, j++)
    if (!Object.is(a[i], b[j])) addEdit(gaps, [i, i + 1, j, j + 1]);
  return gaps;
}
