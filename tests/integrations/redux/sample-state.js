import { combineReducers } from '@reduxjs/toolkit';
import { expect } from 'vitest';
import { Dictionary, HashSet, List, OrderedDictionary, UndoHistory } from '../../../src/index';
import { undo, undoable } from '../../../src/integrations/redux/index';

export const reducer = combineReducers({
  rows: undoable((rows = OrderedDictionary.empty(), { type, key, value }) =>
    type === 'put' ? rows.set(key, value) : rows,
  ),
  keys: (keys = List.empty(), { type, key }) => (type === 'put' ? keys.push(key) : keys),
});

const shared = { when: new Date(0), missing: undefined };

export const actions = [
  { type: 'put', key: 2, value: { tags: HashSet.of('a'), notes: List.of(shared) } },
  { type: 'put', key: NaN, value: Dictionary.from([[undefined, List.of(shared, Infinity)]]) },
  { type: 'put', key: 1, value: 'undone' },
  undo(),
];

/** Checks that `state` is what `actions` lead to, made of real collections. */
export function expectRestored({ rows, keys }) {
  expect(rows).toBeInstanceOf(UndoHistory);
  expect(keys).toStrictEqual(List.of(2, NaN, 1));
  expect([...rows.present.keys()]).toEqual([2, NaN]);
  expect(rows.present.get(2)).toStrictEqual({ tags: HashSet.of('a'), notes: List.of(shared) });
  expect(rows.present.get(NaN).get(undefined)).toStrictEqual(List.of(shared, Infinity));
  expect(rows.redo().present.indexOf(1)).toBe(2);
  expect(rows.undo(2).present).toStrictEqual(OrderedDictionary.empty());
}
