// The scripts on which other RRB trees lost or misplaced elements.
import { describe, expect, it } from 'vitest';
import { List } from '../../../src/index';
import { WIDTH } from '../../../src/trees/nodes/branching';
import { deepFreeze } from '../../support/deep-freeze';
import { assertSequence, range, seeded } from '../../support/sequences';
import { checkList, heightOf } from './invariants';

const pushAll = (target, items) => items.reduce((list, item) => list.push(item), target);

function assertList(list, expected) {
  checkList(list);
  assertSequence(list, expected);
  assertSequence(
    expected.map((_, index) => list.get(index)),
    expected,
  );
}

it('leaves no stale end buffer after slicing twice', () => {
  const list = pushAll(List.empty(), range(1329)).slice(201).slice(3);
  expect([list.first(), list.get(0)]).toEqual([204, 204]);
  assertList(list, range(204, 1329));
});

it('slices across the seam of a concat', () => {
  assertList(List.of(0, 1).concat(List.range(2, 31_778)).slice(1, 3), [1, 2]);
});

it('takes one element after another in front by concat', () => {
  const checkpoints = new Set([1023, 1024, 1025, 1057, 4099, 32_767, 32_768, 32_769, 32_801]);
  let list = List.empty();
  for (let count = 1; count <= 32_801; count++) {
    list = List.of(-count).concat(list);
    if (checkpoints.has(count)) assertList(list.slice(1), range(1 - count, 0));
  }
});

it('stays shallow through thousands of edits made of slice and concat', () => {
  const random = seeded(1);
  const model = range(500);
  let list = List.from(model);
  for (const value of range(3000)) {
    const [index, removed] = [random(model.length), random(2)];
    model.splice(index, removed, value);
    list = list.slice(0, index).concat(List.of(value), list.slice(index + removed));
    checkList(deepFreeze(list));
  }
  assertList(list, model);
  expect(heightOf(list._root)).toBeLessThanOrEqual(Math.log2(list.size) / Math.log2(WIDTH / 2));
});

it.each([WIDTH, WIDTH ** 2, WIDTH ** 2 + WIDTH, 1024])('pops and shifts down to %i elements', (size) => {
  for (const list of [List.range(0, size + 1), pushAll(List.empty(), range(size + 1))]) {
    assertList(list.pop(), range(size));
    assertList(
      list.withBuilder((builder) => builder.pop()),
      range(size),
    );
    assertList(list.shift(), range(1, size + 1));
    assertList(
      list.withBuilder((builder) => builder.shift()),
      range(1, size + 1),
    );
  }
});

it('pushes after a pop from a relaxed tree, and can then be emptied from the front', () => {
  for (const start of range(1, WIDTH)) {
    const list = pushAll(
      List.range(0, 3 * WIDTH)
        .slice(start)
        .pop(),
      range(3 * WIDTH - 1, 4 * WIDTH - 2),
    );
    let rest = list;
    for (; !rest.isEmpty; rest = rest.shift()) checkList(rest);
    assertList(list, range(start, 4 * WIDTH - 2));
  }
});

it('grows a list of undefined past a leaf without holes', () => {
  const full = List.repeat(undefined, WIDTH);
  const grown = [full.push(undefined), full.unshift(undefined), full.insert(1, undefined)];
  for (const list of [...grown, full.toBuilder().push(undefined).freeze()]) {
    assertList(list, Array(WIDTH + 1).fill(undefined));
    expect(Object.keys(list.toArray())).toHaveLength(WIDTH + 1);
  }
});

describe('at the size limit', () => {
  const MAX = 2 ** 31 - 1;

  it('refuses at once to go past it', () => {
    expect(() => List.repeat(0, 2 ** 32 + 5)).toThrow(RangeError);
    expect(() => List.repeat(0, MAX + 1)).toThrow(RangeError);
    expect(() => List.from(Array(MAX + 1))).toThrow(RangeError);
    const full = List.repeat(0, MAX);
    const writes = [
      ['push', 1],
      ['push', 1, 2],
      ['unshift', 1],
      ['insert', 5, 1],
      ['insertRange', 5, [1]],
      ['splice', 5, 1, 1, 2],
      ['concat', [1]],
      ['addRange', [1]],
    ];
    for (const target of [full, full.toBuilder(), full.pop().toBuilder().push(0)]) {
      for (const [method, ...args] of writes.filter(([each]) => each in target)) {
        expect(() => target[method](...args)).toThrow(RangeError);
        expect(() => target[method](...args)).toThrow(`${method}: the size must be`);
      }
      expect(target.size).toBe(MAX);
    }
  });

  it('stops doubling by concat there', () => {
    let list = List.of(0, 1, 2);
    expect(() => range(31).forEach(() => (list = list.concat(list)))).toThrow(/concat: the size/);
    expect([list.size, list.get(2 ** 30), list.last()]).toEqual([3 * 2 ** 29, 2 ** 30 % 3, 2]);
  });

  it('finds the far end after a cut and a refill, which move every index in its node', () => {
    for (const cut of [1, 2 ** 25 + 1, 2 ** 30 - 1]) {
      const list = List.repeat('-', MAX)
        .slice(cut)
        .concat(List.repeat('+', cut))
        .set(MAX - 1, 'last');
      checkList(deepFreeze(list));
      expect([list.get(MAX - cut - 1), list.last(), ...list.slice(-1)]).toEqual(['-', 'last', 'last']);
    }
  });

  it('still finds every index', () => {
    const indices = [0, 2 ** 30 - 1, 2 ** 30, 2 ** 30 + 1, MAX - 40, MAX - 3];
    const marked = indices.reduce((list, index) => list.set(index, index), List.repeat('-', MAX - 2));
    const shifted = marked.insert(0, 'x').push('y');
    expect(indices.map((index) => shifted.get(index + 1))).toEqual(indices);
    expect([...shifted.slice(2 ** 30, 2 ** 30 + 3), ...shifted.slice(-2)]).toEqual([
      ...indices.slice(1, 4),
      MAX - 3,
      'y',
    ]);
  });
});
