import { expect, test } from 'vitest';
import { applyPatch, diffDeep, keyBy, List, mergeChanges, SharedHistory } from '../../../src/index';
import { range, seeded } from '../../support/sequences.js';

const merged = (...versions) => mergeChanges(...versions).value;

test.each([
  ['List', (rows) => List.from(rows), (list, i) => list.removeAt(i).insert(i + 999, list.get(i))],
  ['OrderedDictionary', (rows) => keyBy(rows, (row) => row.key), (table, i) => table.move(i, i + 999)],
])('a merge of a large %s reads only rows near the edits', (_, from, move) => {
  let reads = 0;
  const base = from(
    range(100_000).map((key) => ({
      key,
      get id() {
        return (reads++, key);
      },
    })),
  );
  const value = merged(base, move(base, 10), move(base, 70_000));
  expect(reads).toBeLessThan(100);
  expect(value.equals(move(move(base, 10), 70_000))).toBe(true);
});

test('a patch may have thousands of changes to one array or Map', () => {
  const before = { array: range(40_000), map: new Map(range(40_000).map((key) => [2 * key, key])) };
  const after = {
    array: [...before.array.filter((n) => n % 2), ...range(50_000, 250_000)],
    map: new Map(
      [...before.map].flatMap(([key, value]) => [[key, value], ...(key % 40 ? [] : [[key + 1, 0]])]),
    ),
  };
  const { array, map } = applyPatch(before, diffDeep(before, after));
  expect([array.join(), [...map].join()]).toEqual([after.array.join(), [...after.map].join()]);
});

test("undoing many steps on a List reads about as many rows for each, whatever others' edits lie between", () => {
  function readsPerStep(steps) {
    let reads = 0;
    const rowOf = (id, n) => new Proxy({ id, n }, { get: (row, key) => (reads++, row[key]) });
    const random = seeded(steps);
    const edit = (rows, at = random(rows.size)) => rows.set(at, rowOf(rows.get(at).id, reads));
    let history = SharedHistory.of(List.from(range(20_000).map((id) => rowOf(id, 0))));
    for (let step = 0; step < steps; step++) {
      history = history.update(edit);
      const { present } = history;
      history = history.absorb(
        step % 2 ? edit(present) : present.insert(random(20_000), rowOf(-1 - step, 0)),
      );
    }
    reads = 0;
    history.undo(steps);
    return reads / steps;
  }
  expect(readsPerStep(2000)).toBeLessThan(2 * readsPerStep(200));
});
