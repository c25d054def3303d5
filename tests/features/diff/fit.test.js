import { Temporal } from 'temporal-polyfill';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { parse, stringify } from '../../../src/features/serialize/index';
import {
  applyPatch,
  Dictionary,
  diff,
  diffDeep,
  HashSet,
  ignoreCase,
  invertPatch,
  List,
  OrderedDictionary,
  OrderedSet,
  SortedDictionary,
  SortedSet,
  UndoHistory,
} from '../../../src/index';
import { produce } from '../../../src/integrations/immer/index';

beforeAll(() => void vi.stubGlobal('Temporal', Temporal));
afterAll(() => void vi.unstubAllGlobals());

const saved = (patch) => parse(stringify(patch));
const TRIPS = {
  'as it is': (patch) => patch,
  stringify: saved,
  JSON: (patch) => JSON.parse(JSON.stringify(patch)),
};
const byRank = (a, b) => a.rank - b.rank;

describe.each(Object.entries(TRIPS))('a patch that does not fit throws (%s)', (_, trip) => {
  const letters = List.of('a', 'b', 'c');
  const rows = List.of({ n: 1 }, { n: 2 });
  const ranked = (name) => SortedSet.from([{ rank: 1, name }], { compare: byRank });
  const cases = [
    ['List, shifted', letters, letters.remove('b'), letters.unshift('new')],
    ['List, replaced', letters, letters.set(0, 'x').set(2, 'y'), letters.set(2, 'z')],
    ['List of rows', rows, rows.pop(), rows.set(1, { n: 2, more: 1 })],
    ['SortedSet', ranked('a'), ranked('a').clear(), ranked('b')],
    ...[Dictionary, OrderedDictionary, SortedDictionary].flatMap((Kind) => {
      const base = Kind.fromObject({ a: 0, b: { n: 1 }, c: undefined });
      const edited = base.set('a', 1);
      return [
        [`${Kind.name}, replaced`, base, edited.set('b', 2), base.set('b', { n: 2 })],
        [`${Kind.name}, removed`, base, edited.remove('b'), base.set('b', { n: 2 })],
        [`${Kind.name}, undefined removed`, base, edited.remove('c'), base.set('c', 1)],
        [`${Kind.name}, added`, base, edited.set('d', 1), base.set('d', 1)],
      ];
    }),
    ...[HashSet, OrderedSet].flatMap((Kind) => {
      const of = (text) => Kind.from(text, { comparer: ignoreCase });
      return [
        [`${Kind.name}, respelled`, of('ab'), of('a'), of('aB')],
        [`${Kind.name}, removed`, of('ab'), of(''), of('a')],
        [`${Kind.name}, added`, of('a'), of('abc'), of('ac')],
      ];
    }),
    ['OrderedSet, moved', OrderedSet.from('abc'), OrderedSet.from('cab'), OrderedSet.from('acb')],
  ];

  test.each(cases)('%s', (_, before, after, other) => {
    for (const patch of [diff(before, after), diffDeep(before, after)].map(trip)) {
      expect(diffDeep(applyPatch(before, patch), after)).toEqual([]);
      expect(
        diffDeep(
          produce(before, (draft) => void applyPatch(draft, patch)),
          after,
        ),
      ).toEqual([]);
      expect(() => applyPatch(other, patch)).toThrow('does not fit');
      const unfit = (draft) => void expect(() => applyPatch(draft, patch)).toThrow('does not fit');
      expect(produce(other, unfit)).toBe(other);
    }
  });
});

const bytes = (n) => Uint8Array.of(0, n, 0);

describe.each(
  Object.entries({
    Date: (n) => new Date(n),
    RegExp: (n) => new RegExp('a', n === 1 ? 'g' : 'i'),
    URL: (n) => new URL(`https://example.com/${n}`),
    URLSearchParams: (n) => new URLSearchParams({ n }),
    Uint8Array: bytes,
    'signed zero': (n) => Float64Array.of(NaN, n === 1 ? 0 : -0),
    BigInt64Array: (n) => BigInt64Array.of(BigInt(n)),
    subarray: (n) => bytes(n).subarray(1),
    ArrayBuffer: (n) => bytes(n).buffer,
    DataView: (n) => new DataView(bytes(n).buffer, 1, 1),
    PlainDate: (n) => new Temporal.PlainDate(2020, 1, n),
    Duration: (n) => Temporal.Duration.from({ hours: n }),
    'message of an error': (n) => new TypeError(`${n}`),
    'class of an error': (n) => (n === 1 ? new TypeError('a') : new RangeError('a')),
    'cause of an error': (n) => new Error('a', { cause: { at: new Date(n) } }),
    'field of an error': (n) => Object.assign(new Error('a'), { code: n }),
    AggregateError: (n) => new AggregateError([new Error(`${n}`)]),
  }),
)('a leaf is known by its contents: %s', (_, make) => {
  test('diffDeep tells a copy from another', () => {
    expect(diffDeep({ leaf: make(1) }, saved({ leaf: make(1) }))).toEqual([]);
    expect(diffDeep({ leaf: make(1) }, { leaf: make(2) })).toHaveLength(1);
  });

  test('a saved patch edits it, or removes its row, unless it has changed', () => {
    const rows = (n) => List.of({ id: 1, leaf: make(n) });
    for (const differ of [diff, diffDeep]) {
      for (const after of [rows(2), List.empty()]) {
        const patch = saved(differ(rows(1), after));
        expect(diffDeep(applyPatch(rows(1), patch), after)).toEqual([]);
        expect(diffDeep(applyPatch(after, invertPatch(patch)), rows(1))).toEqual([]);
        expect(() => applyPatch(rows(2), patch)).toThrow('does not fit');
      }
    }
  });
});

