// On plain data a recipe does what it does under Immer. Each row is run under both.
import * as model from 'immer-model';
import { describe, expect, it } from 'vitest';
import { current, produce } from '../../../src/integrations/immer/index';
import { plainImmer } from './recipes';

const OURS = { produce, current };
const IMMER = { produce: plainImmer.produce, current: model.current };

const createBase = () => ({
  user: { name: 'a', home: { n: 0 } },
  rows: [{ n: 0 }, 1, null],
  map: new Map([
    ['a', { n: 0 }],
    ['b', 1],
  ]),
  set: new Set([{ n: 0 }, 1]),
});

/** What a recipe found and made, and which parts of its base it kept. */
function outcomeOf(kit, steps) {
  const base = createBase();
  let found;
  const next = kit.produce(base, (draft) => void (found = JSON.stringify(steps(draft, base, kit))));
  expect(base).toEqual(createBase());
  const text = JSON.stringify(next, (_, value) =>
    value?.[Symbol.iterator] && value.has ? [...value] : value,
  );
  return { found, text, kept: Object.keys(base).filter((key) => next[key] === base[key]) };
}

it.each([
  (s) => [delete s.user.name, (s.user.name = 'a')],
  (s) => [(s.user.more = 1), delete s.user.more, delete s.user.absent, Object.keys(s.user)].slice(1),
  (s) => [(s.user.more = undefined), 'more' in s.user],
  (s) => (s.rows.length = 5),
  (s) => [(s.rows.length = 1), s.rows[0].n++],
  (s) => [s.rows.indexOf(1), s.rows.includes(null), s.rows.indexOf({}), s.rows.lastIndexOf(s.rows[0])],
  (s) => [Object.getOwnPropertyDescriptor(s.rows, 'length'), Object.getOwnPropertyDescriptor(s.user, 'name')],
  (s) => [s.map.size, s.set.size, [...s.map.keys()], [...s.set.entries()], s.map instanceof Map, `${s.set}`],
  (s) => [s.map.delete('b'), s.map.delete('b'), s.map.set('b', 2).size],
  (s) => [s.map.delete('a'), s.map.set('a', 3).size],
  (s) => [s.map.clear(), s.set.clear(), s.map.size],
  (s) => [s.set.delete(1), s.set.add(2).has(2)],
  (s) => s.set.forEach((element) => element.n !== undefined && element.n++),
  (s) => [s.map.get('a').n, s.map.set('b', 1).size, s.set.add(1).size],
  (s) => [s.set.add(s.user.home).size, s.user.home.n++],
  (s) => [(s.own = new Set([s.user.home])).size, s.own.has(s.user.home), s.own.add(s.user.home).size],
  (s) => [(s.own = new Map([[1, s.user]])).size, s.own.get(1).home.n++],
  (s, base) => [(s.user.home = base.user.home) && s.user.home.n],
  (s, _, kit) => [s.map.get('a').n++, kit.current(s.map).get('a'), s.map.get('a').n++],
  (s, _, kit) =>
    (s.copy = kit.produce(s.user, (a) => void (a.inner = kit.produce(a.home, (b) => void b.n++)))),
])('as in Immer: %s', (steps) => {
  const [ours, theirs] = [OURS, IMMER].map((kit) => outcomeOf(kit, steps));
  expect([ours.found, ours.text]).toEqual([theirs.found, theirs.text]);
  expect(ours.kept).toEqual(expect.arrayContaining(theirs.kept));
});

it('a field that is undefined is a change, and so is a key that has moved', () => {
  expect(produce({}, (draft) => void (draft.more = undefined))).toStrictEqual({ more: undefined });
  const base = { a: 1, b: 2 };
  expect(Object.keys(produce(base, (draft) => void (delete draft.a, (draft.a = 1))))).toEqual(['b', 'a']);
  expect(produce(base, (draft) => void ((draft.c = 1), delete draft.c))).toBe(base);
  const array = [1];
  expect(produce(array, (draft) => void draft.push(draft.pop()))).toBe(array);
});

it.each([
  (draft) => Object.defineProperty(draft, 'n', { value: 1 }),
  (draft) => Object.setPrototypeOf(draft, null),
  (draft) => Object.preventExtensions(draft),
])('a draft refuses %s', (misuse) => {
  expect(() => produce({}, (draft) => void misuse(draft))).toThrow(TypeError);
});

describe("a Map of the recipe's own", () => {
  it('is iterated with the writes along the way', () => {
    const keys = [];
    produce({}, (draft) => {
      draft.map = new Map([...'abc'].entries());
      for (const key of draft.map.keys()) if (keys.push(key) === 1) draft.map.set(3, 'd').delete(1);
    });
    expect(keys).toEqual([0, 2, 3]);
  });

  it('is copied by current, and may still be changed directly after it has been read', () => {
    const map = new Map([[1, 1]]);
    let before;
    const next = produce({}, (draft) => {
      draft.map = map;
      expect([...draft.map]).toEqual([[1, 1]]);
      before = current(draft);
      map.set(2, 2);
    });
    expect([before.map.size, next.map.size, next.map === map]).toEqual([1, 2, true]);
  });

  it('is frozen with its values but not its keys, unless it is inside a frozen object', () => {
    const [open, spared] = [0, 1].map(() => new Map([[{}, {}]]));
    produce({}, (draft) => void (draft.own = { open, wrapped: Object.freeze({ spared }) }));
    const frozenIn = (map) => [map, ...[...map][0]].map(Object.isFrozen);
    expect([frozenIn(open), frozenIn(spared)]).toEqual([
      [true, false, true],
      [false, false, false],
    ]);
    expect(() => open.clear()).toThrow('Immer');
  });

  it('may have a draft in a key', () => {
    const next = produce({ user: { n: 0 }, map: new Map() }, (draft) => {
      draft.own = { map: new Map([[draft.user, 1]]) };
      draft.map.set([draft.user], 1);
      draft.user.n++;
    });
    expect([...next.own.map.keys(), ...next.map.keys()]).toEqual([{ n: 1 }, [{ n: 1 }]]);
  });
});

it("current copies the recipe's own objects, however often they are changed directly", () => {
  const seen = [];
  const own = { part: { n: 0 } };
  const next = produce({ rows: [] }, (draft) => {
    draft.rows.push(own);
    for (; own.part.n < 3; own.part.n++) seen.push(current(draft));
  });
  expect(seen.map(({ rows }) => rows[0].part.n)).toEqual([0, 1, 2]);
  expect(next.rows[0]).toBe(own);
});

it('an object that inherits from a draft is no draft', () => {
  produce(
    { n: 0 },
    (draft) => void expect(Object.create(draft)[Symbol.for('frostwork.draft')]).toBeUndefined(),
  );
});
