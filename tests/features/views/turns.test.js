// One view that is called with several arguments, or with the states of several stores, in turn.
import { describe, expect, it } from 'vitest';
import { view } from '../../../src/features/views/index';
import { HashSet, keyBy, List, OrderedDictionary } from '../../../src/index';
import { range } from '../../support/sequences';
import { counter } from './counter';

const tableOf = (ids) =>
  keyBy(
    ids.map((id) => ({ id, n: id })),
    (row) => row.id,
  );
const bumped = (table, id, by = 2) => table.modify(id, (row) => ({ ...row, n: row.n + by }));
const isEven = (row) => row.n % 2 === 0;
const areSame = (a, b) => a.map((each, i) => each === b[i]);

describe.each([
  [50, 3],
  [50, 200],
  [500, 40],
])('%i columns of %i cards', (count, size) => {
  const ids = range(count);
  const columns = OrderedDictionary.from(ids.map((id) => [id, tableOf(range(size))]));
  const WAYS = {
    'an id': [(state, id) => state.columns.get(id), (state, id) => [state, id]],
    props: [(state, props) => state.columns.get(props.id), (state, id) => [state, { id, onClick() {} }]],
    'a part of their props': [
      (state, props) => state.columns.get(props.column.id),
      (state, id) => [state, { column: { id } }],
    ],
  };

  it.each(Object.entries(WAYS))(
    'that are picked by %s each follow their own edits',
    (_, [source, argsFor]) => {
      const { counted, callsIn } = counter();
      const select = view(source)
        .filter(counted(isEven))
        .map(counted((row) => ({ row })));
      const all = (state) => ids.map((id) => select(...argsFor(state, id)));
      let state = { columns };
      let results = all(state);
      for (const id of [7, 0, 7, count - 1]) {
        const before = results;
        state = { columns: state.columns.modify(id, (column) => bumped(column, 2)) };
        expect(callsIn(() => (results = all(state)))).toBe(2);
        expect(areSame(results, before)).toEqual(ids.map((each) => each !== id));
      }
    },
  );

  it('that are passed themselves are computed again only when they are edited', () => {
    const { counted, callsIn } = counter();
    const select = view((column) => column).map(counted((row) => ({ row })));
    const all = (each) => ids.map((id) => select(each.get(id)));
    const before = all(columns);
    const next = columns.modify(7, (column) => bumped(column, 2));
    expect(callsIn(() => all(next))).toBeLessThanOrEqual(size);
    expect(areSame(all(next), before)).toEqual(ids.map((id) => id !== 7));
  });

  it('that are filtered from one table share the stages before `with`', () => {
    const { counted, callsIn } = counter();
    const select = view((state) => state.cards)
      .sortBy(counted((row) => -row.n))
      .with(
        (_, id) => id,
        (cards, id) => cards.filter((row) => row.id % count === id),
      );
    const all = (state) => ids.map((id) => select(state, id));
    const cards = tableOf(range(count * 4));
    let before;
    expect(callsIn(() => (before = all({ cards })))).toBe(cards.size);
    const next = { cards: bumped(cards, 7) };
    expect(callsIn(() => all(next))).toBe(1);
    expect(areSame(all(next), before)).toEqual(ids.map((id) => id !== 7));
  });
});

describe('50 columns that each read the whole table', () => {
  const ids = range(50);
  const STAGES = {
    'a count': (cards, passes) => cards.count(passes),
    'a sort and then a filter': (cards, passes) => cards.sortBy((row) => -row.n).filter(passes),
  };

  it.each(Object.entries(STAGES))('for %s follow each edit after the first', async (_, stages) => {
    const { counted, callsIn } = counter();
    const select = view((state) => state.cards).with(
      (_, id) => id,
      (cards, id) =>
        stages(
          cards,
          counted((row) => row.id % 50 === id),
        ),
    );
    let state = { cards: tableOf(range(500)) };
    const all = () => ids.map((id) => select(state, id));
    const first = all();
    expect([callsIn(all), areSame(all(), first).includes(false)]).toEqual([0, false]);
    state = { cards: bumped(state.cards, 7) };
    expect(areSame(all(), first).toSpliced(7, 1)).not.toContain(false);
    for (const id of range(5)) {
      await Promise.resolve();
      state = { cards: bumped(state.cards, id) };
      // Other arguments come and go, and take no column's place.
      select(state, 100 + id);
      expect(callsIn(all)).toBe(50);
    }
  });
});

