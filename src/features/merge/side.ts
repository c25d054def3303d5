// What one side has done with each part of the base. It has moved a row if it took that from one place and put a row with
// the same id and the same field names in another, and did each just once. The same goes for a bare id in a list or a set.
import { childrenOf, containerKind, lengthOf } from '../../changes/children';
import { isCopy } from '../../changes/copies';
import { haveSameId, idOf } from '../../changes/ids';
import { ABSENT, isObject } from '../../support/values';
import { refuseDepth } from '../../support/limits';
import { areComparable, changedKeys, isSetLike, valueAt } from './containers';
import { type Edit, indexAfter, type Sequence, splicesOf, touchedBy } from './edits';
import { editsToElements } from './element-edits';
import type { Rules } from './rules';

/** A value where it stands in one version. Spots make a tree of the parts of that version that have been looked at. */
export class Spot {
  readonly children = new Map<unknown, Spot>();
  readonly depth: number;

  constructor(
    readonly value: unknown,
    readonly parent?: Spot,
    readonly key?: unknown,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  child(key: unknown): Spot {
    if (!this.children.has(key)) this.children.set(key, new Spot(valueAt(this.value, key), this, key));
    return this.children.get(key)!;
  }

  get path(): unknown[] {
    return this.parent ? [...this.parent.path, this.key] : [];
  }
}

/** Below, a place is a spot of the base. */
export class Side {
  /** The places from which something has moved. */
  readonly moved = new Set<Spot>();
  /** The place of each spot that has one. */
  readonly places = new Map<Spot, Spot>();
  /** Where each place has gone, with `undefined` for nowhere. One that is not here is as it was in its parent. */
  private readonly spots = new Map<Spot, Spot | undefined>();
  /** The edits to each sequence that has changed. */
  private readonly edits = new Map<Spot | undefined, Edit[]>();
  /** What has been taken and what has been put, and has no counterpart yet. */
  private readonly taken = new Set<Spot>();
  private readonly put = new Set<Spot>();
  private readonly compared = new Map<unknown, unknown>();

  constructor(
    base: Spot,
    root: Spot,
    private readonly rules: Rules,
  ) {
    this.compare(base, root);
    // What has moved whole is paired first, so that only what is really gone or new is read to its leaves.
    const opened = [new Set<unknown>(), new Set<unknown>()];
    while (this.taken.size > 0 && this.put.size > 0)
      if (!this.pair() && open(this.taken, opened[0]) + open(this.put, opened[1]) === 0) break;
  }

  /** Where this side has what the base has at `place`. */
  find(place: Spot): Spot | undefined {
    if (this.spots.has(place)) return this.spots.get(place);
    const parent = this.find(place.parent!);
    const edits = this.edits.get(parent);
    const spot = parent?.child(edits ? indexAfter(edits, place.key as number) : place.key);
    if (spot) this.link(place, spot);
    return spot;
  }

  private link(place: Spot, spot: Spot): void {
    this.spots.set(place, spot);
    this.places.set(spot, place);
  }

  private compare(...roots: [Spot, Spot]): void {
    const pairs = [roots];
    const meet = (place: Spot | undefined, spot: Spot | undefined): void => {
      if (place && spot && this.areVersions(place.value, spot.value)) return void pairs.push([place, spot]);
      if (place && !this.moved.has(place)) {
        this.taken.add(place);
        this.spots.set(place, undefined);
      }
      if (spot && !this.places.has(spot)) this.put.add(spot);
    };
    for (const [place, spot] of pairs) {
      const [old, now] = [place.value, spot.value];
      this.link(place, spot);
      if (old === now || !this.areVersions(old, now) || this.compared.get(old) === now) continue;
      refuseDepth(this.rules.method, spot.depth);
      this.compared.set(old, now);
      for (const [from, to] of this.changedIn(old, spot)) {
        const [a, b] = [valueAt(old, from), valueAt(now, to)];
        if (!isCopy(a, b))
          meet(a === ABSENT ? undefined : place.child(from), b === ABSENT ? undefined : spot.child(to));
      }
    }
  }

  /** The keys of the children that may have changed, in the old container and in the new one. */
  private changedIn(old: unknown, spot: Spot): unknown[][] {
    if (lengthOf(old) === undefined)
      return changedKeys(old as object, spot.value as object)[0].map((key) => [key, key]);
    const splices = splicesOf(old as Sequence, spot.value as Sequence);
    const edits = editsToElements(old as Sequence, splices, this.rules.idFields);
    this.edits.set(spot, edits);
    return touchedBy(edits).map(({ from, index }) => [from, index]);
  }

  private areVersions(a: unknown, b: unknown): boolean {
    return !!containerKind(a) && areComparable(a, b) && haveSameId(this.rules.idFields, a, b) !== false;
  }

  /** Pairs what has been taken with what has been put, and tells whether it found any pair. */
  private pair(): boolean {
    const [places, spots] = [this.taken, this.put].map((all) => {
      const only = new Map<string | undefined, Spot | undefined>();
      for (const spot of all) {
        const name = this.nameOf(spot);
        only.set(name, name === undefined || only.has(name) ? undefined : spot);
      }
      return only;
    });
    const count = this.moved.size;
    for (const [name, place] of places) {
      const spot = spots.get(name);
      if (!place || !spot || !this.taken.has(place) || !this.put.has(spot)) continue;
      close(this.taken, place);
      close(this.put, spot);
      this.moved.add(place);
      this.compare(place, spot);
    }
    return this.moved.size > count;
  }

  private nameOf({ value, parent }: Spot): string | undefined {
    const isInSet = isSetLike(parent!.value);
    if (typeof value === 'string' || typeof value === 'number')
      return isInSet || lengthOf(parent!.value) !== undefined ? JSON.stringify(value) : undefined;
    const id = isInSet ? undefined : idOf(this.rules.idFields, value);
    if (id === undefined) return undefined;
    return JSON.stringify([typeof id, (id as string).toString(), Object.keys(value as object).sort()]);
  }
}

/** Adds all that lies within `spots`, and tells how much that was. */
function open(spots: Set<Spot>, opened: Set<unknown>): number {
  const count = spots.size;
  for (const spot of spots) {
    const { value } = spot;
    if (!containerKind(value) || opened.size === opened.add(value).size) continue;
    const isList = isSetLike(value) || lengthOf(value) !== undefined;
    for (const [key, child] of isList ? (value as []).entries() : childrenOf(value as object))
      if (isList || isObject(child)) spots.add(spot.child(key));
  }
  return spots.size - count;
}

function close(spots: Set<Spot>, spot: Spot): void {
  if (spots.delete(spot)) for (const child of spot.children.values()) close(spots, child);
}
