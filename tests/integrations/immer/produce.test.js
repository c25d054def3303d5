import { inspect } from 'node:util';
import { immerable, nothing } from 'immer';
import { describe, expect, inject, it, onTestFinished } from 'vitest';
import { Dictionary, HashSet, List, OrderedDictionary, UndoHistory } from '../../../src/index';
import { current, original, produce, setAutoFreeze } from '../../../src/integrations/immer/index';
import { deepFreeze, expectNoDraft } from './support';

const card = (id) => ({ id, done: false, tags: ['a'] });
const board = deepFreeze({
  todo: List.of(card(1), card(2)),
  done: List.empty(),
  byId: Dictionary.from([[3, card(3)]]),
  editing: null,
});

describe('the forms of produce', () => {
  it('gives the base if nothing has changed in the end', () => {
    const recipes = [
      () => {},
      (draft) => draft,
      (draft) => void draft.todo.forEach((each) => each.tags[0]),
      (draft) => draft.todo.removeAll(() => false),
      (draft) => draft.todo.set(0, draft.todo.get(0)),
      (draft) => draft.todo.set(0, board.todo.get(0)),
      (draft) => void (draft.todo = draft.todo.filter(() => true)),
      (draft) => void (draft.todo = draft.todo.map((each) => each)),
      (draft) => void (draft.todo = draft.todo.flatMap((each) => [each])),
      (draft) => void (draft.todo = board.todo),
      (draft) => void (draft.byId.get(3).done = false),
      (draft) => void delete draft.missing,
    ];
    for (const recipe of recipes) expect(produce(board, recipe), String(recipe)).toBe(board);
  });

  it('takes a write that is returned, or assigned back, for just that write', () => {
    const pushed = [
      produce(board, (draft) => draft.done.push(1)),
      produce(board, (draft) => void (draft.done = draft.done.push(1))),
    ];
    for (const next of pushed) expect([[...next.done], next.todo]).toEqual([[1], board.todo]);
    expect([...produce(List.of(1), (list) => list.push(2))]).toEqual([1, 2]);
  });

  it('takes any other result for the next state', () => {
    expect([...produce(List.of(1, 2), (list) => list.filter((n) => n > 1).push(3))]).toEqual([2, 3]);
    expect(produce(board, (draft) => draft.todo)).toBe(board.todo);
    const next = produce(board, (draft) => ({ ...draft, editing: draft.todo.first() }));
    expect([next.todo === board.todo, next.editing === board.todo.first(), Object.isFrozen(next)]).toEqual([
      true,
      true,
      true,
    ]);
    expect([produce(board, () => nothing), produce(board, () => null)]).toEqual([undefined, null]);
  });

  it('passes a base that has no draft as it is', () => {
    const history = UndoHistory.of(1);
    expect([
      produce(1, (n) => n + 1),
      produce(1, () => {}),
      produce(history, (h) => h.record(2)).present,
    ]).toEqual([2, 1, 2]);
  });

  it('curries, with arguments and an initial state', () => {
    const add = produce((list, a, b) => list.push(a, b), List.of(0));
    expect([[...add(undefined, 1, 2)], [...add(List.empty(), 1, 2)]]).toEqual([
      [0, 1, 2],
      [1, 2],
    ]);
  });

  it('nests, and leaves the outer draft as it was', () => {
    const next = produce(board, (outer) => {
      outer.todo.first().done = true;
      outer.done = produce(outer.todo, (inner) => void (inner.first().id = outer.byId.get(3)));
      outer.todo.pop();
    });
    expectNoDraft(next);
    expect([...next.todo]).toEqual([{ ...card(1), done: true }]);
    expect([...next.done]).toEqual([{ ...card(card(3)), done: true }, card(2)]);
  });

  it.each([
    [
      'changes and replaces',
      (draft) => (draft.todo.pop(), {}),
      'may change its draft or return a new value, but not both',
    ],
    ['is async', async () => {}, 'produce: recipe must be synchronous'],
    ['is missing', undefined, 'produce: recipe must be a function'],
    [
      'indexes a List',
      (draft) => void (draft.todo[0] = 1),
      'Cannot assign to 0 of the draft of a List: use set',
    ],
    [
      'deletes from a Dictionary',
      (draft) => void delete draft.byId[3],
      'Cannot delete 3 from the draft of a Dictionary: use remove',
    ],
    [
      'writes from a callback',
      (draft) => draft.todo.removeAll(() => draft.todo.pop()),
      'removeAll: the callback must not add, remove or replace',
    ],
    ['makes a cycle', (draft) => draft.todo.push(draft.todo), 'cannot contain itself'],
    ['defines a property', (draft) => void Object.defineProperty(draft, 'x', {}), 'assignments only'],
    ['sets a prototype', (draft) => void Object.setPrototypeOf(draft, null), 'assignments only'],
    ['freezes a draft', (draft) => void Object.freeze(draft), 'assignments only'],
    ['freezes a draft List', (draft) => void Object.freeze(draft.todo), 'assignments only'],
  ])('throws if the recipe %s', (_, recipe, message) => {
    expect(() => produce(board, recipe)).toThrow(message);
  });

  it('refuses a patch listener, which it would never call', () => {
    expect(() =>
      produce(
        board,
        () => {},
        () => {},
      ),
    ).toThrow('a patch listener must be left out');
  });
});

