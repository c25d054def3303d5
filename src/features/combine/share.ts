import { type Child, containerKind, withChildren } from '../../changes/children';
import { isCopy } from '../../changes/copies';
import { type Entry, someChangedEntry } from '../../changes/entries';
import { type IdFields, idOf, type IdOptions, readIdFields } from '../../changes/ids';
import { areSameLeaves, sketchOf } from '../../changes/likeness';
import { PairWalk } from '../../changes/pair-walk';
import { alignBy, alignSoon, someSplice, withSplice } from '../../changes/splices';
import {
  type AnyCollection,
  type AnyMap,
  type AnySequence,
  isOrderedMap,
  isSequence,
  isSet,
  persistent,
  sameKeying,
} from '../../collections/base/protocol';
import { ABSENT } from '../../support/absent';
import { isObject } from '../../support/arguments';
import { copyObject, ownKeys, setOwn } from '../../support/own-property';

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
  areSameLeaves(a: object, b: object): boolean;
  /** Whether plain objects differ if only the order of their keys does. */
  readonly mindsKeyOrder: boolean;
  /** Collections that are to stay as they are. */
  readonly finished?: WeakSet<object>;
}

/** @internal */
export const shareBy = (rules: Rules, previous: unknown, next: unknown): unknown =>
  new Sharing(rules).run(previous, next);

type Fields = Record<PropertyKey, unknown>;

class Sharing extends PairWalk {
  constructor(private readonly rules: Rules) {
    super(rules.method);
  }

  protected combine(previous: object, next: object): unknown {
    const kind = containerKind(next);
    if (kind !== containerKind(previous)) return next;
    if (kind === 'Object') return this.object(previous as Fields, next as Fields);
    if (kind === 'Array') return this.array(previous as [], next as []);
    if (!kind) return this.rules.areSameLeaves(previous, next) ? previous : next;
    if (kind === 'Map' || kind === 'Set') return this.native(previous as never, next as never);
    if (this.rules.finished?.has(next)) return next;
    const [old, now] = [persistent(previous as AnyCollection), persistent(next as AnyCollection)];
    if (!sameKeying(old, now)) return next;
    const result = isSequence(old)
      ? this.list(old, now as AnySequence)
      : isSet(old)
        ? old._with(this.map(old._elements, (now as typeof old)._elements, true))
        : this.map(old, now as AnyMap, false);
    // A draft stays as it is, or the drafts that have been read from it would be cut off.
    return result === old ? previous : now === next ? result : next;
  }

