import { configureStore, createSelector } from '@reduxjs/toolkit';
import fc from 'fast-check';
import { produce as produceWithImmer } from 'immer';
import { describe, expect, it } from 'vitest';
import { view } from '../../../src/features/views/index';
import {
  Dictionary,
  HashSet,
  ignoreCase,
  List,
  OrderedDictionary,
  SortedDictionary,
} from '../../../src/index';
import { current, produce } from '../../../src/integrations/immer/index';
import { Key } from '../../support/keys';
import { KINDS } from '../../support/kinds';
import { range, seeded } from '../../support/sequences';

const whole = () => view((source) => source);
const SIZE = 4096;

describe.each(KINDS)('a view of a $name', ({ name, of, put }) => {
  const base = of(range(SIZE));
  const edits = {
    'an addition': (source) => put(source, 1000.5),
    'a removal': (source) => source.remove(1000),
    'a removal that rebuilds the tree': (source) => source.removeAll((value) => value === 1000),
    ...(base.set && { 'a change': (source) => source.set(1000, 7) }),
    ...(base.move && { 'a move': (source) => source.move(10, 4000) }),
    ...(base.insert && { 'an insertion in front': (source) => source.insert(0, -1, -1) }),
  };

  it.each(Object.entries(edits))('follows %s, and its undoing, with O(log n) callbacks', (_, edit) => {
    let calls = 0;
    const counted =
      (callback) =>
      (...args) => (calls++, callback(...args));
    const f = counted((value) => value % 3);
    const views = [
      whole().filter(f),
      whole().sortBy(f, { compare: counted((a, b) => a - b) }),
      whole().groupBy(f),
      whole().values().map(f),
      whole().count(f),
      whole().sum(f),
    ];
    for (const select of views) {
      select(base);
      for (const source of [edit(base), base]) {
        calls = 0;
        select(source);
        // A trie's new key can move one other in the iteration order.
        expect(calls).toBeLessThanOrEqual(select === views[1] ? Math.log2(SIZE) + 3 : 3);
      }
    }
  });

  it('gives callbacks a key only for a dictionary', () => {
    const calls = [];
    for (const stage of ['filter', 'sortBy', 'groupBy', 'count', 'sum']) {
      const select = whole()[stage]((...args) => calls.push(args));
      select(of([]));
      select(of(['x']));
      whole()[stage]((...args) => calls.push(args))(of(['x']));
    }
    expect(calls).toEqual(Array(10).fill(/Dictionary/.test(name) ? ['x', 'x'] : ['x']));
  });

  it('keeps each untouched group, also when most of the source changes', () => {
    const select = whole().groupBy((value) => (value < 10 ? 'few' : 'many'));
    const few = select(base).get('few');
    expect(select(base.remove(500)).get('few')).toBe(few);
    expect(select(of(range(20))).get('few')).toBe(few);
    expect([...select(of(range(10))).keys()]).toEqual(['few']);
  });

  it('is as it was after a callback has thrown', () => {
    let fuse = Infinity;
    const f = (value) => (fuse-- === 0 ? value.explode() : value % 5);
    const [before, after] = [of(range(50)), [61, 62, 63].reduce(put, of(range(50)))];
    const expected = whole().filter(f).sortBy(f).groupBy(f)(after);
    for (let calls = 0; calls < 9; calls++) {
      const select = whole().filter(f).sortBy(f).groupBy(f);
      select(before);
      fuse = calls;
      expect(() => select(after)).toThrow(/explode/);
      expect(select(after).equals(expected)).toBe(true);
    }
  });
});

it('follows a source that changes its kind or its comparer', () => {
  const select = whole().filter((value) => value > 1);
  const sources = [
    ...KINDS.map(({ of }) => of([1, 2])),
    Dictionary.from([['a', 2]], { comparer: ignoreCase }),
    Dictionary.from([['a', 2]]),
  ];
  for (const source of [...sources, ...sources.toReversed()])
    expect(select(source).equals(source.filter((value) => value > 1))).toBe(true);
});

it('shows a key that is spelled anew, and an equal element that is another object', () => {
  const names = OrderedDictionary.fromObject({ ada: 1, bo: 0 }, { comparer: ignoreCase });
  const select = whole().sortBy((value) => value);
  select(names);
  expect([[...select(names.rename('ada', 'Ada')).keys()], select(names).has('BO')]).toEqual([
    ['bo', 'Ada'],
    true,
  ]);
  const [first, second] = [new Key(1), new Key(1)];
  const values = whole().filter(Boolean).values();
  values(HashSet.of(first));
  expect(values(HashSet.of(second)).first()).toBe(second);
});

it('keeps the mapped value of an entry that has only moved', () => {
  const source = OrderedDictionary.from(range(100).entries());
  const select = whole().map((value) => ({ value }));
  const first = select(source).get(0);
  expect(select(source.move(0, 99)).last()[1]).toBe(first);
});

