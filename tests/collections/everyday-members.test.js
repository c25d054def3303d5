// The members that a snapshot, its builder and its drafts must all agree on.
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { Dictionary, ignoreCase, List, OrderedDictionary } from '../../src/index';
import { produce } from '../../src/integrations/immer/index';
import { deepFreeze } from '../support/deep-freeze';
import { range } from '../support/sequences';

const WAYS = Object.entries({
  snapshot: (base, write) => write(base),
  builder: (base, write) => base.withBuilder((builder) => void write(builder)),
  produce: (base, write) => produce(base, (draft) => void write(draft)),
});

const check = (property) => fc.assert(property, { seed: 14, numRuns: 40 });
const scores = fc.array(fc.nat(9), { maxLength: 80, size: 'max' });
const rowsOf = (numbers) => deepFreeze(numbers.map((score, id) => ({ id, score })));
const byScore = (a, b) => a.score - b.score;

describe.each(WAYS)('through a %s', (_, apply) => {
  describe.each(Object.entries({ Dictionary, OrderedDictionary }))('%s', (_, Type) => {
    const base = deepFreeze(Type.fromObject({ a: 1, none: undefined }, { comparer: ignoreCase }));

    it('modify changes only an entry that exists', () => {
      expect(apply(base, (d) => d.modify('A', (n, key) => n + key)).toObject()).toEqual({ a: '1A' });
      expect(apply(base, (d) => d.modify('none', () => 2)).get('none')).toBe(2);
      expect(apply(base, (d) => d.modify('b', expect.unreachable))).toBe(base);
      expect(apply(base, (d) => d.modify('a', (n) => n))).toBe(base);
      expect(() => apply(base, (d) => d.modify('b'))).toThrow('modify: callback must be a function');
    });

    it('merge takes a plain object', () => {
      const given = JSON.parse('{ "A": 2, "__proto__": 3, "7": 4 }');
      const merged = apply(base, (d) => d.merge(given, (mine, theirs) => mine + theirs));
      expect(['a', '__proto__', '7'].map((key) => merged.get(key))).toEqual([3, 3, 4]);
      expect(apply(base, (d) => d.merge({ a: 1 }))).toBe(base);
      expect(() => apply(base, (d) => d.merge(new Date()))).toThrow('merge: entries must be iterable');
    });

    it('merge refuses an object that would put "7" beside 7', () => {
      expect(() => apply(Type.from([[7, 'a']]), (d) => d.merge({ 7: 'b' }))).toThrow('the keys are numbers');
    });
  });

  it('sortBy is stable, and asks for each key once', () => {
    check(
      fc.property(scores, (numbers) => {
        const rows = rowsOf(numbers);
        const sorted = rows.toSorted(byScore);
        for (const base of [List.from(rows), OrderedDictionary.from(rows.entries())]) {
          const slots = [];
          const next = apply(base, (d) => d.sortBy((row, slot) => (slots.push(slot), row.score)));
          expect([[...next.values()], slots]).toEqual([sorted, range(rows.length)]);
          expect(apply(next, (d) => d.sortBy((row) => row.score))).toBe(next);
        }
      }),
    );
  });

  it('sortBy takes a comparison, and needs one for keys that have no order', () => {
    const words = List.of('fig', 'Pear', 'apple');
    expect([...apply(words, (d) => d.sortBy((word) => [word.length % 2, word]))]).toEqual([
      'Pear',
      'apple',
      'fig',
    ]);
    expect([...apply(words, (d) => d.sortBy((word) => ({ score: -word.length }), byScore))]).toEqual([
      'apple',
      'Pear',
      'fig',
    ]);
    expect(() => apply(words, (d) => d.sortBy((word) => ({ word })))).toThrow('no default order');
  });

  it('insertSorted keeps equal elements in the order of their arrival', () => {
    check(
      fc.property(scores, (numbers) => {
        const rows = rowsOf(numbers);
        const list = apply(List.empty(), (d) =>
          rows.reduce((sorted, row) => sorted.insertSorted(row, byScore), d),
        );
        expect([...list]).toEqual(rows.toSorted(byScore));
      }),
    );
    expect([...apply(List.of(1, 10, undefined), (d) => d.insertSorted(2))]).toEqual([1, 2, 10, undefined]);
    expect(() => apply(List.empty(), (d) => d.insertSorted({}))).toThrow(
      'insertSorted: [object Object] has no',
    );
  });
});

it('a draft sorts by values that the recipe has changed, and its drafts move with them', () => {
  const next = produce(List.from(rowsOf(range(100))), (draft) => {
    const rows = [...draft];
    rows[0].score = 500;
    let calls = 0;
    // No order at all, which must not part the drafts from their places either.
    draft.sortBy(
      (row) => row.id,
      () => (calls++ % 3) - 1,
    );
    draft.sortBy((row) => row.score);
    rows[0].moved = true;
  });
  expect([next.first().id, next.last()]).toEqual([1, { id: 0, score: 500, moved: true }]);
});

it('partitionPoint and binarySearch take a logarithm of calls', () => {
  const rows = List.range(0, 1000).map((n) => ({ time: n >> 1 }));
  for (const time of [-1, 0, 250, 499, 500]) {
    const isEarlier = vi.fn((row) => row.time < time);
    expect(rows.partitionPoint(isEarlier)).toBe(Math.max(2 * time, 0));
    expect(isEarlier.mock.calls.length).toBeLessThanOrEqual(10);
  }
  expect([250, 250.5].map((time) => rows.binarySearch(time, (row, t) => row.time - t))).toEqual([500, ~502]);
});

it("an OrderedDictionary's at, findLast and mapToArray do what an array's do", () => {
  const dictionary = OrderedDictionary.from(range(100).map((n) => [`k${n}`, n]))
    .move(3, 70)
    .removeAt(40);
  const values = [...dictionary.values()];
  for (const source of [dictionary, dictionary.toBuilder()]) {
    for (const index of [0, -1, -99, -100, 99, 1.5, NaN]) expect(source.at(index)).toBe(values.at(index));
    const seen = [];
    expect(source.findLast((_, key) => void seen.push(key))).toBeUndefined();
    expect(seen.reverse()).toEqual(source.mapToArray((_, key) => key));
    expect(source.findLast((n) => n < 5)).toBe(3);
  }
});