  private object(previous: Fields, next: Fields): object {
    const [oldKeys, keys] = [ownKeys(previous), ownKeys(next)];
    let isEqual = oldKeys.length === keys.length;
    let copy: Fields | undefined;
    // Most objects turn out equal, so the copy is made only once they are known not to be.
    const reuse = (key: PropertyKey, kept: unknown): void => {
      if (!Object.is(kept, next[key])) setOwn((copy ??= copyObject(next)), key, kept);
    };
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      const isInPlace = key === oldKeys[i];
      const old = isInPlace || Object.hasOwn(previous, key) ? previous[key] : ABSENT;
      const kept = this.visit(old, next[key]);
      if (isEqual && Object.is(kept, old) && (isInPlace || !this.rules.mindsKeyOrder)) continue;
      for (let j = 0; isEqual && j < i; j++) reuse(keys[j], previous[keys[j]]);
      isEqual = false;
      reuse(key, kept);
    }
    return isEqual ? previous : (copy ?? next);
  }

  private array(previous: unknown[], next: unknown[]): unknown[] {
    const kept = this.elements(previous, next);
    const isAll = (array: unknown[]): boolean => {
      for (let i = 0; i < kept.length; i++)
        if (!Object.is(kept[i], array[i]) || (kept[i] === undefined && i in kept !== i in array))
          return false;
      return kept.length === array.length;
    };
    return isAll(previous) ? previous : isAll(next) ? next : kept;
  }

  /** Each of `next` made of the element in its place, unless one that has no equal in its own place is more like it. */
  private elements(previous: unknown[], next: unknown[]): unknown[] {
    const { idFields } = this.rules;
    const kept = next.slice();
    const strays: number[] = [];
    for (let i = 0; i < next.length; i++) {
      if (!isObject(next[i])) continue;
      const id = idOf(idFields, next[i]);
      if (id === idOf(idFields, previous[i])) {
        kept[i] = this.visit(previous[i], next[i]);
        if (id !== undefined || kept[i] === previous[i]) continue;
      }
      strays.push(i);
    }
    if (strays.length === 0) return kept;
    const isStray = new Set(strays);
    const left = previous.filter((old, i) => isObject(old) && (isStray.has(i) || !isObject(next[i])));
    const [byId, bySketch] = [new Map<unknown, unknown>(), new Map<unknown, unknown>()];
    const placeOf = (element: unknown): [Map<unknown, unknown>, unknown] =>
      idOf(idFields, element) === undefined
        ? [bySketch, sketchOf(element as object)]
        : [byId, idOf(idFields, element)];
    for (const old of left.reverse()) {
      const [table, key] = placeOf(old);
      table.set(key, old);
    }
    for (const i of left.length > 0 ? strays : []) {
      const [table, key] = placeOf(next[i]);
      const old = table.get(key) ?? previous[i];
      if (old !== previous[i] || idOf(idFields, old) !== idOf(idFields, next[i]))
        kept[i] = this.visit(old, next[i]);
    }
    return kept;
  }

  private native(previous: Map<unknown, unknown>, next: Map<unknown, unknown>): object {
    const isMap = 'get' in (next as object);
    const oldKeys = previous.keys();
    const reused: Child[] = [];
    let isEqual = previous.size === next.size;
    next.forEach((value, key) => {
      const old = isMap ? previous.get(key) : value;
      const kept = this.visit(old, value);
      if (!Object.is(kept, value)) reused.push([key, kept]);
      isEqual &&= Object.is(kept, old) && Object.is(oldKeys.next().value, key);
    });
    return isEqual ? previous : reused.length === 0 ? next : withChildren(next, reused);
  }

  /** Only the stretches in which the two differ are read, and what still differs then is spliced into `previous`. */
  private list(previous: AnySequence, next: AnySequence): AnySequence {
    const stretches: [index: number, removed: unknown[], from: number, count: number][] = [];
    const [olds, nows]: unknown[][] = [[], []];
    someSplice(previous, next, alignBy(isCopy), (index, removed, inserted) => {
      stretches.push([index, removed, nows.length, inserted.length]);
      for (let i = 0; i < removed.length || i < inserted.length; i++) {
        olds.push(removed[i]);
        nows.push(inserted[i]);
      }
    });
    const kept = this.elements(olds, nows);
    let result = previous;
    for (const [start, old, from, count] of stretches) {
      someSplice(old, kept.slice(from, from + count), alignSoon, (index, removed, inserted) => {
        result = withSplice(result, start + index, removed.length, inserted);
      });
    }
    return result;
  }

  /** Likewise `previous` is edited, unless most of its entries would be. */
  private map(previous: AnyMap, next: AnyMap, isOfSet: boolean): AnyMap {
    // Keys that are equal may yet be spelled differently, and the new spelling must not be lost.
    const isSameKey = (a: unknown, b: unknown): boolean => Object.is(this.visit(a, b), a);
    const [changed, reused]: Child[][] = [[], []];
    const gone: unknown[] = [];
    const come: Entry[] = [];
    const note = (old: Entry | undefined, entry: Entry | undefined): void => {
      const stays = old && entry && isSameKey(old.key, entry.key);
      if (old && !stays) gone.push(old.key);
      if (!entry || (stays && isOfSet)) return;
      const { key, value, index } = entry;
      const kept = isOfSet ? value : this.visit(old ? old.value : previous.get(key), value);
      if (!Object.is(kept, value)) reused.push([key, kept]);
      if (!stays) come.push({ key, value: kept, index });
      else if (!Object.is(kept, old.value)) changed.push([key, kept]);
    };
    someChangedEntry(previous, next, note, isSameKey, Infinity, isOfSet ? Object.is : isCopy);
    if (gone.length + come.length + changed.length > next.size / 2) {
      // The copies were skipped, so they are not among the reused.
      const original = (value: unknown, key: unknown): unknown => {
        const old = previous.get(key);
        return isCopy(old, value) ? old : value;
      };
      return withChildren(isOfSet ? next : next.map(original), reused) as AnyMap;
    }
    return come.reduce(
      (result, { key, value, index }) =>
        isOrderedMap(result) ? result.insert(index, key, value) : result.set(key, value),
      gone.reduce((result: AnyMap, key) => result.remove(key), withChildren(previous, changed) as AnyMap),
    );
  }
}
