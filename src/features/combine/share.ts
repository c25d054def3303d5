import { type Child, childOf, containerKind } from '../../changes/children';
import { isCopy, withOriginals } from '../../changes/copies';
import { type Entry, someChangedEntry } from '../../changes/entries';
import { type IdFields, idOf, type IdOptions, readIdFields } from '../../changes/ids';
import { areSameLeaves, areSameValues, sketchOf } from '../../changes/likeness';
import { alignCopies, alignSoon, someSplice, withSplice } from '../../changes/splices';
import {
  type AnyCollection,
  type AnyMap,
  type AnySequence,
  isOrderedMap,
  isSequence,
  isSet,
  isSnapshot,
  persistent,
  sameKeying,
} from '../../collections/base/protocol';
import { copyObject, isObject, ownKeys } from '../../support/values';
import { MAX_DEPTH, refuseDepth } from '../../support/limits';
import { Recursion, WORTH_REMEMBERING } from '../../support/recursion';

/**
 * `next`, with every part that is deeply equal to its counterpart in `previous` replaced by that counterpart. It gives
 * `previous` if the two are deeply equal. So data that was fetched again keeps its identity where it has not changed,
 * and a collection shares its structure with the old one. O(n), less the parts that are the same object already.
 *
 * A part's counterpart has the same key in a dictionary, plain object or Map. In a List or an array it has the same
 * `idField` or, failing that, the same contents or the same index. Dates, URLs and the like are equal if they say the
 * same, sets if they have the same elements, and anything else if `equals` says so.
 * @throws RangeError for a cycle, or nesting deeper than 1,000.
 * @example
 * ```ts
 * const rows = List.of({ id: 1 });
 * share(rows, List.of({ id: 1 }, { id: 2 })).first() === rows.first(); // => true
 * ```
 */
export function share<T>(previous: unknown, next: T, options?: IdOptions): T {
  const idFields = readIdFields('share', options);
  return shareBy({ method: 'share', idFields, areSameLeaves, mindsKeyOrder: false }, previous, next) as T;
}

interface Rules {
  readonly method: string;
  readonly idFields: IdFields;
  /** Whether two different objects that are no containers can stand for each other. */
  readonly areSameLeaves: (a: object, b: object) => boolean;
  /** Whether plain objects differ if only the order of their keys does. */
  readonly mindsKeyOrder: boolean;
  /** Collections that are to stay as they are. */
  readonly finished?: WeakSet<object>;
}

/** @internal */
export const shareBy = (rules: Rules, previous: unknown, next: unknown): unknown =>
  new Sharer(rules).share(previous, next);

type Fields = Record<PropertyKey, unknown>;
type Native = Map<unknown, unknown> | Set<unknown>;

class Sharer {
  private readonly recursion = new Recursion<object>(
    (next, previous) => this.combine(previous, next),
    () => refuseDepth(this.rules.method, MAX_DEPTH),
  );

  constructor(private readonly rules: Rules) {}

  share(previous: unknown, next: unknown): unknown {
    if (typeof previous !== 'object' || typeof next !== 'object' || previous === next) return next;
    return !previous || !next
      ? next
      : isCopy(previous, next)
        ? previous
        : this.recursion.visit(next, previous);
  }

  private combine(previous: object, next: object): unknown {
    const kind = containerKind(next);
    if (kind !== containerKind(previous)) return next;
    if (kind === 'Object') return this.shareFields(previous as Fields, next as Fields);
    if (kind === 'Array') return this.shareArrays(previous as [], next as []);
    this.recursion.work += WORTH_REMEMBERING;
    if (!kind) return this.rules.areSameLeaves(previous, next) ? previous : next;
    if (!isSnapshot(next)) return this.shareNatives(previous as Native, next as Native, kind === 'Set');
    if (this.rules.finished?.has(next)) return next;
    const [old, now] = [persistent(previous as AnyCollection), persistent(next)];
    if (!sameKeying(old, now)) return next;
    const result = isSequence(old)
      ? this.shareLists(old, now as AnySequence)
      : isSet(old)
        ? old._with(this.shareMaps(old._elements, (now as typeof old)._elements, true))
        : this.shareMaps(old, now as AnyMap, false);
    // A draft stays as it is, or the drafts that have been read from it would be cut off.
    return result === old ? previous : now === next ? result : next;
  }

