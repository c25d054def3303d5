// join, groupByEach, stages inside groups and slice: what they call, what they keep, and what they refuse.
import { describe, expect, it } from 'vitest';
import { view } from '../../../src/features/views/index';
import {
  Dictionary,
  HashSet,
  ignoreCase,
  keyBy,
  List,
  OrderedDictionary,
  OrderedSet,
  SortedDictionary,
} from '../../../src/index';
import { produce } from '../../../src/integrations/immer/index';
import { range } from '../../support/sequences';
import { counter } from './counter';

const issues = view((state) => state.issues);
const selectUsers = (state) => state.users;
const tableOf = (rows) => keyBy(rows, (row) => row.id);
const change = (state, table, id, fields) => ({
  ...state,
  [table]: state[table].set(id, { ...state[table].get(id), id, ...fields }),
});

function tracker(size, users) {
  return {
    issues: tableOf(
      range(size).map((id) => ({ id, user: id % users, status: id % 7, rank: id, labels: [id % 3, id % 5] })),
    ),
    users: tableOf(range(users).map((id) => ({ id, name: `user ${id}` }))),
  };
}

const withName = (issue, user) => ({ ...issue, name: user?.name });
const named = (counted = (f) => f, rows = issues) =>
  rows.join(
    selectUsers,
    counted((issue) => issue.user),
    counted(withName),
  );
const changedKeys = (before, after) => [...after.keys()].filter((key) => after.get(key) !== before.get(key));

describe('join', () => {
  // A user has 20 rows, 1,000, or one.
  it.each([200, 4, 4000])('combines only the rows of a user who changes, among %i', (users) => {
    const { counted, callsIn } = counter();
    const select = named(counted).map(counted((row) => ({ row })));
    const state = change(tracker(4000, users), 'issues', 0, { user: 1 });
    select(tracker(4000, users));
    const before = select(state);
    const own = range(4000).filter((id) => id === 0 || id % users === 1);
    const renamed = change(state, 'users', 1, { name: 'Ada' });
    expect(callsIn(() => select(renamed))).toBe(2 * own.length);
    expect(changedKeys(before, select(renamed))).toEqual(own);
  });

  it('follows rows that join and leave a user, whether that has few or many', () => {
    const select = named();
    let state = tracker(1020, 2);
    select(state);
    for (const user of [1, 0, 5]) {
      for (let id = 0; id < 20; id++) select((state = change(state, 'issues', id, { user })));
      for (const id of [0, 1, 5]) {
        state = change(state, 'users', id, { name: `${id} after ${user}` });
        expect([...select(state)]).toEqual([...named()(state)]);
      }
    }
  });

  it('combines a row once when both sides change, and not at all for a user that has only moved', () => {
    const { counted, callsIn } = counter();
    const select = named(counted);
    const state = tracker(100, 50);
    select(state);
    const both = change(change(state, 'users', 1, { name: 'Ada' }), 'issues', 1, { rank: 0 });
    expect(callsIn(() => select(both))).toBe(1 + 2);
    const moved = { ...both, users: both.users.move(0, 9) };
    expect([callsIn(() => select(moved)), select(moved) === select(both)]).toEqual([0, true]);
  });

  it('keeps the other rows when most of either table is loaded anew', () => {
    const select = named();
    const state = tracker(1000, 500);
    const before = select(state);
    const reload = (table) => tableOf([...table.values()].map((row) => (row.id < 300 ? { ...row } : row)));
    const users = { ...state, users: reload(state.users) };
    expect(changedKeys(before, select(users))).toEqual([...range(300), ...range(500, 800)]);
    expect(changedKeys(select(users), select({ ...users, issues: reload(users.issues) }))).toEqual(
      range(300),
    );
  });

  it('gives undefined for a key that points at nothing, and follows its arrival and its removal', () => {
    const select = named();
    const state = change(tracker(50, 5), 'issues', 3, { user: 'eve' });
    const arrived = change(state, 'users', 'eve', { name: 'Eve' });
    const left = { ...arrived, users: arrived.users.remove('eve') };
    expect([state, arrived, left].map((each) => select(each).get(3).name)).toEqual([
      undefined,
      'Eve',
      undefined,
    ]);
  });

  it('joins a table to itself, and to its own groups', () => {
    const children = issues.groupBy(
      (issue) => issue.user,
      (own) => own.keys(),
    );
    const select = issues
      .join(
        issues,
        (issue) => issue.user,
        (issue, parent) => ({ ...issue, parent: parent.rank }),
      )
      .join(
        children,
        (_, id) => id,
        (issue, own, id) => `${id}: ${issue.parent} ${own?.join() ?? '-'}`,
      )
      .values();
    const state = tracker(4, 2);
    expect([...select(state)]).toEqual(['0: 0 0,2', '1: 1 1,3', '2: 0 -', '3: 1 -']);
    expect([...select(change(state, 'issues', 1, { rank: 9, user: 2 }))]).toEqual([
      '0: 0 0,2',
      '1: 2 3',
      '2: 0 1',
      '3: 9 -',
    ]);
  });

  it.each([
    ['ignoreCase', Dictionary.empty({ comparer: ignoreCase }), ['Ada', 'ADA', 'ada']],
    ['Dates', SortedDictionary.empty(), [0, 0, 0].map((time) => new Date(time))],
    ['an order', SortedDictionary.empty({ compare: (a, b) => a.n - b.n }), [{ n: 1 }, { n: 1 }, { n: 1 }]],
    ['Lists', OrderedDictionary.empty(), [List.of(1), List.of(1), List.of(1)]],
  ])('looks keys up as a dictionary with %s does, and takes null for no key', (_, empty, [a, b, c]) => {
    const select = issues.join(
      selectUsers,
      (key) => key,
      (_, user) => user,
    );
    const keys = List.of(a, null, b, undefined);
    const steps = [
      [keys, empty],
      [keys, empty.set(c, 1)],
      [keys.shift().push(null), empty.set(c, 2)],
    ];
    expect(steps.map(([issues, users]) => [...select({ issues, users })].join())).toEqual([
      ',,,',
      '1,,1,',
      ',2,,',
    ]);
  });

  it('follows another table that changes its kind', () => {
    const select = issues.join(
      selectUsers,
      (key) => key,
      (_, user) => user,
    );
    const tables = [Dictionary.from([['a', 1]]), Dictionary.from([['a', 2]], { comparer: ignoreCase })];
    const list = List.of('a', 'A');
    expect(tables.map((users) => select({ issues: list, users }).join())).toEqual(['1,', '2,2']);
  });
});

