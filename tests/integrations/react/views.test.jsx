// @vitest-environment happy-dom
import { configureStore } from '@reduxjs/toolkit';
import { act } from 'react';
import { Provider, useSelector } from 'react-redux';
import { describe, expect, it } from 'vitest';
import { create } from 'zustand';
import { view } from '../../../src/features/views/index';
import { List } from '../../../src/index';
import { counter } from '../../features/views/counter';
import { range } from '../../support/sequences';
import { render } from './render';

const initial = { numbers: List.of(3, 2, 1) };
const pushing = (state, number) => ({ numbers: state.numbers.push(number) });

const STORES = {
  Redux() {
    const reducer = (state = initial, { payload }) => (payload ? pushing(state, payload) : state);
    const store = configureStore({ reducer, middleware: () => [] });
    return {
      useStore: useSelector,
      wrap: (element) => <Provider store={store}>{element}</Provider>,
      push: (payload) => store.dispatch({ type: 'push', payload }),
    };
  },
  zustand() {
    const useStore = create(() => initial);
    return {
      useStore,
      wrap: (element) => element,
      push: (number) => useStore.setState((state) => pushing(state, number)),
    };
  },
};

it.each(Object.keys(STORES))('a view in %s renders only when its result changes', (name) => {
  const { useStore, wrap, push } = STORES[name]();
  const selectOdd = view((state) => state.numbers)
    .filter((n) => n % 2)
    .sortBy((n) => n);
  const shown = [];
  function Odd() {
    shown.push(useStore(selectOdd).join());
    return null;
  }
  render(wrap(<Odd />));
  for (const number of [4, -1, 6]) act(() => void push(number));
  expect(shown).toEqual(['1,3', '-1,1,3']);
});

const BOARDS = {
  Redux(state) {
    const reducer = (current = state, { change }) => change?.(current) ?? current;
    const store = configureStore({ reducer, middleware: () => [] });
    return {
      useStore: useSelector,
      wrap: (element) => <Provider store={store}>{element}</Provider>,
      update: (change) => store.dispatch({ type: 'change', change }),
    };
  },
  zustand(state) {
    const useStore = create(() => state);
    return { useStore, wrap: (element) => element, update: useStore.setState };
  },
};

const COLUMNS = range(50);

/** Each has a view, a state, and an edit that puts a card first in a column. */
const LAYOUTS = {
  'a collection for each column': (counted) => [
    view((state, column) => state.columns.get(column)).sortBy(counted((card) => card.rank)),
    { columns: List.from(COLUMNS.map(() => List.from(range(40).map((rank) => ({ rank }))))) },
    (state, column, rank) => ({
      columns: state.columns.set(column, state.columns.get(column).push({ rank })),
    }),
  ],
  'one table': (counted) => [
    view((state) => state.cards)
      .sortBy(counted((card) => card.rank))
      .with(
        (_, column) => column,
        (cards, column) => cards.filter((card) => card.column === column),
      ),
    { cards: List.from(COLUMNS.flatMap((column) => range(40).map((rank) => ({ column, rank })))) },
    (state, column, rank) => ({ cards: state.cards.push({ column, rank }) }),
  ],
};

describe.each(Object.keys(BOARDS))('one view for 50 columns of two stores in %s', (name) => {
  it.each(Object.keys(LAYOUTS))('renders only the column that is edited, with %s', (layout) => {
    const { counted, callsIn } = counter();
    const [select, initialState, withCard] = LAYOUTS[layout](counted);
    const boards = [0, 1].map(() => BOARDS[name](initialState));
    const shown = [];
    function Column({ board, column }) {
      const cards = boards[board].useStore((state) => select(state, column));
      shown.push([board, column, cards.first().rank]);
      return null;
    }
    const Board = ({ board }) =>
      boards[board].wrap(COLUMNS.map((column) => <Column key={column} {...{ board, column }} />));
    render(
      <>
        <Board board={0} />
        <Board board={1} />
      </>,
    );
    expect(shown.splice(0)).toHaveLength(100);

    const ranks = [[], []];
    const edit = (board, column, rank) =>
      callsIn(() => act(() => void boards[board].update((state) => withCard(state, column, rank))));
    for (let step = 1; step <= 12; step++) {
      const column = (step * step) % 50;
      expect([edit(0, column, -step), shown.splice(0)]).toEqual([1, [[0, column, -step]]]);
      ranks[0][column] = -step;
    }

    // Stores that take turns may compute again, but each shows its own cards, and the other does not render.
    for (let step = 13; step <= 24; step++) {
      const [board, column] = [step % 2, (step * step) % 50];
      edit(board, column, -step);
      expect(shown).toContainEqual([board, column, -step]);
      for (const [each, other, rank] of shown.splice(0))
        expect([each, rank]).toEqual([board, other === column ? -step : (ranks[board][other] ?? 0)]);
      ranks[board][column] = -step;
    }
  });
});
