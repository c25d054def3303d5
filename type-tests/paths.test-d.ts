import {
  type Dictionary,
  getIn,
  type HashSet,
  type List,
  type OrderedDictionary,
  removeIn,
  setIn,
  updateIn,
} from 'frostwork';
import type { Draft } from 'immer';
import { expectError, expectType } from 'tsd';

interface Row {
  cells: readonly { value: number; align: 'left' | 'right' }[];
  note?: string;
}
interface State {
  books: Dictionary<number, { sheets: OrderedDictionary<string, List<Row>> }>;
  user: { name: string; address?: { city: string }; born: Date; tags: HashSet<string> };
  selected: { id: number } | null;
  point: [x: number, label: string];
  scores: Record<string, number>;
  shape: { kind: 'circle'; radius: number } | { kind: 'square'; side: number };
  extra: unknown;
}
declare const state: State;
declare const index: number;
declare const name: string;

// A read has undefined exactly where a step may be missing
expectType<State>(getIn(state, []));
expectType<string>(getIn(state, ['user', 'name']));
expectType<string>(getIn(state, ['point', 1]));
expectType<string | undefined>(getIn(state, ['user', 'address', 'city']));
expectType<number | undefined>(getIn(state, ['selected', 'id']));
expectType<number | undefined>(getIn(state, ['scores', name]));
expectType<number | undefined>(getIn(state, ['scores', 'ada']));
expectType<number | undefined>(getIn(state, ['shape', 'radius']));
expectType<'circle' | 'square'>(getIn(state, ['shape', 'kind']));
expectType<number | undefined>(getIn(state, ['books', 7, 'sheets', name, index, 'cells', 0, 'value']));
expectType<unknown>(getIn(state, ['extra', 'any', 0]));

// A wrong key is refused at any depth
expectError(getIn(state, ['users']));
expectError(getIn(state, ['books', '7']));
expectError(getIn(state, ['books', 7, 'sheets', 0]));
expectError(getIn(state, ['books', 7, 'sheets', 'a', 'size']));
expectError(getIn(state, ['books', 7, 'sheets', 'a', 0, 'cells', 'length']));
expectError(getIn(state, ['books', 7, 'sheets', 'a', 0, 'cells', 0, 'valeu']));
expectError(getIn(state, ['point', 2]));
expectError(getIn(state, ['user', name]));
expectError(getIn(state, ['user', 'name', 'length']));
expectError(getIn(state, ['user', 'born', 'getTime']));
expectError(getIn(state, ['user', 'tags', 'size']));
expectError(getIn(state, 'user'));

// A write takes the declared type, and gives the root's
const align = ['books', 7, 'sheets', 'a', 0, 'cells', 0, 'align'] as const;
expectType<State>(setIn(state, align, 'left'));
expectType<State>(setIn(state, ['user', 'address', 'city'], 'Oslo'));
expectType<State>(setIn(state, ['selected'], null));
expectType<State>(setIn(state, ['point'], [1, 'a']));
expectError(setIn(state, align, 'centre'));
expectError(setIn(state, align, undefined));
expectError(setIn(state, ['user', 'nmae'], 'a'));

expectType<State>(updateIn(state, ['user', 'tags'], (tags) => tags.add('a')));
expectType<State>(updateIn(state, align, (side) => (side === 'left' ? 'right' : 'left')));
expectType<State>(updateIn(state, ['scores', name], (score = 0) => score + 1));
expectError(updateIn(state, ['scores', name], (score: number) => score + 1));
expectError(updateIn(state, ['user', 'name'], (text) => text.length));

// Only what may be absent can be removed
expectType<State>(removeIn(state, ['books', 7]));
expectType<State>(removeIn(state, ['books', 7, 'sheets', 'a', 0, 'cells', 0]));
expectType<State>(removeIn(state, ['books', 7, 'sheets', 'a', 0, 'note']));
expectType<State>(removeIn(state, ['scores', name]));
expectError(removeIn(state, ['user', 'name']));
expectError(removeIn(state, ['point', 0]));
expectError(removeIn(state, []));

// Recursive types
interface Tree {
  label: string;
  children: List<Tree>;
  next?: Tree;
}
declare const tree: Tree;
expectType<string | undefined>(
  getIn(tree, ['children', 0, 'next', 'children', 1, 'next', 'next', 'children', 2, 'next', 'next', 'label']),
);
expectType<Tree>(updateIn(tree, ['children', 0, 'children', 1, 'label'], (label) => label.trim()));
expectError(getIn(tree, ['children', 0, 'next', 'children', 1, 'next', 'next', 'lable']));
type Json = null | number | string | Json[] | { [key: string]: Json };
declare const json: Json;
expectType<Json | undefined>(getIn(json, ['a', 0, 'b', 1, 'c', 2]));

// A path of unknown length
declare const keys: string[];
expectType<unknown>(getIn(state, keys));
expectType<unknown>(setIn(state as unknown, keys, 1));
expectError(setIn(state, keys, 1));
expectError(removeIn(state, keys));

// Inside a reducer
declare const draft: Draft<State>;
expectType<'left' | 'right' | undefined>(getIn(draft, align));

// An index as text, and an updater that leaves a missing value missing
expectType<string | undefined>(getIn(tree, ['children', '0', 'label']));
expectType<Tree>(setIn(tree, ['children', '0', 'label'], 'a'));
declare const blog: { posts: Dictionary<string, { n: number }> };
expectType<typeof blog>(updateIn(blog, ['posts', name], (post) => post && { ...post, n: 1 }));
expectError(updateIn(tree, ['label'], () => undefined));

// Generic code
interface Form {
  title: string;
  count: number;
}
declare const app: { forms: Dictionary<string, Form>; current: Form };
export function setField<K extends keyof Form>(id: string, key: K, value: Form[K]): void {
  expectType<typeof app>(setIn(app, ['forms', id, key], value));
  expectType<typeof app>(updateIn(app, ['current', key], (old) => old || value));
  expectError(setIn(app, ['forms', id, key], true));
  expectError(setIn(app, ['froms', id, key], value));
}
export function toggle<T extends { done: boolean }>(rows: List<T>, array: readonly T[], i: number): void {
  expectType<List<T>>(updateIn(rows, [i, 'done'], (done) => !done));
  expectType<readonly T[]>(setIn(array, [i, 'done'], true));
  expectError(setIn(rows, [i, 'done'], 'yes'));
  expectError(setIn(rows, [i, 'dnoe'], true));
}

// A path goes through a Map, and through the present of a history's draft.
declare const native: { byId: Map<string, { n: number }> };
expectType<number | undefined>(getIn(native, ['byId', 'a', 'n']));
expectType<typeof native>(removeIn(native, ['byId', 'a']));
expectError(setIn(native, ['byId', 1, 'n'], 1));
declare const editor: import('frostwork/immer').Draft<{
  doc: import('frostwork').UndoHistory<{ n: number }>;
}>;
setIn(editor, ['doc', 'present', 'n'], 1);
expectError(setIn(editor, ['doc', 'present', 'n'], 'one'));
