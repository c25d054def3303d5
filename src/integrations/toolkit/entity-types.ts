import type { Comparer, EntityId, IdSelector, PayloadAction, Update } from '@reduxjs/toolkit';
import type { List } from '../../collections/list/list';
import type { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import type { Draft, OrderedDictionaryDraft } from '../../features/drafts/draft-types';

/** The state that an adapter keeps. The dictionary has the order, so there is no array of ids beside it. */
export interface EntityState<T, Id extends EntityId> {
  /** Each entity under its id. */
  entities: OrderedDictionary<Id, T>;
}

/** An adapter's state, or a draft of one. */
type Adapted<T, Id extends EntityId> = EntityState<T, Id> | { entities: OrderedDictionaryDraft<Id, T> };

/** Entities in an array or a List, or under their ids in an object or a dictionary. */
type Entities<T, Id extends EntityId> = readonly T[] | Record<Id, T> | { values(): Iterable<T> };

/** A case reducer, which may also be called with the payload alone. It changes a draft, and gives any other state anew. */
type Operation<T, Id extends EntityId, Payload, WithDrafts = never> = {
  <S extends Adapted<T, Id>>(state: S, payload: Payload | WithDrafts): S;
  <S extends Adapted<T, Id>>(state: S, action: PayloadAction<Payload>): S;
};

/** An adapter's selectors. Each takes a state of type `V`, or a draft of one. */
export interface EntitySelectors<T, V, Id extends EntityId> {
  /** The entity with an id, or `undefined`. From a draft it gives a draft. O(log n). */
  selectById: (state: V, id: Id) => T | undefined;
  /** The entities with these ids, leaving out those that are absent. From a draft it gives drafts. O(log n) for each. */
  selectByIds: (state: V, ids: Iterable<Id> & object) => T[];
  /** How many entities there are. O(1). */
  selectTotal: (state: V) => number;
  /** The dictionary of entities. O(1), or for a sorted adapter O(n) at first and then O(log n) an edit. */
  selectEntities: (state: V) => OrderedDictionary<Id, T>;
  /** The ids in order: the same List until they or their order change. O(n) at first, then O(log n) an edit. */
  selectIds: (state: V) => List<Id>;
  /** The entities in order. O(n) at first, then O(log n) an edit. */
  selectAll: (state: V) => List<T>;
}

/** The options of `getSelectors`. */
interface SelectorOptions {
  /** Makes each selector, as Reselect's `createSelector` does. They need none to give the same result for the same table. */
  createSelector?: ((...args: never[]) => unknown) | undefined;
}

/** Reducers and selectors for a table of entities. Each operation is O(log n) an entity, sorted or not. */
export interface EntityAdapter<T, Id extends EntityId> {
  /** Gives an entity's id. */
  selectId: IdSelector<T, Id>;
  /** The order of the entities, or `false` for the order of their arrival. */
  sortComparer: false | Comparer<T>;
  /** A state with the given entities, or none. O(n log n). */
  getInitialState(extra?: undefined, entities?: Entities<T, Id>): EntityState<T, Id>;
  /** The same, with the fields of `extra` too. */
  getInitialState<S extends object>(extra: S, entities?: Entities<T, Id>): EntityState<T, Id> & S;
  /**
   * A table of Redux Toolkit's adapter as one of this adapter's, in the order of `ids` and with its other fields. A table
   * that is one already is given back. O(n log n).
   * @throws TypeError if it is neither, or if one of `ids` has no entity.
   */
  fromPlain<
    S extends
      { readonly ids: readonly Id[]; readonly entities: { readonly [Key in Id]?: T } } | EntityState<T, Id>,
  >(
    table: S,
  ): EntityState<T, Id> & Omit<S, 'ids' | 'entities'>;
  /** Adds an entity, unless its id is present. */
  addOne: Operation<T, Id, T, Draft<T>>;
  /** Adds each entity whose id is not present. */
  addMany: Operation<T, Id, Entities<T, Id>, Entities<T | Draft<T>, Id>>;
  /** Adds an entity, or replaces the one with its id. */
  setOne: Operation<T, Id, T, Draft<T>>;
  /** Adds or replaces each entity. */
  setMany: Operation<T, Id, Entities<T, Id>, Entities<T | Draft<T>, Id>>;
  /** Replaces all entities. */
  setAll: Operation<T, Id, Entities<T, Id>, Entities<T | Draft<T>, Id>>;
  /** Removes the entity with an id, if there is one. */
  removeOne: Operation<T, Id, Id>;
  /** Removes the entities with these ids. With `where`, it removes those that have all of its fields, in O(n). */
  removeMany: Operation<T, Id, { where: Partial<T> }> & Operation<T, Id, Iterable<Id> & object>;
  /** Removes every entity. O(1). */
  removeAll: <S extends Adapted<T, Id>>(state: S) => S;
  /** Assigns `changes` to the entity with an id, if there is one. They may give it another id. */
  updateOne: Operation<T, Id, Update<T, Id>, Update<Draft<T>, Id>>;
  /** Applies each update. */
  updateMany: Operation<T, Id, readonly Update<T, Id>[], readonly Update<T | Draft<T>, Id>[]>;
  /** Adds an entity, or assigns its fields to the one with its id. */
  upsertOne: Operation<T, Id, T, Draft<T>>;
  /** Adds or updates each entity. */
  upsertMany: Operation<T, Id, Entities<T, Id>, Entities<T | Draft<T>, Id>>;
  /** Selectors that take the adapter's own state. O(1). */
  getSelectors(selectState?: undefined, options?: SelectorOptions): EntitySelectors<T, Adapted<T, Id>, Id>;
  /** Selectors that take a state in which `selectState` finds the adapter's. O(1). */
  getSelectors<V>(
    selectState: (state: V) => EntityState<T, Id>,
    options?: SelectorOptions,
  ): EntitySelectors<T, V, Id>;
}
