// The builder in a recipe must behave as a real builder does when its values are the recipe's to mutate.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  Dictionary,
  HashSet,
  List,
  OrderedDictionary,
  OrderedSet,
  SortedDictionary,
  SortedSet,
} from '../../../src/index';
import { edit, undraft } from '../../../src/integrations/immer/index';
import { publicMembers } from '../../support/members';
import { deepFreeze, expectNoDraft } from './support';

/** Mutates a value that a builder handed out, if there is one. */
const bump = (value) => (value && value.inner.hits++, value);
const bumpPair = (pair) => pair && [pair[0], bump(pair[1])];
const bumpResult = (result) => ({ ...result, value: bump(result.value) });
const isMultiple = (n) => (value) => bump(value).id % (n + 2) === 0;
const byId = (a, b) => (a.id % 5) - (b.id % 5);

// Each step calls the member that it is named after. `n` and `m` are small, and may be out of range.
const common = {
  size: (b) => b.size,
  isEmpty: (b) => b.isEmpty,
  capacity: (b) => b.capacity >= b.size,
  ensureCapacity: (b, n) => b.ensureCapacity(n) >= n,
  trimExcess: (b) => b.trimExcess(),
  clear: (b, n) => n === 0 && b.clear(),
  toString: (b) => b.toString().split(' ')[0],
  toJSON: (b) => Object.keys(b.toJSON()).length,
  valueOf: (b) => typeof b.valueOf(),
  freeze: (b) => b.freeze().size,
  clone: (b) => b.clone().clear().size,
  forEach: (b) => b.forEach(bump),
  removeAll: (b, n) => b.removeAll(isMultiple(n)),
};

const slotted = {
  ...common,
  get: (b, n) => bump(b.get(n)),
  set: (b, n, m, item) => b.set(n, item()),
  update: (b, n, m, item) => b.update(n, (value) => (value ? { ...bump(value) } : item())),
  find: (b, n) => bump(b.find(isMultiple(n))),
  some: (b, n) => b.some(isMultiple(n)),
  every: (b, n) => b.every(isMultiple(n)),
  reduce: (b) => b.reduce((ids, value, slot) => `${ids} ${slot}:${bump(value).id}`, ''),
  keys: (b) => [...b.keys()],
  values: (b) => Array.from(b.values(), bump),
  entries: (b) => Array.from(b.entries(), bumpPair),
};

const list = {
  ...slotted,
  at: (b, n) => bump(b.at(n - 4)),
  first: (b) => bump(b.first()),
  last: (b) => bump(b.last()),
  itemRef: (b, n, m, item) => (m % 2 ? bump(b.itemRef(n).value) : (b.itemRef(n).value = item())),
  indexOf: (b, n, m) => b.indexOf(b.get(n), m - 4),
  lastIndexOf: (b, n, m) => [b.lastIndexOf(b.get(n), m - 4), b.lastIndexOf(b.get(n))],
  includes: (b, n, m) => b.includes(b.get(n), m),
  findIndex: (b, n, m) => b.findIndex(isMultiple(n), m - 4),
  findLast: (b, n) => bump(b.findLast(isMultiple(n))),
  findLastIndex: (b, n) => b.findLastIndex(isMultiple(n)),
  reduceRight: (b) => b.reduceRight((ids, value, index) => `${ids} ${index}:${bump(value).id}`, ''),
  binarySearch: (b, n) => b.binarySearch({ id: n }, byId),
  partitionPoint: (b, n) => b.partitionPoint(isMultiple(n)),
  insertSorted: (b, n, m, item) => b.insertSorted(item(), byId),
  sortBy: (b, n) => b.sortBy((value) => bump(value).id % (n + 1)),
  join: (b) => b.join('|'),
  toArray: (b) => b.toArray().map(bump),
  push: (b, n, m, item) => b.push(item(), item()),
  addRange: (b, n, m, item) => b.addRange(new Set([item()])),
  unshift: (b, n, m, item) => b.unshift(item(), item()),
  insert: (b, n, m) => b.insert(n, bump(b.removeAt(m))),
  insertRange: (b, n, m, item) => b.insertRange(n, List.of(item())),
  splice: (b, n, m, item) => (m ? b.splice(n - 2, m - 1, item()) : b.splice(n + 3)),
  pop: (b) => bump(b.pop()),
  shift: (b) => bump(b.shift()),
  removeAt: (b, n) => bump(b.removeAt(n)),
  removeRange: (b, n, m) => b.removeRange(n, m),
  remove: (b, n) => b.remove(b.get(n)),
  move: (b, n, m) => b.move(n, m),
  sort: (b) => b.sort(byId),
  reverse: (b) => b.reverse(),
  'write while iterating': (b, n) => Array.from(b, (value, i) => (i === n && b.shift(), bump(value))),
};

