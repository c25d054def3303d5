// The collections, as saving sees them: of any element type, and from any copy of the package.
import { type Collection, isCollection } from '../../collections/collection';
import { Dictionary } from '../../collections/dictionary/dictionary';
import type { KeyComparer } from '../../equality/comparer';
import { HashSet } from '../../collections/sets/hash-set';
import type { UndoHistory } from '../history/undo-history';
import type { List } from '../../collections/list/list';
import { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import { primitiveToCell } from './primitives';

export type AnyList = List<unknown>;
export type AnySet = HashSet<unknown>;
export type AnyDictionary = Dictionary<unknown, unknown> | OrderedDictionary<unknown, unknown>;
export type AnyComparer = KeyComparer<unknown>;

export type KeyedKind = 'Dictionary' | 'OrderedDictionary' | 'HashSet';

export function isKeyedKind(kind: unknown): kind is KeyedKind {
  return kind === 'Dictionary' || kind === 'OrderedDictionary' || kind === 'HashSet';
}

export function comparerOf(collection: Collection): AnyComparer | undefined {
  return (collection as Partial<AnySet>).comparer;
}

/** A set of `contents`, or a dictionary if they are pairs. */
export function createKeyed(
  kind: KeyedKind,
  contents: unknown[],
  comparer: AnyComparer | undefined,
): Collection {
  if (kind === 'HashSet') return HashSet.from(contents, { comparer });
  const entries = contents as [unknown, unknown][];
  return kind === 'Dictionary'
    ? Dictionary.from(entries, { comparer })
    : OrderedDictionary.from(entries, { comparer });
}

/**
 * The open group of a history, if it is a value. A group that is known by its identity, such as a DOM node,
 * could not be met again after loading, so it is saved as closed.
 */
export function lastingGroup(history: UndoHistory<unknown>): unknown {
  const group = history._group;
  return isCollection(group) || primitiveToCell(group) !== undefined ? group : undefined;
}