describe('a draft', () => {
  it('follows a value that is moved and then changed', () => {
    const next = produce(board, (draft) => {
      const moved = draft.todo.get(0);
      draft.todo.removeAt(0);
      draft.done.push(moved);
      moved.done = true;
    });
    expect([[...next.todo], [...next.done]]).toEqual([[card(2)], [{ ...card(1), done: true }]]);
  });

  it('is one draft in two places', () => {
    const next = produce(board, (draft) => {
      draft.editing = draft.byId.get(3);
      draft.editing.done = true;
    });
    expect([next.editing.done, next.editing === next.byId.get(3)]).toEqual([true, true]);
  });

  it('is separate for each place of a frozen object or a collection', () => {
    const [blank, empty] = [Object.freeze({ n: 0 }), List.of(0)];
    const next = produce({}, (draft) => {
      Object.assign(draft, { a: blank, b: blank, c: empty, d: empty });
      draft.a.n++;
      draft.c.push(1);
    });
    expect([next.a.n, next.b.n, next.c.size, next.d.size]).toEqual([1, 0, 2, 1]);
  });

  it("keeps writes to the recipe's own object, until its draft is written", () => {
    const next = produce(board, (draft) => {
      const own = { n: 0 };
      draft.done.push(own);
      own.n++;
      draft.done.last().n++;
    });
    expect(next.done.last()).toEqual({ n: 2 });
  });

  it("follows the recipe's own containers for as long as it has only read them", () => {
    const next = produce({}, (draft) => {
      const [array, map] = [[{ id: 2 }, { id: 1 }], new Map()];
      Object.assign(draft, { array, map });
      draft.array[0].seen = draft.map.size;
      array.reverse();
      map.set(1, draft.array[0].id);
      (draft.set ??= new Set()).add(1);
      draft.map.set(2, 2);
    });
    expect([next.array, [...next.map.values()], [...next.set]]).toEqual([
      [{ id: 1 }, { id: 2, seen: 0 }],
      [1, 2],
      [1],
    ]);
  });

  it('of an array finds an object that was put in', () => {
    const item = {};
    produce([{}], (draft) => {
      draft.push(item);
      expect([
        draft.indexOf(item),
        draft.includes(item),
        draft.lastIndexOf(draft[0]),
        draft.indexOf({}),
      ]).toEqual([1, true, 0, -1]);
    });
  });

  it('of an array forgets what a shorter length cuts off', () => {
    const next = produce([{}, { n: 0 }], (draft) => {
      draft[1].n++;
      draft.length = 1;
      draft.length = 2;
    });
    expect(Object.keys(next)).toEqual(['0']);
  });

  it('takes "__proto__" for an ordinary key, and keeps a missing prototype', () => {
    const next = produce({ plain: {}, bare: Object.create(null) }, (draft) => {
      for (const object of Object.values(draft)) object['__proto__'] = { n: 1 };
      draft.plain['__proto__'].n++;
    });
    expect(JSON.stringify(next)).toBe('{"plain":{"__proto__":{"n":2}},"bare":{"__proto__":{"n":1}}}');
    expect([next.plain.n, Object.getPrototypeOf(next.bare)]).toEqual([undefined, null]);
  });

  it('of an immerable instance has its methods and accessors', () => {
    class Basket {
      static [immerable] = true;
      items = List.of(1);
      get last() {
        return this.items.last();
      }
      set last(item) {
        this.items.push(item);
      }
    }
    const next = produce(new Basket(), (draft) => void (draft.last = draft.last + 1));
    expect([next instanceof Basket, ...next.items]).toEqual([true, 1, 2]);
  });

  it('of a Map or a Set holds drafts', () => {
    const [key, element] = [{}, { n: 0 }];
    const base = {
      map: new Map([
        ['a', List.of(1)],
        ['b', 2],
      ]),
      set: new Set([element, 1]),
    };
    const read = (draft) => [
      draft.map.size,
      [...draft.map.keys()],
      [...draft.set.entries()],
      draft.map.get('a').size,
    ];
    expect(produce(base, (draft) => void read(draft))).toBe(base);
    const next = produce(base, (draft) => {
      draft.map.forEach((value, name, map) => (name === 'a' ? value.push(2) : map.delete(name)));
      draft.map.set(key, draft.map.get('a'));
      for (const each of draft.set) if (each.n === 0) each.n++;
      expect([draft.set.has(element), draft.set.has([...draft.set][0]), draft.set instanceof Set]).toEqual([
        true,
        true,
        true,
      ]);
      draft.set.add(1).add(draft.map.get('a')).delete(1);
      expect(() => Object.freeze(draft.map)).toThrow(TypeError);
    });
    expectNoDraft(next);
    expect([...next.map]).toEqual(
      [
        ['a', List.of(1, 2)],
        [key, List.of(1, 2)],
      ].map(([k, list]) => [k, Object.freeze(list)]),
    );
    expect([...next.set]).toEqual([{ n: 1 }, next.map.get('a')]);
    expect(produce(base, (draft) => draft.set.clear()).set.size).toBe(0);
  });

  it('stands for its value as a key or as the element of a set', () => {
    const user = deepFreeze({ name: 'a' });
    const next = produce({ user, seen: HashSet.empty(), scores: OrderedDictionary.empty() }, (draft) => {
      draft.seen.add(draft.user).add({ of: draft.user });
      draft.scores.set(List.of(draft.user), 0).set(draft.user, 1);
      expect([draft.scores.keyAt(1) === user, draft.seen.find((each) => each.name) === draft.user]).toEqual([
        true,
        true,
      ]);
    });
    expectNoDraft(next);
    expect([next.seen.has(user), next.scores.get(user), next.scores.indexOf(List.of(user))]).toEqual([
      true,
      1,
      0,
    ]);
    expect(next.seen.every(Object.isFrozen)).toBe(true);
  });

  it('is revoked at the end, also of a recipe that throws', () => {
    const leaked = [];
    const recipe = (draft) => void leaked.push(draft, draft.todo, draft.todo.get(0), draft.map);
    const base = { ...board, map: new Map() };
    produce(base, recipe);
    expect(() => produce(base, (draft) => recipe(draft) ?? expect.fail('no'))).toThrow('no');
    for (const draft of leaked) {
      for (const use of [
        () => draft.size,
        () => current(draft),
        () => produce([], (list) => void list.push(draft)),
      ]) {
        expect(use).toThrow('This draft has been revoked');
      }
      expect(inspect(draft)).toBe('<Revoked draft>');
    }
  });

  it('prints as its current value', () => {
    produce(board, (draft) => {
      draft.done.push(draft.todo.first());
      for (const each of [draft, draft.done, draft.todo.first().tags])
        expect(inspect(each)).toBe(inspect(current(each)));
    });
  });
});