it('keeps the mapped values of objects that have moved within a List', () => {
  const below = seeded(26);
  const select = whole().map((row) => ({ row }));
  let list = List.from(range(300).map((id) => ({ id })));
  const made = new Map([...select(list)].map((each) => [each.row, each]));
  for (let step = 0; step < 300; step++) {
    for (let edits = 1 + below(3); edits > 0; edits--) {
      const [from, to] = [below(12), below(step % 2 ? 12 : 299)];
      const swapped = list.set(from, list.get(to)).set(to, list.get(from));
      list = [list.removeAt(from).insert(to, list.get(from)), swapped, list.set(to, { step })][below(3)];
    }
    const result = [...select(list)];
    expect(result.every((each, i) => each.row === list.get(i) && each === (made.get(each.row) ?? each))).toBe(
      true,
    );
    for (const each of result) made.set(each.row, each);
  }
});

it('reads a frozen input of `with` only once', () => {
  let reads = 0;
  const input = Object.freeze({
    get least() {
      return (reads++, 0);
    },
  });
  const select = view((state) => state.rows).with(
    (state) => state.input,
    (rows) => rows.count(),
  );
  for (const size of range(5)) select({ rows: List.range(0, size), input });
  expect(reads).toBe(1);
});

it('orders the ties of a hashed source by its keys alone', () => {
  const keys = ['b', 2, null, true, 5n, 'a', 1, List.of(1), new Key(1, 7), new Key(2, 7), Symbol.for('s')];
  const orderAfter = (steps) => {
    const select = whole().sortBy(() => 0);
    return [...select(steps.reduce((set, key) => (select(set), set.add(key)), HashSet.empty()))];
  };
  expect(orderAfter(keys)).toEqual(orderAfter(keys.toReversed()));
  expect(orderAfter(keys)).toEqual([...whole().sortBy(() => 0)(HashSet.from(keys))]);
  expect(orderAfter(keys).slice(0, 4)).toEqual([1, 2, 'a', 'b']);
});

it('sorts by tuples, and sorts a SortedDictionary whose keys are Dates', () => {
  const days = SortedDictionary.from([3, 1, 2].map((n) => [new Date(n), n]));
  const select = whole()
    .sortBy((n) => [n % 2, -n])
    .values();
  expect([[...select(days)], [...select(days.set(new Date(1), 4))]]).toEqual([
    [2, 3, 1],
    [4, 2, 3],
  ]);
});

describe('sum', () => {
  it('keeps no rounding error, NaN or infinity once the element has gone', () => {
    const select = whole().sum((value) => value);
    const base = List.of(0.1, 0.2);
    const totals = [
      [1e20],
      [NaN],
      [Infinity],
      [-Infinity],
      [Infinity, -Infinity],
      [1e308, 1e308],
      [1e308, 1e308, -1e308, -1e308],
    ].map((extra) => [select(base.concat(extra)), select(base)]);
    expect(totals).toEqual(
      [1e20, NaN, Infinity, -Infinity, NaN, Infinity, 0.1 + 0.2].map((total) => [total, 0.1 + 0.2]),
    );
    expect([
      select(List.empty()),
      select(List.repeat(0.1, 10)),
      select(List.repeat(2 ** 52 - 1, 6).push(1, 1, 1, 1, 1, 1)),
    ]).toEqual([0, 1, 6 * 2 ** 52]);
  });

  it('rounds as one addition does, whatever else has cancelled out', () => {
    const select = whole().sum((value) => value);
    const finite = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.double({ min: 1, max: 9, noNaN: true }),
      fc.maxSafeInteger(),
    );
    const property = fc.property(finite, finite, finite, (a, b, c) => select(List.of(c, a, b, -c)) === a + b);
    fc.assert(property, { seed: 15, numRuns: 3000 });
  });

  it('does not drift when its callback changes its mind', () => {
    let limit = 0;
    const select = whole().count((value) => value < limit);
    select(List.of(1, 2, 3));
    limit = 9;
    expect(select(List.of(1))).toBe(0);
  });
});

