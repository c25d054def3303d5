// SortedDictionary, SortedSet and OrderedSet in the features that take any collection.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse, replacer, reviver, stringify } from '../../src/features/serialize/index';
import {
  applyPatch,
  Dictionary,
  diff,
  getIn,
  ignoreCase,
  invertPatch,
  OrderedDictionary,
  mergeDeep,
  OrderedSet,
  setIn,
  share,
  SortedDictionary,
  SortedSet,
  toJS,
} from '../../src/index';
import { produce } from '../../src/integrations/immer/index';
import { equalityTester, snapshotSerializer } from '../../src/integrations/testing/index';
import { checkInvariants } from '../support/invariants';
import { KINDS } from '../support/kinds';
import { countNodesRead } from '../support/nodes';
import { numbered, range } from '../support/sequences';

expect.addEqualityTesters([equalityTester]);
expect.addSnapshotSerializer(snapshotSerializer);

const descending = (a, b) => b - a;
const comparers = { descending };

describe.each(KINDS.filter(({ name }) => /Sorted|OrderedSet/.test(name)))('$name', ({ name, of, put }) => {
  const options = /Sorted/.test(name) ? { compare: descending } : undefined;

  function step(current, [kind, a, b]) {
    if (kind === 0 || current.size < 2) return put(current, a + 0.5);
    if (kind === 1) return current.removeAt(a % current.size);
    if (kind === 2) return current.slice(a % 9, -1 - (b % 9));
    if (kind === 3) return current.filter((value) => value !== a);
    return current.move?.(a % current.size, b % current.size) ?? current.set?.(a, b) ?? current.toggle(a);
  }

  it('is diffed, patched both ways and saved as edits', () => {
    const steps = fc.array(fc.tuple(fc.nat(4), fc.nat(1500), fc.nat(1500)), { maxLength: 8 });
    const property = fc.property(fc.constantFrom(0, 20, 1200), steps, (size, script) => {
      const before = of(range(size), options);
      const after = script.reduce(step, before);
      const patch = diff(before, after);
      expect(applyPatch(before, patch).equals(after)).toBe(true);
      expect(applyPatch(after, invertPatch(patch)).equals(before)).toBe(true);
      const text = stringify([before, after], { comparers });
      const loaded = parse(text, { comparers });
      loaded.forEach(checkInvariants);
      expect(loaded[0].equals(before) && loaded[1].equals(after)).toBe(true);
      if (size > 100) expect(text.length).toBeLessThan(1.3 * stringify(before, { comparers }).length);
    });
    fc.assert(property, { seed: 14, numRuns: 120 });
  });

  it('is diffed at the cost of the edit', () => {
    const before = of(range(30_000));
    expect(countNodesRead([before, put(before, 777.5)], diff)).toBeLessThan(200);
  });

  it('is saved in the current version, by stringify and by replacer', () => {
    const value = of([2, 1]);
    const tagged = JSON.stringify(value, replacer);
    expect([JSON.parse(stringify([value])).version, JSON.parse(tagged).$frostwork]).toEqual([4, 4]);
    expect(JSON.parse(tagged, reviver).equals(value)).toBe(true);
  });

  it('is compared by the matchers in its order', () => {
    expect(of(range(99))).toEqual(range(99).reduce(put, of([])));
    expect(of([1, 2], options)).not.toEqual(of([2, 1]));
  });
});

it('gives an OrderedSet patches with positions, and checks them', () => {
  const before = OrderedSet.of('a', 'b', 'c', 'd');
  const patch = diff(before, OrderedSet.of('d', 'a', 'x', 'c'));
  expect(patch).toEqual([
    { op: 'remove', value: 'b', index: 1 },
    { op: 'move', value: 'd', from: 2, to: 0 },
    { op: 'add', value: 'x', index: 2 },
  ]);
  expect(() => applyPatch(before.reverse(), patch)).toThrow(/change 0 does not fit: .* is at index 2, not 1/);
  expect(() => applyPatch(SortedSet.of('d'), [patch[1]])).toThrow(/one for a SortedSet/);
});

it('gives a SortedDictionary patches in key order, with a key that is spelled anew', () => {
  const before = SortedDictionary.from(numbered([1, 2, 3]));
  expect(diff(before, before.remove(3).set(3n, 2).set(1, 'x').set(0, 'y'))).toEqual([
    { op: 'add', key: 0, value: 'y' },
    { op: 'replace', key: 1, oldValue: before.get(1), value: 'x' },
    { op: 'remove', key: 3, oldValue: before.get(3) },
    { op: 'add', key: 3n, value: 2 },
  ]);
  expect(() => diff(before, SortedDictionary.empty({ compare: descending }))).toThrow(
    /same compare function/,
  );
});

