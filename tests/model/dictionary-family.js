import assert from 'node:assert/strict';
import { Dictionary, OrderedDictionary, SortedDictionary } from '../../src/index';
import { assertSame, assertSequence } from '../support/sequences';
import { clear, entriesToPut, keyedFamily } from './keyed-model';
import {
  assertNearest,
  assertReversed,
  atSomeIndex,
  inOrder,
  move,
  range,
  removeAt,
  reverse,
  slice,
} from './positions';
import { bursts, mixOf } from './world';

const shape = { valueFor: (world) => world.freshValue(), toItem: (entry) => entry };

/** A predicate on values that holds for all, most, some, few or none. */
function predicate(dice) {
  const [modulus, wanted] = [dice.pick([2, 1, 7, 97]), dice.oneIn(2)];
  return (value) => (value % modulus === 0) === wanted;
}

/** What all dictionaries and their builders do. */
const edits = {
  set: bursts((model, dice, world) => {
    const key = model.anyKey(dice, world);
    const value = (dice.oneIn(8) && model.find(key)?.[1]) || world.freshValue();
    model.set(key, value);
    return { args: [key, value] };
  }),
  add: bursts((model, dice, world) => {
    const key = dice.oneIn(8) ? model.likelyKey(dice, world) : model.newKey(dice, world);
    const args = [key, world.freshValue()];
    if (model.find(key)) return { args, throws: /add: / };
    model.set(...args);
    return { args };
  }),
  update: bursts((model, dice, world) => {
    const [key, fallback] = [model.likelyKey(dice, world), world.freshValue()];
    const negate = (value = fallback) => -value;
    model.set(key, negate(model.find(key)?.[1]));
    return { args: [key, negate] };
  }),
  modify: bursts((model, dice, world) => {
    const key = model.likelyKey(dice, world);
    if (model.find(key)) model.set(key, -model.find(key)[1]);
    return { args: [key, (value) => -value] };
  }),
  remove: bursts((model, dice, world) => {
    const key = model.likelyKey(dice, world);
    return { args: [key], returns: model.remove(key) };
  }),
  removeKeys(model, dice, world) {
    const keys = model.someKeys(dice, world);
    for (const key of keys) model.remove(key);
    return { args: [keys] };
  },
  removeAll(model, dice) {
    const [goes, sizeBefore] = [predicate(dice), model.size];
    model.overwrite(model.entries().filter(([, value]) => !goes(value)));
    return { args: [goes], returns: sizeBefore - model.size };
  },
  merge,
  clear,
};

edits.churn = mixOf(edits, 'set', 'add', 'remove', 'remove', 'update');

function merge(model, dice, world) {
  const [argument, entries] = entriesToPut(model, dice, world, shape);
  const resolve = dice.pick([undefined, (mine) => mine, (mine, theirs) => (mine - 2 * theirs) % 1e6 || 1]);
  for (const [key, theirs] of entries) {
    const mine = model.find(key);
    model.set(key, mine && resolve ? resolve(mine[1], theirs) : theirs);
  }
  return { method: 'merge', args: [argument, resolve] };
}

const snapshotWrites = {
  mergeAgain: merge,
  map(model, dice) {
    const changes = predicate(dice);
    const transform = (value) => (changes(value) ? -value : value);
    model.overwrite(model.entries().map(([key, value]) => [key, transform(value)]));
    return { args: [transform] };
  },
  filter(model, dice) {
    const stays = predicate(dice);
    model.overwrite(model.entries().filter(([, value]) => stays(value)));
    return { args: [stays] };
  },
};

const tryAdd = (withIndex) =>
  bursts((model, dice, world) => {
    const args = [model.anyKey(dice, world), world.freshValue()];
    const added = !model.find(args[0]);
    if (added) model.set(...args);
    const place = withIndex ? { index: model.indexOf(args[0]) } : {};
    return { args, returns: { added, value: model.find(args[0])[1], ...place } };
  });

function planRef(model, dice, world) {
  const [key, initial] = [model.likelyKey(dice, world), world.freshValue()];
  const mayAdd = dice.oneIn(2) || !model.find(key);
  if (!model.find(key)) model.set(key, initial);
  return {
    method: mayAdd ? 'valueRefOrAdd' : 'valueRef',
    args: mayAdd ? [key, initial] : [key],
    isLive: () => model.find(key) !== undefined,
    read: () => model.find(key)[1],
    write: (value) => model.set(key, value),
  };
}

function assertLookups(real, model) {
  assertSame(real.size, model.size, 'size');
  for (const [key, value] of model.byId.values()) assertSame(real.get(key), value, 'the value of a key');
  for (let number = 0; number < 40; number++) {
    const key = model.space.keyFor(number * 3, true);
    assertSame(real.has(key), model.find(key) !== undefined, 'has');
  }
}

