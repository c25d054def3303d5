import { expect, it } from 'vitest';
import { NOTHING } from '../../src/trees/nodes/arrays';
import { WIDTH } from '../../src/trees/nodes/branching';
import { drain, PagedArray } from '../../src/trees/nodes/paged-array';
import { fromPages } from '../../src/trees/rrb/build';
import { toArray } from '../../src/trees/rrb/traverse';
import { range, seeded } from '../support/sequences';

it('follows an array through any writes, and never writes to a page that it has given away', () => {
  const random = seeded(3);
  const paged = new PagedArray();
  const model = [];
  const given = [];
  // Most faults would be at the edge of a page.
  const count = () => Math.max(WIDTH * random(3) + random(3) - 1, 0);
  const steps = [
    () => range(count()).forEach(() => (model.push(random(1e6)), paged.push(model.at(-1)))),
    () => paged.truncate((model.length = Math.min(count(), model.length))),
    () => paged.reserve(count()),
    () => given.push([drain(paged), model.splice(0), (pages) => pages.flat()]),
    () => given.push([fromPages(paged), model.splice(0), toArray]),
  ];
  for (let turn = 0; turn < 3000; turn++) {
    steps[random(2) * random(steps.length)]();
    expect(range(paged.length).map((index) => paged.at(index))).toEqual(model);
  }
  for (const [stored, expected, read] of given) expect(read(stored)).toEqual(expected);
  expect(NOTHING).toEqual([]);
});
