// Note [Protocol]
// A feature never asks which class it has been given. It asks for the collection's traits, and then uses the
// members that this file lists for that shape. So a feature bundles no collection, works on those of another
// copy of the package, and needs no change when a kind is added.
import { type KeyComparer, sameComparer } from '../../equality/comparer';
import { kindOf } from '../../support/values';
import type { Skip } from '../../trees/nodes/entry';

/** What a collection, or a builder, tells about itself. */
export interface Traits {
  /** The name of the snapshot's class. */
  readonly kind: string;
  /** A sequence has values at positions, a map has values under keys, and a set has keys alone. */
  readonly shape: 'sequence' | 'map' | 'set';
  /** Whether the user decides the order of the contents, which is then part of the value. */
  readonly ordered: boolean;
  /** Whether the contents are in the order of their keys, which are compared and never hashed. */
  readonly sorted?: true;
}

export const SEQUENCE: Traits = { kind: 'List', shape: 'sequence', ordered: true };
export const MAP: Traits = { kind: 'Dictionary', shape: 'map', ordered: false };
export const ORDERED_MAP: Traits = { kind: 'OrderedDictionary', shape: 'map', ordered: true };
export const SORTED_MAP: Traits = { kind: 'SortedDictionary', shape: 'map', ordered: false, sorted: true };
export const SET: Traits = { kind: 'HashSet', shape: 'set', ordered: false };
export const ORDERED_SET: Traits = { kind: 'OrderedSet', shape: 'set', ordered: true };
export const SORTED_SET: Traits = { kind: 'SortedSet', shape: 'set', ordered: false, sorted: true };

/** Whether the contents have positions, and so lie in a counted tree. */
export const hasPositions = (traits: Traits): boolean => traits.ordered || !!traits.sorted;

/** How a collection tells its keys apart: by a comparer or, if it is sorted, by an order. Absent is the default. */
export interface Keying {
  readonly comparer?: KeyComparer<unknown> | undefined;
  readonly compare?: ((a: unknown, b: unknown) => number) | undefined;
}

export function sameKeying(a: Keying, b: Keying): boolean {
  return sameComparer(a.comparer, b.comparer) && a.compare === b.compare;
}

export const hasDefaultKeying = ({ comparer, compare }: Keying): boolean => !comparer && !compare;

/** What every snapshot has. Iterating gives elements, or for a map `[key, value]` pairs. */
interface Snapshot<Item> extends Iterable<Item>, Keying {
  readonly [Symbol.toStringTag]: string;
  readonly _traits: Traits;
  readonly size: number;
  /** The empty twin: the same kind, with the same keying. */
  clear(): this;
  hashCode(): number;
  toBuilder(): unknown;
  _walk(visit: (value: unknown, slot: unknown) => unknown, skip?: Skip): boolean;
}

export interface AnySequence extends Snapshot<unknown> {
  /** The root of a counted tree whose leaves are arrays. */
  _tree(): unknown;
  /** `splice`, with its arguments unspread. */
  _spliceAsArray(args: unknown[]): this;
  /** Whether `other`, of the same size, has the same contents by `same`. It skips what the two share. */
  _matches(other: this, same: (a: unknown, b: unknown) => boolean): boolean;
  get(index: number): unknown;
  set(index: number, value: unknown): this;
  map(mapper: (value: unknown, index: number) => unknown): this;
  push(value: unknown): this;
  pop(): this;
  unshift(value: unknown): this;
  shift(): this;
  insertRange(index: number, items: Iterable<unknown>): this;
  removeAt(index: number): this;
  removeRange(index: number, count: number): this;
}

export interface AnyMap extends Snapshot<[unknown, unknown]> {
  /** The root of a hash trie or, if it has positions, of a counted tree whose leaves have `keys` and `values`. */
  _tree(): unknown;
  /** `entries` as a map of this very class and keying: itself, if it is one. */
  _alike(method: string, entries: Iterable<readonly [unknown, unknown]>): this;
  /** As for a sequence. Keys are compared by the comparer, for which a hash trie takes a stand-in. */
  _matches(other: this, same: (a: unknown, b: unknown) => boolean, comparer?: KeyComparer<unknown>): boolean;
  /** `equals`, with values compared by `same`. */
  _equals(other: unknown, same: (a: unknown, b: unknown) => boolean): boolean;
  map(mapper: (value: unknown, key: unknown) => unknown): this;
  filter(predicate: (value: unknown, key: unknown) => unknown): this;
  forEach(callback: (value: unknown, key: unknown) => void): void;
  has(key: unknown): boolean;
  get(key: unknown, fallback?: unknown): unknown;
  set(key: unknown, value: unknown): this;
  add(key: unknown, value: unknown): this;
  remove(key: unknown): this;
}

/** A map that has positions. */
export interface AnyIndexedMap extends AnyMap {
  indexOf(key: unknown): number;
  keyAt(index: number): unknown;
  getAt(index: number): unknown;
  entryAt(index: number): [unknown, unknown] | undefined;
  slice(start: number, end: number): this;
}

export interface AnyOrderedMap extends AnyIndexedMap {
  insert(index: number, key: unknown, value: unknown): this;
  /** The entries in another order. `sources` has the old position of each. */
  _reorder(sources: readonly number[]): this;
  move(from: number, to: number): this;
}

export interface AnySet extends Snapshot<unknown> {
  /** The map from each element to itself. */
  readonly _elements: AnyMap;
  /** A set of this kind that is made of such a map. */
  _with(elements: AnyMap): this;
  has(element: unknown): boolean;
  add(element: unknown): this;
  remove(element: unknown): this;
}

export type AnyCollection = AnySequence | AnyMap | AnySet;

/** The traits of a collection or a builder; `undefined` for every other value. */
export function traitsOf(value: unknown): Traits | undefined {
  // A mock may answer every property, the brand included.
  return typeof kindOf(value) === 'string' ? (value as { _traits?: Traits })._traits : undefined;
}

/** Whether `value` is a collection, and not a builder. */
export function isSnapshot(value: unknown): value is AnyCollection {
  return shapeOf(value) !== undefined;
}

/** The shape of a snapshot or of its draft; `undefined` for every other value. */
export function shapeOf(value: unknown): Traits['shape'] | undefined {
  const traits = traitsOf(value);
  return traits && 'toBuilder' in (value as object) ? traits.shape : undefined;
}

/** The collection itself or, for the draft of one, its current value. */
export function persistent<C extends AnyCollection>(collection: C): C {
  return (collection as { _current?: C })._current ?? collection;
}

/**
 * What a function that gives a new version must write to. For a draft, whose writes act in place, that is a new draft
 * with the same values, so that an edit to a value which was read earlier is kept.
 */
export function forWriting<C extends AnyCollection>(collection: C): C {
  return (collection as { _fork?: C })._fork ?? collection;
}

export function isSequence(value: unknown): value is AnySequence {
  return shapeOf(value) === 'sequence';
}

export function isMap(value: unknown): value is AnyMap {
  return shapeOf(value) === 'map';
}

export function isOrderedMap(value: unknown): value is AnyOrderedMap {
  return isMap(value) && value._traits.ordered;
}

export function isSet(value: unknown): value is AnySet {
  return shapeOf(value) === 'set';
}