/** Dictionary and DictionaryBuilder against a Map. */
export const dictionaryFamily = (space) => ({
  ...keyedFamily('Dictionary', Dictionary, space, shape),
  writes: { ...edits, ...snapshotWrites },
  edits: { ...edits, tryAdd: tryAdd(false) },
  planRef,
  assertReads: assertLookups,
  assertYields(iterated, model) {
    const seen = new Set();
    for (const [key, value] of iterated) {
      const entry = model.find(key);
      assert.ok(entry && !seen.has(entry), 'iteration gave a key that is absent, or one key twice');
      assertSame(key, entry[0], 'the key stored');
      assertSame(value, entry[1], 'the value iterated');
      seen.add(entry);
    }
    assertSame(seen.size, model.size, 'the count iterated');
  },
});

const insert = bursts((model, dice, world) => {
  const [index, key, value] = [dice.index(model.size + 1), model.newKey(dice, world), world.freshValue()];
  model.set(key, value, index);
  return { method: 'insert', args: [index, key, value] };
});

const positionalEdits = {
  insert,
  insertAgain: insert,
  setAt: atSomeIndex((model, index, _, world) => {
    const value = world.freshValue();
    model.set(model.entryAt(index)[0], value);
    return { args: [index, value] };
  }),
  removeAt,
  move,
  rename: bursts((model, dice, world) => {
    const args = [model.likelyKey(dice, world), model.anyKey(dice, world)];
    const [entry, occupant] = args.map((key) => model.find(key));
    if (!entry || (occupant && occupant !== entry)) return { args, throws: /rename: / };
    const index = model.indexOf(args[0]);
    model.remove(args[0]);
    model.set(args[1], entry[1], index);
    return { args };
  }),
  reverse,
  sortBy(model) {
    model.overwrite(model.entries().sort((a, b) => (a[1] % 7) - (b[1] % 7)));
    return { args: [(value) => value % 7] };
  },
  sort(model) {
    const byLastDigit = (a, b) => (a[1] % 10) - (b[1] % 10);
    model.overwrite(model.entries().sort(byLastDigit));
    return { args: [byLastDigit] };
  },
};

positionalEdits.shuffle = mixOf(
  { ...edits, ...positionalEdits },
  ...['insert', 'removeAt', 'move', 'rename', 'setAt', 'add', 'remove', 'update'],
);

function assertPositions(real, model) {
  assertLookups(real, model);
  model.entries().forEach(([key, value], index) => {
    assertSame(real.indexOf(key), index, 'indexOf');
    assertSame(real.keyAt(index), key, 'keyAt');
    assertSame(real.getAt(index), value, 'getAt');
  });
}

function assertYieldsInOrder(iterated, model) {
  const [actual, expected] = [[...iterated], model.entries()];
  for (const [side, what] of ['keys', 'values'].entries()) {
    const column = (entries) => entries.map((entry) => entry[side]);
    assertSequence(column(actual), column(expected), what);
  }
}

/** OrderedDictionary and OrderedDictionaryBuilder against a Map and an Array. */
export const orderedDictionaryFamily = (space) => ({
  ...inOrder(keyedFamily('OrderedDictionary', OrderedDictionary, space, shape)),
  writes: { ...edits, ...snapshotWrites, ...positionalEdits, slice },
  edits: { ...edits, ...positionalEdits, tryAdd: tryAdd(true) },
  planRef,
  assertReads: assertPositions,
  assertYields: assertYieldsInOrder,
});

/** Adds a key beyond one end, as a timeline does. */
const extend = bursts((model, dice, world) => {
  const edge = model.entryAt(dice.oneIn(2) ? 0 : model.size - 1)?.[0];
  const step = edge === model.entryAt(0)?.[0] ? -1 : 1;
  const args = [
    typeof edge === 'number' ? edge + step * Math.sign(model.space.order(1, 0)) : 0,
    world.freshValue(),
  ];
  model.set(...args);
  return { method: 'set', args };
});

const sortedEdits = { ...edits, removeAt, extend };
sortedEdits.shuffle = mixOf(sortedEdits, 'extend', 'removeAt', 'set', 'update', 'update', 'modify');

/** SortedDictionary and SortedDictionaryBuilder against a Map and an Array that is kept in order. */
export const sortedDictionaryFamily = (space) => ({
  ...keyedFamily('SortedDictionary', SortedDictionary, space, shape),
  writes: { ...sortedEdits, ...snapshotWrites, slice, range },
  edits: { ...sortedEdits, tryAdd: tryAdd(false) },
  planRef,
  assertReads(real, model) {
    assertPositions(real, model);
    assertNearest(real, model, shape);
  },
  assertYields: assertYieldsInOrder,
  assertRelations: (mine) => assertReversed(mine, shape),
});
