// Writes to a dictionary during a loop over it.
import { describe, expect, it } from 'vitest';
import { ignoreCase, OrderedDictionary } from '../../../src/index';
import { produce } from '../../../src/integrations/immer/index';
import { range, seeded } from '../../support/sequences';

const LOOPS = {
  forEach: (table, visit) => table.forEach(visit),
  'for…of': (table, visit) => {
    for (const [key, row] of table) visit(row, key);
  },
};

/** An ordered dictionary that can rename, as a Set of entries. The loop is the language's own. */
function model(rows) {
  const entries = new Set(rows.map(([key, row]) => ({ key, row })));
  const find = (key) => [...entries].find((entry) => entry.key === key);
  return {
    has: (key) => !!find(key),
    set: (key, row) => (find(key) ? (find(key).row = row) : entries.add({ key, row })),
    remove: (key) => entries.delete(find(key)),
    rename: (from, to) => (find(from).key = to),
    forEach: (visit) => entries.forEach(({ key, row }) => visit(row, key)),
    *[Symbol.iterator]() {
      for (const { key, row } of entries) yield [key, row];
    },
  };
}

describe.each(Object.entries(LOOPS))('%s', (_, loop) => {
  function run(table, seed) {
    const [pick, seen] = [seeded(seed), []];
    const visit = (row, key) => {
      seen.push([key, row.id, row.n++]);
      for (let writes = seen.length < 25 ? pick(4) : 0; writes > 0; writes--) {
        const [a, b, kind] = [pick(8), pick(8), pick(9)];
        if (kind < 4 && table.has(a) && (a === b || !table.has(b))) table.rename(a, b);
        else if (kind < 6) table.set(a, { id: seen.length, n: 0 });
        else if (kind < 8) table.remove(a);
        else loop(table, visit);
      }
    };
    loop(table, visit);
    loop(table, visit);
    return seen;
  }

  it('visits each entry once, under the key that it has by then', () => {
    const rows = () => range(5).map((id) => [id, { id: -id, n: 0 }]);
    for (const seed of range(1, 150)) {
      const expected = model(rows());
      const next = produce(OrderedDictionary.from(rows()), (table) => {
        expect(run(table, seed)).toEqual(run(expected, seed));
      });
      expect([...next]).toEqual([...expected]);
    }
  });

  it('follows a key that is renamed under another spelling', () => {
    const seen = [];
    produce(OrderedDictionary.fromObject({ a: 1, b: 2 }, { comparer: ignoreCase }), (table) =>
      loop(table, (n, key) => seen.push(key + n) === 1 && table.rename('B', 'c').set('A', 5)),
    );
    expect(seen).toEqual(['a1', 'c2']);
  });
});

it('a search ends at an entry that has been added during it', () => {
  produce(OrderedDictionary.fromObject({ a: 1 }), (table) => {
    expect(table.some((n) => n > 1 || !table.set('b', 2))).toBe(true);
    expect(table.some((n) => n > 3 || !table.merge({ b: 2, c: 3 }))).toBe(false);
  });
});

it('an iterator ends with its recipe', () => {
  let keys;
  produce(OrderedDictionary.fromObject({ a: 1 }), (table) => void (keys = table.keys()));
  expect(() => keys.next()).toThrow('revoked');
});