describe.each([2, 7, 60])('%i stores', (count) => {
  const initial = () => ({ rows: tableOf(range(300)), users: tableOf(range(100)), least: 0 });
  const shared = initial();
  const STARTS = {
    'that have nothing in common': initial,
    'that begin with one state': () => shared,
    'that begin with the same tables': () => ({ ...shared }),
  };
  const rows = view((state) => state.rows);
  const stages = (source, counted = (f) => f) =>
    source.with(
      (state) => state.least,
      (all, least) =>
        all.filter(counted((row) => row.n >= least && isEven(row))).join(
          (state) => state.users,
          (row) => row.id % 100,
          (row, user) => ({ n: row.n + user.n }),
        ),
    );

  it.each(Object.entries(STARTS))('%s get right and stable results', (_, start) => {
    const { counted, callsIn } = counter();
    const select = stages(rows, counted);
    const states = range(count).map(start);
    const results = states.map((state) => select(state));
    const EDITS = [
      (state, i) => ({ users: bumped(state.users, 2 * (i % 50)) }),
      (state, i) => ({ rows: bumped(state.rows, i) }),
      (_, i) => ({ least: i % 5 }),
    ];
    for (const edit of EDITS) {
      for (const i of range(count)) {
        states[i] = { ...states[i], ...edit(states[i], i) };
        results[i] = select(states[i]);
        expect([...results[i]]).toEqual([...stages(view((state) => state.rows))(states[i])]);
      }
      let again;
      expect(callsIn(() => (again = states.map((state) => select(state))))).toBe(0);
      expect(areSame(again, results)).not.toContain(false);
    }
  });

  it('that have nothing in common keep their results when something else in their states changes', () => {
    const { counted, callsIn } = counter();
    const select = stages(rows, counted);
    const states = range(count).map(initial);
    const results = states.map((state) => select(state));
    let again;
    expect(callsIn(() => (again = states.map((state) => select({ ...state }))))).toBe(0);
    expect(areSame(again, results)).not.toContain(false);
  });

  it('that begin alike keep results of the same rows when something else in their states changes', () => {
    const select = rows.filter(isEven).sortBy((row) => -row.n);
    const states = range(count).map((i) => ({ rows: bumped(shared.rows, 2 * i) }));
    const [first, second] = range(2).map(() => states.map((state) => select({ ...state })));
    expect(areSame(first, second)).not.toContain(false);
  });

  const keysOf = (state) => HashSet.from(state.array);
  const keeping = (all, keys) => all.map((row) => [keys.has(row.id)]);
  it.each([
    ['an input', rows.with(keysOf, keeping)],
    ['an input inside `with`', rows.with(String, (all) => all.with(keysOf, keeping))],
    [
      'the other side of a join',
      rows.join(
        (state) => keyBy(state.array, Number),
        (row) => row.id,
        (_, n) => [n],
      ),
    ],
  ])('get stable results where a selector builds %s', (_, select) => {
    const states = range(count).map((i) => ({ ...shared, array: range(i, i + 100) }));
    const [first, second] = range(2).map(() => states.map((state) => select(state)));
    expect(areSame(first, second)).not.toContain(false);
    expect(new Set(first).size).toBe(count);
  });

  it('get stable results from a selector that builds its collection', () => {
    const select = view((state) => List.from(state.array)).map((n) => ({ n }));
    const states = range(count).map((i) => ({ array: range(i, i + 100) }));
    const [first, second] = range(2).map(() => states.map((state) => select(state)));
    expect(areSame(first, second)).not.toContain(false);
    states[0].array.push(-1);
    expect(select(states[0]).last()).toEqual({ n: -1 });
  });
});

it('follows the edits of one store while another is only read', () => {
  const { counted, callsIn } = counter();
  const select = view((state) => state.rows).filter(counted(isEven));
  const resting = { rows: tableOf(range(1000)) };
  let busy = { rows: tableOf(range(500, 1500)) };
  const [first] = [select(resting), select(busy)];
  for (const id of range(500, 600)) {
    busy = { rows: bumped(busy.rows, id) };
    expect([callsIn(() => select(busy)), select({ ...resting }) === first]).toEqual([1, true]);
  }
});

it.each([1, 5])('makes no row anew in the edit after %i undos, in any view that shares a stage', (steps) => {
  const mapped = view((state) => state.rows).map((row) => ({ ...row }));
  const views = [mapped.filter(({ id }) => id >= 50), mapped.filter(isEven), mapped.count(isEven), mapped];
  const show = (rows) => views.map((select) => select({ rows }));
  const versions = [tableOf(range(100))];
  for (const id of range(steps)) versions.push(bumped(versions.at(-1), 2 * id));
  const held = [...versions, ...versions.toReversed()].map(show);
  const [before, after] = [held.at(-1), show(bumped(versions[0], 98))];
  for (const i of [0, 1, 3])
    expect([...after[i].filter((row, id) => row !== before[i].get(id)).keys()]).toEqual([98]);
});

