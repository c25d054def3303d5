import type { EntityId } from '@reduxjs/toolkit';
import type { AnyIndexedMap, AnyMap } from '../../collections/base/protocol';
import type { KeyedPart } from '../../features/drafts/keyed';
import { partOf } from '../../features/drafts/part';
import { checkFunction, checkOptions } from '../../support/arguments';
import { followEntities } from './entity-lists';
import { keepInOrder } from './entity-order';
import { entitiesOf, keyFor } from './entity-table';
import { weakMapMemoize } from './peer';

type Selector = (...args: never[]) => unknown;

const byId = (table: AnyMap, id: EntityId): unknown => table.get(id) ?? table.get(keyFor(table, id));

const byIds = (table: AnyMap, ids: Iterable<EntityId>): unknown[] =>
  [...ids].map((id) => byId(table, id)).filter((entity) => entity !== undefined);

/** The selectors of an adapter. Given a draft, they give drafts of the entities. */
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

  const draftIn = (table: AnyMap): KeyedPart | undefined => partOf(table) as KeyedPart | undefined;
  const ordered = (table: unknown): AnyMap => (inOrder ? inOrder(table as AnyIndexedMap) : (table as AnyMap));
  const whole = (table: AnyMap): AnyMap => ordered(draftIn(table)?.values() ?? table);
  const keysOf = (table: AnyMap): AnyMap =>
    ordered((inOrder ? draftIn(table)?.current() : draftIn(table)?.copy) ?? table);

  const build = (result: (table: AnyMap, argument: never) => unknown, ...more: Selector[]): Selector =>
    createSelector?.(selectTable, ...more, result) ??
    ((state, argument) => result(selectTable(state), argument));

  // A draft changes in place, so nothing may be remembered of it.
  const rememberedByIds = weakMapMemoize(byIds);

  return {
    selectEntities: build((table) => whole(table)),
    selectTotal: build((table) => table.size),
    selectIds: build((table) => idsOf(keysOf(table))),
    selectAll: build((table) => allOf(whole(table))),
    selectById: build(byId, selectArgument),
    selectByIds: build(
      (table, ids: EntityId[]) =>
        (createSelector || partOf(table) || partOf(ids) ? byIds : rememberedByIds)(table, ids),
      selectArgument,
    ),
  };
}
