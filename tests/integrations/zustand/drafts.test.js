import { afterEach, describe, expect, it, vi } from 'vitest';
import { combine, createJSONStorage, devtools, persist, subscribeWithSelector } from 'zustand/middleware';
import { immer } from 'zustand/middleware/immer';
import { createStore } from 'zustand/vanilla';
import { replacer, reviver } from '../../../src/features/serialize';
import { Dictionary, HashSet, List, UndoHistory } from '../../../src/index';
import { drafts } from '../../../src/integrations/zustand';

const board = (set) => ({
  todos: List.of({ done: false }, { done: false }),
  filter: 'all',
  finish: (index) => set((state) => void (state.todos.get(index).done = true), undefined, 'finish'),
});
const doneIn = (state) => state.todos.toArray().map((todo) => todo.done);
const storeOf = (state) => createStore(drafts(() => state));

afterEach(() => vi.unstubAllGlobals());

describe('a recipe', () => {
  it.each([
    ['set', (store) => store.getState().finish(0)],
    ['store.setState', (store) => store.setState((state) => void (state.todos.get(0).done = true))],
  ])('given to %s leaves the old state alone, and shares the rest with it', (_, finish) => {
    const store = createStore(drafts(board));
    const before = store.getState();
    finish(store);
    expect([doneIn(before), doneIn(store.getState())]).toEqual([
      [false, false],
      [true, false],
    ]);
    expect(store.getState().todos.get(1)).toBe(before.todos.get(1));
    expect(store.getState().finish).toBe(before.finish);
  });

  it("cannot change the old state under zustand's own middleware", () => {
    const store = createStore(immer(board));
    const listener = vi.fn();
    store.subscribe(listener);
    const before = store.getState();
    expect(() => before.finish(0)).toThrow('read only');
    expect(doneIn(before)).toEqual([false, false]);
    expect(listener).not.toHaveBeenCalled();
  });

  it('that returns a collection in place of the fields to merge is refused', () => {
    const store = createStore(drafts(board));
    const before = store.getState();
    expect(() => store.setState((state) => state.todos.slice(1))).toThrow('assign it to the draft');
    expect(store.getState()).toBe(before);
  });

  it.each([
    ['reads', (state) => void state.todos.get(0).done],
    ['writes what is there', (state) => void (state.filter = 'all')],
    ['returns its draft', (state) => state],
  ])('that only %s tells no listener', (_, recipe) => {
    const store = createStore(drafts(board));
    const listener = vi.fn();
    store.subscribe(listener);
    store.setState(recipe);
    expect(listener).not.toHaveBeenCalled();
  });

  it.each([undefined, false, true])('deletes a key when replace is %s', (replace) => {
    const store = storeOf({ a: 1, b: 2, log: List.empty() });
    store.setState((state) => void delete state.a, replace);
    store.setState((state) => (delete state.b, state), replace);
    expect(Object.keys(store.getState())).toEqual(['log']);
  });

  it('may return the result of a write', () => {
    const store = storeOf({ a: 1, b: 2, log: List.empty() });
    store.setState((state) => (delete state.a, state.log.push('x')));
    expect(store.getState()).toStrictEqual({ b: 2, log: List.of('x') });
  });

  it.each([
    [undefined, { numbers: List.of(2), other: 1 }],
    [false, { numbers: List.of(2), other: 1 }],
    [true, { numbers: List.of(2) }],
  ])('may return some fields, when replace is %s', (replace, expected) => {
    const store = storeOf({ numbers: List.of(1, 2), other: 1 });
    store.setState((state) => ({ numbers: state.numbers.filter((n) => n > 1) }), replace);
    expect(store.getState()).toStrictEqual(expected);
  });

  it.each([
    ['returns fields', { a: 2 }, { a: 2, b: 2 }],
    ['changes nothing', undefined, { a: 1, b: 2 }],
  ])('that %s keeps what an action inside it has set', (_, returned, expected) => {
    const store = storeOf({ a: 1, b: 1 });
    store.setState(() => (store.setState({ b: 2 }), returned));
    expect(store.getState()).toEqual(expected);
  });

  it('that changes its draft keeps the other fields that an action inside it has set', () => {
    const store = storeOf({ list: List.of(1), count: 0, gone: 1 });
    store.setState((state) => {
      state.list.push(2);
      store.setState((inner) => void inner.count++);
      state.added = delete state.gone;
    });
    const { list, ...rest } = store.getState();
    expect([[...list], rest]).toStrictEqual([[1, 2], { count: 1, added: true }]);
  });

  it.each([
    ['list', { list: List.of(1) }, (state) => state.list],
    ['the state', List.of(1), (state) => state],
  ])('is refused if an action inside it changes %s too', (what, initial, listIn) => {
    const store = storeOf(initial);
    const push = (n) => (state) => void listIn(state).push(n);
    expect(() => store.setState((state) => (store.setState(push(2)), push(3)(state)))).toThrow(
      `both change ${what}`,
    );
    expect([...listIn(store.getState())]).toEqual([1, 2]);
  });

  it.each([
    ['throws', (state) => (state.todos.clear(), JSON.parse('{')), SyntaxError],
    ['both writes and returns fields', (state) => (state.todos.clear(), { filter: 'none' }), TypeError],
    ['is async', async (state) => void state.todos.clear(), TypeError],
  ])('that %s leaves the store as it was', (_, recipe, error) => {
    const store = createStore(drafts(board));
    const before = store.getState();
    expect(() => store.setState(recipe)).toThrow(error);
    expect(store.getState()).toBe(before);
    expect(before.todos.size).toBe(2);
  });
});

