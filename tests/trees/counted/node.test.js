import { describe, expect, it } from 'vitest';
import { List, OrderedDictionary } from '../../../src/index';
import { decode, pivotAt, slotAt } from '../../../src/trees/counted/node';
import { WIDTH } from '../../../src/trees/nodes/branching';
import { numbered, range } from '../../support/sequences';

describe('a size table', () => {
  const children = [3, 1, 4, 2].map((length) => ({ length }));
  const pivot = (starts, length, slot) => pivotAt({ starts, length, children }, slot);

  it.each(range(4))('pivoted at slot %i stays right, and is shared, as that child grows', (slot) => {
    for (const earlier of range(4)) {
      const pivoted = pivot(pivot([0, 3, 4, 8], 10, earlier), 10, slot);
      const grown = [0, 3, 4, 8].map((start, i) => (i > slot ? start + 5 : start));
      expect(pivoted.map((entry) => decode(entry, 15))).toEqual(grown);
      expect(pivot(pivoted, 15, slot)).toBe(pivoted);
    }
  });

  it('is shared by the versions that typing at one spot makes', () => {
    const spot = WIDTH + 1;
    const typed = List.range(0, 3 * WIDTH)
      .insert(spot, 'a')
      .insert(spot, 'b');
    expect(typed._root.starts).toBeDefined();
    expect(typed.insert(spot, 'c')._root.starts).toBe(typed._root.starts);
  });

  it.each([
    ['List', () => List.range(0, WIDTH ** 2).removeAt(WIDTH + 1)._root],
    ['OrderedDictionary', () => OrderedDictionary.from(numbered(range(WIDTH ** 2)))._order.root],
  ])('of a %s is searched from a close guess', (_, makeRoot) => {
    const root = makeRoot();
    let reads = 0;
    const counting = new Proxy(root.starts, {
      get: (table, field) => (field !== 'length' && reads++, table[field]),
    });
    expect(slotAt({ ...root, starts: counting }, root.length - 1)).toBe(WIDTH - 1);
    expect(reads).toBe(1);
  });
});
