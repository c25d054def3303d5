import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stringify } from '../../../src/features/serialize/index';
import {
  Dictionary,
  HashSet,
  List,
  mapHistory,
  mapRows,
  OrderedDictionary,
  share,
  SharedHistory,
  SortedDictionary,
  UndoHistory,
} from '../../../src/index';

const rowsOf = (size) => Array.from({ length: size }, (_, id) => ({ id, title: `Row ${id}` }));
const addField = (row) => ({ ...row, done: false });
const keyed = (Kind) => (rows) => Kind.from(rows.map((row) => [row.id, row]));

const KINDS = [
  ['List', List.from],
  ['Dictionary', keyed(Dictionary)],
  ['OrderedDictionary', keyed(OrderedDictionary)],
  ['SortedDictionary', keyed(SortedDictionary)],
];

const EDITS = [
  (rows, n) => rows.set(n, { ...rows.get(n), title: 'Edited' }),
  (rows, n) => (rows instanceof List ? rows.removeAt(n) : rows.remove(n)),
  (rows, n, id) =>
    rows instanceof List ? rows.insert(n, { id }) : (rows.insert?.(n, id, { id }) ?? rows.set(id, { id })),
  (rows, n) => rows.move?.(n, 200 - n) ?? rows,
  (rows) => rows.reverse?.() ?? rows,
  (rows, n) => rows.map((row) => ({ ...row, n })),
];

describe.each(KINDS)('a history of a %s', (_, from) => {
  describe.each([
    ['UndoHistory', UndoHistory],
    ['SharedHistory', SharedHistory],
  ])('%s', (_, History) => {
    function edited(size) {
      let history = History.of({ rows: from(rowsOf(size)) });
      for (let i = 0; i < 100; i++)
        history = history.update(({ rows }) => ({ rows: EDITS[i % 4](rows, i, -1 - i) }));
      return history;
    }

    test('mapRows maps the rows once and then the edits, and nothing reads the results', () => {
      const history = edited(2000);
      let [calls, reads] = [0, 0];
      const watch = { get: (row, key) => (reads++, row[key]) };
      const upgrade = mapRows((row) => (calls++, new Proxy({ ...row }, watch)));
      const mapped = mapHistory(history, ({ rows }) => ({ rows: upgrade(rows) }));
      expect(calls).toBeLessThanOrEqual(2000 + 100);
      expect(reads).toBe(0);
      expect(stringify(mapped).length).toBeLessThan(1.05 * stringify(history).length);
    });

    test('a row that was rebuilt unchanged is read once', () => {
      const history = edited(300);
      let [calls, listings] = [0, 0];
      const watch = { get: (row, key) => ((listings += key === 'done'), row[key]) };
      mapHistory(history, ({ rows }) => rows.map((row) => (calls++, new Proxy(addField(row), watch))));
      // Once in the new version and once in the old.
      expect(listings).toBeLessThan(2.2 * calls);
    });

    test('every version is what mapping it afresh gives', () => {
      const edits = fc.array(fc.tuple(fc.constantFrom(...EDITS), fc.nat(200)), { maxLength: 8 });
      const property = fc.property(edits, (steps) => {
        const history = steps.reduce(
          (h, [edit, n], i) => h.update((rows) => edit(rows, n, -1 - i)),
          History.of(from(rowsOf(300))),
        );
        for (const mapper of [mapRows(addField), (rows) => rows.map(addField)]) {
          const mapped = mapHistory(history, mapper);
          for (let i = 0; i < history.size; i++)
            expect(JSON.stringify(mapped.jump(i).present)).toBe(
              JSON.stringify(history.jump(i).present.map(addField)),
            );
        }
      });
      fc.assert(property, { seed: 1, numRuns: 20 });
    });
  });

  test('share keeps the unchanged rows where most have changed', () => {
    const rows = from(rowsOf(100));
    const next = rows.map((row) => (row.id < 10 ? { ...row } : addField(row)));
    expect(share(rows, next).get(5)).toBe(rows.get(5));
  });
});

test('mapRows keeps its results through a reordering, and inside another mapRows', () => {
  const columns = Dictionary.fromObject({ a: List.range(0, 100), b: List.range(100, 200) });
  const history = UndoHistory.of(columns).update((all) => all.modify('a', (column) => column.reverse()));
  const mapped = mapHistory(history, mapRows(mapRows((n) => ({ n }))));
  expect(mapped.present.get('a').last()).toBe(mapped.undo().present.get('a').first());
});

test('mapRows tells -0 from 0, and takes another kind at any call', () => {
  const invert = mapRows((n) => 1 / n);
  expect(invert(List.of(0, -0)).toArray()).toEqual([Infinity, -Infinity]);
  expect(invert(Dictionary.fromObject({ a: 2 })).toObject()).toEqual({ a: 0.5 });
  expect([...invert(OrderedDictionary.fromObject({ a: 2 })).entryAt(0)]).toEqual(['a', 0.5]);
});

test('mapRows names a wrong argument', () => {
  expect(() => mapRows('title')).toThrow('mapRows: callback must be a function');
  for (const rows of [[1], HashSet.of(1), List.builder()])
    expect(() => mapRows(String)(rows)).toThrow('mapRows: rows must be a List or a dictionary');
});

test.each([
  ['the order of its keys', { x: 1, y: 1 }, { y: 1, x: 1 }],
  ['a new symbol', { x: 1 }, { x: 1, [Symbol.for('s')]: 1 }],
  ['a lost symbol', { x: 1, [Symbol.for('s')]: 1 }, { x: 1 }],
  ['a hole', { x: [undefined] }, { x: Array(1) }],
  [
    'its prototype',
    { x: 1 },
    new (class {
      x = 1;
    })(),
  ],
  ['the sign of a zero', { x: 0 }, { x: -0 }],
])('mapHistory takes no row for a copy that differs in %s', (_, ...rows) => {
  const row = mapHistory(UndoHistory.of(0).record(1), (i) => List.of(rows[i])).present.first();
  expect(row).toBe(rows[1]);
});
