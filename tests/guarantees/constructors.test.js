import { expect, it } from 'vitest';
import {
  ArrayPool,
  Dictionary,
  HashSet,
  List,
  OrderedDictionary,
  OrderedSet,
  SortedDictionary,
  SortedSet,
  UndoHistory,
} from '../../src/index';

it.each([
  [List, 'List.from'],
  [Dictionary, 'Dictionary.from'],
  [OrderedDictionary, 'OrderedDictionary.from'],
  [HashSet, 'HashSet.from'],
  [SortedDictionary, 'SortedDictionary.from'],
  [OrderedSet, 'OrderedSet.from'],
  [SortedSet, 'SortedSet.from'],
  [UndoHistory, 'UndoHistory.of'],
  [ArrayPool, 'ArrayPool.create'],
])('new is refused, pointing to the factory: %#', (Type, factory) => {
  for (const args of [[], [[['a', 1]]], [new Set([1]), { limit: 1 }]]) {
    expect(() => new Type(...args)).toThrow(new TypeError(`Use ${factory} instead of new`));
  }
});

// Chromium makes the instances of a class several times as slowly once its parent has been swapped.
it.each([List, Dictionary, OrderedDictionary, SortedDictionary])('a class keeps its parent: %#', (Type) => {
  const parent = Object.getPrototypeOf(Object.getPrototypeOf(Type.empty())).constructor;
  expect(Object.getPrototypeOf(Type)).toBe(parent);
});