it('keeps the rows of a choice that it has come back to', () => {
  const select = view((state) => state.rows).with(
    (state) => state.least,
    (all, least) => all.filter((row) => row.n >= least).map((row) => ({ ...row })),
  );
  const rows = tableOf(range(100));
  const before = [0, 1, 0].map((least) => select({ rows, least })).at(-1);
  const after = select({ rows: bumped(rows, 7), least: 0 });
  expect([...after.filter((row, id) => row !== before.get(id)).keys()]).toEqual([7]);
});

it('tells inputs apart that hold the same values in another way', () => {
  const select = view((state) => state.rows).with(
    (_, input) => input,
    (_, input) => () => input,
  );
  const state = { rows: List.of(1) };
  const inputs = [
    0,
    -0,
    '0',
    [0],
    { 0: 0 },
    new Date(0),
    List.of(0),
    HashSet.of(0),
    [List.of(0), 0],
    [List.of(0, 0)],
  ];
  for (const input of [...inputs, ...inputs]) expect(select(state, input)).toStrictEqual(input);
});

it('lets a view that was seldom called go on from the stages that others have kept up', () => {
  const { counted, callsIn } = counter();
  const mapped = view((state) => state.rows).map(counted((row) => ({ ...row })));
  const seldom = mapped.values();
  let state = { rows: tableOf(range(1000)) };
  seldom(state);
  for (const id of range(10)) mapped((state = { rows: bumped(state.rows, id) }));
  const next = { rows: bumped(state.rows, 50) };
  expect(callsIn(() => (seldom(next), mapped(next)))).toBe(1);
});

it('gives the same result for its last 1,000 inputs, and no more', () => {
  const select = view((state, id) => state[id]).map((n) => ({ n }));
  const lists = range(1001).map((n) => List.of(n));
  const results = lists.map((_, id) => select(lists, id));
  expect([1000, 1, 0].map((id) => select(lists, id) === results[id])).toEqual([true, true, false]);
});

it('calls no selector of a view that `with` leaves out, or at least lets it fail', () => {
  const select = view((state) => state.user.items).with(
    (state) => !!state.user,
    (items, isSignedIn) => (isSignedIn ? items.count() : () => 0),
  );
  expect([select({}), select({ user: { items: List.of(1) } })]).toEqual([0, 1]);
});

it('may be called by its own callback', () => {
  const select = view((state) => state).map((n) => (n > 0 ? select(List.of(n - 1)).first() + 1 : 0));
  expect([...select(List.of(3, 1))]).toEqual([3, 1]);
  expect([...select(List.of(3, 1, 2))]).toEqual([3, 1, 2]);
});

it.each([
  ['Dates', (n) => new Date(n)],
  ['Lists', (n) => List.of(n)],
  ['objects of objects', (n) => ({ ids: [n] })],
  ['Sets', (n) => new Set([n])],
  ['objects of callbacks', (n) => ({ test: () => n })],
])('tells many arguments apart that are %s', (_, argumentFor) => {
  const select = view((state) => state.rows).with(
    (_, argument) => argument,
    (rows) => rows.map((row) => [row]),
  );
  const [state, all] = [{ rows: tableOf(range(100)) }, range(30).map(argumentFor)];
  const [first, second] = range(2).map(() => all.map((argument) => select(state, argument)));
  expect(areSame(first, second)).not.toContain(false);
});

it('keeps what a shared join has made when a view that missed an edit to the other side is called first', () => {
  const joined = view((state) => state.rows).join(
    (state) => state.users,
    (row) => row.id % 40,
    (row, user) => ({ row, user }),
  );
  const [often, seldom] = [20, 10].map((count) => joined.filter(({ row }) => row.id < count));
  let state = { rows: tableOf(range(200)), users: tableOf(range(40)) };
  seldom(state);
  const before = often((state = { ...state, users: bumped(state.users, 1) }));
  seldom((state = { ...state, rows: bumped(state.rows, 150) }));
  expect(often(state)).toBe(before);
});

it('follows a selector with no arguments from the stages that each group chooses', () => {
  let names = List.of('Ada');
  const rows = List.of(1);
  const select = view(() => rows).groupBy(String, (group) =>
    group.with(group.count(), (all) =>
      all.with(
        () => names,
        (same, [name]) => same.map(() => name),
      ),
    ),
  );
  select();
  names = List.of('Bo');
  expect(select().get('1').first()).toBe('Bo');
});
