// The writes of an entity adapter, on a draft of its dictionary. They keep the rules of Redux Toolkit's adapter,
// down to the order of entities that compare equal.
import type { Comparer, EntityId, IdSelector, Update } from '@reduxjs/toolkit';
import { type AnyIndexedMap, isOrderedMap } from '../../collections/base/protocol';
import type { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import type { KeyedPart } from '../../features/drafts/keyed';
import { partOf } from '../../features/drafts/part';
import type { OrderedDictionaryDraft } from '../../features/drafts/draft-types';
import { wrongArgument } from '../../support/arguments';
import { isDraftable } from '../../support/draftable';
import { copyObject } from '../../support/own-property';
import { firstFailing } from '../../support/first-failing';

export type Entity = Record<string, unknown>;

export function entitiesOf<Entities = OrderedDictionary<EntityId, Entity>>(state: unknown): Entities {
  const { ids, entities } = (state ?? {}) as Entity;
  if (isOrderedMap(entities)) return entities as Entities;
  const advice = Array.isArray(ids)
    ? "fromPlain makes of Redux Toolkit's { ids, entities }"
    : 'getInitialState gives';
  return wrongArgument(
    'createEntityAdapter',
    'state.entities',
    `an OrderedDictionary, as ${advice}`,
    entities,
  );
}

/** The key that `id` has in the dictionary. Redux Toolkit keeps entities in an object, where 7 and "7" are one key. */
export function keyFor(entities: { has(id: EntityId): boolean }, id: EntityId): EntityId {
  if (entities.has(id)) return id;
  const other = typeof id === 'number' ? String(id) : String(Number(id)) === id ? Number(id) : id;
  return other !== id && entities.has(other) ? other : id;
}

/** A table by id, which gives its values in the order that Redux Toolkit meets them: integer ids first, ascending. */
const byId = <T>(): Record<EntityId, T> => Object.create(null) as Record<EntityId, T>;

export class EntityTable {
  constructor(
    private readonly entities: OrderedDictionaryDraft<EntityId, Entity>,
    private readonly selectId: IdSelector<Entity, EntityId>,
    private readonly compare: Comparer<Entity> | false,
  ) {}

  add(added: Entity[]): void {
    const fresh = new Map<string, Entity>();
    for (const entity of added) {
      const id = this.idOf(entity);
      if (!this.has(id) && !fresh.has(String(id))) fresh.set(String(id), entity);
    }
    this.insert([...fresh.values()]);
  }

  set(given: Entity[]): void {
    const { entities } = this;
    if (!this.compare) {
      for (const entity of given) entities.set(keyFor(entities, this.idOf(entity)), entity);
      return;
    }
    const added = new Map<string, Entity>();
    const replaced = new Set<EntityId>();
    for (const entity of given) {
      const id = keyFor(entities, this.idOf(entity));
      if (entities.has(id)) {
        entities.set(id, entity);
        replaced.add(id);
      } else {
        added.set(String(id), entity);
      }
    }
    this.restoreOrder([...replaced]);
    this.insert([...added.values()]);
  }

  remove(ids: Iterable<EntityId>): void {
    for (const id of [...ids]) this.entities.remove(keyFor(this.entities, id));
  }

  removeWhere(fields: Entity): void {
    const names = Object.keys(fields);
    // A field that is an object reads as a draft.
    const plain = (value: unknown): unknown => partOf(value)?.base ?? value;
    if (names.length > 0)
      this.entities.removeAll((entity) => names.every((name) => plain(entity[name]) === plain(fields[name])));
  }

  clear(): void {
    this.entities.clear();
  }

  update(updates: readonly Update<Entity, EntityId>[]): void {
    const { entities } = this;
    const merged = byId<Update<Entity, EntityId>>();
    for (const { id, changes } of updates) {
      if (this.has(id))
        merged[id] = { id: keyFor(entities, id), changes: { ...merged[id]?.changes, ...changes } };
    }
    const updated = new Set<EntityId>();
    for (const { id, changes } of Object.values(merged)) {
      const entity = entities.get(id)!;
      // An instance of a class has no draft, and belongs to the old state too.
      const target = Object.assign(isDraftable(entity) ? entity : copyObject(entity), changes);
      if (target !== entity) entities.set(id, target);
      const newId = this.idOf(target);
      if (newId !== id) this.rename(id, newId);
      updated.delete(id);
      updated.add(newId);
    }
    if (this.compare) this.restoreOrder([...updated]);
  }

  upsert(given: Entity[]): void {
    const updates: Update<Entity, EntityId>[] = [];
    const added = new Map<string, Entity>();
    for (const entity of given) {
      const id = this.idOf(entity);
      const earlier = added.get(String(id));
      if (this.has(id)) updates.push({ id, changes: entity });
      else added.set(String(id), earlier ? Object.assign(copyObject(earlier), entity) : entity);
    }
    this.update(updates);
    this.insert([...added.values()]);
  }

  private idOf(entity: Entity): EntityId {
    const id = this.selectId(entity);
    if (id === undefined)
      wrongArgument('createEntityAdapter', 'the id that selectId gives', 'a string or a number', id);
    return id;
  }

  private has(id: EntityId): boolean {
    return this.entities.has(keyFor(this.entities, id));
  }

  /** An entity that takes the id of another replaces it, in the earlier of their two places. */
  private rename(id: EntityId, newId: EntityId): void {
    const { entities } = this;
    const rival = keyFor(entities, newId);
    if (rival !== id && entities.has(rival)) {
      const place = entities.indexOf(rival);
      entities.remove(rival);
      if (place <= entities.indexOf(id)) entities.move(entities.indexOf(id), place);
    }
    entities.rename(id, newId);
  }

  /** Puts in entities whose ids are absent, each after those that compare equal. */
  private insert(added: Entity[]): void {
    const { entities, compare } = this;
    if (!compare || entities.isEmpty) {
      return entities.merge(
        (compare ? added.sort(compare) : added).map((entity) => [this.idOf(entity), entity]),
      );
    }
    for (const entity of added) {
      entities.insert(
        this.search(entities.size, (other) => compare(entity, other) < 0),
        this.idOf(entity),
        entity,
      );
    }
  }

  /** Moves changed entities to where a stable sort would put them. The others are taken to be in order. */
  private restoreOrder(ids: EntityId[]): void {
    const { entities } = this;
    const compare = this.compare as Comparer<Entity>;
    const before = (partOf(entities) as KeyedPart).copy as AnyIndexedMap;
    const at = (index: number): Entity => entities.get(before.keyAt(index) as EntityId)!;
    const isInOrder = (index: number): boolean =>
      index < 1 || index >= before.size || compare(at(index - 1), at(index)) <= 0;
    const indices = ids.map((id) => before.indexOf(id));
    if (indices.every((index) => isInOrder(index) && isInOrder(index + 1))) return;

    // They wait at the end, so that what lies before them is in order and can be searched.
    for (const id of ids) entities.move(entities.indexOf(id), entities.size - 1);
    ids.forEach((_, i) => {
      const end = before.size - ids.length + i;
      const entity = at(indices[i]);
      entities.move(
        end,
        this.search(end, (other, id) => (compare(entity, other) || indices[i] - before.indexOf(id)) < 0),
      );
    });
  }

  /** The first position below `end` whose entity passes the test, where all that pass come last. */
  private search(end: number, test: (entity: Entity, id: EntityId) => boolean): number {
    return firstFailing(end, (index) => {
      const [id, entity] = this.entities.entryAt(index)!;
      return !test(entity, id);
    });
  }
}
