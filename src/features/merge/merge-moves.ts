// Merges versions in which rows have moved between containers. Each such row is taken out of all three, merged by itself,
// and put back only where the side that places it has it. What is left is a merge in which that side has added the row.
import { type Child, lengthOf } from '../../changes/children';
import { idOf } from '../../changes/ids';
import { areSameValues } from '../../changes/likeness';
import type { Sides } from '../../changes/walk-pairs';
import { ABSENT, isObject } from '../../support/values';
import { firstFailing } from '../../support/first-failing';
import { isSetLike, valueAt, withChanges } from './containers';
import type { Sequence } from './edits';
import { haveOneLength } from './grids';
import type { Choice, Resolve, Rules } from './rules';
import { Side, Spot } from './side';
import { hasRepeats } from './tokens';

/** Sides are numbered: 0 is ours, and 1 is theirs. */
interface Row {
  readonly place: Spot;
  /** Where each side has it. */
  readonly spots: (Spot | undefined)[];
  /** The side that places it. */
  side: number;
  /** How its conflict was settled, if it has one. */
  choice?: Choice;
}

/**
 * Finds the moves, at the cost of both sides' edits. If there are any, it gives the function that merges with them.
 * @param mergeInPlace A merge that knows of no moves.
 */
export function findMoves(
  roots: Sides,
  rules: Rules,
  resolve: Resolve,
  mergeInPlace: (sides: Sides, rules: Rules, resolve: Resolve) => unknown,
): (() => unknown) | false {
  const tops = roots.map((root) => new Spot(root));
  const sides = tops.slice(1).map((top) => new Side(tops[0], top, rules));
  const preferred = Number(rules.prefersTheirs);
  const rows = [...new Set([...sides[0].moved, ...sides[1].moved])]
    .filter((place) => isObject(place.value) || isContestedId(place))
    .map((place): Row => ({
      place,
      spots: sides.map((side) => side.find(place)),
      side: sides[preferred].moved.has(place) ? preferred : 1 - preferred,
    }));
  const rowAt = new Map<Spot | undefined, Row>();
  const originals = new Map<unknown, unknown>();
  /** For each sequence that was rebuilt, the positions that were left out, in order. */
  const goneIn = new Map<Spot | undefined, number[]>();
  return rows.length > 0 && merge;

  function merge(): unknown {
    for (const row of rows) {
      for (const spot of [row.place, ...row.spots]) if (spot) rowAt.set(spot, row);
      if (isDisputed(row)) row.side = ask(row);
    }
    breakCycles();
    return mergeAt(tops[0], tops.map(rebuild));
  }

  /** A bare value counts only if both sides have moved it, and not as a cell of a grid or a letter of a text. */
  function isContestedId(place: Spot): boolean {
    if (!sides.every(({ moved }) => moved.has(place))) return false;
    const source = place.parent!;
    const lists = [source, ...sides.map((side) => side.places.get(side.find(place)!.parent!))];
    const isGrid = (list?: Spot): boolean =>
      !!list && haveOneLength([list.value, ...sides.map((side) => side.find(list)?.value)]);
    return (
      !lists.some(isGrid) && (isSetLike(source.value) || !hasRepeats(source.value as Sequence, (id) => id))
    );
  }

  /** Whether the other side has removed the row, moved it elsewhere, or removed what it was put in. */
  function isDisputed({ place, spots, side }: Row): boolean {
    const other = sides[1 - side];
    if (!spots[1 - side]) return true;
    const [address, otherAddress] = spots.map((spot, i) => addressOf(spot!, sides[i]));
    if (!other.moved.has(place)) return !other.find((side ? otherAddress : address)[0] as Spot);
    return address.length !== otherAddress.length || address.some((step, i) => step !== otherAddress[i]);
  }

  /** The nearest container around a spot that the base has too, and the keys or ids that lead on from there. */
  function addressOf({ parent, key, value }: Spot, side: Side): unknown[] {
    const step = lengthOf(parent!.value) === undefined ? key : idOf(rules.idFields, value);
    return [...(side.places.has(parent!) ? [side.places.get(parent!)] : addressOf(parent!, side)), step];
  }

  /** Lists the row's conflict, once, and gives the side that wins it. */
  function ask(row: Row): number {
    const values = [row.place, ...row.spots].map((spot) => (spot ? spot.value : ABSENT));
    row.choice ??= resolve(values, row.place.path);
    return row.choice === 'theirs' || (row.choice !== 'ours' && !row.spots[0]) ? 1 : 0;
  }

  /** Rows that would be inside each other are placed by one side, one after another, until they are not. That side has no cycle. */
  function breakCycles(): void {
    const holderOf = ({ spots, side }: Row): Row | undefined => {
      let spot = spots[side]?.parent;
      while (spot && !rowAt.has(spot)) spot = spot.parent;
      return rowAt.get(spot);
    };
    let winner: number | undefined;
    const pending = [...rows];
    for (const start of pending) {
      const chain = new Set<Row>();
      let row: Row | undefined = start;
      for (; row && !chain.has(row); row = holderOf(row)) chain.add(row);
      if (!row) continue;
      const cycle = [...chain].slice([...chain].indexOf(row));
      const loserTo = (side: number): Row =>
        cycle.find((one) => one.side !== side && one.spots[side]) ?? cycle.find((one) => one.side !== side)!;
      winner ??= ask(loserTo(preferred));
      const loser = loserTo(winner);
      ask(loser);
      loser.side = winner;
      pending.push(...cycle);
    }
  }

  /** The value at a spot, in which each moved row is merged if it is placed there, and is otherwise left out. */
  function rebuild(spot: Spot): unknown {
    const changes: Child[] = [];
    for (const child of spot.children.values()) {
      const row = rowAt.get(child);
      const value = row ? inPlaceOf(child, row) : rebuild(child);
      if (!Object.is(value, child.value)) changes.push([child.key, value]);
    }
    if (changes.length === 0) return spot.value;
    if (lengthOf(spot.value) !== undefined) {
      const gone = changes.flatMap(([index, value]) => (value === ABSENT ? (index as number) : []));
      gone.sort((a, b) => a - b);
      goneIn.set(spot, gone);
    }
    const result = withChanges(spot.value as object, changes);
    originals.set(result, spot.value);
    return result;
  }

  function inPlaceOf(spot: Spot, row: Row): unknown {
    if (spot === row.spots[row.side]) return mergeRow(row);
    // A field that the row was put in goes back to the leaf that it had, such as `null`.
    const home = sides[row.spots.indexOf(spot)]?.places.get(spot.parent!)?.value;
    const old = lengthOf(home) === undefined && !isSetLike(home) ? valueAt(home, spot.key) : ABSENT;
    return isObject(old) ? ABSENT : old;
  }

  function mergeRow(row: Row): unknown {
    const { place, spots } = row;
    const base = rebuild(place);
    const [ours, theirs] = spots.map((spot) => (spot ? rebuild(spot) : base));
    const differ = (a: unknown, b: unknown): boolean => !areSameValues(a, b);
    // An id and field names do not prove that it is one row, so a blend of two edits is never made in silence.
    if (differ(base, ours) && differ(base, theirs) && differ(ours, theirs)) ask(row);
    return isObject(row.choice) ? row.choice.value : mergeAt(place, [base, ours, theirs]);
  }

  /** Merges rebuilt versions, and tells their conflicts in terms of the real ones. */
  function mergeAt(place: Spot, versions: Sides): unknown {
    return mergeInPlace(versions, { ...rules, originals }, (values, path) => {
      let spot: Spot | undefined = place;
      const keys = path.map((key) => {
        const gone = goneIn.get(spot);
        if (gone) key = (key as number) + firstFailing(gone.length, (i) => gone[i] - i <= (key as number));
        spot = spot?.children.get(key);
        return key;
      });
      return resolve(
        values.map((value) => originals.get(value) ?? value),
        [...place.path, ...keys],
      );
    });
  }
}
