// The work of a recipe must be linear in its steps. Each row is counted at two sizes, ten times apart.
import { describe, expect, it, vi } from 'vitest';
import { applyPatch, Dictionary, List, setIn, SortedDictionary } from '../../../src/index';
import { Watched } from '../../../src/features/drafts/watched';
import { current, produce } from '../../../src/integrations/immer/index';
import { range } from '../../support/sequences';

// Every tracker, cell and node of a row is a Watched, and every pass cleans those that it visits.
const work = vi.hoisted(() => ({ count: 0 }));
vi.mock('../../../src/features/drafts/watched', async (importOriginal) => {
  const { Watched } = await importOriginal();
  class Counted extends Watched {
    constructor(isDirty) {
      super(isDirty);
      work.count++;
    }

    heldBy(holder) {
      work.count++;
      super.heldBy(holder);
    }

    clean(time) {
      work.count++;
      super.clean(time);
    }
  }
  return { Watched: Counted };
});

function workOf(base, recipe) {
  work.count = 0;
  const next = produce(base, (draft) => void recipe(draft));
  return [work.count, next];
}

const rows = (count) => range(count).map((id) => ({ id, n: 0 }));
const scattered = (step, size) => (step * 7919) % size;

it('counts the parts that it should', () => expect(Watched.name).toBe('Counted'));

describe('ten times the steps', () => {
  const list = (size) => () => ({ all: List.from(rows(size)) });
  const sorted = (steps) => ({ all: SortedDictionary.from(rows(steps).entries()) });

  it.each([
    [
      'cutting an element out and putting it last',
      list(100),
      ({ all }) => all.slice(0, 3).concat(all.slice(4), all.slice(3, 4)),
      (all) => all.size === 100,
    ],
    [
      'keeping the last hundred',
      list(100),
      ({ all }, step) => all.push({ id: step }).slice(-100),
      (all, steps) => all.last().id === steps - 1,
    ],
    [
      'filtering again and again',
      list(100),
      ({ all }, step) =>
        all
          .filter(({ id }) => id !== step % 9)
          .push({ id: 0 })
          .slice(-100),
      (all) => all.size <= 100,
    ],
    [
      'a range for each row',
      sorted,
      ({ all }, step) => void (all.get(step).n = all.range({ from: step - 5, to: step }).size),
      (all) => all.last()[1].n === 5,
    ],
    [
      'storing a range in each row',
      sorted,
      (s, step) => void (s.all.get(step).n++, (s[step] = s.all.range({ from: step - 5, to: step }))),
      (all) => all.every(({ n }) => n === 1),
    ],
    [
      'current after each write to a List',
      list(30_000),
      (s, step) => void (s.all.get(scattered(step, 30_000)).n++, current(s)),
      (all, steps) => all.filter(({ n }) => n).size === steps,
    ],
    [
      'current after each move and write',
      list(30_000),
      (s, step) => void (s.all.move(scattered(step, 30_000), 9).get(9).n++, current(s)),
      (all, steps) => all.reduce((sum, { n }) => sum + n, 0) === steps,
    ],
    [
      'current after each write to a dictionary',
      sorted,
      (s, step) => void (s.all.get(step).n++, current(s)),
      (all) => all.every(({ n }) => n === 1),
    ],
    [
      'current after each frozen row is set',
      () => ({ all: Dictionary.empty() }),
      (s, step) => void (s.all.set(step, Object.freeze({ step })), current(s)),
      (all, steps) => all.size === steps,
    ],
    [
      'current after each write to a new List',
      list(0),
      (s, step) => void (step || (s.all = List.from(rows(3000))), s.all.get(step).n++, current(s)),
      (all, steps) => all.get(steps - 1).n === 1,
    ],
    [
      'a write during each iteration',
      list(30_000),
      ({ all }) => void all.push(all.values().next().value),
      (all, steps) => all.size === 30_000 + steps,
    ],
    [
      'an inner recipe each',
      list(30_000),
      ({ all }, step) => produce(all, (inner) => void inner.get(scattered(step, 30_000)).n++),
      (all, steps) => all.filter(({ n }) => n).size === steps,
    ],
  ])('of %s is at most twenty times the work', (_, createState, step, isRight) => {
    const [few, many] = [200, 2000].map((steps) => {
      const [count, next] = workOf(createState(steps), (draft) => {
        for (let i = 0; i < steps; i++) draft.all = step(draft, i) ?? draft.all;
      });
      expect(isRight(next.all, steps)).toBe(true);
      return count;
    });
    expect(many / few).toBeLessThan(20);
  });

  it('never recurses on their number', () => {
    const [, { all }] = workOf({ all: List.empty() }, (draft) => {
      for (let id = 0; id < 50_000; id++) draft.all = draft.all.push({ id }).slice(-100);
    });
    expect([all.size, all.first().id]).toEqual([100, 49_900]);
  });
});

it.each([
  [
    'a patch with one move',
    (all) =>
      applyPatch(all, [
        { op: 'splice', index: 5, removed: [0], inserted: [] },
        { op: 'splice', index: 900, removed: [], inserted: [{}] },
      ]),
  ],
  ['a concat and then a move', (all) => all.concat(all).move(3, 70_000)],
  ['setIn and then a read of its source', (all) => [setIn(all, [5, 'n'], 1), all.get(7).n++, all.pop()][0]],
])('%s costs O(log n)', (_, derive) => {
  const [count] = workOf({ all: List.from(rows(50_000)) }, (draft) => (draft.derived = derive(draft.all)));
  expect(count).toBeLessThan(600);
});

it.each(['push', 'unshift', 'splice'])('%s takes as many arguments as the List does', (name) => {
  const items = rows(100_000);
  const args = name === 'splice' ? [1, 1, ...items] : items;
  const base = List.of('a', 'b', 'c');
  expect(produce(base, (draft) => draft[name](...args)).equals(base[name](...args))).toBe(true);
});

it.each(['reverse', 'sort'])('%s makes no cells for a List of numbers', (name) => {
  const base = List.range(0, 5000).reverse();
  const [count, next] = workOf(base, (draft) => draft[name]());
  expect([count < 20, next.equals(List.range(0, 5000))]).toEqual([true, true]);
});

it.each([
  ['an array', (items) => items],
  ['a List', (items) => List.from(items)],
])('a search of %s stops at what it finds', (_, create) => {
  let reads = 0;
  const items = rows(5000);
  items[4000] = new Proxy({}, { get: () => void reads++ });
  produce(create(items), (draft) => {
    expect([draft.indexOf(items[3]), draft.indexOf(draft.at(4)), reads]).toEqual([3, 4, 0]);
  });
});