const dictionary = {
  ...slotted,
  comparer: (b) => b.comparer,
  get: (b, n, m, item) => bump(m % 2 ? b.get(n) : b.get(n, structuredClone(item()))),
  has: (b, n) => b.has(n),
  tryGet: (b, n) => bumpResult(b.tryGet(n)),
  findKey: (b, n) => b.findKey(isMultiple(n)),
  toArray: (b) => b.toArray().map(bumpPair),
  toObject: (b) => Object.values(b.toObject()).map(bump),
  valueRef: (b, n) => bump(b.valueRef(n)?.value),
  valueRefOrAdd: (b, n, m, item) => bump(b.valueRefOrAdd(n, item()).value),
  add: (b, n, m, item) => b.add(n, item()),
  tryAdd: (b, n, m, item) => bumpResult(b.tryAdd(n, item())),
  merge: (b, n, m, item) =>
    b.merge(
      [n, m, m].map((key) => [key, item()]),
      n % 2 ? bump : undefined,
    ),
  remove: (b, n) => b.remove(n),
  modify: (b, n) => b.modify(n, (value) => ({ ...bump(value) })),
  mapToArray: (b) => b.mapToArray(bump),
  removeKeys: (b, n, m) => b.removeKeys([n, m]),
  'write while iterating': (b, n) => Array.from(b, (pair) => (b.remove(pair[0] + n), bumpPair(pair))),
};

const ordered = {
  ...dictionary,
  indexOf: (b, n) => b.indexOf(n),
  keyAt: (b, n) => b.keyAt(n),
  getAt: (b, n) => bump(b.getAt(n)),
  entryAt: (b, n) => bumpPair(b.entryAt(n)),
  first: (b) => bumpPair(b.first()),
  last: (b) => bumpPair(b.last()),
  findIndex: list.findIndex,
  findLast: list.findLast,
  at: list.at,
  sortBy: list.sortBy,
  setAt: (b, n, m, item) => b.setAt(n, item()),
  insert: (b, n, m, item) => b.insert(n, m, item()),
  removeAt: (b, n) => b.removeAt(n),
  move: list.move,
  rename: (b, n, m) => b.rename(n, m),
  sort: (b) => b.sort(([, x], [, y]) => byId(x, y)),
  reverse: list.reverse,
};

const comparer = { hash: ({ id }) => id, equals: (a, b) => a.id === b.id };
const set = {
  ...common,
  ...Object.fromEntries(['find', 'some', 'every', 'values'].map((name) => [name, slotted[name]])),
  comparer: (b) => b.comparer === comparer,
  reduce: (b) => b.reduce((same, value, key) => same && bump(value) === key, true),
  keys: (b) => Array.from(b.keys(), bump),
  entries: (b) => Array.from(b.entries(), bumpPair),
  toArray: list.toArray,
  has: (b, id) => b.has({ id }),
  add: (b, n, m, item) => b.add(item(n)),
  tryAdd: (b, n, m, item) => bumpResult(b.tryAdd(item(n))),
  addRange: (b, n, m, item) => b.addRange([item(n), item(m)]),
  remove: (b, id) => b.remove({ id }),
  toggle: (b, n, m, item) => b.toggle(item(n)),
};

const NEAREST = ['floor', 'ceiling', 'lower', 'higher'];
const pick = (steps, names) => Object.fromEntries(names.split(' ').map((name) => [name, steps[name]]));