describe('with', () => {
  const state = { rows: OrderedDictionary.from(range(100).entries()), least: 90, most: 95 };
  const rows = view((each) => each.rows);

  it('makes its stages anew only when the input changes, even if that is a new object each time', () => {
    let made = 0;
    const select = rows
      .with(
        ({ least, most }) => ({ least, most, since: new Date(0), tags: List.of(1) }),
        (all, { least, most }) => (made++, all.filter((n) => n >= least && n < most)),
      )
      .keys();
    expect([...select(state)]).toEqual(range(90, 95));
    expect([[...select({ ...state, rows: state.rows.remove(91) })], made]).toEqual([[90, 92, 93, 94], 1]);
    expect([[...select({ ...state, most: 91 })], made]).toEqual([[90], 2]);
  });

  it('keeps its result, and its groups, when another input gives the same', () => {
    const filtered = rows.with(
      ({ least }) => least,
      (all, least) => all.filter((n) => n >= least),
    );
    expect(filtered({ ...state, least: 89.5 })).toBe(filtered(state));
    const grouped = rows.with(
      ({ least }) => least,
      (all, least) => all.filter((n) => n >= least).groupBy((n) => n % 2),
    );
    const even = grouped(state).get(0);
    expect(grouped({ ...state, least: 89 }).get(0)).toBe(even);
    expect(grouped({ ...state, least: 89, rows: state.rows.remove(99) }).get(0)).toBe(even);
  });

  it('keeps groups that a later stage has filtered and sorted', () => {
    const select = rows.with(
      ({ least }) => least,
      (all, least) =>
        all
          .groupBy((n) => n % 3)
          .filter((group) => group.size < least)
          .sortBy((_, key) => -key),
    );
    expect(select({ ...state, least: 80 })).toBe(select(state));
  });

  it('notices an input whose fields are in another order, or have been mutated', () => {
    const select = rows.with(
      (each) => each.spec,
      (all, spec) => all.filter((n) => n === Object.values(spec)[0]).values(),
    );
    const spec = { b: 2, a: 1 };
    const firstFor = (given) => select({ ...state, spec: given }).first();
    expect([firstFor({ a: 1, b: 2 }), firstFor(spec), firstFor(Object.assign(spec, { b: 3 }))]).toEqual([
      1, 2, 3,
    ]);
  });

  it('keeps no draft as its input', () => {
    const select = rows.with(
      (each) => each.bounds,
      (all, bounds) => all.count((n) => n >= bounds.least),
    );
    const base = { ...state, bounds: { least: 90 } };
    const next = produce(base, (draft) => {
      expect(() => select(draft)).toThrow('cannot read a draft');
      expect(select({ ...base, bounds: draft.bounds })).toBe(10);
      draft.bounds.least = 95;
      expect(select({ ...base, bounds: draft.bounds })).toBe(5);
    });
    expect(select({ ...next, rows: next.rows.set(0, 99) })).toBe(6);
  });

  it('may end in a number, and may read further arguments', () => {
    const select = rows.with(
      (_, least) => least,
      (all, least) => all.count((n) => n >= least),
    );
    expect([select(state, 90), select(state, 99)]).toEqual([10, 1]);
  });
});

it('refuses a draft, whose edits it could not follow', () => {
  const ofRows = view((state) => state.rows).filter((row) => !row.done);
  const ofArray = view((state) => List.from(state.array)).count((row) => row.done);
  const base = { rows: List.of({ done: false }), array: [{ done: false }] };
  const refusal = 'view: cannot read a draft. Pass current(state)';
  expect(() => produce(base, (draft) => void ofRows(draft))).toThrow(refusal);
  expect(() => produce(base, ({ rows }) => void ofRows({ rows }))).toThrow(refusal);
  expect(() => produce(base, (draft) => void ofArray(draft))).toThrow(refusal);
  expect(() => produceWithImmer(base, (draft) => void ofArray(draft))).toThrow(refusal);
  expect([ofRows(base).size, ofArray(base)]).toEqual([1, 0]);
});

it('serves two stores, createSelector and a recipe', () => {
  const reducer =
    (size) =>
    (state = { rows: List.range(0, size) }, { type }) =>
      type === 'add' ? { rows: state.rows.push(1) } : state;
  const stores = [4, 100].map((size) => configureStore({ reducer: reducer(size), middleware: () => [] }));
  const odd = view((state) => state.rows).filter((n) => n % 2);
  const selectCount = createSelector([odd], (list) => list.size);
  const counts = [0, 1, 0, 1].map(
    (i) => (stores[i].dispatch({ type: 'add' }), selectCount(stores[i].getState())),
  );
  expect(counts).toEqual([3, 51, 4, 52]);
  produce({ rows: List.of(1) }, (draft) => {
    expect(odd(current(draft)).size).toBe(1);
    draft.rows.push(3);
    expect(odd(current(draft)).size).toBe(2);
  });
  expect([...odd({ rows: List.of(1, 5) })]).toEqual([1, 5]);
});

it.each([
  [() => view(List.of(1)), 'view: select must be a function'],
  [
    () => whole()([1]),
    'view: what the selector gives must be a collection, such as a List, got an array of 1',
  ],
  [() => whole().count()(List.builder()), 'freeze the builder'],
  [() => whole().map(String)(HashSet.of(1)), 'call values() first'],
  [() => whole().keys()(List.of(1)), 'a view of a List has no keys'],
  [() => whole().groupBy((n) => [n])(List.of(1)), 'To group by several fields, give List.of(a, b)'],
  [
    () => whole().groupBy((n) => new Date(n))(List.of(1)),
    'gave a Date, which is equal only to itself. Give a number',
  ],
  [() => whole().sortBy('due'), 'sortBy: callback must be a function'],
  [() => whole().sortBy(String, (a, b) => a - b), '{ compare }, not the function itself'],
  [() => whole().sortBy(String, { descending: 'no' }), 'descending must be a boolean'],
  [() => whole().sortBy((row) => row)(List.of({})), 'sortBy: [object Object] has no default order'],
  [() => whole().sum((row) => row.price)(List.of({})), 'sum: each term must be a number, got undefined'],
  [() => whole().with(String, () => {})(List.of(1)), 'with: what the callback returns must be a view'],
])('names a mistake: %#', (mistake, message) => {
  expect(mistake).toThrow(message);
});
