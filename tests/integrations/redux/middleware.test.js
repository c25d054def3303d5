import { configureStore, createSlice, isPlain } from '@reduxjs/toolkit';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Dictionary, HashSet, List, OrderedDictionary } from '../../../src/index';
import { produce } from '../../../src/integrations/immer/index';
import { middlewareOptions, undo, undoable } from '../../../src/integrations/redux/index';

// The checks also warn when they are slow, which a busy machine can cause. Only their errors are watched.
let errors;
beforeEach(() => void (errors = vi.spyOn(console, 'error').mockImplementation(() => {})));
afterEach(() => errors.mockRestore());

const storeOf = (reducer) =>
  configureStore({ reducer, middleware: (defaults) => defaults(middlewareOptions) });
const replace = (state = null, action) => (action.type === 'replace' ? action.payload : state);
const everyKind = () => [
  List.of(1),
  HashSet.of(1),
  Dictionary.from([[1, 1]]),
  OrderedDictionary.from([[1, 1]]),
];

describe('middlewareOptions', () => {
  it('keeps the checks quiet about collections and histories, in state and in actions', () => {
    const store = storeOf({ plain: replace, history: undoable(replace) });
    for (const payload of [...everyKind(), { nested: everyKind() }])
      store.dispatch({ type: 'replace', payload });
    store.dispatch(undo());
    expect(errors).not.toHaveBeenCalled();
  });

  it('is needed: the default check complains', () => {
    configureStore({ reducer: replace }).dispatch({ type: 'replace', payload: List.of(1) });
    expect(errors).toHaveBeenCalled();
  });

  it('judges other values as the default does', () => {
    const values = [null, undefined, 1, 'a', true, 1n, Symbol(), () => {}, [], {}, new Date(), new Map()];
    expect(values.map(middlewareOptions.serializableCheck.isSerializable)).toEqual(values.map(isPlain));
  });

  it.each([
    ['a function beside a collection', replace, { list: List.of(1), bad() {} }, 'slice.bad'],
    ['a function in the present of a history', undoable(replace), { bad() {} }, 'slice.present.bad'],
    ['a builder', replace, { bad: List.builder() }, 'slice.bad'],
  ])('still catches %s', (_, slice, payload, path) => {
    storeOf({ slice }).dispatch({ type: 'replace', payload });
    expect(errors.mock.lastCall[0]).toContain(`in the state, in the path: \`${path}\``);
  });

  it('still catches a mutation of plain state', () => {
    const store = storeOf({ slice: replace });
    const payload = { count: 1, list: List.of(1) };
    store.dispatch({ type: 'replace', payload });
    payload.count++;
    expect(() => store.dispatch({ type: 'other' })).toThrow('A state mutation was detected');
  });

  it('reads one of 100,000 entities in a dispatch that edits one', () => {
    const touched = new Set();
    const watch = { ownKeys: (entity) => (touched.add(entity.id), Reflect.ownKeys(entity)) };
    const entities = Dictionary.from(List.range(0, 100_000).map((id) => [id, new Proxy({ id }, watch)]));
    const slice = createSlice({
      name: 'todos',
      initialState: { entities },
      reducers: {
        finish(state, { payload }) {
          state.entities = produce(state.entities, (todos) => void (todos.get(payload).done = true));
        },
      },
    });
    const store = storeOf({ plain: slice.reducer, history: undoable(slice.reducer) });
    touched.clear();
    store.dispatch(slice.actions.finish(7));
    expect(store.getState().history.present.entities.get(7)).toEqual({ id: 7, done: true });
    expect([...touched]).toEqual([7]);
    expect(errors).not.toHaveBeenCalled();
  });
});
