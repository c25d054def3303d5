import assert from 'node:assert/strict';
import { HashSet, OrderedSet, SortedSet } from '../../src/index';
import { assertSame, assertSequence } from '../support/sequences';
import { clear, entriesToPut, keyedFamily, KeyedModel } from './keyed-model';
import { assertNearest, assertReversed, inOrder, move, range, removeAt, reverse, slice } from './positions';
import { bursts, mixOf } from './world';

const shape = { valueFor: () => true, toItem: ([key]) => key };

/** A predicate that holds for a native Set of some of the members. */
function predicate(model, dice) {
  const [modulus, wanted] = [dice.pick([2, 1, 7, 97]), dice.oneIn(2)];
  const chosen = new Set(model.ids.filter((_, index) => (index % modulus === 0) === wanted));
  return (member) => chosen.has(model.space.idOf(member));
}

const edits = {
  add: bursts((model, dice, world) => {
    const member = model.anyKey(dice, world);
    model.set(member, true);
    return { args: [member] };
  }),
  remove: bursts((model, dice, world) => {
    const member = model.likelyKey(dice, world);
    return { args: [member], returns: model.remove(member) };
  }),
  toggle: bursts((model, dice, world) => {
    const member = model.likelyKey(dice, world);
    if (!model.remove(member)) model.set(member, true);
    return { args: [member] };
  }),
  removeAll(model, dice) {
    const [goes, sizeBefore] = [predicate(model, dice), model.size];
    model.overwrite(model.entries().filter(([member]) => !goes(member)));
    return { args: [goes], returns: sizeBefore - model.size };
  },
  clear,
};

edits.churn = mixOf(edits, 'add', 'remove', 'toggle');

/** An operation of set algebra, given as which parts of the two sets it keeps. */
const algebra = (method, keeps) => (model, dice, world) => {
  const [argument, entries] = entriesToPut(model, dice, world, shape);
  const theirs = new KeyedModel(model.space);
  theirs.overwrite(entries);
  model.overwrite([
    ...model.entries().filter(([member]) => (theirs.find(member) ? keeps.common : keeps.onlyMine)),
    ...entries.filter(([member]) => keeps.onlyTheirs && !model.find(member)),
  ]);
  return { method, args: [argument] };
};

/** HashSet and HashSetBuilder against a Set, which is the keys of the model's Map. */
export const setFamily = (space) => ({
  ...keyedFamily('HashSet', HashSet, space, shape),

  writes: {
    ...edits,
    union: algebra('union', { onlyMine: true, common: true, onlyTheirs: true }),
    intersection: algebra('intersection', { common: true }),
    difference: algebra('difference', { onlyMine: true }),
    symmetricDifference: algebra('symmetricDifference', { onlyMine: true, onlyTheirs: true }),
    filter(model, dice) {
      const stays = predicate(model, dice);
      model.overwrite(model.entries().filter(([member]) => stays(member)));
      return { args: [stays] };
    },
  },

  edits: {
    ...edits,
    addRange: algebra('addRange', { onlyMine: true, common: true, onlyTheirs: true }),
    tryAdd: bursts((model, dice, world) => {
      const member = model.anyKey(dice, world);
      const added = !model.find(member);
      model.set(member, true);
      return { args: [member], returns: { added, value: model.find(member)[0] } };
    }),
  },

  assertReads(real, model) {
    assertSame(real.size, model.size, 'size');
    for (const [member] of model.byId.values()) assertSame(real.has(member), true, 'has');
    for (let number = 0; number < 40; number++) {
      const member = space.keyFor(number * 3, true);
      assertSame(real.has(member), model.find(member) !== undefined, 'has');
    }
  },

  assertYields(iterated, model) {
    const seen = new Set();
    for (const member of iterated) {
      assert.ok(model.find(member) && !seen.has(member), 'iteration gave a stranger, or one member twice');
      assertSame(member, model.find(member)[0], 'the member stored');
      seen.add(member);
    }
    assertSame(seen.size, model.size, 'the count iterated');
  },

  assertRelations(mine, theirs) {
    const common = mine.model.entries().filter(([member]) => theirs.model.find(member)).length;
    for (const other of [theirs.real, [...theirs.real]]) {
      assertSame(mine.real.isSubsetOf(other), common === mine.model.size, 'isSubsetOf');
      assertSame(mine.real.isSupersetOf(other), common === theirs.model.size, 'isSupersetOf');
      assertSame(mine.real.isDisjointFrom(other), common === 0, 'isDisjointFrom');
    }
  },
});

/** A family of sets that have positions: HashSet's, with `more` edits and `derived` writes. */
function indexedFamily(name, Type, space, more, derived) {
  const hashed = setFamily(space);
  return inOrder({
    ...hashed,
    ...keyedFamily(name, Type, space, shape),
    writes: { ...hashed.writes, ...more, ...derived },
    edits: { ...hashed.edits, ...more },
    assertReads(real, model) {
      hashed.assertReads(real, model);
      model.entries().forEach(([member], index) => {
        assertSame(real.indexOf(member), index, 'indexOf');
        assertSame(real.getAt(index), member, 'getAt');
      });
      assertSame(real.first(), model.entryAt(0)?.[0], 'first');
      assertSame(real.last(), model.entryAt(model.size - 1)?.[0], 'last');
    },
    assertYields: (iterated, model) =>
      assertSequence([...iterated], model.entries().map(shape.toItem), 'members'),
  });
}

const insert = bursts((model, dice, world) => {
  const args = [
    dice.index(model.size + 1),
    dice.oneIn(8) ? model.likelyKey(dice, world) : model.newKey(dice, world),
  ];
  if (model.find(args[1])) return { args, throws: /insert: / };
  model.set(args[1], true, args[0]);
  return { args };
});

const sorting = (toArgument) => (model, dice) => {
  const comesLast = predicate(model, dice);
  const rankOf = (member) => Number(comesLast(member));
  model.overwrite(model.entries().sort(([a], [b]) => rankOf(a) - rankOf(b)));
  return { args: [toArgument(rankOf)] };
};

/** OrderedSet and OrderedSetBuilder against a Set and an Array. */
export function orderedSetFamily(space) {
  const sort = sorting((rankOf) => (a, b) => rankOf(a) - rankOf(b));
  const more = { insert, removeAt, move, reverse, sort, sortBy: sorting((rankOf) => rankOf) };
  const family = indexedFamily('OrderedSet', OrderedSet, space, more, { slice });
  const { tryAdd } = family.edits;
  family.edits.tryAdd = bursts((model, ...rest) => {
    const { args, returns } = tryAdd(model, ...rest);
    return { args, returns: { ...returns, index: model.indexOf(args[0]) } };
  });
  return family;
}

/** SortedSet and SortedSetBuilder against a Set and an Array that is kept in order. */
export function sortedSetFamily(space) {
  const family = indexedFamily('SortedSet', SortedSet, space, { removeAt }, { slice, range });
  return {
    ...family,
    assertReads(real, model) {
      family.assertReads(real, model);
      assertNearest(real, model, shape);
    },
    assertRelations(mine, theirs) {
      family.assertRelations(mine, theirs);
      assertReversed(mine, shape);
    },
  };
}
