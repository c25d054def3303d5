// Tells both sides' edits to a sequence so that they can be laid over one another.
import { childOf } from '../../changes/children';
import { isCopy } from '../../changes/copies';
import { idOf } from '../../changes/ids';
import { areSameValues } from '../../changes/likeness';
import { ABSENT } from '../../support/absent';
import { isObject } from '../../support/arguments';
import { type Arrival, Edits, type Run, type Sequence } from './edits';
import { allHaveIds, editsToElements, splicesOf } from './element-edits';
import { editsToGrid } from './grids';
import { kindOfWhole } from './likeness';
import type { Rules } from './rules';
import { areOneRow, hasRepeats, tokenizer, type TokenOf } from './tokens';

export interface Told {
  readonly edits: Edits[];
  /** Whether equal values are one element, wherever they are. That holds unless some version has repeats. */
  readonly valuesMove: boolean;
}

export function tellEdits(versions: Sequence[], theirSplices: Run[], rules: Rules): Told {
  const [base, ours] = versions;
  const { idFields, originals } = rules;
  if (ours === base)
    return { edits: [new Edits(), editsToElements(base, theirSplices, idFields, true)], valuesMove: true };
  const splices = [splicesOf(base, ours), theirSplices];
  const grid = !versions.some((one) => originals?.has(one)) && editsToGrid(versions, splices, idFields);
  if (grid) return { edits: grid, valuesMove: false };

  let edits = splices.map((runs) => editsToElements(base, runs, idFields, true));
  if (splices.some((runs) => allHaveIds(runs, idFields))) return { edits, valuesMove: true };

  // Repeats take O(n) to rule out, and matter only once a value that one side puts somewhere is one that the other touches.
  const tokenOf = tokenizer(idFields);
  const touched = edits.map((side) => valuesTouched(base, side, tokenOf, rules));
  const isContested = touched.some(({ come }, i) =>
    [...come].some((token) => touched[1 - i].come.has(token) || touched[1 - i].gone.has(token)),
  );
  const valuesMove = !isContested || !versions.some((version) => hasRepeats(version, tokenOf));
  if (!valuesMove) edits = splices.map((runs) => editsToElements(base, runs, idFields, false));

  // What both have put in must be an arrival on both sides, to be there once.
  if (isContested && valuesMove)
    splitReplacements(
      edits,
      (from, value, other) =>
        touched[other].come.has(tokenOf(value)) &&
        tokenOf(edits[other].fates.get(from)) !== tokenOf(value) &&
        !areOneRow(idFields, childOf(base, from), value),
    );
  if (rules.purpose === 'merge')
    splitReplacements(edits, (from, value, other) => {
      const old = childOf(base, from);
      return edits[other].fates.get(from) === ABSENT && !kindOfWhole(old) && !areSameValues(old, value);
    });
  return { edits, valuesMove };
}

/** The tokens of the elements without an id that a side has taken from their places, and of those that it has put somewhere. */
function valuesTouched(
  base: Sequence,
  { fates, left, arrivals }: Edits,
  tokenOf: TokenOf,
  { idFields }: Rules,
): { gone: Set<unknown>; come: Set<unknown> } {
  const [gone, come] = [new Set<unknown>(), new Set<unknown>()];
  const lacksId = (value: unknown): boolean => value !== ABSENT && idOf(idFields, value) === undefined;
  for (const [from, value] of fates) {
    const old = lacksId(value) || value === ABSENT ? childOf(base, from) : ABSENT;
    if (!lacksId(old) || (!left.has(from) && isCopy(old, value))) continue;
    gone.add(tokenOf(old));
    if (value !== ABSENT) come.add(tokenOf(value));
  }
  for (const { item } of arrivals) if (lacksId(item)) come.add(tokenOf(item));
  return { gone, come };
}

/** Tells anew, as a removal and an insertion, each replacement that passes `test`. */
function splitReplacements(
  edits: Edits[],
  test: (from: number, value: unknown, otherSide: number) => boolean,
): void {
  edits.forEach(({ fates, left, arrivals }, side) => {
    const count = arrivals.length;
    for (const [from, item] of fates) {
      if (left.has(from) || !test(from, item, 1 - side)) continue;
      fates.set(from, ABSENT);
      left.add(from);
      arrivals.push({ gap: from, item, from: -1 });
    }
    if (arrivals.length > count) arrivals.sort((a, b) => a.gap - b.gap);
  });
}

/**
 * The new elements that both sides have put in, their arrival by ours: those with one id, or that are one object, or equal
 * if `valuesMove`, wherever they are; and in one gap, a run that the other side's run begins or ends with.
 */
export function findTwins(
  our: Edits,
  their: Edits,
  valuesMove: boolean,
  rules: Rules,
): Map<Arrival, Arrival> {
  const twins = new Map<Arrival, Arrival>();
  const [mine, others] = [our, their].map(({ arrivals }) => arrivals.filter(({ from }) => from < 0));
  if (mine.length === 0 || others.length === 0) return twins;
  const tokenOf = tokenizer(rules.idFields);
  const hasId = ({ item }: Arrival): boolean => idOf(rules.idFields, item) !== undefined;
  const keyOf = (arrival: Arrival): unknown =>
    valuesMove || hasId(arrival) ? tokenOf(arrival.item) : isObject(arrival.item) ? arrival.item : arrival;
  const unclaimed = groupBy([...others].reverse(), keyOf);
  for (const arrival of mine) {
    const twin = unclaimed.get(keyOf(arrival))?.pop();
    if (twin && (hasId(twin) || areSameValues(arrival.item, twin.item))) twins.set(arrival, twin);
  }
  if (valuesMove) return twins;

  const claimed = new Set([...twins].flat());
  const [ourRuns, theirRuns] = [mine, others].map((arrivals) =>
    groupBy(
      arrivals.filter((arrival) => !claimed.has(arrival) && !hasId(arrival)),
      ({ gap }) => gap,
    ),
  );
  for (const [gap, a] of ourRuns) {
    const b = theirRuns.get(gap) ?? [];
    const length = Math.min(a.length, b.length);
    const [first, second] =
      [0, 1]
        .map((atEnd) => [a, b].map((run) => run.slice(atEnd * (run.length - length)).slice(0, length)))
        .find(([x, y]) => x.every(({ item }, k) => areSameValues(item, y[k].item))) ?? [];
    first?.forEach((arrival, k) => twins.set(arrival, second[k]));
  }
  return twins;
}

function groupBy(arrivals: Arrival[], keyOf: (arrival: Arrival) => unknown): Map<unknown, Arrival[]> {
  const groups = new Map<unknown, Arrival[]>();
  for (const arrival of arrivals)
    if (!groups.get(keyOf(arrival))?.push(arrival)) groups.set(keyOf(arrival), [arrival]);
  return groups;
}
