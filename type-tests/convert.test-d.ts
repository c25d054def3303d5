import {
  type Dictionary,
  fromJS,
  groupBy,
  type HashSet,
  ignoreCase,
  List,
  type OrderedDictionary,
  toJS,
  UndoHistory,
} from 'frostwork';
import { expectAssignable, expectError, expectType } from 'tsd';

expectType<OrderedDictionary<number, List<string>>>(groupBy(['a'], (word, index) => word.length + index));
expectType<OrderedDictionary<string, List<string>>>(groupBy(['a'], (word) => word, { comparer: ignoreCase }));
expectError(groupBy(['a'], (word) => word.length, { comparer: ignoreCase }));

expectType<List<List<number>>>(fromJS([[1]]));
expectType<OrderedDictionary<'a' | 'b', List<number> | string>>(fromJS({ a: [1], b: 'x' }));
expectType<OrderedDictionary<string, List<Date>>>(fromJS({} as Record<string, Date[]>));
expectType<OrderedDictionary<number, HashSet<string>>>(fromJS(new Map<number, Set<string>>()));
expectType<List<number[]>>(fromJS(List.of([1])));
expectType<List<boolean | null>>(fromJS([] as (boolean | null)[]));
expectType<unknown>(fromJS(JSON.parse('1')));

declare const state: {
  readonly rows: OrderedDictionary<string, List<Date>>;
  tags?: HashSet<string>;
  pair: readonly [List<number>, string];
};
expectType<{ [key: string]: Date[] }>(toJS(state).rows);
expectType<string[] | undefined>(toJS(state).tags);
expectType<Set<string> | undefined>(toJS(state, { sets: 'Set' }).tags);
expectType<[number[], string]>(toJS(state).pair);
expectType<{ [key: string]: number[] }>(toJS(new Map<string, List<number>>()));
expectType<Map<string, number[]>>(toJS(new Map<string, List<number>>(), { dictionaries: 'Map' }));
expectType<number[]>(toJS(new Set<number>()));
expectType<number[][]>(toJS(UndoHistory.of(List.of(1))).past);
expectType<null | undefined>(toJS(null as null | undefined));
declare const byFlag: Dictionary<'on' | 'off', number>;
expectType<{ on?: number; off?: number }>(toJS(byFlag));

declare const byId: Dictionary<number, string>;
expectType<{ [key: string]: string }>(toJS(byId));

// Recursive types
interface Tree {
  label: string;
  children: List<Tree>;
}
declare const tree: Tree;
expectType<string>(toJS(tree).children[0].children[0].label);
type Json = null | number | string | Json[] | { [key: string]: Json };
declare const json: Json;
expectAssignable<Json>(toJS(json));
expectAssignable<null | number | string | List<unknown> | OrderedDictionary<string, unknown>>(fromJS(json));
