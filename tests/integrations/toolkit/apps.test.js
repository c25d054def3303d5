// These run on the built package.
import { execFileSync } from 'node:child_process';
import { configureStore } from '@reduxjs/toolkit';
import { toJS } from 'frostwork';
import { middlewareOptions, undo, undoable } from 'frostwork/redux';
import { expect, it } from 'vitest';
import { expectNoDraft } from '../immer/support';
import { kanban } from './apps/kanban';
import { fetchPosts, loggedOut, posts } from './apps/posts';

/** A store that remembers each state, and what it held at the time. */
function watchedStore(reducer) {
  const store = configureStore({ reducer, middleware: (getDefault) => getDefault(middlewareOptions) });
  const states = [];
  store.subscribe(() => states.push([store.getState(), toJS(store.getState())]));
  const checkPast = () =>
    states.forEach(([state, then]) => (expectNoDraft(state), expect(toJS(state)).toEqual(then)));
  return { ...store, checkPast };
}

it('the posts slice of the Redux Essentials tutorial', async () => {
  const { dispatch, getState, checkPast } = watchedStore({ posts: posts.reducer });
  const { postAdded, postUpdated, reactionAdded } = posts.actions;
  const [first, second] = ['ann', 'bob'].map((user) => dispatch(postAdded('Title', 'Text', user)).payload);
  dispatch(reactionAdded({ id: first.id, name: 'heart' }));
  dispatch(postUpdated({ id: first.id, title: 'New', content: 'More' }));
  await dispatch(fetchPosts(async () => [{ ...second, id: 'remote' }]));

  expect(posts.selectors.selectPostById(getState(), first.id)).toEqual({
    ...first,
    title: 'New',
    content: 'More',
    reactions: { thumbsUp: 0, tada: 0, heart: 1 },
  });
  expect([...posts.selectors.selectPostsByUser(getState(), 'bob').values()]).toEqual([
    second,
    { ...second, id: 'remote' },
  ]);
  await dispatch(fetchPosts(() => Promise.reject(new Error('Offline'))));
  expect(getState().posts).toMatchObject({ status: 'failed', error: 'Offline' });
  dispatch(loggedOut());
  expect(getState().posts).toBe(posts.getInitialState());
  checkPast();
});

it('a kanban board with undo', () => {
  const { dispatch, getState, checkPast } = watchedStore({ board: undoable(kanban.reducer) });
  const { columnAdded, cardAdded, cardMoved, cardRenamed, tagToggled, tagArchived } = kanban.actions;
  const show = (cards) =>
    cards.map(({ title, moves, tags }) => `${title}:${moves}:${[...tags].sort()}`).join(' ');
  const shown = () => {
    const { columns, archive } = getState().board.present;
    return [...columns.map(({ cards }) => show(cards)).values(), show(archive)];
  };
  for (const column of ['todo', 'done']) dispatch(columnAdded(column));
  for (const id of ['a', 'b', 'c']) dispatch(cardAdded({ column: 'todo', id }));
  dispatch(cardMoved({ column: 'todo', id: 'a', to: 'todo', index: 2 }));
  dispatch(cardMoved({ column: 'todo', id: 'b', to: 'done', index: 0 }));
  dispatch(cardRenamed({ column: 'done', id: 'b', title: 'B' }));
  dispatch(tagToggled({ column: 'todo', id: 'a', tag: 'old' }));
  expect(shown()).toEqual(['c:0:new a:1:new,old', 'B:1:new', '']);
  dispatch(tagArchived('old'));
  expect(shown()).toEqual(['c:0:new', 'B:1:new', 'a:1:new']);
  dispatch(undo(3));
  expect(shown()).toEqual(['c:0:new a:1:new', 'b:1:new', '']);
  checkPast();
});

it("works on Redux Toolkit's production build", () => {
  const program = `
    const { List } = require('frostwork');
    const { configureStore, createEntityAdapter, createSlice, current } = require('frostwork/toolkit');
    const adapter = createEntityAdapter();
    const slice = createSlice({
      name: 'a',
      initialState: { list: List.of(adapter.getInitialState()) },
      reducers: { add(state) { adapter.addOne(state.list.get(0), { id: 1 }); state.seen = current(state).list; } },
    });
    const store = configureStore({ reducer: slice.reducer });
    store.dispatch(slice.actions.add());
    console.log(JSON.stringify([store.getState(), typeof store.setState]));`;
  const output = execFileSync(process.execPath, ['-e', program], { env: { NODE_ENV: 'production' } });
  const list = [{ entities: [[1, { id: 1 }]] }];
  expect(JSON.parse(output)).toEqual([{ list, seen: list }, 'function']);
});