describe('a value', () => {
  it('is merged, unless it is to replace', () => {
    const store = storeOf({ a: 1, b: 1 });
    store.setState({ b: 2 });
    expect(store.getState()).toEqual({ a: 1, b: 2 });
    store.setState({ b: 3 }, true);
    expect(store.getState()).toEqual({ b: 3 });
  });

  it.each([
    ['List', List.of(1), List.of(2)],
    ['Dictionary', Dictionary.empty(), Dictionary.fromObject({ a: 1 })],
    ['HashSet', HashSet.of(1), HashSet.of(2)],
    ['history', UndoHistory.of(1), UndoHistory.of(2)],
    ['array', [1, 2], [3]],
    ['Map', new Map(), new Map([[1, 2]])],
    ['number', 1, 2],
    ['null', { a: 1 }, null],
  ])('replaces the state if it is a %s, given or returned', (_, initial, next) => {
    for (const update of [next, () => next]) {
      const store = storeOf(initial);
      store.setState(update);
      expect(store.getState()).toStrictEqual(next);
    }
  });
});

describe('a state that is a collection', () => {
  it.each([undefined, false, true])('takes recipes when replace is %s', (replace) => {
    const store = storeOf(List.of(1));
    store.setState((list) => list.push(2, 3), replace);
    store.setState((list) => list.filter((n) => n !== 2), replace);
    expect(store.getState()).toStrictEqual(List.of(1, 3));
  });

  it('may be a history, whose next version a recipe returns', () => {
    const store = storeOf(UndoHistory.of('a'));
    store.setState((history) => history.record('b'));
    expect(store.getState().undo().present).toBe('a');
  });
});

describe.each([
  ['outside', (other, creator, options) => other(drafts(creator), options)],
  ['inside', (other, creator, options) => drafts(other(creator, options))],
])('with another middleware %s', (_, compose) => {
  it('devtools gets the name of the action, and the new state', () => {
    const connection = { init: vi.fn(), send: vi.fn(), subscribe: vi.fn() };
    vi.stubGlobal('window', { __REDUX_DEVTOOLS_EXTENSION__: { connect: () => connection } });
    const store = createStore(compose(devtools, board, { enabled: true }));
    store.getState().finish(1);
    store.setState((state) => void state.todos.shift(), false, { type: 'shift' });
    store.setState({ filter: 'done' }, false, 'filter');
    expect(connection.send.mock.calls.map(([{ type }, state]) => [type, doneIn(state)])).toEqual([
      ['finish', [false, true]],
      ['shift', [true]],
      ['filter', [true]],
    ]);
  });

  it('persist saves each recipe, and what it loads takes recipes', async () => {
    const items = new Map();
    const backend = {
      getItem: (name) => items.get(name) ?? null,
      setItem: async (name, text) => (items.set(name, text), 'saved'),
    };
    const storage = createJSONStorage(() => backend, { replacer, reviver });
    const open = () => createStore(compose(persist, board, { name: 'board', storage }));
    open().getState().finish(0);
    await expect(open().setState((state) => state.todos.push({ done: true }))).resolves.toBe('saved');
    expect(doneIn(open().getState())).toEqual([true, false, true]);
  });

  it('subscribeWithSelector sees only the element that changed', () => {
    const store = createStore(compose(subscribeWithSelector, board));
    const listener = vi.fn();
    store.subscribe((state) => state.todos.get(1), listener);
    store.getState().finish(0);
    store.getState().finish(1);
    expect(listener.mock.calls).toEqual([[{ done: true }, { done: false }]]);
  });
});

it('runs a recipe on the state of the moment at which an outer middleware lets it through', () => {
  const waiting = [];
  const deferred = (creator) => (set, get, store) =>
    creator((...args) => waiting.push(() => set(...args)), get, store);
  const store = createStore(deferred(drafts(board)));
  store.getState().finish(0);
  store.getState().finish(1);
  for (const run of waiting) run();
  expect(doneIn(store.getState())).toEqual([true, true]);
});

it('serves slices, which may write to each other, and combine', () => {
  const log = (set, get) => ({
    log: List.empty(),
    clear: () =>
      set((state) => {
        state.log.push(`Cleared ${get().todos.size}`);
        state.todos.clear();
      }),
  });
  const store = createStore(
    drafts(combine({ id: 7 }, (...args) => ({ ...board(...args), ...log(...args) }))),
  );
  store.getState().clear();
  const { id, log: lines, todos } = store.getState();
  expect([id, lines.toArray(), todos.size]).toEqual([7, ['Cleared 2'], 0]);
  expect(store.getInitialState().todos.size).toBe(2);
});

it('refuses a creator that is not a function', () => {
  expect(() => drafts({})).toThrow('drafts: creator must be a function, got [object Object]');
});
