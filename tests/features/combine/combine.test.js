import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  Dictionary,
  fromJS,
  HashSet,
  ignoreCase,
  List,
  mergeDeep,
  OrderedDictionary,
  share,
  toJS,
  UndoHistory,
} from '../../../src/index';
import { produce } from '../../../src/integrations/immer/index';
import { deepFreeze } from '../../support/deep-freeze';
import { KINDS } from '../../support/kinds';
import { range } from '../../support/sequences';
import { slotsHeldBy } from '../serialize/helpers';

const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.nat(1),
    fc.array(tie('json'), { maxLength: 2 }),
    tie('object'),
    tie('object'),
  ),
  object: fc.dictionary(fc.constantFrom('a', 'b', '__proto__'), tie('json'), { noNullPrototype: true }),
}));
const check = (property) => fc.assert(property, { seed: 14, numRuns: 500 });
const FORMS = [(value) => value, fromJS, (value) => fromJS(value, { objects: 'Dictionary' })];
const form = fc.constantFrom(...FORMS);
const copy = (value) => JSON.parse(JSON.stringify(value));
const isRecord = (value) => typeof value === 'object' && !Array.isArray(value);

/** Text that is the same exactly for deeply equal values. */
const canonical = (value) =>
  JSON.stringify(toJS(value), (_, part) =>
    isRecord(part) ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => a.localeCompare(b))) : part,
  );

const nest = (depth, leaf) =>
  Array.from({ length: depth }).reduce((a, _, i) => (i % 2 ? { a } : Dictionary.fromObject({ a })), leaf);

describe('mergeDeep', () => {
  const model = (base, patch) =>
    isRecord(base) && isRecord(patch)
      ? Object.fromEntries([
          ...Object.entries(base),
          ...Object.entries(patch).map(([key, part]) => [
            key,
            Object.hasOwn(base, key) ? model(base[key], part) : part,
          ]),
        ])
      : patch;

  it('does to any mixture of kinds what it does to plain objects', () => {
    check(
      fc.property(json, json, form, form, (base, patch, baseForm, patchForm) => {
        const given = deepFreeze(patchForm(patch));
        const merged = mergeDeep(deepFreeze(baseForm(base)), given);
        expect(canonical(merged)).toBe(canonical(model(base, patch)));
        expect(mergeDeep(merged, given)).toBe(merged);
      }),
    );
    expect(Object.keys(Object.prototype)).toEqual([]);
  });

  it('keeps the kinds, comparers and untouched parts of the base', () => {
    const mark = Symbol('mark');
    const base = {
      bare: Object.create(null),
      names: OrderedDictionary.fromObject({ B: { n: 1 }, a: {} }, { comparer: ignoreCase }),
    };
    const next = mergeDeep(base, {
      bare: Dictionary.fromObject({ x: undefined }),
      names: { b: { m: 2 } },
      [mark]: 1,
    });
    expect([Object.getPrototypeOf(next.bare), 'x' in next.bare, next[mark]]).toEqual([null, true, 1]);
    expect(mergeDeep(Dictionary.empty(), { [mark]: 1 }).get(mark)).toBe(1);
    expect(next.names.first()).toEqual(['B', { n: 1, m: 2 }]);
    expect(next.names.get('a')).toBe(base.names.get('a'));
  });

  it('refuses a builder, whose entries it would drop', () => {
    expect(() => mergeDeep(Dictionary.builder(), { a: 1 })).toThrow('a builder must be frozen first');
  });

  it('refuses to replace an instance, a Map or a history by some of its fields', () => {
    for (const old of [new (class User {})(), new Map([['a', 1]]), UndoHistory.of({})]) {
      expect(() => mergeDeep({ old }, { old: { b: 2 } })).toThrow('cannot merge into an instance');
      expect(() => mergeDeep(old, Dictionary.fromObject({ b: 2 }))).toThrow('cannot merge into an instance');
      expect(mergeDeep({ old }, { old: null })).toEqual({ old: null });
    }
    expect(mergeDeep({ old: new Date(0) }, { old: { b: 2 } })).toEqual({ old: { b: 2 } });
  });

  it('refuses keys that would change their meaning', () => {
    expect(() => mergeDeep(Dictionary.from([[1, {}]]), { 1: {} })).toThrow('the keys are numbers');
    expect(() => mergeDeep({}, Dictionary.from([[{}, 1]]))).toThrow('a property name');
  });
});

