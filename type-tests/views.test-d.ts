import { createSelector } from '@reduxjs/toolkit';
import type { Dictionary, HashSet, List, OrderedDictionary, SortedDictionary, SortedSet } from 'frostwork';
import { view, type View } from 'frostwork/views';
import { useSelector } from 'react-redux';
import { expectAssignable, expectError, expectType } from 'tsd';

interface Todo {
  done: boolean;
  due: number;
  area: 'home' | 'work';
}

interface State {
  todos: Dictionary<string, Todo>;
  log: List<string | null>;
  tags: HashSet<string>;
  times: SortedDictionary<number, Todo>;
  scores: SortedSet<number>;
  query: string;
}

declare const state: State;
const todos = view((each: State) => each.todos);
const open = todos
  .filter((todo, id) => !todo.done && id !== '')
  .sortBy((todo) => todo.due, { compare: (a, b) => a - b, descending: true });

expectType<OrderedDictionary<string, Todo>>(open(state));
expectType<OrderedDictionary<string, Todo>>(useSelector(open));
expectType<number>(createSelector([open], (rows) => rows.size)(state));
expectType<Dictionary<string, number>>(todos.map((todo) => todo.due)(state));
expectType<List<string>>(open.keys()(state));
expectType<Dictionary<'home' | 'work', OrderedDictionary<string, Todo>>>(
  open.groupBy((todo) => todo.area)(state),
);
expectType<Dictionary<'home' | 'work', number>>(
  todos.groupBy((todo) => todo.area).map((group) => group.size)(state),
);
expectType<number>(todos.sum((todo) => todo.due)(state));
expectType<SortedDictionary<number, boolean>>(
  view((each: State) => each.times).map((todo) => todo.done)(state),
);
expectAssignable<View<[State], Dictionary<string, Todo>>>(todos);

const log = view((each: State) => each.log);
expectType<List<string>>(log.filter((line) => line !== null)(state));
expectType<number>(log.count((line) => line === null)(state));
expectError(log.filter((line: string | null, index: number) => line && index > 0));
expectError(log.keys());

const tags = view((each: State) => each.tags);
expectType<List<string>>(tags.sortBy((tag) => tag.length)(state));
expectType<SortedSet<number>>(view((each: State) => each.scores).filter((score) => score > 0)(state));
expectError(tags.map((tag: string) => tag));
expectError(view((each: State) => each.query));
expectError(open({}));

const found = todos.with(
  (each) => each.query,
  (all, query) => all.filter((_, id) => id.includes(query)),
);
expectType<List<Todo>>(found.values()(state));
expectType<number>(
  todos.with(
    (each) => each.query,
    (all, query) => all.count((_, id) => id === query),
  )(state),
);
expectType<List<string>>(
  todos.with(
    (_, area: Todo['area']) => area,
    (all, area) => all.filter((todo) => todo.area === area).keys(),
  )(state, 'home'),
);

export function withoutNulls<S, T>(select: (state: S) => List<T>): (state: S) => List<T> {
  return view(select).filter((value) => value !== null && value);
}

const ofArea = view((each: State, area: string) => (area ? each.todos : each.todos.clear()));
expectType<number>(
  ofArea.with(
    (_, area) => area.length,
    (all, n) => all.count((todo) => todo.due > n),
  )(state, 'home'),
);
expectError(
  ofArea.with(
    (each) => each.query,
    (all) => all,
  )(state),
);

expectType<number>(
  todos.with(
    (each) => [each.query, each.tags.size],
    (all, [query, n]) => all.count((todo, id) => id.includes(query) && todo.due > n),
  )(state),
);
expectType<number>(
  todos.with(
    (_, least?: number) => least,
    (all, least = 0) => all.count((todo) => todo.due > least),
  )(state, 1),
);
expectType<List<Todo>>(
  todos
    .with(
      (each) => each.query,
      (all, query) => (query ? all.sortBy((todo) => todo.due) : all),
    )
    .values()(state),
);
expectType<number>(
  view(() => state.log).with(
    () => 1,
    (all) => all.count(),
  )(),
);
expectError(
  todos.with(
    (each: { other: number }) => each.other,
    (all) => all,
  )(state),
);

// Several tables.

interface Issue {
  assigneeId: number | null;
  labels: readonly ('bug' | 'idea')[];
  status: 'open' | 'done';
  rank: number;
}

interface Tracker {
  issues: OrderedDictionary<string, Issue>;
  users: Dictionary<number, { name: string }>;
  shown: List<string>;
  least: number;
}

declare const tracker: Tracker;
const issues = view((each: Tracker) => each.issues);
const users = view((each: Tracker) => each.users);

expectType<OrderedDictionary<string, { id: string; name: string | undefined }>>(
  issues.join(
    (each) => each.users,
    (issue) => issue.assigneeId,
    (_, user, id) => ({ id, name: user?.name }),
  )(tracker),
);
expectType<Dictionary<number, number | undefined>>(
  users.join(
    issues.groupBy(
      (issue) => issue.assigneeId,
      (own) => own.count(),
    ),
    (_, id) => id,
    (_, count) => count,
  )(tracker),
);
expectType<List<Issue | undefined>>(
  view((each: Tracker) => each.shown)
    .join(
      issues,
      (id) => id,
      (_, issue) => issue,
    )
    .slice(-3)(tracker),
);
expectError(
  issues.join(
    users,
    (issue) => issue.status,
    (issue) => issue,
  ),
);
expectError(
  issues.join(
    users,
    (issue) => issue.assigneeId,
    (_, user): { name: string } => user,
  ),
);
expectError(
  issues.join(
    (each: Tracker) => each.shown,
    () => 0,
    () => 0,
  ),
);
expectError(
  issues.join(
    todos,
    (_, id) => id,
    (_, todo) => todo,
  )(tracker),
);
expectType<OrderedDictionary<string, Todo | undefined>>(
  issues.join(
    todos,
    (_, id) => id,
    (_, todo) => todo,
  )({ ...tracker, ...state }),
);

expectType<Dictionary<'bug' | 'idea', OrderedDictionary<string, Issue>>>(
  issues.groupByEach((issue) => issue.labels)(tracker),
);
expectError(issues.groupByEach((issue) => issue.status));
expectType<Dictionary<'open' | 'done', List<string>>>(
  issues.groupBy(
    (issue) => issue.status,
    (column) =>
      column
        .sortBy((issue) => issue.rank)
        .slice(0, 10)
        .keys(),
  )(tracker),
);
expectType<Dictionary<'bug' | 'idea', Dictionary<'open' | 'done', number>>>(
  issues.groupByEach(
    (issue) => issue.labels,
    (label) =>
      label.groupBy(
        (issue) => issue.status,
        (column) => column.sum((issue) => issue.rank),
      ),
  )(tracker),
);
const above = issues.groupBy(
  (issue) => issue.status,
  (column) =>
    column.with(
      (_, least: number) => least,
      (all, least) => all.count((issue) => issue.rank > least),
    ),
);
expectType<Dictionary<'open' | 'done', number>>(above(tracker, 3));
expectError(above(tracker));
expectError(
  issues.groupBy(
    (issue) => issue.status,
    () => 1,
  ),
);

expectType<SortedSet<number>>(view((each: State) => each.scores).slice(1)(state));
expectError(users.slice(0, 10));
expectError(tags.slice(0, 10));
