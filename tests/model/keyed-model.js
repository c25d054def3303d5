import { streamOf } from '../support/sequences';

/** A Map from the id of a key to its `[key, value]`, with an Array of the ids for their order. */
export class KeyedModel {
  constructor(space, byId = new Map(), ids = []) {
    this.space = space;
    this.byId = byId;
    this.ids = ids;
  }

  get size() {
    return this.ids.length;
  }

  copy() {
    return new KeyedModel(this.space, new Map(this.byId), this.ids.slice());
  }

  entries() {
    return this.ids.map((id) => this.byId.get(id));
  }

  entryAt(index) {
    return this.byId.get(this.ids[index]);
  }

  find(key) {
    return this.byId.get(this.space.idOf(key));
  }

  indexOf(key) {
    const id = this.space.idOf(key);
    return Number.isNaN(id) ? this.ids.findIndex(Number.isNaN) : this.ids.indexOf(id);
  }

  /** How many keys are smaller, in a space that has an order. */
  rank(key) {
    const id = this.space.idOf(key);
    return this.ids.findLastIndex((other) => this.space.order(other, id) < 0) + 1;
  }

  /** A new key goes to `index`, or where the space's order puts it. A present one keeps its place, and the key first stored. */
  set(key, value, index = this.size) {
    const id = this.space.idOf(key);
    const present = this.byId.get(id);
    if (!present) this.ids.splice(this.space.order ? this.rank(key) : index, 0, id);
    this.byId.set(id, [present ? present[0] : key, value]);
  }

  remove(key) {
    if (!this.byId.delete(this.space.idOf(key))) return false;
    this.ids.splice(this.indexOf(key), 1);
    return true;
  }

  overwrite(entries) {
    this.byId = new Map();
    this.ids = [];
    for (const [key, value] of entries) this.set(key, value);
  }

  /** Whether both hold equal keys with the same values. */
  hasEntriesOf(other) {
    return this.size === other.size && other.entries().every(([key, value]) => this.find(key)?.[1] === value);
  }

  /** A key that may be present, or be the twin of one that is. */
  anyKey(dice, world) {
    return this.space.keyFor(dice.below(2 * world.maxSize), dice.oneIn(3));
  }

  /** A key that is present more often than not. */
  likelyKey(dice, world) {
    const stranger = this.anyKey(dice, world);
    return this.size === 0 || dice.oneIn(5) ? stranger : this.entryAt(dice.index(this.size))[0];
  }

  /** A key that is absent. */
  newKey(dice, world) {
    let number = dice.below(2 * world.maxSize);
    while (this.find(this.space.keyFor(number))) number += 1 + (world.freshValue() % 64);
    return this.space.keyFor(number);
  }

  /** A run of different keys, some of which may be present. */
  someKeys(dice, world) {
    const length = dice.count(world.maxSize);
    const [first, twin] = [dice.below(world.maxSize), dice.oneIn(3)];
    return Array.from({ length }, (_, offset) => this.space.keyFor(first + offset, twin));
  }
}

/** Entries to put in, as `[argument, entries]`: an array, a generator, or a live collection or builder. */
export function entriesToPut(model, dice, world, { valueFor, toItem }) {
  const style = dice.below(5);
  const operand = world.operand(dice);
  if (style >= 2) return [operand.real, operand.model.entries()];
  const entries = model.someKeys(dice, world).map((key) => [key, valueFor(world)]);
  return [style === 0 ? entries.map(toItem) : streamOf(entries.map(toItem)), entries];
}

/** The members that the families of dictionaries and sets have in common. */
export function keyedFamily(name, Type, space, shape) {
  const isSame = (a, b) => a.hasEntriesOf(b) && a.entries().every(([key]) => Object.is(b.find(key)[0], key));
  return {
    name,
    title: `${name} with ${space.title}`,
    Type,
    maxSize: space.maxSize,
    options: space.options,
    emptyModel: () => new KeyedModel(space),
    copy: (model) => model.copy(),
    fromArgs: (model) => [model.entries().map(shape.toItem), space.options],
    isSame,
    isEqual: (a, b) => a.hasEntriesOf(b),
    sources: {
      from(model, dice, world) {
        const [argument, entries] = entriesToPut(model, dice, world, shape);
        model.overwrite(entries);
        return { method: 'from', args: [argument, space.options] };
      },
      fromRepeatedKeys(model, dice, world) {
        const keys = [...model.someKeys(dice, world), ...model.someKeys(dice, world)];
        const entries = keys.map((key) => [key, shape.valueFor(world)]);
        model.overwrite(entries);
        return { method: 'from', args: [entries.map(shape.toItem), space.options] };
      },
    },
  };
}

export function clear(model, dice) {
  if (!dice.oneIn(4)) return undefined;
  model.overwrite([]);
  return { args: [] };
}
