import { isDeepStrictEqual } from 'node:util';
import { describe, expect, it } from 'vitest';
import { compare, HashSet, ignoreCase, List, SortedDictionary, SortedSet } from '../../../src/index';
import { WIDTH } from '../../../src/trees/nodes/branching';
import { checkInvariants } from '../../support/invariants';
import { SORTED_KINDS } from '../../support/kinds';
import { countNewNodes, countNodesMade, countSlots } from '../../support/nodes';
import { numbered, range } from '../../support/sequences';
import { checkSortedShape } from '../../trees/sorted-tree/invariants';

const SIZE = 4096;
const HEIGHT = Math.log(SIZE) / Math.log(WIDTH);
const scattered = (size) => range(size).map((i) => (i * 1237) % size);

function countingOrder() {
  let calls = 0;
  return { compare: (a, b) => (calls++, a - b), count: (action) => ((calls = 0), action(), calls) };
}

describe.each(SORTED_KINDS)('$name', ({ Type, of, put, items }) => {
  it('keeps keys of every type in the default order', () => {
    const keys = [
      -1n,
      0,
      true,
      new Date(2),
      Infinity,
      NaN,
      '',
      '__proto__',
      [],
      [1],
      List.of(1, 'a'),
      [2],
      null,
      undefined,
    ];
    const sorted = keys.toReversed().reduce(put, Type.empty());
    expect(items(sorted)).toEqual(keys);
    expect(items(of(keys.toReversed()))).toEqual(keys);
    expect(keys.map((key) => sorted.indexOf(key))).toEqual(range(keys.length));
  });

  it.each([[{}], [Symbol()], [() => 1], [[1, {}]], [new Map()], [Uint8Array.of(1)], [HashSet.of(1)]])(
    'refuses a key with no order: %s',
    (key) => {
      const uses = [
        () => of([key]),
        () => put(Type.empty(), key),
        () => put(put(Type.builder(), 1), key),
        () => of([1]).has(key),
      ];
      for (const use of uses) expect(use).toThrow(/has no default order, so pass compare/);
    },
  );

  it('stores -0 as 0, unless a compare decides', () => {
    const keysOf = (options) =>
      [of([-0], options), put(Type.empty(options), -0), put(Type.builder(options), -0)].flatMap((each) => [
        ...each.keys(),
      ]);
    expect([keysOf(), keysOf({ compare: (a, b) => a - b })]).toEqual([
      [0, 0, 0],
      [-0, -0, -0],
    ]);
  });

  it('refuses a compare that gives no number, which would merge unequal keys', () => {
    expect(() => of([2, 1], { compare: (a, b) => a > b })).toThrow(
      'compare must give a number, but gave false for 1 and 2',
    );
    expect(() => of(['a', 'b'], { compare: (a, b) => a - b })).toThrow(/gave NaN for "b" and "a"/);
    expect(() => of([{ end: Infinity }, { end: Infinity }], { compare: (a, b) => a.end - b.end })).toThrow(
      /gave NaN for { end: Infinity } and { end: Infinity }.* use compare\(a.field, b.field\)/,
    );
    expect(items(of([2n, 1n, 2n], { compare: (a, b) => a - b }))).toEqual([1n, 2n]);
    expect(of([Infinity, Infinity], { compare: (a, b) => a - b }).size).toBe(1);
    expect(of([NaN, NaN], { compare: (a, b) => a - b }).size).toBe(1);
  });

  it('says how to pass an order', () => {
    expect(() => of([], compare)).toThrow(/options must be { compare }, not the function itself/);
    expect(() => Type.empty({ comparer: ignoreCase })).toThrow(/pass compare instead of comparer/);
    expect(() => Type.builder({ compare: 'desc' })).toThrow(/compare must be a function/);
    expect(Type.empty({ compare })).toBe(Type.empty());
  });

  it('keeps its order when emptied, and is unequal to one with another', () => {
    const options = { compare: (a, b) => b - a };
    expect(items([1, 2].reduce(put, of([5], options).remove(5)))).toEqual([2, 1]);
    expect([of([1], options).equals(of([1])), of([1], options).equals(of([1], options))]).toEqual([
      false,
      true,
    ]);
    expect(items(Type.from(of([1, 2], options)))).toEqual([1, 2]);
  });

  it('takes a range from its lower bound up to its upper one', () => {
    const evens = of([0, 2, 4, 6]);
    const bounds = [{ from: 2, to: 6 }, { from: 1 }, { to: 3 }, { from: 5, to: 2 }, { from: undefined }];
    expect(bounds.map((each) => items(evens.range(each)))).toEqual([
      [2, 4],
      [2, 4, 6],
      [0, 2],
      [],
      [0, 2, 4, 6],
    ]);
    expect(evens.range({ from: -1, to: 7 })).toBe(evens);
    expect([evens.slice(-2), evens.slice(1.9, -1), evens.slice(NaN, 1)].map(items)).toEqual([
      [4, 6],
      [2, 4],
      [0],
    ]);
  });

  it('refuses bounds that would silently give everything', () => {
    for (const bounds of [undefined, 1, new Date(), [1, 2]])
      expect(() => of([1]).range(bounds)).toThrow(/bounds must be { from, to }/);
    expect(() => of([1]).range({ start: 1 })).toThrow('range: the bounds are from and to, got "start"');
  });

  it('is built from sorted input with one comparison an item, and searched with O(log n)', () => {
    const { compare, count } = countingOrder();
    const sorted = of(range(SIZE), { compare });
    expect(count(() => of(range(SIZE), { compare }))).toBe(SIZE - 1);
    expect(count(() => range(SIZE).reduce(put, Type.builder({ compare })).freeze())).toBe(SIZE - 1);
    for (const method of ['has', 'rank', 'floor', 'higher', 'indexOf', 'remove'])
      expect(count(() => sorted[method](1234.5))).toBeLessThanOrEqual(Math.log2(SIZE) + HEIGHT + 2);
    expect(
      count(() => [sorted.slice(9, -9), sorted.removeAt(9), sorted.filter((n) => n % 2), sorted.getAt(9)]),
    ).toBe(0);
  });

  it('shares all but a path or two after an edit, a slice or a range', () => {
    const sorted = of(range(SIZE));
    for (const result of [
      put(sorted, 77.5),
      sorted.remove(77),
      sorted.slice(77, -77),
      sorted.range({ from: 77, to: 3000 }),
    ])
      expect(countNewNodes(result, sorted)).toBeLessThanOrEqual(10 * (HEIGHT + 1));
  });

  it('fills its nodes when keys arrive in order, from either end', () => {
    const slots = countSlots(of(range(1000)));
    for (const keys of [range(1000), range(1000).reverse()])
      expect(countSlots(keys.reduce(put, Type.empty()))).toBe(slots);
  });

  it('has one shape while it fits one leaf', () => {
    const small = of(range(WIDTH));
    const others = [
      range(WIDTH).reduceRight(put, Type.empty()),
      of(range(-SIZE + 1, SIZE)).range({ from: 0, to: WIDTH }),
      range(-3 * WIDTH - 1, 0).reduce((rest, key) => rest.remove(key), of(range(-3 * WIDTH - 1, WIDTH))),
    ];
    expect(others.findIndex((other) => !isDeepStrictEqual(other, small))).toBe(-1);
  });
});

