// One view that is called with several arguments, or with the states of several stores, in turn.
import { describe, expect, it } from 'vitest';
import { view } from '../../../src/features/views/index';
import { keyBy, List, OrderedDictionary } from '../../../src/index';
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
    props: [(state, props) => state.columns.get(props.id), (state, id) => [state, { id }]],
    'the column': [(state, column) => column, (state, id) => [state, state.columns.get(id)]],
    'the column alone': [(column) => column, (state, id) => [state.columns.get(id)]],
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

describe.each([2, 7])('%i stores', (count) => {
  const initial = () => ({ rows: tableOf(range(300)), users: tableOf(range(100)), least: 0 });
  const shared = initial();
  const STARTS = {
    'that have nothing in common': initial,
    'that begin with one state': () => shared,
    'that begin with the same tables': () => ({ ...shared }),
  };

  it.each(Object.entries(STARTS))('%s each follow their own edits', (_, start) => {
    const { counted, callsIn } = counter();
    const select = view((state) => state.rows)
      .with(
        (state) => state.least,
        (rows, least) => rows.filter(counted((row) => row.n >= least && isEven(row))),
      )
      .join(
        (state) => state.users,
        (row) => row.id % 100,
        counted((row, user) => row.n + user.n),
      );
    const states = range(count).map(start);
    const results = states.map((state) => select(state));
    function dispatch(i, changes) {
      const before = results[i];
      states[i] = { ...states[i], ...changes };
      const calls = callsIn(() => (results[i] = select(states[i])));
      return [calls, results[i] === before];
    }

    for (let round = 0; round < 30; round++) {
      for (const i of range(count)) {
        const id = (2 * (round * count + i)) % 100;
        if (round === 20) dispatch(i, { least: i % 2 });
        expect(dispatch(i, { rows: bumped(states[i].rows, id + 1) })).toEqual([1, true]);
        expect(dispatch(i, { rows: bumped(states[i].rows, id + 100) })).toEqual([2, false]);
        expect(dispatch(i, { users: bumped(states[i].users, id || 2) })).toEqual([3, false]);
      }
      for (const i of range(count)) expect(dispatch(i, { round })).toEqual([0, true]);
      expect(
        areSame(
          states.map((state) => select(state)),
          results,
        ),
      ).not.toContain(false);
    }
  });
});

it('remembers a store that rests while another, which began with the same state, is edited often', () => {
  const { counted, callsIn } = counter();
  const select = view((state) => state.rows).filter(counted(isEven));
  const resting = { rows: tableOf(range(1000)) };
  const first = select(resting);
  let busy = resting;
  for (const id of range(1000)) select((busy = { rows: bumped(busy.rows, id) }));
  const woken = { rows: bumped(resting.rows, 1) };
  expect([callsIn(() => select(woken)), select(woken) === first]).toEqual([1, true]);
  expect(callsIn(() => select({ rows: bumped(busy.rows, 1) }))).toBe(1);
});

it('settles, after one more round, for many stores that are each one edit from a state that it never saw', () => {
  const select = view((state) => state.rows).filter(isEven);
  const rows = tableOf(range(200));
  const states = range(60).map((id) => ({ rows: bumped(rows, 2 * id) }));
  const [, second, third] = range(3).map(() => states.map((state) => select(state)));
  expect(areSame(second, third)).not.toContain(false);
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

it('remembers the last 1,000 calls that take turns, and no more', () => {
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
