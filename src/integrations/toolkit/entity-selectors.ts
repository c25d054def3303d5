import type { EntityId } from '@reduxjs/toolkit';
import type { AnyIndexedMap, AnyMap } from '../../collections/base/protocol';
import type { CollectionTracker } from '../../features/drafts/collection-tracker';
import { readOnly } from '../../features/drafts/members/common';
import { trackerOf } from '../../features/drafts/tracker';
import { checkFunction, checkOptions } from '../../support/arguments';
import { followEntities } from './entity-lists';
import { keepInOrder } from './entity-order';
import { entitiesOf, keyFor } from './entity-table';
import { createSelector as memoize } from './peer';

type Selector = (...args: never[]) => unknown;

const byId = (table: AnyMap, id: EntityId): unknown => table.get(keyFor(table, id));

const byIds = (table: AnyMap, ids: Iterable<EntityId>): unknown[] =>
  Array.from(ids, (id) => byId(table, id)).filter((entity) => entity !== undefined);

/** The selectors of an adapter. Given a draft, those that pick by id give drafts, and the others give what cannot be changed. */
export function selectorsOf(
  compare: ((a: never, b: never) => number) | false,
  selectState: (state: unknown) => unknown = (state) => state,
  options?: { createSelector?: ((...selectors: Selector[]) => Selector) | undefined },
): Record<string, Selector> {
  checkFunction('getSelectors', selectState, 'selectState');
  checkOptions('getSelectors', options);
  const { createSelector } = options ?? {};
  if (createSelector !== undefined) checkFunction('getSelectors', createSelector, 'createSelector');

  const selectTable = (state: unknown): AnyMap => entitiesOf(selectState(state));
  const selectArgument = (_: unknown, argument: unknown): unknown => argument;
  const inOrder = compare && keepInOrder(compare as (a: unknown, b: unknown) => number);
  const [idsOf, allOf] = [followEntities('keys'), followEntities('values')];

  /** `settle` is how a draft becomes a real table. */
  function whole(table: AnyMap, settle = readOnly): AnyMap {
    const tracker = trackerOf(table) as CollectionTracker | undefined;
    const real = (tracker ? settle(tracker) : table) as AnyIndexedMap;
    return inOrder ? inOrder(real) : real;
  }

  const build = (result: (table: AnyMap, argument: never) => unknown, ...more: Selector[]): Selector =>
    createSelector?.(selectTable, ...more, result) ??
    ((state, argument) => result(selectTable(state), argument));

  // A draft changes in place, so nothing may be remembered of it.
  const rememberedByIds = memoize([(table: AnyMap) => table, (_: AnyMap, ids: EntityId[]) => ids], byIds);

  return {
    selectEntities: build((table) => whole(table)),
    selectTotal: build((table) => table.size),
    selectIds: build((table) => idsOf(whole(table, (tracker) => tracker.scope.snapshot(tracker, true)))),
    selectAll: build((table) => allOf(whole(table))),
    selectById: build(byId, selectArgument),
    selectByIds: build(
      (table, ids: EntityId[]) =>
        (createSelector || trackerOf(table) || trackerOf(ids) ? byIds : rememberedByIds)(table, ids),
      selectArgument,
    ),
  };
}
