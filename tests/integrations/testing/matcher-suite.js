import { stripVTControlCharacters } from 'node:util';
import {
  Dictionary,
  HashSet,
  ignoreCase,
  List,
  OrderedDictionary,
  SharedHistory,
  UndoHistory,
} from '../../../src/index';
import { equalityTester, snapshotSerializer } from '../../../src/integrations/testing/index';

const pairs = (count) => Array.from({ length: count }, (_, i) => [`key${i}`, i]);
const range = (count) => List.range(0, count);

/** Pairs of values that no matcher may call equal. */
function differentPairs() {
  const ordered = OrderedDictionary.from(pairs(100));
  const dictionary = Dictionary.from(pairs(100));
  return [
    [List.of(1), List.of(2)],
    [List.of(1), List.of(1, undefined)],
    [range(2000), range(2000).set(1000, -1)],
    [List.of({ a: 1 }), List.of({ a: 2 })],
    [List.of(1), [1]],
    [List.of(1), HashSet.of(1)],
    [List.of(1), List.of(1).toBuilder()],
    [List.of(1).toBuilder(), List.of(2).toBuilder()],
    [List.empty(), Dictionary.empty()],
    [HashSet.of(1, 2), HashSet.of(1, 3)],
    [HashSet.of({ a: 1 }, { a: 1 }, { a: 2 }), HashSet.of({ a: 1 }, { a: 2 }, { a: 2 })],
    [dictionary, dictionary.set('key50', -1)],
    [dictionary, dictionary.remove('key50').set('other', 50)],
    [Dictionary.from([['a', undefined]]), Dictionary.from([['b', undefined]])],
    [Dictionary.empty(), Dictionary.empty({ comparer: ignoreCase })],
    [dictionary, ordered],
    [ordered, ordered.move(1, 2)],
    [UndoHistory.of(1).record(2), UndoHistory.of(0).record(2)],
    [UndoHistory.of(1).record(2).undo(), UndoHistory.of(1)],
    [UndoHistory.of(1).record(2, { label: 'Two' }), UndoHistory.of(1).record(2)],
    [SharedHistory.of(1), UndoHistory.of(1)],
    [SharedHistory.of(1).record(2).absorb(3), SharedHistory.of(1).record(3)],
  ];
}

