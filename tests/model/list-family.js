import { List } from '../../src/index';
import { assertSame, assertSequence, range, streamOf } from '../support/sequences';
import { bursts, mixOf } from './world';

const freshValues = (count, world) => Array.from({ length: count }, () => world.freshValue());
const fewValues = (dice, world) => freshValues(dice.count(70), world);

function overwrite(model, items) {
  model.length = 0;
  for (const item of items) model.push(item);
}

const insertAll = (model, index, items) =>
  overwrite(model, [...model.slice(0, index), ...items, ...model.slice(index)]);

/** Elements to put in, as `[argument, items]`: an array, a generator, or a live List or builder. */
function iterable(model, dice, world) {
  const style = dice.below(5);
  const operand = world.operand(dice);
  if (style >= 2 && model.length + operand.model.length <= 4 * world.maxSize) {
    return [operand.real, [...operand.model]];
  }
  const items = freshValues(dice.count(world.maxSize), world);
  return [style === 0 ? items : streamOf(items), items];
}

/** A predicate that holds for scattered elements, or for one run of them. */
function predicate(model, dice) {
  const modulus = dice.pick([2, 1, 7, 97]);
  const [start, end] = [dice.index(model.length + 1), dice.index(model.length + 1)];
  return dice.oneIn(2) ? (value) => value % modulus === 0 : (_, index) => index >= start && index < end;
}

/** What a List and its builder both do. */
const edits = {
  set: bursts((model, dice, world) => {
    if (model.length === 0) return { args: [0, 0], throws: RangeError };
    const index = dice.index(model.length);
    if (!dice.oneIn(8)) model[index] = world.freshValue();
    return { args: [index, model[index]] };
  }),
  update(model, dice) {
    if (model.length === 0) return undefined;
    const index = dice.index(model.length);
    model[index] = -model[index];
    return { args: [index, (value) => -value] };
  },
  push: bursts((model, _, world) => {
    model.push(world.freshValue());
    return { args: [model.at(-1)] };
  }),
  pushMany(model, dice, world) {
    const args = fewValues(dice, world);
    model.push(...args);
    return { method: 'push', args };
  },
  unshift: bursts((model, _, world) => {
    model.unshift(world.freshValue());
    return { args: [model[0]] };
  }),
  unshiftMany(model, dice, world) {
    const args = fewValues(dice, world);
    model.unshift(...args);
    return { method: 'unshift', args };
  },
  pop: bursts((model) => ({ args: [], returns: model.pop() })),
  shift: bursts((model) => ({ args: [], returns: model.shift() })),
  insert: bursts((model, dice, world) => {
    const args = [dice.index(model.length + 1), world.freshValue()];
    model.splice(args[0], 0, args[1]);
    return { args };
  }),
  insertRange(model, dice, world) {
    const index = dice.index(model.length + 1);
    const [argument, items] = iterable(model, dice, world);
    insertAll(model, index, items);
    return { args: [index, argument] };
  },
  removeAt: bursts((model, dice) => {
    if (model.length === 0) return { args: [0], throws: RangeError };
    const index = dice.index(model.length);
    return { args: [index], returns: model.splice(index, 1)[0] };
  }),
  removeRange(model, dice) {
    const index = dice.index(model.length + 1);
    const count = dice.index(model.length - index + 1);
    model.splice(index, count);
    return { args: [index, count] };
  },
  remove(model, dice) {
    const value = model[dice.index(model.length + 1)];
    const returns = model.includes(value);
    if (returns) model.splice(model.indexOf(value), 1);
    return { args: [value], returns };
  },
  removeAll(model, dice) {
    const goes = predicate(model, dice);
    const kept = model.filter((value, index) => !goes(value, index));
    const returns = model.length - kept.length;
    overwrite(model, kept);
    return { args: [goes], returns };
  },
  move: bursts((model, dice) => {
    if (model.length === 0) return undefined;
    const [from, to] = [dice.index(model.length), dice.index(model.length)];
    model.splice(to, 0, model.splice(from, 1)[0]);
    return { args: [from, to] };
  }),
  reverse(model) {
    model.reverse();
    return { args: [] };
  },
  sort(model, dice) {
    const byLastDigit = dice.oneIn(2) ? (a, b) => (a % 10) - (b % 10) : undefined;
    model.sort(byLastDigit ?? ((a, b) => a - b));
    return { args: [byLastDigit] };
  },
  clear(model, dice) {
    if (!dice.oneIn(4)) return undefined;
    model.length = 0;
    return { args: [] };
  },
};

