// What a user would pick in the place of frostwork, under frostwork's names where it can be, for the table of calls.

import { immutableSerialize } from '@redux-devtools/serialize';
import * as toolkit from '@reduxjs/toolkit';
import { replaceEqualDeep } from '@tanstack/query-core';
import deepEqual from 'fast-deep-equal';
import { Immer, enablePatches } from 'immer';
import * as Immutable from 'immutable';
import microdiff from 'microdiff';
import reduxUndo from 'redux-undo';
import extended from 'sorted-btree/extended';

export * from './immutable.mjs';
export * from './sorted-btree.mjs';

enablePatches();

const { List, Map, OrderedMap, OrderedSet, Range, Set } = Immutable;
const { fromJS, getIn, hasIn, hash, mergeDeep, removeIn, setIn, updateIn } = Immutable;
const BTree = extended.default ?? extended;

export const api = {
  List: { from: List, range: (start, end) => Range(start, end).toList() },
  Dictionary: { from: Map, fromObject: Map },
  OrderedDictionary: { from: OrderedMap },
  SortedDictionary: { from: (entries) => new BTree(entries) },
  HashSet: { from: Set },
  OrderedSet: { from: OrderedSet },
  SortedSet: { from: (keys) => new BTree(keys.map((key) => [key, key])) },
  ...{ fromJS, getIn, hasIn, hash, mergeDeep, removeIn, setIn, updateIn },
  ...immutableSerialize(Immutable),
  toJS: (collection) => collection.toJS(),
  share: replaceEqualDeep,
  microdiff,
  deepEqual,
  // frostwork's `applyPatch` freezes nothing.
  immer: new Immer({ autoFreeze: false }),
  undoable: reduxUndo.default ?? reduxUndo,
  toolkit,
};
