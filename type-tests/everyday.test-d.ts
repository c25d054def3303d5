import { expectError, expectType } from 'tsd';
import {
  Dictionary,
  fromJS,
  getIn,
  HashSet,
  hasIn,
  keyBy,
  List,
  mergeDeep,
  modifyIn,
  OrderedDictionary,
  share,
  toJS,
} from 'frostwork';
import { produce } from 'frostwork/immer';

interface Row {
  id: string;
  time: number;
}
declare const rows: List<Row>;
declare const byId: OrderedDictionary<string, Row>;
declare const counts: Dictionary<string, number>;
declare const sides: Dictionary<'left' | 'right', number>;
declare const byNumber: Dictionary<number, string>;
declare const margins: { left: number; right?: number };

expectType<OrderedDictionary<string, Row>>(byId.modify('a', (row) => ({ ...row, time: row.time + 1 })));
expectType<string[]>(byId.mapToArray((row, id) => id + row.time));
expectType<Row | undefined>(byId.at(-1));
expectType<Row | undefined>(byId.findLast((row) => row.time > 0));
expectType<List<Row>>(
  rows.sortBy(
    (row) => row.id,
    (a, b) => a.localeCompare(b),
  ),
);
expectType<number>(rows.binarySearch(5, (row, time) => row.time - time));
expectError(rows.binarySearch(5));
expectError(rows.insertSorted(5));
expectType<OrderedDictionary<number, Row>>(keyBy(rows, (row) => row.time));

counts.merge({ a: 1 }, (mine, theirs) => mine + theirs);
counts.merge(counts.toObject());
sides.merge(margins);
expectError(counts.merge({ a: 'one' }));
expectError(counts.merge({ a: undefined }));
expectError(counts.merge([1, 2]));
expectError(counts.merge('ab'));
expectError(sides.merge({ top: 1 }));
expectError(byNumber.merge({ 1: 'one' }));

// Calls that rely on the context that the released signatures give.
counts.merge(rows.toArray().map((row) => [row.id, row.time]));
counts.merge(new Map([['a', 1]]));
const rank = { low: 0, high: 1 };
List.of<'low' | 'high'>('low').binarySearch('low', (a, b) => rank[a] - rank[b]);
expectType<List<number>[]>([[1]].map(fromJS));
expectType<List<number[]>>(List.of(List.of(1)).map(toJS));

declare const byRow: Dictionary<Row, List<number>>;
expectType<Dictionary<Row, number[]>>(byRow.map(toJS));

const state = { byId, rows, counts, view: { zoom: 1, tags: ['a'] } };
expectType<number | null>(getIn(state, ['byId', 'a', 'time'], null));
expectType<boolean>(hasIn(state, ['rows', 0, 'id']));
expectError(hasIn(state, ['rows', 0, 'title']));
expectType<typeof state>(modifyIn(state, ['byId', 'a'], (row) => ({ ...row, time: row.time + 1 })));
expectType<typeof state>(modifyIn(state, ['byId', 'a', 'time'], (time) => time + 1));
expectError(modifyIn(state, ['counts', 'a'], () => 'one'));

expectType<typeof state>(mergeDeep(state, { byId: { a: { time: 1 } }, counts, view: { zoom: 2 } }));
expectError(mergeDeep(state, { view: { zoom: 'far' } }));
expectError(mergeDeep(state, { rows: [] }));
expectError(mergeDeep(byNumber, { 1: 'one' }));
expectType<List<Row>>(share(undefined, rows));

expectType<Dictionary<'a', List<Dictionary<'b', number>>>>(
  fromJS({ a: [{ b: 1 }] }, { objects: 'Dictionary' }),
);
expectType<Map<string, number>>(toJS(counts, { dictionaries: 'Map' }));
expectType<{ [key: string]: string }>(toJS(byNumber, { dictionaries: 'object' }));
expectType<{ tags: number[] }>(toJS({ tags: HashSet.of(1) }, { sets: 'array' }));
expectError(toJS(counts, { sets: 'Array' }));

produce(state, (draft) => {
  expectType<void>(draft.rows.sortBy((row) => row.time));
  draft.rows.insertSorted({ id: 'a', time: 1 }, (a, b) => a.time - b.time);
  draft.byId.modify('a', (row) => ({ ...row, time: 1 }));
  draft.counts.merge({ a: 1 });
  draft.byId.at(-1)!.time = 2;
  draft.counts = Dictionary.empty();
  expectType<number>(getIn(draft, ['rows', 0, 'time'], 0));
  expectType<boolean>(hasIn(draft, ['byId', 'a']));
  expectError(hasIn(draft, ['byId', 'a', 'title']));
  draft.byId = mergeDeep(draft.byId, { a: { time: 2 } });
  draft.byId = modifyIn(draft.byId, ['a', 'time'], (time) => time + 1);
  expectType<{ id: string; time: number }[]>(toJS(draft.rows));
});

export const withDefaults = <T extends object>(defaults: T, given: Partial<T>): T =>
  mergeDeep(defaults, given);
getIn({ byName: Dictionary.fromObject({ a: List.of('a') }) }, ['byName', 'b'], List.empty()).push('b');