describe('groupByEach', () => {
  it('has a row once in each of its groups, and touches no other group', () => {
    const { counted, callsIn } = counter();
    const select = issues.groupByEach(counted((issue) => issue.labels));
    const state = tracker(100, 1);
    const before = select(state);
    expect([...before.get(0).keys()]).toEqual(range(100).filter((id) => id % 3 === 0 || id % 5 === 0));
    const next = change(state, 'issues', 0, { labels: new Set([4, 'new']) });
    expect(callsIn(() => select(next))).toBe(1);
    expect(new Set(changedKeys(before, select(next)))).toEqual(new Set([0, 4, 'new']));
    expect(select(change(next, 'issues', 0, { labels: List.empty() })).has('new')).toBe(false);
  });

  it('takes a row out of the groups that it was in, though its array has been changed since', () => {
    const labels = ['a'];
    const select = issues.groupByEach((issue) => issue.labels);
    const state = { issues: List.of({ labels }, { labels: ['b'] }) };
    select(state);
    labels[0] = 'b';
    expect([...select({ issues: state.issues.shift() }).keys()]).toEqual(['b']);
  });
});

describe('stages inside groups', () => {
  it('follow an edit within its groups, and leave the other groups alone', () => {
    const { counted, callsIn } = counter();
    const select = named(counted).groupBy(
      counted((issue) => issue.status),
      counted((column) => column.sortBy(counted((issue) => issue.rank)).slice(0, 10)),
    );
    const state = tracker(7000, 500);
    const before = select(state);
    const outside = change(state, 'issues', 700, { status: 1 });
    expect([callsIn(() => select(outside)), select(outside) === before]).toEqual([4, true]);
    const inside = change(outside, 'issues', 701, { rank: -1 });
    expect(callsIn(() => select(inside))).toBe(4);
    expect(changedKeys(before, select(inside))).toEqual([1]);
    expect([...select(inside).get(1).keys()]).toEqual([701, ...range(9).map((n) => 7 * n + 1)]);
    // A user has 14 rows, each of which is combined, grouped and sorted.
    expect(callsIn(() => select(change(inside, 'users', 3, { name: 'Ada' })))).toBe(14 * 3);
  });

  it('look at no group while what they read is the same, however many groups there are', () => {
    const { counted, callsIn } = counter();
    const select = issues.groupBy(
      (issue) => issue.id >> 1,
      (pair) =>
        pair
          .join(counted(selectUsers), (issue) => issue.user, withName)
          .with(
            (state) => state.least,
            (all, least) => all.count((issue) => issue.name.length >= least),
          ),
    );
    const state = { ...tracker(2000, 20), least: 7 };
    const before = select(state);
    const edited = change(state, 'issues', 0, { user: 10 });
    expect([callsIn(() => select(edited)), changedKeys(before, select(edited))]).toEqual([1, [0]]);
    expect(select(change(edited, 'users', 2, { name: 'Long enough' })).get(1)).toBe(1);
    expect(select({ ...edited, least: 0 }).get(1)).toBe(2);
  });

  it('may depend on their group as a whole', () => {
    const select = issues.groupBy(
      (n) => n % 2,
      (group) =>
        group.with(
          group.sum((n) => n),
          (all, total) => all.map((n) => n / total),
        ),
    );
    const state = { issues: List.of(1, 2, 3) };
    const before = select(state);
    const after = select({ issues: state.issues.push(6) });
    expect([[...after.get(0)], [...after.get(1)], after.get(1) === before.get(1)]).toEqual([
      [0.25, 0.75],
      [0.25, 0.75],
      true,
    ]);
  });
});

