import type { Comparer, EntityId, IdSelector, Update } from '@reduxjs/toolkit';
import { isOrderedMap } from '../../collections/base/protocol';
import { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import { isDraft } from '../../support/drafts';
import { runRecipe } from '../../features/drafts/recipe';
import { checkFunction, checkIterable, checkOptions, wrongArgument } from '../../support/arguments';
import { isObject, isPlainObject } from '../../support/values';
import { withDrafts } from './case-reducer';
import { selectorsOf } from './entity-selectors';
import { entitiesOf, type Entity, EntityTable } from './entity-table';
import type { EntityAdapter } from './entity-types';
import { immer, isFluxStandardAction } from './peer';

/**
 * Redux Toolkit's entity adapter, on an `OrderedDictionary`: each write is O(log n) an entity, sorted or not, and so
 * is keeping `selectIds` and `selectAll` up to date. O(1).
 */
export function createEntityAdapter<T, Id extends EntityId>(options: {
  selectId: IdSelector<T, Id>;
  sortComparer?: false | Comparer<T> | undefined;
}): EntityAdapter<T, Id>;
/** The same for entities whose id is their `id` field. */
export function createEntityAdapter<T extends { id: EntityId }>(options?: {
  sortComparer?: false | Comparer<T> | undefined;
}): EntityAdapter<T, T['id']>;
export function createEntityAdapter(
  options: {
    selectId?: IdSelector<Entity, EntityId>;
    sortComparer?: false | Comparer<Entity> | undefined;
  } = {},
): unknown {
  const method = 'createEntityAdapter';
  checkOptions(method, options);
  const { selectId = (entity) => entity.id as EntityId, sortComparer = false } = options;
  checkFunction(method, selectId, 'selectId');
  if (sortComparer !== false) checkFunction(method, sortComparer, 'sortComparer');

  function operation<Payload>(
    write: (table: EntityTable, payload: Payload) => void,
  ): (state: unknown, argument: unknown) => unknown {
    const recipe = (draft: unknown, argument: unknown): void => {
      const payload = isFluxStandardAction(argument) ? argument.payload : argument;
      write(new EntityTable(draft as never, selectId, sortComparer), payload as Payload);
    };
    const inPlace = withDrafts(recipe);
    return (state, argument) =>
      isDraft(state) ? inPlace(state, argument) : runRecipe(immer, state, (draft) => recipe(draft, argument));
  }

  const setAll = operation((table, given) => table.setAll(toArray(given)));

  return {
    selectId,
    sortComparer,
    getInitialState(extra?: object, entities?: unknown): unknown {
      const state = { entities: OrderedDictionary.empty(), ...extra };
      // A copy, because Redux Toolkit's is not frozen, and callers add to it.
      return entities
        ? {
            ...state,
            entities: entitiesOf(setAll({ entities: state.entities }, { type: '', payload: entities })),
          }
        : state;
    },
    addOne: operation((table, entity: Entity) => table.add([entity])),
    addMany: operation((table, given) => table.add(toArray(given))),
    setOne: operation((table, entity: Entity) => table.set([entity])),
    setMany: operation((table, given) => table.set(toArray(given))),
    setAll,
    removeOne: operation((table, id: EntityId) => table.remove([id])),
    removeMany: operation((table, given: Iterable<EntityId> | { where: Entity }) => {
      if (!isObject(given)) wrongArgument('removeMany', 'ids', 'an array', given);
      if ('where' in given) return table.removeWhere(given.where);
      checkIterable('removeMany', given, 'ids');
      table.remove(given);
    }),
    removeAll: operation((table) => table.setAll([])),
    updateOne: operation((table, update: Update<Entity, EntityId>) => table.update([update])),
    updateMany: operation((table, updates: Update<Entity, EntityId>[]) => table.update(updates)),
    upsertOne: operation((table, entity: Entity) => table.upsert([entity])),
    upsertMany: operation((table, given) => table.upsert(toArray(given))),
    getSelectors: (...args: []) => selectorsOf(sortComparer, ...args),
    fromPlain: (table: unknown) => fromPlain(table, selectId),
  };
}

function fromPlain(table: unknown, selectId: IdSelector<Entity, EntityId>): unknown {
  const method = 'fromPlain';
  if (!isObject(table)) wrongArgument(method, 'table', '{ ids, entities }', table);
  const { ids, entities, ...rest } = table as { ids: EntityId[]; entities: Record<EntityId, Entity> };
  if (isOrderedMap(entities)) return table;
  if (!Array.isArray(ids)) wrongArgument(method, 'ids', 'an array', ids);
  if (!isPlainObject(entities)) wrongArgument(method, 'entities', 'a plain object', entities);
  const byName = new Map<string, EntityId>();
  for (const id of ids) {
    if (!Object.hasOwn(entities, id)) wrongArgument(method, 'each of ids', 'the id of an entity', id);
    if (!byName.has(String(id))) byName.set(String(id), id);
  }
  // Redux Toolkit still finds an entity that `ids` lacks, so it is kept.
  for (const [name, entity] of Object.entries(entities))
    if (!byName.has(name)) byName.set(name, String(selectId(entity)) === name ? selectId(entity) : name);
  return {
    entities: OrderedDictionary.from(Array.from(byName.values(), (id) => [id, entities[id]] as const)),
    ...rest,
  };
}

/** The entities in an array, a collection, a Map or a record. */
function toArray(given: unknown): Entity[] {
  if (!isObject(given)) wrongArgument('createEntityAdapter', 'entities', 'an array or an object', given);
  if (Array.isArray(given)) return given as Entity[];
  return Symbol.iterator in given
    ? [...((given as { values?(): Iterable<Entity> }).values?.() ?? (given as Iterable<Entity>))]
    : Object.values(given as Record<string, Entity>);
}