  private shareFields(previous: Fields, next: Fields): object {
    const [oldKeys, keys] = [Object.keys(previous), ownKeys(next)];
    const reused: unknown[] = [];
    let isEqual = true;
    this.recursion.work += oldKeys.length + keys.length;
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      const isInPlace = key === oldKeys[i];
      const old = isInPlace ? previous[key] : childOf(previous, key);
      const value = next[key];
      const kept = this.share(old, value);
      if (kept !== value && isObject(kept)) reused.push(key, kept);
      isEqual &&= Object.is(kept, old) && (isInPlace || !this.rules.mindsKeyOrder || typeof key === 'symbol');
    }
    if (isEqual && ownKeys(previous).length === keys.length) return previous;
    if (reused.length === 0) return next;
    const copy = copyObject(next);
    for (let i = 0; i < reused.length; i += 2) copy[reused[i] as PropertyKey] = reused[i + 1];
    return copy;
  }

  /** The order of a Map or a Set counts, and its keys are never replaced. */
  private shareNatives(previous: Native, next: Native, areSets: boolean): object {
    const entries = Array.from(next.entries(), ([key, value]): Child => [
      key,
      areSets ? value : this.share(childOf(previous, key), value),
    ]);
    const isAll = (native: Native): boolean =>
      native.size === entries.length &&
      [...native.entries()].every(
        ([key, value], i) => Object.is(key, entries[i][0]) && Object.is(value, entries[i][1]),
      );
    return isAll(previous) ? previous : isAll(next) ? next : new Map(entries);
  }

  private shareArrays(previous: unknown[], next: unknown[]): unknown[] {
    const kept = this.shareElements(previous, next);
    return areSameElements(kept, previous) ? previous : areSameElements(kept, next) ? next : kept;
  }

  /** Each of `next` made of the element in its place, unless one that has no equal in its own place is more like it. */
  private shareElements(previous: unknown[], next: unknown[]): unknown[] {
    const { idFields } = this.rules;
    this.recursion.work += previous.length + next.length;
    if (!next.some(isObject)) return next;
    // Rows are found again by their ids far sooner than other elements are by their sketches.
    const kept = (idOf(idFields, next[0]) === undefined ? withOriginals(previous, next) : next).slice();
    const strays: number[] = [];
    const isPaired: boolean[] = [];
    for (let i = 0; i < next.length; i++) {
      const [old, value] = [previous[i], next[i]];
      if ((isPaired[i] = kept[i] === old) || kept[i] !== value || !isObject(value)) continue;
      const id = idOf(idFields, value);
      const isInPlace = id === idOf(idFields, old);
      if (isInPlace) kept[i] = this.share(old, value);
      if (!(isPaired[i] = kept[i] === old || (isInPlace && id !== undefined))) strays.push(i);
    }
    if (strays.length === 0) return kept;
    const left = previous.filter((old, i) => isObject(old) && !isPaired[i]);
    const nameOf = (element: unknown): unknown => idOf(idFields, element) ?? sketchOf(element as object);
    const named = new Map(left.reverse().map((old) => [nameOf(old), old]));
    for (const i of named.size > 0 ? strays : []) {
      const old = named.get(nameOf(next[i])) ?? previous[i];
      if (old !== previous[i] || idOf(idFields, old) !== idOf(idFields, next[i]))
        kept[i] = this.share(old, next[i]);
    }
    return kept;
  }

  /** Only the stretches in which the two differ are read, and what still differs then is spliced into `previous`. */
  private shareLists(previous: AnySequence, next: AnySequence): AnySequence {
    const stretches: [index: number, removed: unknown[], from: number, count: number][] = [];
    const [olds, nows]: unknown[][] = [[], []];
    someSplice(previous, next, alignCopies, (index, removed, inserted) => {
      stretches.push([index, removed, nows.length, inserted.length]);
      for (let i = 0; i < removed.length || i < inserted.length; i++) {
        olds.push(removed[i]);
        nows.push(inserted[i]);
      }
    });
    const kept = this.shareElements(olds, nows);
    let result = previous;
    for (const [start, old, from, count] of stretches) {
      someSplice(old, kept.slice(from, from + count), alignSoon, (index, removed, inserted) => {
        result = withSplice(result, start + index, removed.length, inserted);
      });
    }
    return result;
  }

  /** Likewise `previous` is edited, unless most of its entries would be. */
  private shareMaps(previous: AnyMap, next: AnyMap, isOfSet: boolean): AnyMap {
    // Keys that are equal may yet be spelled differently, and the new spelling must not be lost.
    const isSameKey = (a: unknown, b: unknown): boolean =>
      Object.is(a, b) || (isObject(a) && areSameValues(a, b, this.rules.areSameLeaves));
    const gone: unknown[] = [];
    const edits: [key: unknown, value: unknown, newIndex: number][] = [];
    const note = (old: Entry | undefined, entry: Entry | undefined): void => {
      const stays = !!old && !!entry && isSameKey(old.key, entry.key);
      if (old && !stays) gone.push(old.key);
      if (!entry || (stays && isOfSet)) return;
      const before = old ? old.value : previous.get(entry.key);
      const kept = isOfSet ? entry.value : this.share(before, entry.value);
      if (!stays || !Object.is(kept, before)) edits.push([entry.key, kept, stays ? -1 : entry.index]);
    };
    someChangedEntry(previous, next, note, isSameKey, Infinity, isOfSet ? Object.is : isCopy);
    if (gone.length + edits.length > next.size / 2) {
      // An entry that needs no edit is as it was.
      const values = new Map(edits.map(([key, value]) => [key, value]));
      return isOfSet ? next : next.map((_, key) => (values.has(key) ? values : previous).get(key));
    }
    return edits.reduce(
      (result, [key, value, index]) =>
        index >= 0 && isOrderedMap(result) ? result.insert(index, key, value) : result.set(key, value),
      gone.reduce((result: AnyMap, key) => result.remove(key), previous),
    );
  }
}

/** A hole differs from `undefined`. */
function areSameElements(a: unknown[], b: unknown[]): boolean {
  let i = 0;
  while (i < a.length && Object.is(a[i], b[i]) && (a[i] !== undefined || i in a === i in b)) i++;
  return i === a.length && i === b.length;
}
