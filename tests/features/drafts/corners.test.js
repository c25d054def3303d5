// Cases of draft collections that random recipes seldom or never reach.
import * as immer from 'immer';
import { afterEach, describe, expect, it } from 'vitest';
import * as production from '../../../node_modules/immer/dist/immer.production.mjs';
import * as oldest from '../../../node_modules/immer-oldest/dist/immer.production.mjs';
import { runRecipe } from '../../../src/features/drafts/recipe';
import { Dictionary, HashSet, List, OrderedSet, UndoHistory } from '../../../src/index';
import { current, produce } from '../../../src/integrations/immer/index';
import { expectNoDraft, watchedEntities } from '../../integrations/immer/support';
import { range } from '../../support/sequences';

afterEach(() => immer.setAutoFreeze(true));

const rows = (count) => range(count).map((id) => ({ id, n: 0 }));

it.each([
  [(draft) => draft.a, 'Cannot read a of a Dictionary: use its methods, such as get or has'],
  [
    Object.keys,
    'Cannot list the properties of a Dictionary: use its methods, such as keys, values or entries',
  ],
  [(draft) => (draft.a = 1), 'Cannot assign to a of a Dictionary: use its methods, such as set'],
  [(draft) => delete draft.a, 'Cannot delete a from a Dictionary: use its methods, such as remove'],
  [(draft) => Object.defineProperty(draft, 'a', { value: 1 }), TypeError],
  [Object.preventExtensions, TypeError],
])('a draft collection refuses %s', (misuse, error) => {
  expect(() => produce(Dictionary.from([['a', 1]]), (draft) => void misuse(draft))).toThrow(error);
});

it('a draft collection has no property for a name that only looks like its key, and is not its class', () => {
  produce(Dictionary.from([[7, 1]]), (draft) => {
    expect([draft['07'], draft.constructor === Dictionary, Reflect.ownKeys(draft.clear())]).toEqual([
      undefined,
      false,
      [],
    ]);
  });
});

it.each([
  ['insert', [1]],
  ['insert', [1, 'a', 'b']],
  ['push', rows(70)],
  ['splice', [1, 1, ...rows(70)]],
  ['sort', [(a, b) => a.id - b.id]],
  ['sortBy', [(row, index) => -index]],
  ['remove', [{}]],
])('%s does what it does on the List: %#', (name, args) => {
  const base = List.of({ id: 2 }, undefined, { id: 1 });
  expect(produce(base, (draft) => draft[name](...args)).toArray()).toEqual(base[name](...args).toArray());
});

it('a search takes a start, and finds a changed element by what it began as', () => {
  const [a, b] = rows(2);
  produce(List.of(a, b, a, List.of(1)), (draft) => {
    draft.get(0).n++;
    draft.last().push(2);
    const found = [[a], [a, 1], [draft.get(0), 1], [List.of(1, 2)]].map((args) => draft.indexOf(...args));
    const foundLast = [[a], [a, 1], [a, -2], [draft.get(0)], [b, 0]].map((args) =>
      draft.lastIndexOf(...args),
    );
    expect([found, foundLast]).toEqual([
      [0, 2, -1, 3],
      [2, 0, 2, 0, -1],
    ]);
    expect([draft.includes(a), draft.includes(b, 2)]).toEqual([true, false]);
  });
});

it('get gives a stored value, even undefined, rather than its fallback', () => {
  produce(Dictionary.from([[1, undefined]]), (draft) => {
    expect([draft.get(1, 'none'), draft.get(2, 'none'), draft.get(2)]).toEqual([
      undefined,
      'none',
      undefined,
    ]);
  });
});

it('modify keeps a draft that its callback changes, and merge takes a Date', () => {
  const date = new Date(0);
  const next = produce(Dictionary.from(rows(1).entries()), (draft) =>
    draft.modify(0, (row) => void row.n++).merge([[1, date]]),
  );
  expect([next.get(0).n, next.get(1)]).toEqual([1, date]);
});

it('concat settles the drafts in a List that the recipe has made', () => {
  const next = produce({ list: List.from(rows(2)), user: { n: 0 } }, (draft) => {
    draft.made = List.of({ user: draft.user });
    draft.made = draft.list.concat(draft.made);
    draft.user.n++;
  });
  expectNoDraft(next);
  expect(next.made.last()).toEqual({ user: { n: 1 } });
});