/** The tests that Vitest and Jest both run. The tester cannot be removed, so those without it come first. */
export function matcherSuite({ describe, it, expect, beforeAll }) {
  function expectAllDifferent() {
    for (const [a, b] of differentPairs()) {
      expect(a).not.toEqual(b);
      expect(b).not.toEqual(a);
      expect({ a }).not.toStrictEqual({ a: b });
      expect([a]).not.toContainEqual(b);
    }
  }

  describe('without equalityTester', () => {
    it('never calls different collections equal', expectAllDifferent);

    it('calls equal Lists of up to 32 elements equal, however they were made', () => {
      for (let size = 0; size <= 32; size++) {
        const items = range(size).toArray();
        const ways = [
          items.reduce((list, item) => list.push(item), List.empty()),
          items.reduceRight((list, item) => list.unshift(item), List.empty()),
          List.range(-50, 2000).slice(50, 50 + size),
          range(size >> 1).concat(List.range(size >> 1, size)),
          range(size + 1).pop(),
          List.range(-1, size).shift(),
          range(100).withBuilder((builder) => builder.removeAll((item) => item >= size)),
        ];
        for (const list of ways) expect(list).toEqual(List.from(items));
      }
    });

    it('calls equal Dictionaries and HashSets equal, however they were made', () => {
      for (const size of [0, 1, 9, 300]) {
        const dictionary = Dictionary.from(pairs(size));
        expect(pairs(size).reduceRight((d, [key, value]) => d.set(key, value), Dictionary.empty())).toEqual(
          dictionary,
        );
        expect(Dictionary.from(pairs(600)).removeAll((value) => value >= size)).toEqual(dictionary);
        expect(HashSet.from(range(size).reverse())).toEqual(HashSet.from(range(size)));
      }
    });
  });

  describe('with equalityTester', () => {
    beforeAll(() => expect.addEqualityTesters([equalityTester]));

    it('never calls different collections equal', expectAllDifferent);

    it('compares by content, deeply, whatever the shape of the tree', () => {
      const rows = () => range(100).map((id) => ({ id, tags: HashSet.of({ id }) }));
      const byId = () => OrderedDictionary.from(rows().map((row) => [row.id, row]));
      const state = {
        rows: rows().slice(0, 7).concat(rows().slice(7)),
        byId: byId().reverse().move(0, 99).move(99, 0).reverse(),
      };
      expect(state).toStrictEqual({ rows: rows(), byId: byId() });
      expect([state.rows]).toContainEqual(rows());
      expect(state).toHaveProperty('rows', rows());
      expect(state.rows.toBuilder()).toEqual(rows().toBuilder());
      expect(SharedHistory.of(rows()).absorb(state.byId)).toEqual(SharedHistory.of(byId()));
      expect(UndoHistory.of(rows()).record(state.byId)).toEqual(UndoHistory.of(state.rows).record(byId()));
    });

    it('pairs up keys that are alike only in depth', () => {
      const make = () => Dictionary.from(range(20).map((i) => [{ parity: i % 2 }, { i }]));
      expect(make()).toEqual(make());
    });

    it('lets asymmetric matchers stand for elements, in any order', () => {
      expect(List.of(1, { id: 2, x: 3 })).toEqual(
        List.of(expect.any(Number), expect.objectContaining({ id: 2 })),
      );
      for (let wanted = 0; wanted < 8; wanted++) {
        const matchers = range(8).map((i) =>
          i === wanted ? expect.stringMatching(`^${i}`) : expect.any(String),
        );
        expect(HashSet.from(range(8).map(String))).toEqual(HashSet.from(matchers));
      }
    });

    it('is as strict about elements as the matcher is', () => {
      expect(List.of({ a: undefined })).toEqual(List.of({}));
      expect(List.of({ a: undefined })).not.toStrictEqual(List.of({}));
      expect({ list: List.of({ a: 1, b: 2 }) }).toMatchObject({ list: List.of({ a: 1 }) });
      expect({ list: List.of({ a: 1 }) }).not.toMatchObject({ list: List.of({ a: 2 }) });
      expect({ list: List.of(1) }).toMatchObject({ list: { size: 1 } });
    });

    it('survives an element that points back at its collection', () => {
      function ring(label) {
        const element = { owner: null, label };
        return (element.owner = List.of(element));
      }
      expect(ring('a')).toEqual(ring('a'));
      expect(ring('a')).not.toEqual(ring('b'));
    });
  });

  describe('snapshotSerializer', () => {
    beforeAll(() => expect.addSnapshotSerializer(snapshotSerializer));

    it('prints kinds and contents, sorted where there is no order', () => {
      const state = {
        byName: Dictionary.fromObject({ c: HashSet.of(3, 1, 2), a: List.empty(), b: List.of({ id: 1 }) }),
        history: UndoHistory.of(OrderedDictionary.fromObject({ z: 1, a: 2 })),
      };
      expect(state).toMatchInlineSnapshot(`
        {
          "byName": Dictionary {
            "a" => List [],
            "b" => List [
              {
                "id": 1,
              },
            ],
            "c" => HashSet {
              1,
              2,
              3,
            },
          },
          "history": UndoHistory {
            "past": List [],
            "present": OrderedDictionary {
              "z" => 1,
              "a" => 2,
            },
            "future": List [],
          },
        }
      `);
    });
  });
}

/** Pairs that differ in one field of one element, which is all that a failure should show as changed. */
export function failures() {
  const rows = range(40).map((id) => ({ id }));
  const byId = rows.map((row) => [row.id, row]);
  return [
    [rows, rows.set(35, { id: 'odd one' })],
    [Dictionary.from(byId), Dictionary.from(byId).set(35, { id: 'odd one' })],
    [OrderedDictionary.from(byId), OrderedDictionary.from(byId).set(35, { id: 'odd one' })],
    [UndoHistory.of(rows), UndoHistory.of(rows.set(35, { id: 'odd one' }))],
    [SharedHistory.of(rows), SharedHistory.of(rows.set(35, { id: 'odd one' }))],
  ];
}

/** The changed lines of a runner's diff. */
export function changedLines(diff) {
  return stripVTControlCharacters(diff)
    .split('\n')
    .filter((line) => /^[-+] /.test(line) && !/Expected|Received/.test(line))
    .map((line) => line.replace(/\s+/g, ' '));
}