describe.each([
  ['List', (values) => List.from(values)],
  ['OrderedDictionary', (values) => OrderedDictionary.from(values.entries())],
  ['SortedDictionary', (values) => SortedDictionary.from(values.entries())],
  ['OrderedSet', (values) => OrderedSet.from(values)],
])('a slice of a %s', (name, of) => {
  const source = of(range(5000));

  it.each([10, 2000])('of %i is the same object after an edit outside it', (size) => {
    const select = issues.slice(100, 100 + size);
    const before = select({ issues: source });
    expect([before[Symbol.toStringTag], [...before.values()]]).toEqual([name, range(100, 100 + size)]);
    expect(select({ issues: source.remove(4000) })).toBe(before);
  });

  it('hands on only what has slid in', () => {
    const { counted, callsIn } = counter();
    const select = issues.slice(100, 2100).sum(counted((n) => n));
    const before = select({ issues: source });
    const next = { issues: source.remove(0).remove(500) };
    expect([callsIn(() => select(next)), select(next) - before]).toEqual([2, 2100 + 2101 - 100 - 500]);
  });
});

describe('a key that is equal only to itself', () => {
  const rows = List.of({ at: new Date(0), a: 1 }, { at: new Date(0), a: 1 });
  const users = Dictionary.from([new Date(0), List.of(new Date(0)), { a: 1 }].map((key) => [key, 1]));
  const STAGES = {
    groupBy: (keyOf) => issues.groupBy(keyOf),
    groupByEach: (keyOf) => issues.groupByEach((row) => [keyOf(row)]),
    join: (keyOf) => issues.join(selectUsers, keyOf, (_, user) => user),
  };

  describe.each(Object.entries(STAGES))('is refused by %s', (name, stage) => {
    it.each([
      ['a Date', (row) => row.at],
      ['an array', (row) => [row.a]],
      ['a collection with a Date', (row) => List.of(row.a, row.at)],
      ['a collection with an array', (row) => HashSet.of([row.a])],
      ['a new object', (row) => ({ a: row.a })],
      ['a new object', (row) => new Set([row.a])],
      ['a new object', (row) => List.of({ a: row.a })],
    ])('if it is %s, at the first call or after an edit', (what, keyOf) => {
      const message = new RegExp(`^${name}: .* gave ${what}, which is equal only to itself`);
      expect(() => stage(keyOf)({ issues: rows, users })).toThrow(message);
      const select = stage(keyOf);
      select({ issues: List.empty(), users });
      expect(() => select({ issues: rows, users })).toThrow(message);
    });
  });

  it('is taken if the rows share it, or if the dictionary has that very key', () => {
    const [ada, bo, day] = [{}, {}, new Date(0)];
    const state = {
      issues: List.of(ada, bo, ada),
      users: Dictionary.from([ada, day].map((key) => [key, 1])),
    };
    const sizes = [STAGES.groupBy((row) => row), STAGES.groupByEach((row) => List.of(row))];
    expect(sizes.map((select) => select(state).size)).toEqual([2, 2]);
    expect([...STAGES.join((row) => row)(state)]).toEqual([1, undefined, 1]);
    expect([...STAGES.join(() => day)(state)]).toEqual([1, 1, 1]);
  });

  it('is refused by a join to a SortedDictionary that a view has sorted anew', () => {
    const select = issues.join(
      view(selectUsers).sortBy((n) => n),
      (row) => row.at,
      (_, n) => n,
    );
    expect(() => select({ issues: rows, users: SortedDictionary.from([[new Date(0), 1]]) })).toThrow(
      'gave a Date',
    );
  });
});