it('current follows a draft that is in a key or an unread value, and one that two lists share', () => {
  produce({ user: { n: 0 }, list: List.from(rows(99)) }, (draft) => {
    const [row, { user }] = [draft.list.get(70), draft];
    Object.assign(draft, { keys: HashSet.of(user), values: List.of([user]), history: UndoHistory.of(user) });
    Object.assign(draft, { a: draft.list.slice(60), b: draft.list.slice(65), c: { user }, d: [user] });
    for (const n of [1, 2, 3]) {
      user.n = row.n = n;
      current(draft.a);
      const { keys, values, history, list, a, b, c, d } = current(draft);
      const joined = current(draft.a.concat(draft.b));
      const seen = [
        [...keys][0],
        values.get(0)[0],
        history.present,
        list.get(70),
        a.get(10),
        b.get(5),
        c.user,
        d[0],
      ];
      expect([...seen, joined.get(44)].map((each) => each.n)).toEqual(Array(9).fill(n));
    }
  });
});

it('concat brings up to date a list that current has not seen', () => {
  produce({ a: List.from(rows(2)), b: List.from(rows(2)) }, (draft) => {
    draft.b.get(0).n++;
    current(draft.b.slice());
    draft.a.get(0).n++;
    current(draft.a);
    expect([...current(draft.a.concat(draft.b))].map(({ n }) => n)).toEqual([1, 0, 1, 0]);
  });
});

it('an ordered set keeps the places of drafts that are settled out of order', () => {
  const next = produce({ list: List.from(rows(40)) }, (draft) => {
    draft.set = OrderedSet.from(draft.list.toArray()).reverse();
  });
  expect([...next.set].map(({ id }) => id)).toEqual(range(40).reverse());
});

it('a test that reads another place of the same object gets a draft', () => {
  const next = produce(List.repeat({ n: 0 }, 2), (draft) => {
    draft.some((_, index) => index === 0 && draft.get(1).n++);
  });
  expect(next.toArray()).toEqual([{ n: 0 }, { n: 1 }]);
});

it('a test freezes nothing of a collection that the recipe has made', () => {
  const made = rows(40);
  produce({}, (draft) => {
    draft.list = List.from(made);
    expect([draft.list.some(({ n }) => n), made.some(Object.isFrozen)]).toEqual([false, false]);
  });
});

it('a derived collection that has been written replaces only a collection', () => {
  const base = { list: List.of(1, 2) };
  expect(produce(base, (draft) => draft.list.slice().push(3))).toBe(base);
  expect([...produce(base.list, (draft) => draft.slice(1).push(3))]).toEqual([2, 3]);
  expect(produce(List.of(base.list), (draft) => draft.get(0).pop()).get(0).size).toBe(1);
});

describe('a recipe inside another', () => {
  it.each([(list) => list.reverse(), (list) => list.move(0, 1)])(
    'swaps the drafts of one object: %s',
    (swap) => {
      const next = produce({ list: List.repeat({ n: 0 }, 2) }, (draft) => {
        draft.swapped = produce(draft.list, swap);
        draft.list.get(0).n++;
      });
      expect(next.swapped.toArray()).toEqual([{ n: 0 }, { n: 1 }]);
    },
  );

  it.each([
    (list) => list.move(1, 1),
    (list) => list.sortBy(({ id }) => id),
    (list) => list.removeRange(0, 0),
    (list) => void (list.get(0).n++, list.get(0).n--),
  ])('gives the outer draft back if it changes nothing: %s', (recipe) => {
    produce(List.from(rows(2)), (draft) => void expect(produce(draft, recipe) === draft).toBe(true));
  });

  it('may move only some elements', () => {
    const next = produce({ list: List.repeat({ n: 0 }, 3) }, (draft) => {
      draft.reversed = produce(draft.list, (list) => list.reverse());
      draft.list.get(0).n++;
    });
    expect([...next.reversed].map(({ n }) => n)).toEqual([0, 0, 1]);
  });

  it("never changes the outer recipe's own object from a test", () => {
    const own = { n: 0 };
    const next = produce({ list: List.empty() }, (draft) => {
      draft.list.push(own);
      draft.copy = produce(draft.list, (list) => void list.some((row) => row.n++));
    });
    expect([own.n, next.list.get(0).n, next.copy.get(0).n]).toEqual([0, 0, 1]);
  });

  it('joins a list of the outer recipe, and takes a draft inside a key', () => {
    const next = produce({ a: List.from(rows(1)), b: List.from(rows(1)), set: HashSet.empty() }, (draft) => {
      draft.b.get(0).n = 5;
      draft.joined = produce(draft.a, (list) => list.concat(draft.b));
      draft.fresh = produce(List.empty(), (list) => list.concat(draft.b));
      draft.set = produce(draft, (inner) => void inner.set.add([inner.a.get(0)])).set;
      draft.b.get(0).n++;
    });
    expectNoDraft(next);
    expect([next.joined.last().n, next.fresh.last().n, [...next.set]]).toEqual([6, 6, [rows(1)]]);
  });
});

