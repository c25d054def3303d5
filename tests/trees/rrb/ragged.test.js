// Every cut and every join of trees whose nodes are of uneven widths, so that each seam has a choice to make.
import { describe, it } from 'vitest';
import { List } from '../../../src/index';
import { WIDTH } from '../../../src/trees/nodes/branching';
import { deepFreeze } from '../../support/deep-freeze';
import { assertSequence, range, seeded } from '../../support/sequences';
import { checkList } from './invariants';

const SIZE = WIDTH === 4 ? 60 : 1000;
const STRIDE = WIDTH === 4 ? 1 : 53;
const POSITIONS = range(SIZE + 1).filter((position) => position % STRIDE === 0);

function raggedList(seed) {
  const random = seeded(seed);
  let list = List.empty();
  while (list.size < 1.5 * SIZE) list = list.insert(random(list.size + 1), 0);
  while (list.size > SIZE) list = list.removeAt(random(list.size));
  return deepFreeze(list.map((_, index) => index));
}

function assertList(list, expected) {
  checkList(list);
  assertSequence(list, expected);
}

describe.each([1, 2])('ragged tree %i', (seed) => {
  function forEachRange(test) {
    const list = raggedList(seed);
    for (const start of POSITIONS) for (const end of POSITIONS) if (start <= end) test(list, start, end);
  }

  it('slice', () => {
    forEachRange((list, start, end) => assertList(list.slice(start, end), range(start, end)));
  });

  it('removeRange and removeAll', () => {
    forEachRange((list, start, end) => {
      const expected = [...range(start), ...range(end, SIZE)];
      assertList(list.removeRange(start, end - start), expected);
      assertList(
        list.removeAll((item) => item >= start && item < end),
        expected,
      );
    });
  });
});
