import { lengthOf, childOf } from '../../changes/children';
import type { Combining } from '../../changes/walk-pairs';
import type { AnySequence } from '../../collections/base/protocol';
import { ABSENT } from '../../support/absent';
import { isObject } from '../../support/arguments';
import { type Arrival, Edits, firstOf, type Sequence } from './edits';
import { editsToElements } from './element-edits';
import { areSameContents } from './likeness';
import type { Rules } from './rules';
import { settleMoves } from './settle-moves';
import { type Placement, weave, weaveArray } from './weave';

/** Merges three Lists, or three arrays. */
export function* mergeSequences(base: Sequence, ours: Sequence, theirs: Sequence, rules: Rules): Combining {
  const mayBeGrid = lengthOf(ours) === lengthOf(base) && lengthOf(theirs) === lengthOf(base);
  const [our, their] = settleMoves(
    [ours, theirs].map((side) =>
      side === base ? new Edits() : editsToElements(base, side, rules.idOf, mayBeGrid),
    ),
    lengthOf(base)!,
    (from) => childOf(base, from),
  );

  // Without ids, our own version may be told by other edits when it comes back as a copy.
  const mayBeEcho = (our.isGuess || their.isGuess) && ours !== base && lengthOf(ours) === lengthOf(theirs);
  if (mayBeEcho && (yield* areSameContents(ours, theirs, 0))) return ours;

  const fateIn = ({ fates }: Edits, from: number): unknown =>
    fates.has(from) ? fates.get(from) : childOf(base, from);
  /** Each element that comes out other than we have it: by its position in the base, or by its arrival if it is new. */
  const merged = new Map<number | Arrival, unknown>();
  for (const from of [...their.fates.keys()].sort((a, b) => a - b)) {
    const mine = fateIn(our, from);
    const value = yield [[childOf(base, from), mine, their.fates.get(from)], from];
    if (!Object.is(value, mine)) merged.set(from, value);
  }
  const changed = [...merged.keys()] as number[];
  if (changed.length + their.arrivals.length === 0) return ours;

  const twins = new Map<Arrival, Arrival>();
  if (our.arrivals.length > 0 && their.arrivals.length > 0)
    yield* findTwins([base, ours, theirs], our, their, rules, twins);
  for (const [mine, other] of twins) {
    const value = yield [[ABSENT, mine.item, other.item], mine.gap];
    merged.set(mine, value).set(other, value);
  }
  // An element that they have put in is passed by as well, to be checked.
  for (const arrival of their.arrivals)
    if (arrival.from < 0) yield [[ABSENT, ABSENT, arrival.item], arrival.gap];

  const elementAt = (from: number): unknown => (merged.has(from) ? merged.get(from) : fateIn(our, from));
  const elementOf = ({ from, arrival }: Placement): unknown =>
    from >= 0 ? elementAt(from) : merged.has(arrival!) ? merged.get(arrival!) : arrival!.item;
  const plan = weave(our, their, {
    keeps: (from) => elementAt(from) !== ABSENT,
    twins,
    prefersTheirs: rules.prefersTheirs,
    changed,
  });
  if (Array.isArray(ours)) {
    const result = weaveArray(ours, plan, elementOf);
    return result.length === ours.length && result.every((element, i) => Object.is(element, ours[i]))
      ? (ours as Sequence)
      : result;
  }
  let list = ours as AnySequence;
  for (const index of plan.removals.reverse()) list = list.removeAt(index);
  for (const placement of plan.placements)
    list = placement.isNew
      ? list.insertRange(placement.index, [elementOf(placement)])
      : list.set(placement.index, elementOf(placement));
  return list;
}

/**
 * Finds the new elements that both sides have put in: those with one id, or that are one object or one name in a list of
 * names, wherever they are; and in one gap, a run that the other side's run begins or ends with.
 */
function* findTwins(
  versions: Sequence[],
  our: Edits,
  their: Edits,
  { idOf }: Rules,
  twins: Map<Arrival, Arrival>,
): Combining<void> {
  const [mine, others] = [our, their].map(({ arrivals }) => arrivals.filter(({ from }) => from < 0));
  const isOfNames =
    [mine, others].every((side) => side.some(({ item }) => isName(item))) && versions.every(holdsNames);
  const keyOf = ({ item }: Arrival): unknown =>
    idOf(item) ?? (isOfNames || isObject(item) ? item : undefined);
  const unclaimed = groupBy([...others].reverse(), keyOf);
  unclaimed.delete(undefined);
  for (const arrival of mine) {
    const twin = unclaimed.get(keyOf(arrival))?.pop();
    if (twin) twins.set(arrival, twin);
  }

  const claimed = new Set([...twins].flat());
  const [ourRuns, theirRuns] = [mine, others].map((arrivals) =>
    groupBy(
      arrivals.filter((arrival) => !claimed.has(arrival) && idOf(arrival.item) === undefined),
      ({ gap }) => gap,
    ),
  );
  for (const [gap, a] of ourRuns) {
    const b = theirRuns.get(gap) ?? [];
    const length = Math.min(a.length, b.length);
    for (const [fromA, fromB] of [
      [0, 0],
      [a.length - length, b.length - length],
    ]) {
      let same = 0;
      for (; same < length; same++) {
        const [x, y] = [a[fromA + same].item, b[fromB + same].item];
        if (!(yield* areSameContents(x, y, gap))) break;
      }
      if (same < length) continue;
      for (let k = 0; k < length; k++) twins.set(a[fromA + k], b[fromB + k]);
      break;
    }
  }
}

const isName = (element: unknown): boolean =>
  typeof element === 'string' && [...element.slice(0, 3)].length > 1;

/** Whether a sequence is a list of ids or tags, going by its first elements: longer strings, of which none repeats. */
function holdsNames(sequence: Sequence): boolean {
  const first = firstOf(sequence, 1000);
  return first.every(isName) && new Set(first).size === first.length;
}

function groupBy(arrivals: Arrival[], keyOf: (arrival: Arrival) => unknown): Map<unknown, Arrival[]> {
  const groups = new Map<unknown, Arrival[]>();
  for (const arrival of arrivals)
    if (!groups.get(keyOf(arrival))?.push(arrival)) groups.set(keyOf(arrival), [arrival]);
  return groups;
}
