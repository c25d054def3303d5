// @vitest-environment happy-dom
import { configureStore } from '@reduxjs/toolkit';
import { act } from 'react';
import { Provider, useSelector } from 'react-redux';
import { expect, it } from 'vitest';
import { create } from 'zustand';
import { view } from '../../../src/features/views/index';
import { List } from '../../../src/index';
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
