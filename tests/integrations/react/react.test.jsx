// @vitest-environment happy-dom
import { configureStore } from '@reduxjs/toolkit';
import { act, memo, StrictMode } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { Provider, shallowEqual, useSelector } from 'react-redux';
import { describe, expect, it, vi } from 'vitest';
import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { shallow } from 'zustand/shallow';
import {
  Dictionary,
  HashSet,
  ignoreCase,
  List,
  OrderedDictionary,
  SortedSet,
  UndoHistory,
} from '../../../src/index';
import { propsEqual, useUndoHistory } from '../../../src/integrations/react/index';
import { middlewareOptions } from '../../../src/integrations/redux/index';
import { render } from './render';

const pairs = (count) => List.range(0, count).map((i) => [`key${i}`, i]);

describe('rendering', () => {
  it('warns of a dictionary as children, as it does of a Map', () => {
    console.error.mockImplementation(() => {});
    renderToString(
      <ul>
        {Dictionary.fromObject({ a: 1 }).map((value) => (
          <li key={value} />
        ))}
      </ul>,
    );
    expect(console.error.mock.calls.splice(0).join()).toContain('Using Maps as children is not supported');
  });

  it('takes a List as children', () => {
    const { container } = render(
      <StrictMode>
        {List.range(0, 40).map((i) => (
          <b key={i}>{i}</b>
        ))}
      </StrictMode>,
    );
    expect([...container.children].map((child) => Number(child.textContent))).toEqual([...Array(40).keys()]);
  });

  it('hydrates what another copy of the package rendered from entries in another order', async () => {
    const page = ({ Dictionary, HashSet, List }, entries) => (
      <p>
        {List.from(Dictionary.from(entries), ([key]) => (
          <b key={key}>{key}</b>
        ))}
        {HashSet.from(entries.map(([, value]) => value))}
      </p>
    );
    vi.resetModules();
    const server = await import('../../../src/index');
    expect(server.List).not.toBe(List);
    const container = document.createElement('div');
    container.innerHTML = renderToString(page(server, pairs(100).toArray()));

    const onRecoverableError = vi.fn();
    const client = page({ Dictionary, HashSet, List }, pairs(100).reverse().toArray());
    const root = await act(() => hydrateRoot(container, client, { onRecoverableError }));
    expect(container.querySelectorAll('b')).toHaveLength(100);
    expect(onRecoverableError).not.toHaveBeenCalled();
    act(() => root.unmount());
  });
});

describe('useUndoHistory', () => {
  function mount(...args) {
    const renders = [];
    function Editor() {
      const controls = useUndoHistory(...args);
      renders.push(controls);
      return (
        <>
          <button onClick={controls.undo} />
          <button onClick={controls.redo} />
        </>
      );
    }
    const tree = () => (
      <StrictMode>
        <Editor />
      </StrictMode>
    );
    const { container, rerender } = render(tree());
    return {
      renders,
      now: () => renders.at(-1),
      buttons: container.children,
      rerender: () => rerender(tree()),
    };
  }

  it('cancels the open group', () => {
    const { now } = mount('a');
    act(() => (now().set('b'), now().undo(), now().set('dragged', { group: 1 })));
    act(() => now().cancelGroup());
    expect([now().present, now().canUndo, ...now().history.future]).toEqual(['a', false, 'b']);
  });
  const versions = ({ history }) => [[...history.past], history.present, [...history.future]];

  it('records each of a batch of updates once under StrictMode', () => {
    const { now } = mount(0);
    act(() => [1, (n) => n + 1, (n) => n * 10].forEach((next) => now().set(next)));
    expect(versions(now())).toEqual([[0, 1, 2], 20, []]);
    act(() => now().undo(2));
    expect(now()).toMatchObject({ present: 1, canUndo: true, canRedo: true });
    act(() => now().redo());
    expect(now().present).toBe(2);
    act(() => now().jump(3));
    act(() => now().undo());
    act(() => now().clear());
    expect(now()).toMatchObject({ present: 2, canUndo: false, canRedo: false });
  });

  it('takes a lazy initial value, a limit and groups', () => {
    const { now } = mount(() => '', { limit: 2 });
    for (const [letter, group] of ['a1', 'b1', 'c2', 'd2', 'e3']) {
      act(() => now().set((text) => text + letter, { group }));
    }
    expect(versions(now())).toEqual([['ab', 'abcd'], 'abcde', []]);
  });

  it('keeps its callbacks for ever, and its result until the history changes', () => {
    const { now, rerender } = mount(List.of(1));
    const first = now();
    act(() => first.set((list) => list.set(0, 1)));
    rerender();
    expect(now()).toBe(first);
    act(() => first.set((list) => list.push(2)));
    expect(now().present.size).toBe(2);
    for (const name of ['set', 'undo', 'redo', 'jump', 'clear']) expect(now()[name]).toBe(first[name]);
  });

  it('lets undo and redo be event handlers', () => {
    const { now, buttons } = mount(0);
    act(() => [1, 2].forEach((next) => now().set(next)));
    act(() => buttons[0].click());
    expect(now().present).toBe(1);
    act(() => buttons[1].click());
    expect(now().present).toBe(2);
  });

  it('throws a wrong argument at the caller, and stays mounted', () => {
    const { now } = mount(0);
    expect(() => now().jump('1')).toThrow('index must be a number, got "1"');
    expect(() => now().undo(NaN)).toThrow(RangeError);
    expect(() => now().set(1, 'group')).toThrow('set: options must be an object');
    act(() => now().set(1));
    expect(versions(now())).toEqual([[0], 1, []]);
  });

  it('renders on the server', () => {
    const Text = () => useUndoHistory('first').present;
    expect(renderToString(<Text />)).toBe('first');
  });
});

