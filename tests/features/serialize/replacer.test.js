import { readFileSync } from 'node:fs';
import jsan from 'jsan';
import { describe, expect, test } from 'vitest';
import { createJSONStorage, persist } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';
import { Dictionary, HashSet, List, OrderedDictionary, UndoHistory } from '../../../src/index';
import { createReplacer, replacer, reviver, stringify } from '../../../src/features/serialize/index';
import { assertSameContent, byId } from './helpers';
import { taggedSample } from './sample';

const json = { write: (value) => JSON.stringify(value, replacer), read: (text) => JSON.parse(text, reviver) };
/** Called as the Redux DevTools extension calls it. */
const devTools = (options) => ({
  write: (value) => jsan.stringify(value, replacer, undefined, options),
  read: (text) => jsan.parse(text, reviver),
});

class Point {
  x = 1;
  move = () => {};
}

describe.each([
  ['JSON', json],
  ['DevTools', devTools(true)],
  [
    'DevTools without references',
    devTools({ refs: false, date: true, undefined: true, map: true, set: true }),
  ],
])('through %s', (_, { write, read }) => {
  const carry = (value) => read(write(value));

  test('collections and histories keep their contents', () =>
    assertSameContent(carry(taggedSample()), taggedSample()));

  test('a collection may be the whole value', () => assertSameContent(carry(List.of(1)), List.of(1)));

  test('an object may be both inside and outside collections', () => {
    const row = { id: 1, tags: ['a'] };
    const list = List.of(row, row);
    const state = { before: row, list, again: list, index: Dictionary.from([[1, row]]), after: row.tags };
    assertSameContent(carry(state), state);
  });

  test('a collection may be inside a Map or a Set', () => {
    const state = { map: new Map([['a', List.of(1)]]), set: new Set([HashSet.of(2)]) };
    assertSameContent(carry(state), state);
  });

  test('data that looks like our tags stays data', () => {
    const tag = JSON.parse(write(List.of(1)));
    const twice = JSON.parse(write(tag));
    const lookalikes = [
      tag,
      twice,
      { $frostwork: 2, $: 'List' },
      { $frostwork: List.of(1) },
      { $: 'undefined' },
    ];
    const state = { lookalikes, inside: List.of(...lookalikes, { '~$': 1, '~': 2, saved: 'x' }) };
    assertSameContent(carry(state), state);
  });

  test("inside a collection, so do __proto__ and the serializer's own tags", () => {
    const list = List.of(JSON.parse('{"__proto__":{"polluted":1},"$jsan":"u","__serializedType__":"x"}'));
    assertSameContent(carry(list), list);
    expect({}.polluted).toBeUndefined();
  });

  test('a Date is kept beside a collection too', () => {
    const state = { when: new Date(5), list: List.of(new Date(6)) };
    expect(carry(state)).toStrictEqual(state);
  });

  test('an array inside a collection keeps even one hole', () => {
    expect(Object.keys(carry(List.of(Array(2).fill(0, 1))).first())).toEqual(['1']);
  });

  test('a sparse array inside a collection stays sparse', () => {
    expect(Object.keys(carry(List.of(Object.assign([], { 4e7: 1 }))).first())).toEqual(['40000000']);
  });

  test('a history is not written version by version', () => {
    const list = List.range(0, 2000);
    const history = List.range(0, 100).reduce(
      (all, i) => all.record(all.present.set(i, 'x')),
      UndoHistory.of(list),
    );
    expect(write(history).length).toBeLessThan(3 * stringify(list).length);
    expect(carry(history).undo(100).present.equals(list)).toBe(true);
  });
});

describe('through DevTools', () => {
  const { write, read } = devTools(true);
  const carry = (value) => read(write(value));

  test('other objects inside a collection follow the rules of JSON', () => {
    const list = List.of(new Point(), new URL('https://example.com/'), () => {}, Symbol('unique'));
    expect(carry(list).toArray()).toStrictEqual([
      { x: 1 },
      new URL('https://example.com/'),
      undefined,
      undefined,
    ]);
  });

  test('a history of such objects keeps its steps, limit and group', () => {
    const loaded = carry(UndoHistory.of(new Point(), { limit: 3 }).record(2, { group: 'g' }));
    expect(loaded.record(3, { group: 'g' }).toJSON()).toStrictEqual({
      past: [{ x: 1 }],
      present: 3,
      future: [],
    });
    expect(loaded.limit).toBe(3);
  });

  test('a history that holds something which only JSON accepts keeps its sharing', () => {
    const odd = {
      point: new Point(),
      url: new URL('https://example.com/'),
      run() {},
      more: [Symbol('a'), class extends Array {}.of(1)],
    };
    const history = List.range(0, 100).reduce(
      (all, i) => all.record({ odd, rows: all.present.rows.set(i, 'x') }),
      UndoHistory.of({ rows: List.range(0, 2000) }),
    );
    expect(write(history).length).toBeLessThan(3 * stringify(history.present.rows).length);
    expect(carry(history).undo().present.odd).toStrictEqual({
      point: { x: 1 },
      url: new URL('https://example.com/'),
      more: [undefined, [1]],
    });
  });
});