describe('share', () => {
  it('gives the contents of next, and previous itself exactly when they are equal', () => {
    check(
      fc.property(json, json, fc.constantFrom(FORMS[0], FORMS[2]), (left, right, make) => {
        const previous = deepFreeze(make({ same: left, other: left }));
        const shared = share(previous, deepFreeze(make(copy({ same: left, other: right }))));
        expect(canonical(shared)).toBe(canonical({ same: left, other: right }));
        expect(shared.same ?? shared.get('same')).toBe(previous.same ?? previous.get('same'));
        expect(shared === previous).toBe(canonical(left) === canonical(right));
      }),
    );
  });

  it.each([
    () => new Date(5),
    () => new Map([[1, { a: [] }]]),
    () => new Set([1]),
    () => HashSet.of(List.of(1)),
    () => OrderedDictionary.fromObject({ a: [NaN] }, { comparer: ignoreCase }),
  ])('keeps an equal %s', (make) => {
    const previous = make();
    expect(share(previous, make())).toBe(previous);
    expect(share([previous], [make()])[0]).toBe(previous);
  });

  it.each([
    [[0], [-0]],
    [[1], List.of(1)],
    [[], new Array(2)],
    [{ a: undefined }, {}],
    [{ a: undefined }, { b: undefined }],
    [new Date(1), new Date(2)],
    [new Map([[1, undefined]]), new Map([[2, undefined]])],
    [new Set([1, 2]), new Set([2, 1])],
    [HashSet.of(1), { a: 1 }],
    [new Error('a'), new Error('b')],
    [OrderedDictionary.fromObject({ a: 1, b: 1 }), OrderedDictionary.fromObject({ b: 1, a: 1 })],
    ['a', 'A'].map((key) => Dictionary.from([[key, 1]], { comparer: ignoreCase })),
    [[undefined], new Array(1)],
    [{}, { [Symbol.for('a')]: 1 }],
    [{ [Symbol.for('a')]: 1 }, {}],
    [{ a: 1 }, { a: 1, b: 1 }],
  ])('does not lose a difference: %#', (previous, next) => {
    expect(share(previous, next)).toBe(next);
    expect(share([previous], [next])[0]).toBe(next);
  });

  it('keeps the new spelling of an element', () => {
    const [previous, next] = ['a', 'A'].map((key) => HashSet.from([key], { comparer: ignoreCase }));
    expect([...share(previous, next)]).toEqual(['A']);
  });

  it.each([Array.from, List.from])('finds rows without ids by their contents: %#', (from) => {
    const rows = (...numbers) => numbers.map((n) => ({ n }));
    const previous = rows(1, 2, 3, 4, 5);
    const shared = [...share(from(previous), from(rows(9, 1, 2, 5, 4)))];
    expect(shared.map((row) => previous.indexOf(row))).toEqual([-1, 0, 1, 4, 3]);
  });

  it.each(KINDS)('gives the contents of next in a $name, made of the nodes of previous', ({ of, put }) => {
    const items = (count) => range(count).map((i) => `k${i}`);
    const [previous, next] = [of(items(3000)), put(of(items(2999)), 'new')];
    const shared = share(previous, next);
    expect([...shared]).toEqual([...next]);
    expect(slotsHeldBy([previous, shared])).toBeLessThan(1.1 * slotsHeldBy(previous));
  });

  it('follows random edits, moves and removals in an OrderedDictionary', () => {
    const rows = fc.uniqueArray(fc.tuple(fc.nat(40), fc.nat(1)), { selector: ([id]) => id, size: 'medium' });
    const tableOf = (pairs) => OrderedDictionary.from(pairs.map(([id, n]) => [id, { n }]));
    const kept = range(60).map((i) => [100 + i, 0]);
    check(
      fc.property(rows, rows, (a, b) => {
        const [previous, next] = [tableOf([...a, ...kept]), tableOf([...b, ...kept])];
        const shared = share(previous, next);
        expect([...shared]).toEqual([...next]);
        for (const [id, row] of shared) expect(row === previous.get(id)).toBe(row.n === previous.get(id)?.n);
      }),
    );
  });

  it('reuses the values of a native Map', () => {
    const previous = new Map([[1, {}]]);
    expect(
      share(
        previous,
        new Map([
          [2, {}],
          [1, {}],
        ]),
      ).get(1),
    ).toBe(previous.get(1));
  });
});