test.each(
  Object.entries({
    Set: (n) => new Set([{ n }]),
    Map: (n) => new Map([[new Date(n), 0]]),
    HashSet: (n) => HashSet.of('a', { n }, { n: 7 }, [8]),
    Dictionary: (n) =>
      Dictionary.from([
        [{ k: 1 }, n],
        [{ k: 2 }, 0],
      ]),
    OrderedSet: (n) => OrderedSet.of({ n }),
    history: (n) => UndoHistory.of(0).record({ n }),
  }),
)('a saved patch removes a row that holds objects in a %s', (_, make) => {
  const patch = saved(diff(List.of({ part: make(1) }), List.empty()));
  expect(applyPatch(List.of({ part: make(1) }), patch).size).toBe(0);
  expect(() => applyPatch(List.of({ part: make(2) }), patch)).toThrow('does not fit');
});

test('a saved patch finds an object key by its position', () => {
  const keys = [1, 2, 3].map((n) => ({ n }));
  for (const before of [OrderedSet.from(keys), OrderedDictionary.from(keys.map((key) => [key, 0]))]) {
    const after = before.removeAt(0).reverse();
    const patch = saved(diff(before, after));
    expect(applyPatch(before, patch).equals(after)).toBe(true);
    expect(produce(before, (draft) => void applyPatch(draft, patch)).equals(after)).toBe(true);
    expect(() => applyPatch(before.reverse(), patch)).toThrow('does not fit');
  }
});

test('patches follow one another although diff passes over an element that the comparer finds equal', () => {
  const comparer = { hash: ({ id }) => id, equals: (a, b) => a.id === b.id };
  const [a, b] = [1, 2].map((n) => HashSet.from([{ id: 1, n }], { comparer }));
  expect(applyPatch(a, [...diff(a, b), ...diff(b, b.clear())]).size).toBe(0);
  expect(() => applyPatch(a, diffDeep(b, b.clear()))).toThrow('does not fit');
});

test('bytes that are no text, and buffers that have been transferred, are compared', () => {
  expect(diffDeep(Buffer.of(0xfe), Buffer.of(0xff))).toHaveLength(1);
  const [gone, view] = [new ArrayBuffer(1), new DataView(new ArrayBuffer(1))];
  structuredClone(0, { transfer: [gone, view.buffer] });
  expect(
    diffDeep({ gone, view }, { gone: new ArrayBuffer(1), view: new DataView(new ArrayBuffer(1)) }),
  ).toHaveLength(2);
});

test('the copy of an instance fits only by its equals', () => {
  class Opaque {
    static [Symbol.for('immer-draftable')] = true;
  }
  class Value {
    equals = (other) => other instanceof Value;
    hashCode = () => 0;
  }
  const removal = (element) => diff(List.of(element), List.empty());
  expect(applyPatch(List.of(new Value()), removal(new Value())).size).toBe(0);
  const opaque = new Opaque();
  expect(produce(List.of(opaque), (draft) => void applyPatch(draft, removal(opaque))).size).toBe(0);
  expect(() => applyPatch(List.of(opaque), removal(new Opaque()))).toThrow('equals and hashCode');
});

test('an old value may have a cycle', () => {
  const row = { n: 1 };
  row.self = row;
  expect(applyPatch(List.of(row), structuredClone(diff(List.of(row), List.empty()))).size).toBe(0);
});

test('a move beyond the end of a Set is refused', () => {
  const patch = [{ path: [], op: 'move', value: 'a', from: 0, to: 2 }];
  expect(() => applyPatch(new Set('ab'), patch)).toThrow(RangeError);
});

test('a row is moved by any of several id fields', () => {
  const [a, b, c] = [{ id: 1 }, { id: 2 }, { key: 'c' }];
  const patch = diffDeep([a, b, c], [c, a, b], { idField: ['id', 'key'] });
  expect(applyPatch([a, b, c], patch)).toEqual([c, a, b]);
  expect(() => applyPatch([a, c, b], patch)).toThrow('does not fit');
});