test.each([
  ['an instance of Point', new Point()],
  ['an instance of Rows', new (class Rows extends Array {})()],
  ['a function', () => {}],
  ['a function', { toJSON: () => 1 }],
  ['Symbol(a)', Symbol('a')],
  ['the property Symbol(a)', { [Symbol('a')]: 1 }],
])('JSON refuses %s inside a collection or a history', (what, value) => {
  for (const write of [replacer, createReplacer()])
    for (const holder of [List.of(value), UndoHistory.of(value).record(1)])
      expect(() => JSON.stringify({ holder }, write)).toThrow(`replacer: cannot save ${what}`);
});

test('a history that was written version by version loads', () => {
  const text =
    '{"$frostwork":1,"$":"UndoHistory","present":0,"past":[{"$":"HashSet","items":["a"]}],"future":[],"limit":3,"group":{"$":"undefined"}}';
  expect(json.read(text)).toStrictEqual(UndoHistory.of(HashSet.of('a'), { limit: 3 }).record(0));
});

test('data that JSON keeps is written and read as if there were no replacer', () => {
  const data = { a: [1, null, undefined], point: new Point(), $: 'List', items: [] };
  expect(json.write(data)).toBe(JSON.stringify(data));
  expect(devTools(true).write(data)).toBe(jsan.stringify(data, undefined, undefined, true));
  expect(json.read('{"$frostwork":"yes","$":"List"}')).toEqual({ $frostwork: 'yes', $: 'List' });
});

test('the tags are readable', () => {
  expect(JSON.parse(json.write(OrderedDictionary.from([['a', { tags: List.of('x') }]])))).toEqual({
    $frostwork: 4,
    $: 'OrderedDictionary',
    entries: [['a', { tags: { $: 'List', items: ['x'] } }]],
  });
});

test('a collection that toJSON returns is tagged', () => {
  assertSameContent(json.read(json.write({ toJSON: () => List.of(1) })), List.of(1));
});

test('a replacer called on the global object, as in a sloppy bundle, takes it for no holder', () => {
  expect(replacer.call(globalThis, 'a', HashSet.empty({ comparer: byId })).comparer.$).toBe('Unrestorable');
});

// Users have stored text like this. Never edit or regenerate it.
test('the version 1 fixture of tags loads', () => {
  const text = readFileSync(new URL('fixtures/version-1-tags.json', import.meta.url), 'utf8');
  assertSameContent(json.read(text), taggedSample());
});

describe('what cannot be restored', () => {
  const cycle = [];
  cycle.push(List.of(cycle));
  const deepest = List.range(0, 300).reduce((inner) => Dictionary.from([[1, inner]]), 0);

  test('begins past 300 levels', () => {
    for (const { write, read } of [json, devTools(true)])
      expect(write(read(write(deepest)))).toBe(write(deepest));
  });

  test.each(
    [
      ['a HashSet with a custom comparer', HashSet.from([{ id: 1 }], { comparer: byId })],
      ['a cycle', cycle[0]],
      ['a builder (ListBuilder)', List.builder()],
      ['a builder (DictionaryBuilder)', List.of(Dictionary.builder())],
      ['nesting deeper than 300', deepest.set(2, deepest)],
    ].map(([what, value]) => [what, () => value]),
  )('%s is refused by JSON, and shown by DevTools', (what, value) => {
    expect(() => json.write(value())).toThrow('replacer: cannot save ' + what);
    const text = devTools(true).write({ state: value() });
    expect(() => devTools(true).read(text)).toThrow(
      'cannot restore "state": replacer could not save ' + what,
    );
  });

  test.each([
    ['{"$frostwork":5,"$":"List"}', 'format version 5'],
    ['{"$frostwork":1,"$":"List","items":4294967295}', 'expected an array'],
    ['{"$frostwork":1,"$":"Map","entries":{"length":9}}', 'expected an array'],
    ['{"$frostwork":1,"$":"Dictionary","entries":[[1]]}', 'an entry must be a key and a value'],
    ['{"$frostwork":1,"$":"Queue"}', '"Queue" is unknown'],
    ['{"$frostwork":1,"$":"UndoHistory","saved":"{"}', 'truncated'],
    [`{"$frostwork":1,"$":"List","items":${'['.repeat(1100)}${']'.repeat(1100)}}`, 'nested deeper than 1000'],
  ])('damaged tag %# is an error', (text, message) => expect(() => json.read(text)).toThrow(message));
});

test("zustand's persist brings back real collections", () => {
  const items = new Map();
  const memory = { getItem: (key) => items.get(key) ?? null, setItem: (key, text) => items.set(key, text) };
  const storage = createJSONStorage(() => memory, { replacer, reviver });
  const open = () =>
    createStore(persist(() => ({ rows: OrderedDictionary.empty() }), { name: 'app', storage }));
  const rows = OrderedDictionary.from([[2, List.of('a')]]);
  open().setState({ rows });
  expect(open().getState().rows).toStrictEqual(rows);
});
