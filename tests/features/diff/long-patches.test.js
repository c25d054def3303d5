import { expect, test } from 'vitest';
import { itemAt, itemsOf, spliced, toRope } from '../../../src/features/diff/rope';
import { applyPatch, diffDeep, invertPatch } from '../../../src/index';
import { produce } from '../../../src/integrations/immer/index';
import { range, seeded } from '../../support/sequences.js';

test.each([0, 1, 17, 600])('a rope of %i elements is spliced as an array is', (size) => {
  const random = seeded(size + 1);
  const array = range(size);
  let rope = toRope(array);
  for (let turn = 0; turn < 600; turn++) {
    const index = [0, array.length, random(array.length + 1)][random(3)];
    const count = random(Math.min(array.length - index, turn % 50 ? 5 : Infinity) + 1);
    const items = range(random(turn % 70 ? 9 : 2000)).map((i) => turn * 2000 + i);
    array.splice(index, count, ...items);
    rope = spliced(rope, index, index + count, items);
    const probe = random(array.length + 1);
    expect([rope.length, probe < array.length ? itemAt(rope, probe) : undefined]).toEqual([
      array.length,
      array[probe],
    ]);
  }
  expect(itemsOf(rope)).toEqual(array);
});

test.each([
  ['array', (rows) => rows],
  ['Map', (rows) => new Map(rows.map((row) => [row.id, row]))],
  ['Set', (rows) => new Set(rows)],
])('hundreds of moves, removals and additions are made in a %s, and in its draft', (_, from) => {
  const rows = range(400).map((id) => ({ id }));
  const shuffled = rows.map(({ id }) => (id % 7 ? rows[(id * 171) % 400] : { id: -1 - id })).slice(20);
  const [before, after] = [{ all: from(rows) }, { all: from(shuffled) }];
  const patch = diffDeep(before, after);
  expect([...applyPatch(before, patch).all]).toEqual([...after.all]);
  expect([...applyPatch(after, invertPatch(patch)).all]).toEqual([...before.all]);
  expect([...produce(before, (draft) => void applyPatch(draft, patch)).all]).toEqual([...after.all]);
  const late = [...patch, patch[0]];
  expect(() => applyPatch(before, late)).toThrow(`change ${patch.length} does not fit`);
});

test('a hole keeps its place through many changes', () => {
  const patch = range(50).map(() => ({ path: [], op: 'splice', index: 0, removed: [], inserted: [0] }));
  expect(applyPatch(Object.assign([], { 2: 'a' }), patch).indexOf('a')).toBe(52);
});