describe.each(Object.entries({ mergeDeep, share }))('%s', (_, combine) => {
  it('works 1,000 levels deep, and refuses more or a cycle', () => {
    const base = nest(1000, 1);
    expect(combine(base, nest(1000, 1))).toBe(base);
    expect(() => combine(nest(1001, 1), nest(1001, 1))).toThrow('deeper than 1000');
    const [a, b] = [{}, {}].map((ring) => Object.assign(ring, { ring }));
    expect(() => combine(a, b)).toThrow('cycle');
  });

  it('visits once a part that is referred to 2^50 times', () => {
    const make = () => Array.from({ length: 50 }).reduce((part) => ({ left: part, right: part }), 1);
    const base = make();
    expect(combine(base, make()) === base).toBe(true);
  });

  it('works on a draft', () => {
    const contents = (n) => ({ rows: Dictionary.fromObject({ a: { n: 1 }, b: { n } }) });
    const base = deepFreeze(contents(1));
    const next = produce(base, (draft) => void (draft.rows = combine(draft.rows, contents(2).rows)));
    expect(toJS(next)).toEqual(toJS(contents(2)));
    expect(next.rows.get('a')).toBe(base.rows.get('a'));
    expect(produce(base, (draft) => void (draft.rows = combine(draft.rows, contents(1).rows)))).toBe(base);
  });
});

it('mergeDeep merges both spellings of one key', () => {
  const base = Dictionary.from([['a', { x: 0 }]], { comparer: ignoreCase });
  expect([...mergeDeep(base, { a: { y: 1 }, A: { z: 2 }, b: { y: 1 }, B: { z: 2 } })].sort()).toEqual([
    ['a', { x: 0, y: 1, z: 2 }],
    ['b', { y: 1, z: 2 }],
  ]);
  expect(
    mergeDeep(
      { 7: { x: 0 } },
      Dictionary.from([
        [7, { y: 1 }],
        ['7', { z: 2 }],
      ]),
    ),
  ).toEqual({ 7: { x: 0, y: 1, z: 2 } });
});

it.each([Array.from, List.from])('share matches rows by id: %#', (from) => {
  const rows = (field) => Array.from({ length: 3201 }, (_, id) => ({ [field]: id, tags: [id] }));
  for (const [field, options] of [['id'], ['key', { idField: 'key' }], ['key', { idField: ['id', 'key'] }]]) {
    const previous = rows(field);
    const shared = [...share(from(previous), from([{ [field]: 'new' }, ...rows(field)]), options)];
    expect(shared.slice(1).filter((row, i) => row !== previous[i])).toEqual([]);
  }
  const [previous, next] = [
    [{ id: 1, n: 1 }, { id: 1, n: 2 }, { id: 2 }],
    [{ id: 2 }, { id: 1, n: 2 }, { id: 1, n: 1 }],
  ];
  expect([...share(from(previous), from(next))].map((row) => previous.indexOf(row))).toEqual([2, 1, 0]);
  expect(() => share([], [], { idField: 1 })).toThrow('share: idField must be a string');
});

it.each([Array.from, List.from])('share finds every unchanged row after runs of edits: %#', (from) => {
  const splice = fc.tuple(fc.nat(60), fc.nat(12), fc.nat(12));
  const property = fc.property(
    fc.array(splice, { maxLength: 4 }),
    fc.constantFrom('id', 'n'),
    (splices, field) => {
      const previous = range(60).map((n) => ({ [field]: n }));
      const expected = [...previous];
      for (const [index, removed, added] of splices)
        expected.splice(index, removed, ...range(added).map((n) => ({ [field]: `new ${n}` })));
      const shared = [...share(from(previous), from(copy(expected)))];
      expect(shared).toEqual(expected);
      expect(shared.map((row) => previous.indexOf(row))).toEqual(
        expected.map((row) => previous.indexOf(row)),
      );
    },
  );
  fc.assert(property, { seed: 6, numRuns: 100 });
});
