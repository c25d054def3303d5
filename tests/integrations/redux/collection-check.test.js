import { configureStore, createSlice } from '@reduxjs/toolkit';
import { immerable } from 'immer';
import { createElement } from 'react';
import { describe, expect, it } from 'vitest';
import { Dictionary, HashSet, List, OrderedDictionary, UndoHistory } from '../../../src/index';
import { produce } from '../../../src/integrations/immer/index';
import { collectionCheck } from '../../../src/integrations/redux/index';
import { watchedEntities } from '../immer/support';

/** A store with one slice, and a function that runs a case reducer in it. */
function storeOf(initialState) {
  const slice = createSlice({
    name: 'app',
    initialState,
    reducers: { run: (state, { payload }) => void payload(state) },
  });
  const store = configureStore({ reducer: { app: slice.reducer }, middleware: () => [collectionCheck] });
  return { ...store, run: (reducer) => store.dispatch(slice.actions.run(reducer)) };
}

describe('collectionCheck', () => {
  it('makes a write to an element throw, whenever the element came in', () => {
    const { run, getState } = storeOf({ posts: Dictionary.from([[1, { likes: [0] }]]) });
    const like = (id) => (state) => state.posts.get(id).likes[0]++;
    expect(() => run(like(1))).toThrow('read only');
    run((state) => (state.posts = state.posts.set(2, { likes: [0] })));
    expect(() => run(like(2))).toThrow('read only');
    run((state) => (state.posts = produce(state.posts, (posts) => void posts.get(2).likes[0]++)));
    expect(() => run(like(2))).toThrow('read only');
    expect(getState().app.posts.get(2)).toEqual({ likes: [1] });
  });

  it.each([
    ['state.app.held.get(1)', (draft) => List.of(0, draft)],
    ['state.app.held.get("a").tags[0]', (draft) => OrderedDictionary.from([['a', { tags: [draft] }]])],
    ['state.app.held.<key>', (draft) => Dictionary.from([[draft, 0]])],
    ['state.app.held.<element>', (draft) => HashSet.of(draft)],
    ['state.app.held.past.get(0)', (draft) => UndoHistory.of(draft).record(0)],
    ['state.app.held.get(0).get(1).<element>', (draft) => List.of(new Map([[1, new Set([draft])]]))],
  ])('names the action that leaves a draft at %s, once', (path, hold) => {
    const { run, dispatch } = storeOf({ selected: {}, held: null });
    expect(() => run((state) => (state.held = hold(state.selected)))).toThrow(
      `there is a draft at ${path} after the action "app/run"`,
    );
    expect(dispatch({ type: 'other' })).toEqual({ type: 'other' });
  });

  it('finds a draft that has escaped from its recipe, and one in a state that no action has made', () => {
    let escaped;
    produce(List.of({}), (list) => void (escaped = list.get(0)));
    expect(() => storeOf(List.of(escaped))).toThrow('a draft at state.app.get(0) in the initial state');
    const store = storeOf({});
    store.replaceReducer(() => List.of(escaped));
    expect(() => store.dispatch({ type: 'next' })).toThrow(
      'a draft at state.get(0) before the action "next"',
    );
  });

  it('guards Maps and immerable instances too, but no React element', () => {
    const instance = new (class {
      static [immerable] = true;
      n = 0;
    })();
    const [map, ref] = [new Map(), { current: null }];
    storeOf({ list: List.of(instance, map, createElement('b', { ref })) });
    expect(() => instance.n++).toThrow(TypeError);
    expect(() => map.set(1, 1)).toThrow('inside a collection');
    expect(Object.isFrozen(ref)).toBe(false);
  });

  it('looks only at what has changed', () => {
    const { entities, touched } = watchedEntities(3000);
    const { run } = storeOf({ list: List.from(entities) });
    expect(touched.size).toBe(3000);
    touched.clear();
    run((state) => (state.list = state.list.insert(1500, {})));
    expect(touched.size).toBe(0);
  });

  it('leaves plain state outside collections, and instances of classes, as they are', () => {
    const state = { plain: {}, list: List.of(new Date()) };
    configureStore({ reducer: () => state, middleware: () => [collectionCheck] });
    expect([state.plain, state.list.get(0)].map(Object.isFrozen)).toEqual([false, false]);
  });
});