const state = tracker(3, 2);
const joinTo = (users, keyOf = (issue) => issue.user) =>
  issues.join(selectUsers, keyOf, withName)({ ...state, users });

it.each([
  [
    () => joinTo(List.of(1)),
    'join: what other gives must be a dictionary, such as keyBy makes, got [object List]',
  ],
  [() => joinTo({ 1: {} }), 'join: what other gives must be a dictionary'],
  [() => joinTo(undefined), 'join: what other gives must be a dictionary'],
  [() => joinTo(state.users.toBuilder()), 'join: what other gives must be a dictionary'],
  [() => produce(state, (draft) => void joinTo(draft.users)), 'cannot read a draft'],
  [
    () => joinTo(state.users, (issue) => issue.labels),
    'keyOf gave an array, which is equal only to itself. A row points at one key',
  ],
  [
    () => issues.join(state.users, String, String),
    'join: other must be a view or a selector of a dictionary',
  ],
  [() => issues.join(selectUsers, 'user', String), 'join: keyOf must be a function'],
  [() => issues.join(selectUsers, String), 'join: combine must be a function'],
  [
    () => named()({ ...state, issues: HashSet.of(1) }),
    'join: a view of a set cannot be mapped, so call values() first',
  ],
  [
    () => issues.groupByEach(() => 'bug')(state),
    'groupByEach: the callback gave a string, not a list of groups',
  ],
  [
    () => issues.groupByEach(() => undefined)(state),
    'must be a list of groups, or [] for none, got undefined',
  ],
  [
    () => issues.groupByEach(() => [[1]])(state),
    'groupByEach: the callback gave an array, which is equal only to itself',
  ],
  [() => issues.groupBy((issue) => issue.labels)(state), 'To put a row in several groups, use groupByEach'],
  [() => issues.groupBy(String, {}), 'groupBy: inside must be a function'],
  [
    () => issues.groupBy(String, (group) => group.size),
    "what inside returns must be the group's view with stages added",
  ],
  [() => issues.groupBy(String, () => issues.count()), "what inside returns must be the group's view"],
  [
    () => issues.groupBy(String, (group) => group.join((each) => group(each), String, String))(state),
    'the view of a group cannot be called',
  ],
  [
    () => issues.slice(0, 1)({ issues: HashSet.of(1) }),
    'slice: a Dictionary or a HashSet has no order, so call sortBy first',
  ],
  [() => issues.slice(0, (each) => each.limit), 'slice: end must be a number'],
])('names a mistake: %#', (mistake, message) => {
  expect(mistake).toThrow(message);
});
