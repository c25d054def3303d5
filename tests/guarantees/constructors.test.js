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

// See Note [Short constructors].
it.each([List, Dictionary, OrderedDictionary, SortedDictionary])(
  'the base classes whose constructors a snapshot skips have no field and no static member: %#',
  (Type) => {
    const Base = Object.getPrototypeOf(Type.prototype).constructor;
    expect(Type.empty()).toBeInstanceOf(Base);
    expect(Reflect.ownKeys(new Base())).toEqual([]);
    for (let type = Base; type !== Function.prototype; type = Object.getPrototypeOf(type))
      expect(Reflect.ownKeys(type).sort()).toEqual(['length', 'name', 'prototype']);
  },
);
