import * as toolkit from '@reduxjs/toolkit';
import { enableMapSet, nothing } from 'immer';
import { describe, expect, it } from 'vitest';
import { List, toJS, UndoHistory } from '../../../src/index';
import { middlewareOptions } from '../../../src/integrations/redux/index';
import { buildCreateSlice, createReducer, createSlice } from '../../../src/integrations/toolkit/index';
import { expectNoDraft } from '../immer/support';

const storeOf = (reducer) =>
  toolkit.configureStore({ reducer, middleware: (getDefault) => getDefault(middlewareOptions) });
const thunk = toolkit.createAsyncThunk('thunk', async () => {});

describe.each([
  ['inside the state', () => ({ log: List.empty() }), (state) => state.log],
  ['as the whole state', () => List.empty(), (state) => state],
  ['in an array', () => [List.empty()], (state) => state[0]],
])('with a collection %s', (_, initialState, logOf) => {
  const logs = (text) => (state) => logOf(state).push(text);
  const logsInBlock = (text) => (state) => void logOf(state).push(text);

  it('every form of the reducers object and of the builder has drafts', async () => {
    const slice = createSlice({
      name: 'log',
      initialState: initialState(),
      reducers: {
        plain: logs('plain'),
        prepared: { prepare: () => ({ payload: 0 }), reducer: logsInBlock('prepared') },
      },
      extraReducers: (builder) =>
        builder
          .addCase('case', logs('case'))
          .addAsyncThunk(thunk, {
            pending: logs('pending'),
            fulfilled: logs('fulfilled'),
            settled: logs('settled'),
          })
          .addMatcher(({ type }) => type === 'case', logs('matcher'))
          .addDefaultCase((state, { type }) => void (type === 'other' && logOf(state).push('default'))),
      selectors: { selectLog: (state) => logOf(state).join(' ') },
    });
    const { dispatch, getState } = storeOf(toolkit.combineSlices(slice));
    for (const action of [
      slice.actions.plain(),
      slice.actions.prepared(),
      { type: 'case' },
      { type: 'other' },
    ])
      dispatch(action);
    await dispatch(thunk());
    expect(slice.selectors.selectLog(getState())).toBe(
      'plain prepared case matcher default pending fulfilled settled',
    );
    const before = getState();
    dispatch({ type: 'nothing' });
    expect(getState()).toBe(before);
  });

  it('every form of the reducers callback has drafts, in a slice that is injected later', async () => {
    const root = toolkit.combineSlices({ other: () => 0 });
    const { dispatch, getState } = storeOf(root);
    const slice = buildCreateSlice({ creators: { asyncThunk: toolkit.asyncThunkCreator } })({
      name: 'log',
      initialState,
      reducers: (create) => ({
        plain: create.reducer(logs('plain')),
        prepared: create.preparedReducer(() => ({ payload: 0 }), logs('prepared')),
        fails: create.asyncThunk(() => Promise.reject(new Error()), {
          rejected: logs('rejected'),
          settled: logs('settled'),
        }),
      }),
    }).injectInto(root, { reducerPath: 'later' });
    for (const creator of Object.values(slice.actions)) await dispatch(creator());
    expect([...logOf(slice.selectSlice(getState()))]).toEqual(['plain', 'prepared', 'rejected', 'settled']);
  });

  it('a matcher has drafts of the state that a case has returned', () => {
    const reducer = createReducer(initialState, (builder) =>
      builder.addCase('reset', initialState).addMatcher(() => true, logs('after')),
    );
    expect([...logOf(reducer(reducer(undefined, { type: 'first' }), { type: 'reset' }))]).toEqual(['after']);
  });

  it('one reducer can call another', () => {
    const inner = createSlice({ name: 'inner', initialState, reducers: { add: logs('inner') } });
    const outer = createReducer({ part: initialState() }, (builder) =>
      builder.addCase('add', (state) => {
        inner.caseReducers.add(state.part);
        inner.reducer(state.part, inner.actions.add());
        state.part = inner.reducer(state.part, inner.actions.add());
      }),
    );
    const next = outer(undefined, { type: 'add' });
    expectNoDraft(next);
    expect(logOf(next.part).size).toBe(3);
  });
});

describe('a slice', () => {
  const reducerOf = (initialState, act) => (state) =>
    createReducer(initialState, (builder) => builder.addCase('act', act))(state, { type: 'act' });

  it("changes the draft of one of Redux Toolkit's own reducers", () => {
    const inner = reducerOf({}, (state) => {
      state.log.push(state.gone);
      delete state.gone;
    });
    const next = toolkit.createNextState(
      { part: { log: List.empty(), gone: { n: 1 } } },
      (state) => void inner(state.part),
    );
    expectNoDraft(next);
    expect(toJS(next)).toEqual({ part: { log: [{ n: 1 }] } });
  });

  it("keeps Redux Toolkit's rules for states that have no draft, and for wrong options", () => {
    expect([reducerOf(1, (n) => n + 1)(), reducerOf(1, (n) => n)(), reducerOf(null, () => {})()]).toEqual([
      2,
      1,
      null,
    ]);
    expect(reducerOf(UndoHistory.of(1), (history) => history.record(2))().present).toBe(2);
    expect(reducerOf({}, () => nothing)()).toBeUndefined();
    expect(() => reducerOf(1, () => {})()).toThrow('must not return undefined');
    expect(() => createReducer(0, {})).toThrow('The object notation');
    expect(() => createSlice({ initialState: 0 })).toThrow('`name` is a required option');
  });

  it('passes `this` and further arguments on to a case reducer', () => {
    const reducers = {
      step(state, _, by) {
        return by ? { n: state.n + by } : this.step(state, _, 1);
      },
    };
    const { caseReducers } = createSlice({ name: 'a', initialState: {}, reducers });
    const step = (...args) =>
      toolkit.createNextState({ n: 0 }, (state) => caseReducers.step(state, {}, ...args));
    expect([step(10), step()]).toEqual([{ n: 10 }, { n: 1 }]);
  });

  it('may have an array or a Map as its state', () => {
    expect(reducerOf([1, 2, 3], (state) => void state.shift())()).toEqual([2, 3]);
    enableMapSet();
    expect([...reducerOf(new Map(), (state) => void state.set('a', 1))()]).toEqual([['a', 1]]);
  });

  it.each([(state) => state, (state) => () => state])(
    'freezes its initial state, inside collections too',
    (wrap) => {
      const rows = List.from(List.range(0, 99), () => ({ tags: [] }));
      const slice = createSlice({ name: 'a', initialState: wrap({ rows }), reducers: {} });
      expect(slice.getInitialState().rows.every(({ tags }) => Object.isFrozen(tags))).toBe(true);
    },
  );
});