it('saves a compare function by name, and says when the name is missing', () => {
  const set = SortedSet.from([1, 2], { compare: descending });
  const text = stringify(set, { comparers });
  expect(() => stringify({ set })).toThrow(
    'cannot save the compare function of the SortedSet at value.set: name it in options.comparers',
  );
  for (const given of [{}, { descending: { hash: () => 0, equals: () => true } }])
    expect(() => parse(text, { comparers: given })).toThrow(/needs the compare function "descending"/);
  expect(() => parse(text.replace('SortedSet', 'HashSet'), { comparers })).toThrow(
    /needs the comparer "descending"/,
  );
  expect(() => parse(text, { comparers: { descending: () => 0 } })).toThrow(/two keys/);
});

it('refuses at once a text whose sorted keys would take for ever to compare', () => {
  const records = [['Array'], ['Array']];
  for (let i = 0; i < 120; i++) records.push(['Array', [i], [i]]);
  records.push(['SortedSet', null, [120], [121]]);
  expect(() => parse(JSON.stringify({ format: 'frostwork', version: 2, records, value: [122] }))).toThrow(
    /far more than its own size/,
  );
});

it('is reached by paths, merges, share and toJS', () => {
  const state = {
    scores: SortedDictionary.fromObject({ b: { n: 1 }, a: { n: 2 } }),
    tags: OrderedSet.of(2, 1),
  };
  expect(getIn(setIn(state, ['scores', 'b', 'n'], 5), ['scores', 'b', 'n'])).toBe(5);
  expect(toJS(mergeDeep(state, { scores: { a: { m: 1 } } }), { sets: 'array' })).toEqual({
    scores: { a: { n: 2, m: 1 }, b: { n: 1 } },
    tags: [2, 1],
  });
  expect(share(state, parse(stringify(state)))).toBe(state);
  expect(share(state, { ...state, tags: OrderedSet.of(1, 2) }).tags.first()).toBe(1);
  const other = SortedDictionary.from([[{ id: 1 }, 1]], { compare: (a, b) => a.id - b.id });
  expect(share(state.scores, other)).toBe(other);
});

it('keeps edits to the values that a draft finds by order', () => {
  const base = SortedDictionary.from(range(100).map((n) => [n, { n }]));
  const next = produce(base, (draft) => {
    draft.floor(10.5)[1].n = 'floor';
    for (const [, value] of draft.range({ from: 20, to: 22 })) value.n = 'range';
    draft.reversed().next().value[1].n = 'last';
    draft.removeAt(0);
  });
  expect(diff(base, next).map(({ key, value }) => [key, value?.n])).toEqual([
    [0, undefined],
    [10, 'floor'],
    [20, 'range'],
    [21, 'range'],
    [99, 'last'],
  ]);
});

it('keeps the place of an OrderedSet element that held a draft', () => {
  const next = produce({ item: { n: 1 }, set: OrderedSet.of('a', 'b') }, (draft) => {
    draft.set.insert(1, [draft.item]);
    draft.item.n = 2;
  });
  expect([...next.set].map((element) => element[0].n ?? element)).toEqual(['a', 2, 'b']);
});

it('prints in order', () => {
  const values = [
    SortedSet.of(10, 9),
    OrderedSet.of('b', 'a'),
    SortedDictionary.from([
      [10, 0],
      [9, 0],
    ]),
  ];
  expect(values.map(String)).toEqual([
    'SortedSet(2) { 9, 10 }',
    'OrderedSet(2) { "b", "a" }',
    'SortedDictionary(2) { 9 => 0, 10 => 0 }',
  ]);
  expect(values[0]).toMatchInlineSnapshot(`
    SortedSet {
      9,
      10,
    }
  `);
});

const byTime = { comparer: { hash: Number, equals: (a, b) => +a === +b } };

it.each([[SortedDictionary], [Dictionary, byTime], [OrderedDictionary, byTime]])(
  'keeps the edits of a loop that reuses one key: %#',
  (Type, options) => {
    const base = Type.from(
      [1, 2, 3].map((day) => [new Date(day), { day }]),
      options,
    );
    const loop = (draft) => {
      for (const date = new Date(1); date < 4; date.setTime(+date + 1)) draft.get(date).day *= 10;
    };
    expect([...produce(base, loop).values()]).toEqual([{ day: 10 }, { day: 20 }, { day: 30 }]);
  },
);

it('gives the base for a recipe that changes nothing, but not for a key that is spelled anew', () => {
  const byName = { compare: (a, b) => a.localeCompare(b, 'en', { sensitivity: 'base' }) };
  const cases = [
    [SortedDictionary.from([['a', {}]], byName), 'A'],
    [SortedDictionary.from([[1, {}]]), 1n],
    [Dictionary.from([['a', {}]], { comparer: ignoreCase }), 'A'],
  ];
  for (const [base, spelling] of cases) {
    const [[key, value]] = base;
    expect(produce(base, (draft) => draft.set(spelling, value))).toBe(base);
    const respelled = produce(base, (draft) => draft.remove(key).set(spelling, value));
    expect([[...respelled.keys()], [...share(base, respelled).keys()]]).toEqual([[spelling], [spelling]]);
  }
});

it('shares a timeline whose Dates were loaded anew', () => {
  const load = () => SortedDictionary.from([[new Date(1), 'x']], { compare: descending });
  const previous = load();
  expect(share(previous, load())).toBe(previous);
});
