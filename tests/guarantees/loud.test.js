// Natural calls that would otherwise do nothing, or the wrong thing, in silence.
import { describe, expect, test } from 'vitest';
import {
  Dictionary,
  HashSet,
  List,
  modifyIn,
  OrderedDictionary,
  OrderedSet,
  removeIn,
  SortedDictionary,
  SortedSet,
} from '../../src/index';
import { produce } from '../../src/integrations/immer/index';

test('sort refuses elements that have no default order', () => {
  const rows = List.of({ n: 2 }, { n: 1 });
  for (const list of [rows, rows.toBuilder()])
    expect(() => list.sort()).toThrow('sort: [object Object] has no default order, so pass compare');
  expect(rows.sort((a, b) => a.n - b.n).first()).toEqual({ n: 1 });
});

describe.each([
  ['a boolean', (a, b) => a > b],
  ['NaN', (a, b) => a - b],
  ['nothing', () => {}],
])('a compare that gives %s', (_, compare) => {
  const [list, set] = [List.of('b', 'a'), OrderedSet.of('b', 'a')];
  const dictionary = OrderedDictionary.fromObject({ b: 'b', a: 'a' });

  test('is refused by every sort and search', () => {
    for (const source of [list, set, dictionary].flatMap((each) => [each, each.toBuilder()])) {
      expect(() => source.sort(compare)).toThrow("sort: compare's result must be a number");
      expect(() => source.sortBy(String, compare)).toThrow("sortBy: compare's result must be a number");
      expect([...source.values()]).toEqual(['b', 'a']);
    }
    for (const method of ['binarySearch', 'insertSorted'])
      expect(() => list[method]('c', compare)).toThrow(`${method}: compare's result must be a number`);
  });
});

test('a function that gives a key is refused as a compare, but may steer a search', () => {
  const [rows, keyOf] = [List.of({ n: 1 }, { n: 2 }), (row) => row.n];
  for (const source of [rows, OrderedSet.from(rows)])
    expect(() => source.sort(keyOf)).toThrow('sort: compare must be a function of two');
  expect(() => SortedSet.empty({ compare: keyOf })).toThrow('compare must be a function of two');
  expect(rows.binarySearch(2, (row) => row.n - 2)).toBe(1);
});

test.each([[[['a', 1]]], [new Headers({ a: '1' })], [Promise.resolve({ a: 1 })]])(
  'fromObject refuses what does not keep its contents in fields: %#',
  (object) => expect(() => Dictionary.fromObject(object)).toThrow('fromObject: object must be a record'),
);

test('a compare may subtract bigints, and Infinity from itself', () => {
  const subtract = (a, b) => a - b;
  expect(List.of(2n, 1n).sort(subtract).binarySearch(2n, subtract)).toBe(1);
  expect(List.of(Infinity, Infinity, 1).sort(subtract).toArray()).toEqual([1, Infinity, Infinity]);
});

test('a List refuses a string for its items, but can be made of one', () => {
  const list = List.from('ab');
  expect(list.toArray()).toEqual(['a', 'b']);
  expect(() => list.concat('cd')).toThrow('concat: items must be in an array, got "cd"');
  expect(() => list.insertRange(0, 'cd')).toThrow('insertRange: items must be in an array');
  expect(() => list.toBuilder().addRange('cd')).toThrow('addRange: items must be in an array');
});

test.each([Dictionary, OrderedDictionary, SortedDictionary])(
  'removeKeys refuses a map or a string: %#',
  (Kind) => {
    const dictionary = Kind.fromObject({ ab: 1 });
    for (const target of [dictionary, dictionary.toBuilder()]) {
      for (const map of [dictionary, dictionary.toBuilder(), dictionary.asReadonlyMap(), new Map(dictionary)])
        expect(() => target.removeKeys(map)).toThrow("removeKeys: keys must be a map's keys()");
      expect(() => target.removeKeys('ab')).toThrow('removeKeys: keys must be in an array');
    }
  },
);

test.each([
  ['removeKeys', (draft) => void draft.byName.removeKeys(draft.byName)],
  ['removeKeys', (draft) => void draft.byName.removeKeys('ab')],
  ['union', (draft) => void draft.set.union(draft.byName)],
  ['union', (draft) => void draft.set.union('ab')],
  ['concat', (draft) => void draft.list.concat('ab')],
  ['insertRange', (draft) => void draft.list.insertRange(0, 'ab')],
])("a draft's %s refuses what the snapshot's does: %#", (method, recipe) => {
  const state = { byName: Dictionary.fromObject({ ab: 1 }), set: HashSet.of('a'), list: List.of('a') };
  expect(() => produce(state, recipe)).toThrow(RegExp(`${method}: (keys|items) must be`));
});

test('withBuilder refuses a callback that would write after the freeze', () => {
  const edit = async (builder) => builder.push(await 1);
  expect(() => List.empty().withBuilder(edit)).toThrow('withBuilder: callback must be synchronous');
});

test.each([Dictionary, OrderedDictionary, HashSet, OrderedSet])(
  'a hashed kind refuses compare: %#',
  (Kind) => {
    expect(() => Kind.from([], { compare: (a, b) => a - b })).toThrow('from: options must be { comparer }');
  },
);

describe.each([
  ['HashSet', HashSet],
  ['OrderedSet', OrderedSet],
  ['SortedSet', SortedSet],
])('a %s', (_, Kind) => {
  const dictionary = Dictionary.fromObject({ a: 1 });

  test.each([
    'union',
    'intersection',
    'difference',
    'symmetricDifference',
    'isSubsetOf',
    'isSupersetOf',
    'isDisjointFrom',
  ])('refuses a map or a string in %s', (method) => {
    for (const map of [dictionary, dictionary.toBuilder(), new Map(dictionary)])
      expect(() => Kind.of('a')[method](map)).toThrow(`${method}: items must be a map's keys()`);
    expect(() => Kind.of('a')[method]('ab')).toThrow(`${method}: items must be in an array`);
  });

  test('can be made of the pairs of a map', () => {
    expect(Kind.from(dictionary).toArray()).toEqual([['a', 1]]);
  });
});

test.each([
  ['a HashSet', HashSet.of('a'), 'a'],
  ['a Set', new Set('a'), 'a'],
  ['the builder of a List', List.of(1).toBuilder(), 0],
  ['the builder of a Dictionary', Dictionary.fromObject({ a: 1 }).toBuilder(), 'a'],
])('removeIn and modifyIn refuse a path through %s', (_, part, key) => {
  expect(() => removeIn({ part }, ['part', key])).toThrow('removeIn: cannot write key');
  expect(() => modifyIn({ part }, ['part', key], String)).toThrow('modifyIn: cannot write key');
});
