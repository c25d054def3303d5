// The writes of an entity adapter, on a draft of its dictionary. They keep the rules of Redux Toolkit's adapter,
// down to the order of entities that compare equal.
import type { Comparer, EntityId, IdSelector, Update } from '@reduxjs/toolkit';
import { toIndex } from '../../changes/children';
import type { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import type { KeyedPart } from '../../features/drafts/keyed';
import { type Part, partOf } from '../../features/drafts/part';
import type { OrderedDictionaryDraft } from '../../features/drafts/draft-types';
import { copyObject, isObject, kindOf } from '../../support/values';
import { wrongArgument } from '../../support/arguments';
import { isDraftable } from '../../support/drafts';
import { firstFailing } from '../../support/first-failing';

export type Entity = Record<string, unknown>;

export function entitiesOf<Entities = OrderedDictionary<EntityId, Entity>>(state: unknown): Entities {
  const { ids, entities } = (state ?? {}) as Entity;
  if (kindOf(entities) === 'OrderedDictionary') return entities as Entities;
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

type Keys = { has(id: EntityId): boolean };

/** The key that `id` has in the dictionary. Redux Toolkit keeps entities in an object, where 7 and "7" are one key. */
export function keyFor(entities: Keys, id: EntityId): EntityId {
  const other = typeof id === 'number' ? String(id) : toIndex(id);
  return other !== id && !entities.has(id) && entities.has(other) ? other : id;
}

type Pair = [id: EntityId, entity: Entity];

/** What becomes of two entities that are given with one id. */
type Resolve = (earlier: Entity, later: Entity) => Entity;

const keepLater: Resolve = (_, later) => later;

/** As `Array`'s sort does, this takes any answer that is no number for a tie. */
export const asOrder =
  <T>(compare: Comparer<T>): Comparer<T> =>
  (a, b) =>
    +compare(a, b) || 0;

/** If more than one entity in this many has changed, it is quicker to sort them all than to move each. */
const MANY = 8;

export class EntityTable {
  private readonly entities: OrderedDictionaryDraft<EntityId, Entity>;
  /** Its copy answers questions about ids sooner than the draft does. */
  private readonly part: Omit<KeyedPart, 'copy'> & { copy: OrderedDictionary<EntityId, Entity> };

  constructor(
    private readonly state: { entities: unknown },
    private readonly selectId: IdSelector<Entity, EntityId>,
    private readonly compare: Comparer<Entity> | false,
  ) {
    this.entities = entitiesOf(state);
    this.part = partOf(this.entities) as never;
  }

  add(given: Entity[]): void {
    this.put(this.pairsOf(given, (earlier) => earlier).filter(([id]) => !this.part.copy.has(id)));
  }

  set(given: Entity[]): void {
    this.put(this.pairsOf(given, keepLater));
  }

  /** As in Redux Toolkit, this makes a new table. */
  setAll(given: Entity[]): void {
    const { compare } = this;
    const builder = this.part.copy.clear().toBuilder();
    if (compare) builder.merge(this.pairsOf(given, keepLater, builder).sort((a, b) => compare(a[1], b[1])));
    else for (const entity of given) builder.set(keyFor(builder, this.idOf(entity)), entity);
    this.state.entities = builder.freeze();
  }

  remove(ids: Iterable<EntityId>): void {
    this.entities.removeKeys(
      Array.from(ids, (id) => keyFor(this.part.copy, isObject(id) ? refuseId('each id', id) : id)),
    );
  }

  removeWhere(fields: Entity): void {
    const names = Object.keys(fields);
    // A field that is an object reads as a draft.
    const plain = (value: unknown): unknown => partOf(value)?.base ?? value;
    if (names.length > 0)
      this.entities.removeAll((entity) => names.every((name) => plain(entity[name]) === plain(fields[name])));
  }

  update(updates: readonly Update<Entity, EntityId>[]): void {
    // Redux Toolkit meets them in the order of an object's keys: integer ids first, ascending.
    const merged = Object.create(null) as Record<EntityId, Update<Entity, EntityId>>;
    for (const { id: given, changes } of updates) {
      const id = keyFor(this.part.copy, given);
      if (this.part.copy.has(id))
        merged[id] = { id, changes: merged[id] ? { ...merged[id].changes, ...changes } : changes };
    }
    const updated = new Set<EntityId>();
    for (const { id, changes } of Object.values(merged)) {
      const newId = this.idOf(this.assign(id, changes));
      if (newId !== id) this.rename(id, newId);
      updated.delete(id);
      updated.add(newId);
    }
    this.restoreOrder([...updated]);
  }

  upsert(given: Entity[]): void {
    const pairs = this.pairsOf(given, (earlier, later) => Object.assign(copyObject(earlier), later));
    const added = pairs.filter(([id, entity]) => !(this.part.copy.has(id) && this.assign(id, entity)));
    this.entities.merge(added);
    this.restoreOrder(pairs.map(([id]) => id));
  }

  private idOf(entity: Entity): EntityId {
    const id = this.selectId(entity) as EntityId | undefined | null;
    return id === undefined || id === null || isObject(id) ? refuseId('the id that selectId gives', id) : id;
  }

  /** One pair for each id, in the place of its first entity and under the key that it has in `table`. */
  private pairsOf(given: Entity[], resolve: Resolve, table: Keys = this.part.copy): Pair[] {
    const pairs = new Map<string, Pair>();
    for (const entity of given) {
      const id = this.idOf(entity);
      const pair = pairs.get(String(id));
      if (pair) pair[1] = resolve(pair[1], entity);
      else pairs.set(String(id), [keyFor(table, id), entity]);
    }
    return [...pairs.values()];
  }

  private put(pairs: Pair[]): void {
    this.entities.merge(pairs);
    this.restoreOrder(pairs.map(([id]) => id));
  }

  /** Gives the entity with its changes. */
  private assign(id: EntityId, changes: Partial<Entity>): Entity {
    const entity = this.entities.get(id)!;
    // An instance of a class has no draft, and belongs to the old state too.
    const target = Object.assign(isDraftable(entity) ? entity : copyObject(entity), changes);
    if (target !== entity) this.entities.set(id, target);
    return target;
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

  /** Moves new and changed entities to where a stable sort would put them. The others are taken to be in order. */
  private restoreOrder(ids: EntityId[]): void {
    const { part, compare } = this;
    if (!compare) return;
    part.detach();
    const before = part.copy;
    // The comparer only reads, so it needs no new drafts.
    const read = (held: Entity, id: EntityId): Entity =>
      ((part.cellAt(id) as Part | undefined)?.draft as Entity) ?? held;
    if (ids.length * MANY > before.size) return void part.write(before.sortBy(read, asOrder(compare)));
    const at = (table: typeof before, index: number): Entity =>
      read(table.getAt(index)!, table.keyAt(index)!);
    const follows = (index: number): boolean =>
      index < 1 || index >= before.size || compare(at(before, index - 1), at(before, index)) <= 0;
    const indices = ids.map((id) => before.indexOf(id));
    if (indices.every((index) => follows(index) && follows(index + 1))) return;
    let table = before.removeKeys(ids);
    for (const index of indices) {
      const entity = at(before, index);
      const comesAfter = (i: number): boolean =>
        !((compare(entity, at(table, i)) || index - before.indexOf(table.keyAt(i)!)) < 0);
      table = table.insert(firstFailing(table.size, comesAfter), ...before.entryAt(index)!);
    }
    part.write(table);
  }
}

const refuseId = (name: string, id: unknown): never =>
  wrongArgument('createEntityAdapter', name, 'a string or a number', id);
