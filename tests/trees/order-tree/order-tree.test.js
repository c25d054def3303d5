import { describe, expect, it } from 'vitest';
import { OrderedDictionary } from '../../../src/index';
import { MERGE_WIDTH } from '../../../src/trees/btree/node';
import { WIDTH } from '../../../src/trees/nodes/branching';
import { checkTrie } from '../hamt/invariants';
import { deepFreeze } from '../../support/deep-freeze';
import { countingComparer } from '../../support/keys';
import { countNewNodes, countNodesMade, countNodesRead, nodesOf } from '../../support/nodes';
import { assertSequence, numbered, range, seeded } from '../../support/sequences';
import { checkOrderedDictionary } from './invariants';

const orderedOf = (size, options) => OrderedDictionary.from(numbered(range(size)), options);
const leavesOf = (node) => node.children?.flatMap(leavesOf) ?? [node.length];
const leafSizes = (ordered) => leavesOf(ordered._order.root);
const countStrays = ({ _order: { strays } }) => checkTrie(strays, undefined, (key) => key & 0x3fffffff);

describe('appending', () => {
  const size = WIDTH ** 2 + 2 * WIDTH;

  it.each([
    ['in bulk', () => orderedOf(size)],
    ['by set', () => range(size).reduce((ordered, key) => ordered.set(key, key), OrderedDictionary.empty())],
    [
      'by insert',
      () => range(size).reduce((ordered, key) => ordered.insert(key, key, key), OrderedDictionary.empty()),
    ],
    ['onto a leaf that has room', () => orderedOf(3).merge(numbered(range(size)))],
  ])('%s fills every node and makes no strays', (_, make) => {
    const ordered = make();
    checkOrderedDictionary(ordered);
    expect(ordered._order.root.children.map(({ length }) => length)).toEqual([WIDTH ** 2, 2 * WIDTH]);
    expect(leafSizes(ordered)).toEqual(Array(size / WIDTH).fill(WIDTH));
    expect(countStrays(ordered)).toBe(0);
  });
});

it('splits a full leaf in the middle, for an insert and for a move', () => {
  expect(leafSizes(orderedOf(WIDTH).insert(1, 'x', 0))).toEqual([WIDTH / 2, WIDTH / 2 + 1]);
  expect(leafSizes(orderedOf(2 * WIDTH).move(WIDTH + 1, 1))).toEqual([WIDTH / 2, WIDTH / 2 + 1, WIDTH - 1]);
});

it.each([
  ['left', (ordered) => ordered.size - 1],
  ['right', () => 0],
])(
  'merges two leaves once they are thin enough, under the label of the wider one on the %s',
  (side, thinEnd) => {
    const trim = (ordered, count, indexOf) =>
      range(count).reduce((rest) => rest.removeAt(indexOf(rest)), ordered);
    const wideEnd = (ordered) => ordered.size - 1 - thinEnd(ordered);
    const apart = trim(trim(orderedOf(2 * WIDTH), WIDTH - MERGE_WIDTH + 1, wideEnd), WIDTH - 2, thinEnd);
    const merged = trim(apart, 1, thinEnd);
    expect([leafSizes(apart).length, leafSizes(merged)]).toEqual([2, [MERGE_WIDTH]]);
    expect([merged._order.root.label, countStrays(merged)]).toEqual([side === 'left' ? 0 : 1, 1]);
  },
);

it.each([0, 2 ** 31 - 40, 2 ** 40])(
  'grows and shrinks at random places, with labels from %i on',
  (nextLabel) => {
    const random = seeded(3);
    const seed = orderedOf(1);
    let ordered = seed._with(seed._labels, { ...seed._order, nextLabel: nextLabel + 1 });
    const keys = [0];
    const check = (turn) => {
      if (turn % (WIDTH === 4 ? 5 : 100) !== 0) return;
      checkOrderedDictionary(deepFreeze(ordered));
      assertSequence(
        keys.map((key) => ordered.indexOf(key)),
        range(keys.length),
      );
    };
    for (const key of range(1, WIDTH === 4 ? 120 : 1200)) {
      const index = random(keys.length + 1);
      keys.splice(index, 0, key);
      ordered = ordered.insert(index, key, 0);
      check(key);
    }
    while (keys.length > 0) {
      ordered = ordered.remove(keys.splice(random(keys.length), 1)[0]);
      check(keys.length);
    }
    expect(ordered).toBe(OrderedDictionary.empty());
  },
);

describe('a large dictionary', () => {
  const ordered = orderedOf(3000);
  const FEW = nodesOf(ordered).size / 8;

  it.each([
    ['setAt', () => ordered.setAt(1500, 'x')],
    ['rename', () => ordered.rename(1500, 'x')],
    ['map', () => ordered.map((value) => (value === 1500 ? 'x' : value))],
    ['removeAll', () => ordered.removeAll((value) => value === 1500 || value === 7)],
    ['slice', () => ordered.slice(1, -1)],
  ])('shares all but a few paths after %s', (_, write) => {
    expect(countNewNodes(write(), ordered)).toBeLessThan(FEW);
  });

  it('shares its size tables and labels after a write to a value', () => {
    const [before, after] = [ordered, ordered.setAt(0, 'x')].map(({ _order }) => _order.root);
    expect([after.starts === before.starts, after.labels === before.labels]).toEqual([true, true]);
  });

  it('is packed afresh when many entries go', () => {
    expect(leafSizes(ordered.filter((value) => value % 5 > 0 && value < 2000))).toEqual(
      Array(1600 / WIDTH).fill(WIDTH),
    );
  });

  it.each([
    ['a short slice', (each) => each.slice(1500, 1503)],
    ['findIndex from a start', (each) => each.findIndex(() => true, 1500)],
    ['equals with a relative', (each, relative) => each.equals(relative)],
  ])('is read only in part by %s', (_, read) => {
    expect(countNodesRead([ordered, ordered.setAt(5, 'x').setAt(5, 5)], read)).toBeLessThan(FEW);
  });

  it('is copied once by a builder, which then writes in place', () => {
    const builder = ordered.toBuilder().setAt(1500, 'x');
    expect(countNodesMade(builder, () => builder.setAt(1501, 'y').set(1502, 'z'))).toBe(0);
  });
});

it('reorders entries whose labels have grown sparse', () => {
  const worn = range(200).reduce((ordered) => ordered.set('x', 0).remove('x').move(0, 9), orderedOf(10));
  const reversed = worn.reverse();
  checkOrderedDictionary(reversed);
  expect([...reversed]).toEqual([...worn].reverse());
});

it('reorders without hashing', () => {
  const { comparer, count } = countingComparer();
  const ordered = orderedOf(100, { comparer });
  expect(
    count(() =>
      ordered
        .move(0, 50)
        .reverse()
        .sort(([a], [b]) => a - b)
        .slice(20),
    ).hashes,
  ).toBe(0);
});

it('a builder never takes a frozen node for its own, after its neighbours have come and gone', () => {
  const source = deepFreeze(orderedOf(WIDTH === 4 ? 70 : 100));
  for (const fromFront of [true, false]) {
    const builder = source.toBuilder();
    for (let turn = 0; !builder.isEmpty; turn++) {
      for (const index of [0, builder.size >> 1, builder.size - 1]) builder.setAt(index, turn);
      builder.remove(builder.keyAt(fromFront ? 0 : builder.size - 1));
    }
  }
  assertSequence(source.values(), range(source.size));
});