describe('propsEqual', () => {
  const byLength = (a, b) => a.length - b.length;

  it('lets memo skip an equal collection, and no other', () => {
    const view = vi.fn(({ items }) => items);
    const View = memo(view, propsEqual);
    const { container, rerender } = render(<View items={List.of(1, 2)} />);
    rerender(<View items={List.of(1).push(2)} />);
    expect(view).toHaveBeenCalledTimes(1);
    rerender(<View items={List.of(2, 1)} />);
    expect(container.textContent).toBe('21');
  });

  it('tells apart other names, other kinds and other plain objects', () => {
    expect(propsEqual({ a: NaN }, { a: NaN })).toBe(true);
    expect(propsEqual({ a: undefined }, { b: undefined })).toBe(false);
    expect(propsEqual({}, { a: 1 })).toBe(false);
    expect(propsEqual({ a: List.of(1) }, { a: HashSet.of(1) })).toBe(false);
    expect(propsEqual({ a: {} }, { a: {} })).toBe(false);
  });

  it.each([
    ['Dictionary', (key) => Dictionary.from([[key, 1]], { comparer: ignoreCase })],
    ['HashSet', (key) => HashSet.from([key], { comparer: ignoreCase })],
    ['SortedSet', (key) => SortedSet.from([key], { compare: byLength })],
    ['List of those', (key) => List.of(HashSet.from([key], { comparer: ignoreCase }))],
  ])('sees a key of a %s that only its comparer calls equal', (_, of) => {
    expect(of('tea').equals(of('Tea'))).toBe(true);
    expect(['tea', 'Tea'].map((key) => propsEqual({ a: of('tea') }, { a: of(key) }))).toEqual([true, false]);
  });
});

describe('stores', () => {
  const list = List.range(0, 100);
  const dictionary = Dictionary.from(pairs(100));
  const ordered = OrderedDictionary.from(pairs(100));
  const set = HashSet.from(list);
  const history = UndoHistory.of(0).record(1);
  // Each run keeps the size, which is all that a comparison of public fields would see.
  const runs = {
    List: [list, list.set(0, -1), list.set(50, -1), list.set(99, -1), list, list.move(1, 2)],
    Dictionary: [dictionary, dictionary.set('key1', -1), dictionary.remove('key1').set('other', -1)],
    OrderedDictionary: [ordered, ordered.setAt(50, -1), ordered, ordered.rename('key1', 'other')],
    HashSet: [set, set.remove(1).add(-1)],
    UndoHistory: [history, history.undo(), history.undo().record(2)],
  };
  const reordering = [ordered, ordered.move(1, 2), ordered.reverse()];

  function expectEveryUpdate(run, useValue, publish, wrap = (element) => element) {
    let seen;
    const Probe = () => void (seen = useValue());
    render(wrap(<Probe />));
    for (const value of run) {
      act(() => void publish(value));
      expect(seen).toBe(value);
    }
  }

  it.each([...Object.entries(runs), ['reordering', reordering]])(
    'useSelector with shallowEqual sees every update: %s',
    (_, run) => {
      const store = configureStore({
        reducer: { value: (state = null, action) => action.payload ?? state },
        middleware: (defaults) => defaults(middlewareOptions),
      });
      expectEveryUpdate(
        run,
        () => useSelector((state) => state.value, shallowEqual),
        (payload) => store.dispatch({ type: 'set', payload }),
        (element) => <Provider store={store}>{element}</Provider>,
      );
    },
  );

  it.each(Object.entries(runs))('zustand with useShallow sees every update: %s', (_, run) => {
    const useStore = create(() => ({ value: null }));
    expectEveryUpdate(
      run,
      () => useStore(useShallow((state) => state.value)),
      (value) => useStore.setState({ value }),
    );
  });

  it.each([
    ['selected plainly', (useStore) => useStore((state) => state.value)],
    ['selected inside an array', (useStore) => useStore(useShallow((state) => [state.value]))[0]],
  ])('zustand sees a reordering %s', (_, select) => {
    const useStore = create(() => ({ value: null }));
    expectEveryUpdate(
      reordering,
      () => select(useStore),
      (value) => useStore.setState({ value }),
    );
  });

  it("zustand's shallow is blind to order, in a Map too, as the manual warns", () => {
    expect(shallow(ordered, ordered.reverse())).toBe(true);
    expect(shallow(new Map(ordered), new Map(ordered.reverse()))).toBe(true);
  });
});
