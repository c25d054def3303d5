import { expect, it } from 'vitest';
import {
  Dictionary,
  getIn,
  hasIn,
  HashSet,
  ignoreCase,
  List,
  modifyIn,
  removeIn,
  setIn,
  updateIn,
} from '../../../src/index';
import { produce } from '../../../src/integrations/immer/index';
import { deepFreeze } from '../../support/deep-freeze';

const root = deepFreeze({ rows: List.of({ note: undefined }), byId: Dictionary.fromObject({ a: [null] }) });

it.each([
  [['rows', 0, 'note'], undefined],
  [['byId', 'a', '0'], null],
  [[], root],
])('%j leads to a value', (path, value) => {
  expect([hasIn(root, path), getIn(root, path, 'fallback')]).toEqual([true, value]);
  expect(
    getIn(
      modifyIn(root, path, (old) => [old]),
      path,
    ),
  ).toEqual([value]);
  expect(modifyIn(root, path, (old) => old)).toBe(root);
});

it.each([
  [['rows', 1]],
  [['rows', 'size']],
  [['rows', 0, 'note', 'text']],
  [['byId', 'b', 'c']],
  [['byId', 'a', 0, 'x']],
  [['constructor']],
])('%j leads nowhere', (path) => {
  expect([hasIn(root, path), getIn(root, path, 'fallback')]).toEqual([false, 'fallback']);
  expect(modifyIn(root, path, expect.unreachable)).toBe(root);
});

it('wrong arguments are refused, even where the path is missing', () => {
  expect(() => hasIn(root, 'rows')).toThrow('hasIn: path must be an array');
  expect(() => modifyIn(root, ['none'])).toThrow('modifyIn: callback must be a function');
});

class User {
  #name = 'Ann';
  get name() {
    return this.#name;
  }
  greet() {}
}

it.each([
  ['a set', HashSet.of('a'), 'a', 'a'],
  ['a Set', new Set(['a']), 'a', 'a'],
  ['the builder of a List', List.of(5).toBuilder(), 0, 5],
  ['the builder of a dictionary', Dictionary.fromObject({ a: 5 }).toBuilder(), 'a', 5],
  ['a subclass of Map', new (class Cache extends Map {})([['a', 5]]), 'a', 5],
  ['an instance with a getter', new User(), 'name', 'Ann'],
  ['a URL', new URL('https://example.com/a'), 'pathname', '/a'],
])('a path reads what %s holds, and refuses to write it', (_, holder, key, value) => {
  expect([getIn({ holder }, ['holder', key]), hasIn(holder, [key])]).toEqual([value, true]);
  for (const other of ['other', 'greet', 'constructor', '__proto__'])
    expect(hasIn(holder, [other])).toBe(false);
  for (const write of [setIn, modifyIn, removeIn])
    expect(() => write(holder, [key], () => 1)).toThrow('cannot write key');
});

it('a write does not put the text of a number beside that number', () => {
  for (const users of [Dictionary.from([[7, {}]]), new Map([[7, {}]])]) {
    expect(() => setIn({ users }, 'users.7.name'.split('.'), 'Ann')).toThrow('the key must be the number 7');
    expect(setIn(users, ['8'], {}).size).toBe(2);
  }
  expect(setIn(Dictionary.fromObject({ a: 1 }, { comparer: ignoreCase }), ['7'], 1).size).toBe(2);
});

it.each([updateIn, modifyIn])(
  'a callback that changes its draft cannot replace it by accident: %#',
  (write) => {
    const base = { row: { done: false, tags: List.of('a'), marks: [] } };
    const run = (path, callback) => produce(base, (draft) => void write(draft, path, callback)).row;
    for (const callback of [
      (row) => void (row.done = true),
      (row) => row.tags.push('b'),
      (row) => row.marks.push(1),
    ])
      expect(() => run(['row'], callback)).toThrow(
        'the result of a callback that changes its draft must be that draft',
      );
    expect(run(['row'], (row) => Object.assign(row, { done: true })).done).toBe(true);
    expect([...run(['row'], (row) => ({ ...row, tags: row.tags.push('b') })).tags]).toEqual(['a', 'b']);
    expect([...run(['row', 'tags'], (tags) => tags.push('b').slice(1)).tags]).toEqual(['b']);
    expect(run(['row'], () => undefined)).toBeUndefined();
  },
);
