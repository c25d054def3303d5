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
