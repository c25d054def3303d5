// What other packages, and careless code, make of a collection.
import { dequal } from 'dequal';
import fastDeepEqual from 'fast-deep-equal';
import lodash from 'lodash';
import { isDeepStrictEqual } from 'node:util';
import reactFastCompare from 'react-fast-compare';
import { describe, expect, it } from 'vitest';
import { Dictionary, HashSet, ignoreCase, List, OrderedDictionary, UndoHistory } from '../../src/index';
import { deepFreeze } from '../support/deep-freeze';
import { KINDS } from '../support/kinds';
import { range } from '../support/sequences';

const HOLDERS = [
  (value) => List.of(value),
  (value) => List.range(0, 200).push(value),
  (value) => Dictionary.fromObject({ a: value }),
  (value) => OrderedDictionary.fromObject({ a: value }),
  (value) => UndoHistory.of(value).record(0),
  (value) => Dictionary.fromObject({ a: value }).asReadonlyMap(),
  (value) => deepFreeze(List.of(List.of(value))),
];

describe.each(
  Object.entries({ fastDeepEqual, reactFastCompare, dequal, isDeepStrictEqual, lodash: lodash.isEqual }),
)('%s', (_, isEqual) => {
  const long = 'x'.repeat(100);

  it.each([
    [{ q: 1 }, { q: 2 }],
    [{ q: undefined }, { r: undefined }],
    [[1], [2]],
    [`${long}a`, `${long}b`],
    [new Date(1), new Date(2)],
    [HashSet.of({ q: 1 }), HashSet.of({ q: 2 })],
    [() => 1, () => 2],
  ])('tells apart what differs: %#', (a, b) => {
    for (const hold of [...HOLDERS, (value) => HashSet.of(value), (value) => List.builder().push(value)]) {
      expect(isEqual(hold(a), hold(b))).toBe(false);
    }
  });

  it.each([() => 1, () => ({ q: [1, { when: new Date(1) }] }), () => HashSet.of(1, 2)])(
    'calls equal contents equal: %#',
    (make) => {
      for (const hold of HOLDERS) expect(isEqual({ held: hold(make()) }, { held: hold(make()) })).toBe(true);
    },
  );
});

it('fast-deep-equal sees through the shape of a tree, and ends on a cycle', () => {
  expect(
    fastDeepEqual(
      List.range(0, 99),
      range(99).reduce((list, i) => list.push(i), List.empty()),
    ),
  ).toBe(true);
  const [a, b] = [{}, {}].map((ring) => Object.assign(ring, { list: List.of(ring) }).list);
  expect(fastDeepEqual(a, b)).toBe(false);
});

it('coercing a collection does not look at any other', () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  const [ruined, sound, twin] = [List.of({ proxy }), List.of({ proxy: {} }), List.of({ proxy: {} })];
  revoke();
  expect([ruined, sound, twin].map((list) => '' + list)).toEqual(
    Array(3).fill('List(1) [ [object Object] ]'),
  );
  for (const list of [sound, twin, sound]) expect(list.valueOf()).toBe(list);
  for (const list of [sound, twin]) expect(typeof list.valueOf === 'function' && list.valueOf()).toBe(list);
  expect([fastDeepEqual(ruined, sound), fastDeepEqual(sound, twin), sound.valueOf() === sound]).toEqual([
    false,
    true,
    true,
  ]);
});

it("lodash's cloneDeep gives collections that work", () => {
  const key = {};
  const copy = lodash.cloneDeep({
    list: List.range(0, 99),
    byName: Dictionary.fromObject({ a: 1 }),
    byObject: Dictionary.from([[key, 1]]),
    spelled: HashSet.from(['a'], { comparer: ignoreCase }),
  });
  expect([
    copy.list.push(5).last(),
    copy.byName.get('a'),
    copy.byObject.get(key),
    copy.spelled.comparer === ignoreCase,
  ]).toEqual([5, 1, 1, true]);
  expect(Object.prototype.toString.call(copy.list)).toBe('[object List]');
});

describe.each(KINDS)('a $name', ({ Type, of, put, items }) => {
  it('that is empty cannot be merged into', () => {
    expect(() => Object.assign(Type.empty(), of([1, 2]))).toThrow(TypeError);
    for (const defaults of [of([1, 2]), of(range(200)), put(of(range(32)), 32)]) {
      for (const merge of [lodash.merge, lodash.defaultsDeep]) {
        merge(Type.empty(), defaults);
        merge({ part: Type.empty() }, { part: defaults });
        expect([Type.empty().size, items(Type.empty()), items(put(Type.empty(), 3))]).toEqual([0, [], [3]]);
        expect(items(of([4]))).toEqual([4]);
      }
    }
  });

  it('builder gives its contents to JSON', () => {
    expect(JSON.stringify(put(of(['a']).toBuilder(), 'b'))).toBe(JSON.stringify(of(['a', 'b'])));
  });
});
