// What a model cannot see: a tree that is right but sparse, copied or read further than it need be.
import { describe, expect, it } from 'vitest';
import { List } from '../../../src/index';
import { WIDTH } from '../../../src/trees/nodes/branching';
import { countNewNodes, countNodesMade, countNodesRead, countSlots, nodesOf } from '../../support/nodes';
import { range, streamOf } from '../../support/sequences';
import { heightOf } from './invariants';

const SIZE = WIDTH === 4 ? 1024 : 4096;
const treeNodes = (list) => [...nodesOf(list._tree())];
const isDense = (list) => treeNodes(list).every((node) => node.starts === undefined);
const leavesOf = (node) => node.children?.flatMap(leavesOf) ?? [node.length];

describe('a list stays dense, with no size tables, when it is made by', () => {
  const size = 2 * WIDTH ** 2 + WIDTH + 3;
  const inRuns = (length) => range(Math.ceil(size / length)).map(() => range(length));

  it.each([
    ['from an array', () => List.from(range(size))],
    ['from a generator', () => List.from(streamOf(range(size)))],
    ['repeat', () => List.repeat(0, size)],
    ['push', () => range(size).reduce((list, item) => list.push(item), List.empty())],
    [
      'push after a short start',
      () => range(size).reduce((list, item) => list.push(item), List.range(0, WIDTH + 2)),
    ],
    ['concat of short runs', () => inRuns(WIDTH - 1).reduce((list, run) => list.concat(run), List.empty())],
    [
      'a builder that is frozen often',
      () =>
        inRuns(3)
          .reduce((builder, run) => (builder.push(...run).freeze(), builder), List.builder())
          .freeze(),
    ],
    ['pop', () => range(3 * WIDTH).reduce((list) => list.pop(), List.range(0, size))],
    ['slice from the start', () => List.range(0, size).slice(0, -2 * WIDTH)],
    ['slice from both ends', () => List.range(0, size).slice(WIDTH + 1, -2)],
    ['shift', () => range(3 * WIDTH + 1).reduce((list) => list.shift(), List.range(0, size))],
    ['unshift', () => range(size).reduce((list, item) => list.unshift(item), List.empty())],
    ['set and map', () => List.range(0, size).set(5, 'x').map(String)],
  ])('%s', (_, make) => {
    expect(isDense(make())).toBe(true);
  });
});

it('unshift leaves full nodes behind it', () => {
  const list = range(SIZE).reduce((grown, item) => grown.unshift(item), List.empty());
  expect(leavesOf(list._tree())).toEqual(Array(SIZE / WIDTH).fill(WIDTH));
  expect(heightOf(list._tree())).toBe(heightOf(List.range(0, SIZE)._root));
});

it('an insert splits a full leaf, and its full parent, in the middle', () => {
  const half = WIDTH / 2;
  expect(leavesOf(List.range(0, WIDTH).insert(1, 'x')._root)).toEqual([half, half + 1]);
  const { children } = List.range(0, WIDTH ** 2).insert(WIDTH + 1, 'x')._root;
  expect(children.map((child) => child.children.length)).toEqual([half, half + 1]);
});

it('an insert or a removal inside a leaf copies that leaf alone', () => {
  const roomy = List.range(0, SIZE).removeAt(SIZE / 2 + 1);
  const perPath = 3 * heightOf(roomy._root) + 2;
  for (const edited of [roomy.insert(SIZE / 2 + 1, 'x'), roomy.removeAt(SIZE / 2 + 1)]) {
    expect(countNewNodes(edited, roomy)).toBeLessThanOrEqual(perPath);
    expect(leavesOf(edited._root)).toHaveLength(SIZE / WIDTH);
  }
});

it('a push, an unshift, and their undoing touch no node of the tree', () => {
  const list = List.range(0, SIZE).push('x').unshift('y');
  for (const next of [list.push('z'), list.unshift('z'), list.pop(), list.shift()]) {
    expect(next._root).toBe(list._root);
    expect(countNewNodes(next, list)).toBeLessThanOrEqual(2);
  }
});