describe('the elements that a recipe reads to find drafts', () => {
  const touchedBy = (touched, action) => (touched.clear(), action(), touched.size);

  it.each([true, false])('are only the new ones of a new version, with auto-freezing %s', (freezes) => {
    immer.setAutoFreeze(freezes);
    const { entities, touched } = watchedEntities(500);
    const list = List.from(entities);
    const put = () => produce({ user: {} }, (draft) => void (draft.list = list.push(draft.user)));
    produce({}, (draft) => void (draft.list = list));
    expect(touchedBy(touched, put)).toBeLessThan(70);
  });

  it.each([
    ['List', (list) => list, (list) => list.push(1)],
    ['history', (list) => UndoHistory.of(list), (history) => history.record(history.present.push(1))],
  ])('are not those of a %s in the base', (_, wrap, next) => {
    immer.setAutoFreeze(false);
    const { entities, touched } = watchedEntities(500);
    const base = { part: wrap(List.from(entities)) };
    const step = () => produce(base, (draft) => void (draft.other = draft.part && next(base.part)));
    expect(touchedBy(touched, step)).toBeLessThan(70);
  });

  it('are none for a second current of a new List', () => {
    const { entities, touched } = watchedEntities(20);
    produce({}, (draft) => {
      draft.list = List.from(entities);
      expect([0, 1].map(() => touchedBy(touched, () => current(draft.list.push(1))))).toEqual([20, 0]);
    });
  });

  it('are frozen in the end, although current has been through them', () => {
    const made = rows(99);
    produce({ user: {} }, (draft) => {
      draft.list = List.from(made);
      draft.more = draft.list.concat([1]);
      current(draft);
      draft.list = List.from(made).push(draft.user);
      delete draft.more;
    });
    expect(made.every(Object.isFrozen)).toBe(true);
  });
});

it('current shares what has not changed since its last call', () => {
  produce({ rows: List.from(rows(99)), user: { n: 0 } }, (draft) => {
    draft.rows.get(5).n++;
    draft.user.own = { n: 0 };
    const first = current(draft);
    draft.rows.get(6).n++;
    const second = current(draft);
    expect(second.rows.get(5)).toBe(first.rows.get(5));
    expect(second.user.own).toBe(first.user.own);
    expect(current(draft.rows)).toBe(second.rows);
  });
});

describe.each([
  ['this Immer', immer],
  ['its production build', production],
  ['the oldest', oldest],
])('what is learnt by experiment of %s', (_, build) => {
  // Each new object is a build that has not been met before.
  const run = (base, recipe) => runRecipe({ ...build }, base, recipe);

  it('lets it read our drafts', () => {
    const base = { map: new Map([[1, 1]]), array: [{ n: 0 }] };
    run(base, (draft) => {
      draft.array[0].n++;
      expect(build.original(draft)).toBe(base);
      expect(build.current(draft).array).toEqual([{ n: 1 }]);
      expect(build.produce(draft.array, (array) => void array.push(1))).toEqual([{ n: 1 }, 1]);
    });
  });

  it('lets us read its drafts', () => {
    const [row] = rows(1);
    build.produce({ still: row, changed: [0] }, (outer) => {
      const { still, changed } = outer;
      changed[0]++;
      changed.length = 3;
      const next = run({}, (draft) => void Object.assign(draft, { still, changed }));
      expect([next.still === row, next.changed[0], next.changed.length]).toEqual([true, 1, 3]);
    });
  });

  it('includes its settings', () => {
    const base = Object.defineProperty({}, 'hidden', { value: 1 });
    const write = () => run(base, (draft) => void (draft.n = 1));
    build.setAutoFreeze(false);
    build.setUseStrictShallowCopy(true);
    let next;
    try {
      next = write();
    } finally {
      build.setAutoFreeze(true);
      build.setUseStrictShallowCopy(false);
    }
    expect([Object.isFrozen(next), Object.isFrozen(write()), write().hidden]).toEqual([
      false,
      true,
      undefined,
    ]);
    expect(Object.getOwnPropertyDescriptor(next, 'hidden')).toEqual({
      value: 1,
      writable: true,
      enumerable: false,
      configurable: true,
    });
  });
});
