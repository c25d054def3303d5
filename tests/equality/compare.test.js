import { describe, expect, it } from 'vitest';
import { compare, Dictionary, List } from '../../src/index';

describe('compare', () => {
  const text = (spelling) => ({ toString: () => spelling });
  const ORDER = [
    [-1],
    [0, -0, false, new Date(0), 0n],
    [{ valueOf: () => 0.5 }],
    [2n],
    [10],
    [NaN, new Date(NaN)],
    [''],
    ['10'],
    ['9', text('9')],
    ['a'],
    [[], List.empty()],
    [[2018]],
    [[2018, 5], List.of(2018, 5)],
    [List.of(2018, 10)],
    [[2018, 'a']],
    [[[1], 1]],
    [
      [[1], 2],
      [List.of(1), 2],
    ],
    [[[1, 0]]],
    [null],
    [undefined],
  ];

  it('orders every pair, with Lists and arrays element by element and an invalid Date with NaN', () => {
    const ranked = ORDER.flatMap((group, rank) => group.map((value) => ({ value, rank })));
    for (const a of ranked)
      for (const b of ranked)
        expect(Math.sign(compare(a.value, b.value)), `${a.rank} ${b.rank}`).toBe(Math.sign(a.rank - b.rank));
  });

  it('is the order of sort and binarySearch', () => {
    const firsts = ORDER.map(([value]) => value);
    const sorted = List.from(firsts.toReversed()).sort();
    expect(sorted.toArray()).toEqual(firsts);
    expect(ORDER.map((group) => sorted.binarySearch(group.at(-1)))).toEqual([...ORDER.keys()]);
  });

  it('ends on a sequence that contains itself', () => {
    const [a, b] = [[], []].map((ring) => (ring.push(ring), ring));
    expect(() => compare(a, b)).toThrow('compare: a value contains itself');
  });

  it.each([
    () => ({ t: 1 }),
    () => Object.create(null),
    () => [{}],
    () => new Map(),
    () => Dictionary.fromObject({ a: 1 }),
  ])('leaves binarySearch to ask for another where it has no order: %#', (make) => {
    const list = List.of(make());
    expect(() => list.binarySearch(make())).toThrow(
      /^binarySearch: .* has no default order, so pass compare$/,
    );
    expect(() => list.toBuilder().binarySearch(make())).toThrow(TypeError);
    expect([list.binarySearch(list.first()), list.binarySearch(make(), () => -1)]).toEqual([0, ~1]);
  });
});
