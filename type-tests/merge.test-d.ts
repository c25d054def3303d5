import {
  applyPatch,
  type Conflict,
  type DeepChange,
  type Dictionary,
  diffDeep,
  invertPatch,
  List,
  mapHistory,
  mapRows,
  mergeChanges,
  type OrderedDictionary,
  SharedHistory,
  UndoHistory,
} from 'frostwork';
import type { Draft } from 'frostwork/immer';
import { sharedUndoable, undoable } from 'frostwork/redux';
import { expectAssignable, expectError, expectNotAssignable, expectType } from 'tsd';

const state = { rows: List.of({ id: 1 }), title: '' };
type State = typeof state;

expectType<{ value: State; conflicts: Conflict[] }>(
  mergeChanges(state, state, state, { idField: ['id', 'key'] }),
);
mergeChanges(state, state, state, {
  prefer: ({ path, ours }) => (path.length > 1 ? { value: ours } : 'theirs'),
});
expectError(mergeChanges(state, state, state, { prefer: 'mine' }));
expectError(mergeChanges(state, state, state.rows));

const patch = diffDeep(state, state);
expectType<DeepChange[]>(invertPatch(patch));
expectType<State>(applyPatch(state, patch));
expectType<List<{ id: number }>>(applyPatch(state.rows, patch));

const shared = SharedHistory.of(state, { limit: 5, idField: 'id' });
expectType<SharedHistory<State>>(shared.record(state, { label: 'Edit' }).absorb(state).undo().withLimit(2));
expectType<List<string | undefined>>(shared.labels);
expectNotAssignable<UndoHistory<State>>(shared);
expectAssignable<Draft<{ shared: SharedHistory<State> }>>({ shared });
expectError(shared.past);
expectError(UndoHistory.of(state).absorb(state));
expectType<SharedHistory<State>>(shared.amend(state).cancelGroup());
expectError(shared.amend(0));
expectError(UndoHistory.of(state).amend(state));
expectType<SharedHistory<string>>(mapHistory(shared, ({ title }) => title));
expectType<UndoHistory<string>>(mapHistory(UndoHistory.of(state), ({ title }) => title));

declare const reducer: (state: State | undefined, action: { type: string; isRemote?: boolean }) => State;
const external = ({ isRemote }: { isRemote?: boolean }) => isRemote === true;
expectType<SharedHistory<State>>(sharedUndoable(reducer, { external })(undefined, { type: 'init' }));
expectError(sharedUndoable(reducer, { limit: 5 }));
sharedUndoable(reducer, { external, amends: ({ type }) => type === 'answered' });
expectError(undoable(reducer, { amends: external }));
undoable(reducer, { label: (action, next) => action.type + next.title });

const addTitle = mapRows((title: string) => ({ title }));
expectType<UndoHistory<List<{ title: string }>>>(mapHistory(UndoHistory.of(List.of('a')), addTitle));
expectType<SharedHistory<List<{ title: string }>>>(
  mapHistory(
    SharedHistory.of(List.of('a')),
    mapRows((title: string) => ({ title })),
  ),
);
declare const titles: [Dictionary<number, string>, OrderedDictionary<number, string>];
expectType<Dictionary<number, { title: string }>>(addTitle(titles[0]));
expectType<OrderedDictionary<number, { title: string }>>(addTitle(titles[1]));
expectError(addTitle(List.of(1)));