const mixes = {
  atBothEnds: mixOf(edits, 'push', 'pop', 'unshift', 'shift'),
  asQueue: mixOf(edits, 'push', 'shift'),
  asStack: mixOf(edits, 'push', 'push', 'pop'),
  anywhere: mixOf(edits, 'set', 'set', 'insert', 'removeAt', 'push', 'pop', 'unshift', 'shift'),
};

function slice(model, dice) {
  const start = dice.index(model.length + 1);
  const end = model.length - dice.index(model.length - start + 1);
  overwrite(model, model.slice(start, end));
  return { method: 'slice', args: [start, end] };
}

function concat(model, dice, world) {
  const args = range(1 + dice.below(3)).map(() => {
    const [argument, items] = iterable(model, dice, world);
    insertAll(model, model.length, items);
    return argument;
  });
  return { method: 'concat', args };
}

const splice = bursts((model, dice, world) => {
  const args = [dice.index(model.length + 1), dice.count(40), ...freshValues(dice.count(40), world)];
  model.splice(...args);
  return { method: 'splice', args };
});

const isSame = (a, b) => a.length === b.length && a.every((value, index) => value === b[index]);

/** List and ListBuilder against an Array. */
export const listFamily = {
  name: 'List',
  title: 'List',
  Type: List,
  emptyModel: () => [],
  copy: (model) => model.slice(),
  fromArgs: (model) => [model],
  isSame,
  isEqual: isSame,

  sources: {
    from(model, dice, world) {
      const [argument, items] = iterable(model, dice, world);
      overwrite(model, items);
      return { method: 'from', args: [argument] };
    },
    range(model, dice, world) {
      const start = world.freshValue();
      world.lastValue += dice.count(world.maxSize);
      overwrite(model, range(start, world.lastValue));
      return { method: 'range', args: [start, world.lastValue] };
    },
  },

  writes: {
    ...edits,
    ...mixes,
    // The seams that these leave are where RRB trees break, so they are drawn more often.
    ...{ slice, sliceAgain: slice, concat, concatAgain: concat, splice, spliceAgain: splice },
    map(model, dice) {
      const changes = predicate(model, dice);
      const transform = (value, index) => (changes(value, index) ? -value : value);
      overwrite(model, model.map(transform));
      return { args: [transform] };
    },
    filter(model, dice) {
      const stays = predicate(model, dice);
      overwrite(model, model.filter(stays));
      return { args: [stays] };
    },
    flatMap(model, dice) {
      const goes = predicate(model, dice);
      const expand = (value, index) => (goes(value, index) ? [] : index % 50 === 49 ? [value, 0.5] : [value]);
      overwrite(model, model.flatMap(expand));
      return { args: [expand] };
    },
  },

  edits: {
    ...edits,
    ...mixes,
    splice,
    addRange(model, dice, world) {
      const [argument, items] = iterable(model, dice, world);
      insertAll(model, model.length, items);
      return { args: [argument] };
    },
  },

  planRef(model, dice) {
    if (model.length === 0) return undefined;
    const index = dice.index(model.length);
    return {
      method: 'itemRef',
      args: [index],
      isLive: () => index < model.length,
      read: () => model[index],
      write: (value) => (model[index] = value),
    };
  },

  assertReads(real, model) {
    assertSame(real.size, model.length, 'size');
    assertSame(real.first(), model[0], 'first()');
    assertSame(real.last(), model.at(-1), 'last()');
    for (let index = 0; index <= model.length; index++) {
      if (real.get(index) !== model[index]) assertSame(real.get(index), model[index], `get(${index})`);
    }
  },

  assertYields: (iterated, model) => assertSequence(iterated, model, 'iteration'),

  assertRelations({ real, model }, theirs) {
    assertSequence(real.toArray(), model, 'toArray()');
    const backwards = [];
    real.findLast((value) => void backwards.push(value));
    assertSequence(backwards.reverse(), model, 'the walk from the end');
    const [value, from] = [theirs.model.at(-1), theirs.model.length >> 1];
    assertSame(real.indexOf(value, from), model.indexOf(value, from), 'indexOf');
    assertSame(real.lastIndexOf(value, -from), model.lastIndexOf(value, -from), 'lastIndexOf');
  },
};