describe.each([
  ['dense', List.range(0, SIZE)],
  ['cut', List.range(-3, SIZE).slice(3)],
  [
    'relaxed',
    List.range(0, SIZE - 1)
      .insert(SIZE / 2, 0)
      .map((_, index) => index),
  ],
])('a %s list', (_, list) => {
  const middle = SIZE / 2 + 1;
  const path = 3 * (heightOf(list._root) + 1);

  it.each([
    ['set', 1, () => list.set(middle, 'x')],
    ['map', 1, () => list.map((item) => (item === middle ? 'x' : item))],
    ['filter', 1, () => list.filter((item) => item !== middle)],
    ['slice', 2, () => list.slice(5, -5)],
    ['concat', 2, () => list.concat(list)],
    ['insertRange', 4, () => list.insertRange(middle, list)],
    ['removeRange', 3, () => list.removeRange(5, middle)],
    ['move', 3, () => list.move(5, middle)],
    ['addRange in a builder', 2, () => list.toBuilder().addRange(list).freeze()],
  ])('shares all but a few paths after %s', (_, paths, write) => {
    expect(countNewNodes(write(), list)).toBeLessThanOrEqual(paths * path);
  });

  it('keeps the very nodes that a slice or a concat covers whole', () => {
    const [first] = list._root.children;
    expect(list.slice(0, first.length)._root).toBe(first);
    expect(List.empty().concat(list)._root).toBe(list._root);
  });

  it('is compared with a relative along the paths that differ', () => {
    const restored = list.set(middle, 'x').set(middle, middle);
    expect(countNodesRead([list, restored], (a, b) => a.equals(b))).toBeLessThan(nodesOf(list).size / 2);
  });

  it('is searched from the start given, and no further than the match', () => {
    const limit = nodesOf(list).size / 2 + path;
    expect(countNodesRead([list], (each) => each.indexOf(1))).toBeLessThanOrEqual(path + 1);
    expect(countNodesRead([list], (each) => each.lastIndexOf(SIZE - 2))).toBeLessThanOrEqual(path + 1);
    expect(countNodesRead([list], (each) => each.indexOf(SIZE / 4, SIZE / 4))).toBeLessThan(limit);
  });

  it('is copied once by a builder, which then writes in place', () => {
    const builder = list.toBuilder().set(middle, 'x');
    expect(countNodesMade(builder, () => builder.set(middle, 'y'))).toBe(0);
  });
});

it('repeat takes memory logarithmic in the count', () => {
  expect(countSlots(List.repeat(0, 1_000_003))).toBeLessThan(2000);
});

it('a change in the last child shares the size table', () => {
  const list = List.range(0, SIZE)
    .removeAt(SIZE / 2)
    .slice(0, -2);
  for (const edited of [list.insert(list.size - 1, 'x'), list.removeAt(list.size - 2)]) {
    expect(list._root.starts).toBeDefined();
    expect(edited._root.starts).toBe(list._root.starts);
  }
});

it('two full trees of one height are joined under a new root, untouched', () => {
  const list = List.range(0, WIDTH ** 2);
  expect(list.concat(list)._root.children.map((child) => child === list._root)).toEqual([true, true]);
});

it('short runs put in front fill the first leaf before they start another', () => {
  const run = range(WIDTH - 1);
  const list = range(3 * WIDTH).reduce((grown) => grown.insertRange(0, run), List.range(0, 2 * WIDTH));
  const joined = range(3 * WIDTH).reduce((grown) => List.from(run).concat(grown), List.range(0, 2 * WIDTH));
  expect(joined.equals(list)).toBe(true);
  expect(isDense(joined)).toBe(true);
});

it('a lone leaf that needs no cut is shared by concat, at either end', () => {
  const leaf = List.range(0, WIDTH);
  const long = List.range(0, 2 * WIDTH);
  expect(leaf.concat(long)._root.children[0]).toBe(leaf._root);
  expect(long.concat(leaf)._root.children[2]).toBe(leaf._root);
});

it('filter packs what is left of thinned leaves, and shares the leaves that it keeps whole', () => {
  const list = List.range(0, WIDTH ** 2);
  expect(leavesOf(list.filter((n) => n % 4 > 0)._root)).toEqual(Array((3 * WIDTH) / 4).fill(WIDTH));
  expect(list.filter((n) => n !== 0)._root.children[1]).toBe(list._root.children[1]);
});

it('a builder copies a branch once, and then writes to it in place', () => {
  const builder = List.range(0, WIDTH ** 2).toBuilder();
  const root = builder.set(0, 'a')._list._root;
  expect(builder.set(WIDTH, 'b')._list._root).toBe(root);
});

it('every element of the largest list is reached, whichever end was cut', () => {
  const size = 2 ** 31 - 1;
  const list = List.of('first').concat(List.repeat(0, 2 ** 30), List.repeat(1, size - 2 ** 30 - 1));
  expect([0, 2 ** 30, 2 ** 30 + 1, size - 1].map((index) => list.get(index))).toEqual(['first', 0, 1, 1]);
  const cut = List.repeat(0, size)
    .set(size - 1, 'last')
    .slice(2 ** 29)
    .concat(List.repeat(2, 2 ** 29));
  expect([size - 2 ** 29 - 1, size - 1].map((index) => cut.get(index))).toEqual(['last', 2]);
});