it('stays sound while thin edges are worn away and grown again', () => {
  for (const [start, end] of [
    [WIDTH ** 2 - 1, -1],
    [1, 2 * WIDTH ** 2 + 1],
  ]) {
    let sorted = SortedSet.from(range(3 * WIDTH ** 2)).slice(start, end);
    const model = [...sorted];
    for (let step = 0; sorted.size > 0; step++) {
      const index = [0, sorted.size - 1, 1, sorted.size - 2, sorted.size >> 1][step % 5];
      if (sorted.getAt(index) === undefined) continue;
      sorted = sorted.removeAt(index);
      model.splice(index, 1);
      if (step < 40 || step % 50 === 0) {
        checkInvariants(sorted.add(-1).add(1e9));
        checkInvariants(sorted);
        expect([...sorted].join()).toBe(model.join());
      }
    }
  }
});

it('keeps a sound tree under a compare that answers at random', () => {
  let seed = 1;
  const compare = () => ((seed = (seed * 48271) % 2147483647) % 41) - 20;
  let sorted = SortedDictionary.from(numbered(range(300)), { compare });
  for (let i = 0; i < 1500; i++) {
    sorted =
      i % 5 ? sorted.set(i, i) : sorted.remove(i).withBuilder((builder) => builder.set(i, 0).set(-i, 0));
    if (i % 100 === 0)
      for (const each of [sorted, sorted.range({ from: 1, to: 2 }), sorted.merge(sorted)])
        checkSortedShape(each);
  }
  expect(checkSortedShape(sorted)).toHaveLength([...sorted.reversed()].length);
});

it('keeps the first key and the last value of a repeated key', () => {
  const compare = (a, b) => a.localeCompare(b, 'en', { sensitivity: 'base' });
  const entries = [
    ['b', 1],
    ['A', 2],
    ['B', 3],
    ['a', 4],
  ];
  expect([...SortedDictionary.from(entries, { compare })]).toEqual([
    ['A', 4],
    ['b', 3],
  ]);
  expect([...SortedDictionary.fromObject(Object.fromEntries(entries), { compare })]).toEqual([
    ['A', 4],
    ['b', 3],
  ]);
  expect([...SortedSet.from(['b', 'A', 'B', 'a'], { compare })]).toEqual(['A', 'b']);
  expect(() => SortedDictionary.from([[1]])).toThrow(
    /SortedDictionary.from: each entry must be a \[key, value\] pair/,
  );
});

it('gives keys that compare as equal one hash', () => {
  const sets = [
    [1, [2]],
    [new Date(1), List.of(2)],
    [1n, [2n]],
  ].map((keys) => SortedSet.from(keys));
  expect(HashSet.from(sets).size).toBe(1);
});

describe('a builder', () => {
  it('sets values in place once it has copied their path, and never in a snapshot', () => {
    const builder = SortedDictionary.from(numbered(scattered(SIZE)))
      .toBuilder()
      .set(70, 'a');
    expect(countNodesMade(builder, () => builder.set(70, 'b').set(71, 'b'))).toBe(0);
    const snapshot = builder.freeze();
    builder.set(70, 'c');
    expect([snapshot.get(70), builder.get(70)]).toEqual(['b', 'c']);
  });

  it('keeps its reserved room through a freeze and a removal', () => {
    const builder = SortedDictionary.builder({ capacity: 500 });
    for (const key of range(100)) builder.set(key, key);
    builder.freeze();
    builder.removeAt(0).set(-1, 0);
    expect(countNodesMade(builder, () => range(100, 500).forEach((key) => builder.set(key, key)))).toBe(0);
    checkInvariants(builder.freeze());
  });
});