describe('the result', () => {
  it('holds no draft inside a collection or a history that the recipe has made', () => {
    const next = produce({ ...board, history: UndoHistory.of(0) }, (draft) => {
      draft.history = UndoHistory.of(0)
        .record(draft.todo)
        .record({ card: draft.byId.get(3) });
      draft.done = List.range(0, 100).concat(draft.todo);
      draft.todo.first().done = true;
    });
    expectNoDraft(next);
    expect(
      [next.history.past.last(), next.done.get(100)].map((each) =>
        [next.todo, next.todo.first()].indexOf(each),
      ),
    ).toEqual([0, 1]);
  });

  it.each([true, false])('is frozen where it is new, if auto-freezing is %s', (freezes) => {
    setAutoFreeze(freezes);
    onTestFinished(() => setAutoFreeze(true));
    const next = produce({ list: List.of(card(1)) }, (draft) => {
      draft.list.get(0).done = true;
      draft.list.push(card(2));
      draft.more = {
        list: List.from(List.range(0, 99), card),
        history: UndoHistory.of(card(3)),
      };
    });
    const parts = [
      next,
      next.list,
      ...next.list,
      next.list.get(0).tags,
      next.list.get(1).tags,
      next.more.list.last().tags,
      next.more.history.present,
    ];
    expect(parts.map(Object.isFrozen)).toEqual(parts.map(() => freezes));
  });

  it('may be nested to any depth', () => {
    const deep = List.range(0, inject('mutating') ? 200 : 20_000).reduce(
      (inner, i) => (i % 2 ? List.of(inner) : { inner }),
      0,
    );
    expect(produce({}, (draft) => void (draft.deep = deep)).deep).toBe(deep);
  });
});

describe('current and original', () => {
  it('give what a draft is and was, and later edits reach neither', () => {
    let midway;
    produce(board, (draft) => {
      draft.todo.first().done = true;
      draft.editing = { nested: { n: 0 } };
      midway = current(draft);
      draft.todo.first().id = 'later';
      draft.editing.nested.n++;
      expect(
        [original(draft), original(draft.todo), current(draft.byId)].map((each) =>
          [board, board.todo, board.byId].indexOf(each),
        ),
      ).toEqual([0, 1, 2]);
    });
    expect([midway.todo.first(), midway.editing]).toEqual([{ ...card(1), done: true }, { nested: { n: 0 } }]);
  });

  it('keep a snapshot apart that is stored in the state', () => {
    const next = produce({ doc: {}, saved: null }, (draft) => {
      draft.doc.item = { tags: [] };
      draft.saved = current(draft.doc);
      draft.doc.item.tags.push('later');
    });
    expect([next.saved.item.tags, next.doc.item.tags]).toEqual([[], ['later']]);
  });

  it.each([current, original])('refuse what is no draft', (read) => {
    expect(() => read(board.todo)).toThrow('its argument must be a draft, got [object List]');
  });
});
