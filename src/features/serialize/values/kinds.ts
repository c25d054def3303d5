// The one table of the kinds of collection. Loading needs it, since it makes collections out of nothing.
import type { AnyCollection } from '../../../collections/base/protocol';
import { Dictionary } from '../../../collections/dictionary/dictionary';
import { List } from '../../../collections/list/list';
import { OrderedDictionary } from '../../../collections/ordered-dictionary/ordered-dictionary';
import { HashSet } from '../../../collections/sets/hash-set';
import { OrderedSet } from '../../../collections/sets/ordered-set';
import { SortedSet } from '../../../collections/sets/sorted-set';
import { SortedDictionary } from '../../../collections/sorted-dictionary/sorted-dictionary';

/** The class of a collection. A sequence takes no options. */
export interface Kind {
  empty(): AnyCollection;
  from(items: unknown[], options?: object): AnyCollection;
  builder(options: object): KindBuilder;
}

/** What loading uses of the builder of a set or a dictionary. */
export interface KindBuilder {
  add(element: unknown): unknown;
  set(key: unknown, value: unknown): unknown;
  freeze(): AnyCollection;
}

/** Each class under the name that it is saved by, which is its `Symbol.toStringTag`. */
export const KINDS = {
  List,
  Dictionary,
  OrderedDictionary,
  SortedDictionary,
  HashSet,
  OrderedSet,
  SortedSet,
} as unknown as Readonly<Record<string, Kind>>;

export function kindNamed(name: unknown): Kind | undefined {
  return typeof name === 'string' && Object.hasOwn(KINDS, name) ? KINDS[name] : undefined;
}