const sorted = {
  ...dictionary,
  ...pick(ordered, 'indexOf keyAt getAt entryAt first last removeAt'),
  ...Object.fromEntries(NEAREST.map((name) => [name, (b, n) => bumpPair(b[name](n - 0.5 * (n % 2)))])),
  compare: (b) => b.compare,
  rank: (b, n) => b.rank(n),
  reversed: (b) => Array.from(b.reversed(), bumpPair),
};

const indexedSet = {
  ...set,
  ...pick(list, 'first last'),
  ...pick(ordered, 'getAt removeAt'),
  indexOf: (b, id) => b.indexOf({ id }),
};

const orderedSet = {
  ...indexedSet,
  ...pick(list, 'move reverse sort sortBy'),
  insert: (b, n, m, item) => b.insert(n, item(m)),
};

const descending = (a, b) => b.id - a.id;
const sortedSet = {
  ...indexedSet,
  ...Object.fromEntries(NEAREST.map((name) => [name, (b, id) => bump(b[name]({ id }))])),
  compare: (b) => b.compare === descending,
  rank: (b, id) => b.rank({ id }),
  reversed: (b) => Array.from(b.reversed(), bump),
};

const keyed = (Type) => (items) => Type.from(items.map((item) => [item.id, item]));

describe.each([
  ['List', list, (items) => List.from(items)],
  ['Dictionary', dictionary, keyed(Dictionary)],
  ['OrderedDictionary', ordered, keyed(OrderedDictionary)],
  ['HashSet', set, (items) => HashSet.from(items, { comparer })],
  ['SortedDictionary', sorted, keyed(SortedDictionary)],
  ['OrderedSet', orderedSet, (items) => OrderedSet.from(items, { comparer })],
  ['SortedSet', sortedSet, (items) => SortedSet.from(items, { compare: descending })],
])('the builder of a recipe for a %s', (_, steps, make) => {
  /** Makes numbered values, passing each through `prepare`. */
  function itemMaker(prepare) {
    let count = 0;
    return (id = count++) => prepare({ id, inner: { hits: 0 } });
  }

  /** What each step gave or threw, as it was at the time. */
  function play(builder, script, item) {
    return script.map(([name, n, m]) => {
      try {
        const result = steps[name](builder, n, m, item);
        return result === builder ? 'the builder' : JSON.stringify(undraft(result));
      } catch (error) {
        return String(error);
      }
    });
  }

  it('has a step here for every member of the real builder', () => {
    expect(Object.keys(steps)).toEqual(expect.arrayContaining(publicMembers(make([]).toBuilder())));
  });

  it('does what the real builder does to mutable values, and leaves the frozen ones alone', () => {
    const step = fc.tuple(fc.constantFrom(...Object.keys(steps)), fc.nat(8), fc.nat(8));
    const property = fc.property(
      fc.constantFrom(0, 6, 40),
      fc.array(step, { maxLength: 12 }),
      (size, script) => {
        const [mutable, frozen] = [itemMaker((value) => value), itemMaker(deepFreeze)];
        const fill = (item) => make(Array.from({ length: size }, () => item()));
        const model = fill(mutable).toBuilder();
        const expected = play(model, script, mutable);
        const result = edit(deepFreeze(fill(frozen)), (builder) => {
          expect(play(builder, script, frozen)).toEqual(expected);
        });
        expectNoDraft(result);
        expect(JSON.stringify(result)).toBe(JSON.stringify(model.freeze()));
      },
    );
    fc.assert(property, { seed: 6, numRuns: 200 });
  });

  it('names the method when an argument is wrong, as the real builder does', () => {
    const names = ['find', 'findKey', 'findIndex', 'findLast', 'removeAll', 'merge', 'removeKeys', 'sort'];
    const errorsOf = (builder) =>
      names
        .filter((name) => name in builder)
        .flatMap((name) =>
          [5, [5]].map((argument) => {
            try {
              return builder[name](argument) === builder;
            } catch (error) {
              return String(error);
            }
          }),
        );
    edit(
      make([{ id: 1 }]),
      (builder) => void expect(errorsOf(builder)).toEqual(errorsOf(make([{ id: 1 }]).toBuilder())),
    );
  });
});
