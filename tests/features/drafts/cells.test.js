import { expect, it } from 'vitest';
import {
  emptyCells,
  filter,
  join,
  locate,
  offsetOf,
  reorder,
  slice,
} from '../../../src/features/drafts/cells';
import { range } from '../../support/sequences';

/** Checks that a row is an AVL tree, with the right sizes and heights and no empty node. */
function checkShape({ left, right, size, height }) {
  if (!left) return;
  const isRight =
    size === left.size + right.size &&
    height === Math.max(left.height, right.height) + 1 &&
    Math.abs(left.height - right.height) < 2 &&
    left.size * right.size > 0;
  if (!isRight) expect.fail(`a node of ${size} cells is out of shape`);
  [left, right].forEach(checkShape);
}

/** Numbers each cell when it is first met, and gives the numbers of a row. */
const numbersOf = (row, count = { next: 0 }) =>
  range(row.size).map((index) => {
    const [leaf, start] = locate(row, index, true);
    return ((leaf.page.trackers ??= [])[offsetOf(leaf, index - start)] ??= count.next++);
  });

it.each([1, 30, 31, 60, 61, 120, 121, 500])('a new row of %i cells opens into a balanced tree', (size) => {
  const row = emptyCells(size);
  expect(numbersOf(row)).toEqual(range(size));
  checkShape(row);
});

it('a row stays balanced, and keeps its cells, however it is cut and joined', () => {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48271) % 0x7fffffff) % limit;
  let row = emptyCells(200);
  let model = numbersOf(row);
  for (let step = 0; step < 150; step++) {
    const [a, b] = [below(201), below(201)].sort((x, y) => x - y);
    row = join(join(slice(row, b, Infinity), slice(row, a, b)), slice(row, 0, a));
    model = [...model.slice(b), ...model.slice(a, b), ...model.slice(0, a)];
    checkShape(row);
  }
  const kept = Uint8Array.from(model, (n) => +(n % 3 > 0));
  const rows = [row, filter(row, kept), reorder(row, range(200).reverse()), reorder(row, [])];
  rows.forEach(checkShape);
  expect(rows.map((each) => numbersOf(each))).toEqual([
    model,
    model.filter((n) => n % 3),
    model.toReversed(),
    [],
  ]);
});

it('a row that loses nothing is the same row', () => {
  const row = emptyCells(20);
  for (const same of [
    slice(row, 0, 20),
    filter(row, new Uint8Array(20).fill(1)),
    join(row, slice(row, 5, 5)),
  ])
    expect(same).toBe(row);
});
