// Where a draft has no counterpart in Immer, or differs from it on purpose.
import * as immer from 'immer';
import cloneDeep from 'lodash/cloneDeep';
import { describe, expect, it, onTestFinished } from 'vitest';
import {
  Dictionary,
  HashSet,
  ignoreCase,
  List,
  OrderedDictionary,
  OrderedSet,
  SortedSet,
  toJS,
  UndoHistory,
} from '../../../src/index';
import {
  createDraft,
  current,
  finishDraft,
  isDraft,
  original,
  produce,
  setAutoFreeze,
} from '../../../src/integrations/immer/index';
import { deepFreeze, expectNoDraft } from '../../integrations/immer/support';
import { range } from '../../support/sequences';

const state = deepFreeze({
  list: List.of({ n: 0 }, { n: 1 }),
  table: OrderedDictionary.fromObject({
    a: { tags: List.empty(), notes: [] },
    b: { tags: List.of('x'), notes: [] },
  }),
  row: { n: 5, tags: List.empty() },
});
const after = (recipe, base = state) => {
  const next = produce(base, (draft) => void recipe(draft));
  expectNoDraft(next);
  return toJS(next);
};

describe('the callback of update, modify or merge', () => {
  it.each([
    (s) => s.table.modify('a', (row) => row.tags.push('t')),
    (s) => s.table.update('a', (row) => void row.tags.push('t')),
    (s) => s.table.modify('a', (row) => (row.tags.push('t'), row)),
    (s) => s.table.modify('a', (row) => ({ ...row, tags: row.tags.concat(['t']) })),
    (s) => s.table.merge({ a: 't' }, (mine, theirs) => void mine.tags.push(theirs)),
    (s) => s.table.set('a', { tags: List.empty(), notes: [] }).modify('a', (row) => row.tags.push('t')),
    (s) => (s.table.get('a').tags.push('t'), s.table.modify('a', (row) => ({ ...row }))),
  ])('may write or return a new value: %#', (recipe) => {
    expect(after(recipe).table.a).toEqual({ tags: ['t'], notes: [] });
  });

  it.each([
    (s) => s.table.modify('a', (row) => row.notes.push('t')),
    (s) => (s.table.get('a').notes.push(1), s.table.modify('a', (row) => (row.notes.push(2), {}))),
    (s) => s.list.update(0, (row) => row.n++),
    (s) => s.list.set(0, { n: 0 }).update(0, (row) => row.n++),
  ])('may not do both: %#', (recipe) => expect(() => after(recipe)).toThrow('but not both'));

  it('may give anything for what has no draft', () => {
    const base = Dictionary.fromObject({ n: 1, date: new Date(0), own: 0 });
    const next = produce(base, (d) => {
      d.modify('n', () => undefined).modify('date', Number);
      d.set('own', {}).modify('own', () => null);
      d.merge({ more: 1 }, expect.unreachable);
    });
    expect(next.toObject()).toEqual({ n: undefined, date: 0, own: null, more: 1 });
  });
});

describe('the ways of an array or an object', () => {
  it.each([
    [(s) => s.list.length, 'Cannot read the length of the draft of a List: use size'],
    [(s) => s.list[1], 'Cannot read 1 of the draft of a List: use get or has'],
    [(s) => 'a' in s.table, 'Cannot read a of the draft of a OrderedDictionary'],
    [(s) => Object.hasOwn(s.table, 'a'), 'use get or has'],
    [(s) => Object.values(s.table), 'use keys, values or entries'],
    [(s) => cloneDeep(s.row), 'Cannot give lodash the draft of a List: use current'],
    [(s) => s.table.removeAll((_, key) => s.table.remove(key)), 'removeAll: the callback must not'],
    [(s) => ((s.map = Object.freeze(new Map())), (s.map.key = 1)), 'Cannot assign to key of a Map'],
  ])('are refused: %s', (recipe, message) => expect(() => after(recipe)).toThrow(message));

  it('give nothing where those would', () => {
    const numbered = Dictionary.from([[7, 1]]);
    const named = Dictionary.empty({ comparer: { hash: (key) => key.id.length, equals: Object.is } });
    produce({ ...state, numbered, named }, (s) => {
      expect([
        s.list[2],
        s.table.c,
        'c' in s.table,
        s.named.any,
        s.numbered['07'],
        s.table.push,
        'get' in s.list,
      ]).toEqual([...[undefined, undefined, false, undefined, undefined, undefined, true]]);
      expect(() => s.numbered[7]).toThrow('use get');
    });
  });
});

describe('what the recipe has put in', () => {
  it('reads back as a draft if it is frozen, also inside an object of its own', () => {
    const [frozen, own] = [deepFreeze({ n: 0 }), {}];
    const next = produce(state, (s) => {
      s.list.push(frozen);
      s.list.last().n = 1;
      s.own = Object.assign(own, {
        deep: [frozen],
        set: new Set([frozen]),
        date: Object.freeze(new Date(0)),
      });
      s.own.deep[0].n = 2;
      expect([s.own === own, s.own.set.has(frozen)]).toEqual([true, true]);
    });
    expect([next.list.last(), own.deep, frozen]).toEqual([{ n: 1 }, [{ n: 2 }], { n: 0 }]);
  });

  it('holds no draft after the recipe has thrown', () => {
    const own = { tags: List.empty() };
    expect(() => after((s) => (((s.own = own), s.own.tags.push(1)), expect.fail('stop')))).toThrow('stop');
    expectNoDraft(own);
  });

  it('may hold itself', () => {
    const own = { list: List.empty() };
    own.self = own;
    for (const freezes of [true, false]) {
      setAutoFreeze(freezes);
      onTestFinished(() => setAutoFreeze(true));
      const ring = { ...own };
      const next = produce(state, (s) => {
        s.own = Object.assign(ring, { self: ring });
        s.own.self.list.push(1);
        const now = current(s).own;
        expect(now.self).toBe(now);
      });
      expect([next.own.self === ring, [...ring.list]]).toEqual([true, [1]]);
    }
  });

  it('may hold itself through a collection in which nothing changes', () => {
    const parent = {};
    const kids = (parent.kids = List.of({ parent }));
    expect(produce({}, (s) => void (s.kids = kids)).kids.first().parent.kids).toBe(kids);
    const next = produce(state, (s) => s.list.push({ owner: s.list }));
    expect(next.list.last().owner).toBe(next.list);
  });

  it('may be a ring of any length', () => {
    const ring = range(250).map(() => ({}));
    const next = produce(state, (s) => {
      ring.forEach((link, i) =>
        Object.assign(link, { next: ring[(i + 1) % 250], row: s.row, last: ring.at(i - 1) }),
      );
      s.ring = ring[0];
      s.row.n++;
    });
    expect(ring.every((link) => link.row === next.row && Object.isFrozen(link))).toBe(true);
  });

  it('may be collections that are 1,000 deep', () => {
    const next = produce(state, (s) => void (s.deep = range(1000).reduce((inner) => List.of(inner), s.row)));
    expect(range(1000).reduce((outer) => outer.first(), next.deep)).toBe(state.row);
  });

  it('is a collection whose elements each have a draft of their own', () => {
    expect(after((s) => ((s.list = List.repeat({ n: 0 }, 2)), s.list.get(1).n++)).list).toEqual([
      { n: 0 },
      { n: 1 },
    ]);
  });

  it('is followed under a symbol', () => {
    const key = Symbol();
    expect(produce({ [key]: { n: 0 } }, (s) => void s[key].n++)[key]).toEqual({ n: 1 });
  });
});

describe('what only a collection has', () => {
  it('shares its drafts with what is derived from it', () => {
    for (const derive of [
      (table) => table.filter((_, key) => key === 'a'),
      (table) => table.slice(0, 1),
      (table) => table.map((row) => row),
      (table) => table.withBuilder((builder) => builder.remove('b')),
    ]) {
      const next = after((s) => ((s.other = derive(s.table)), s.other.get('a').notes.push(1)));
      expect([next.table.a.notes, next.other.a.notes]).toEqual([[1], [1]]);
    }
  });

  it("gives the recipe's own objects back from a dictionary that is mapped or merged", () => {
    const [mapped, merged] = [{}, {}];
    const next = after((s) => {
      s.other = s.table.map(() => mapped);
      s.table.merge({ c: merged, d: s.row });
      expect([s.other.get('a') === mapped, s.table.get('c') === merged]).toEqual([true, true]);
      s.row.n++;
    });
    expect(next.table.d.n).toBe(6);
  });

  it('keeps its own draft of an element that the other side of a union has too', () => {
    const row = Object.freeze({ n: 0 });
    const next = produce({ row, set: OrderedSet.of(row) }, (s) => {
      s.set = s.set.union([s.row]);
      s.set.first().n++;
      expect([s.set.findLast, s.set.get, s.set.constructor.name]).toEqual([undefined, undefined, 'Draft']);
    });
    expect([next.row, ...next.set]).toEqual([{ n: 0 }, { n: 1 }]);
  });

  it('follows a value through a new key or place, and under any spelling', () => {
    const base = OrderedDictionary.fromObject({ a: { n: 1 }, b: { n: 0 } }, { comparer: ignoreCase });
    const next = produce(base, (d) => {
      const row = d.get('A');
      d.rename('A', 'c')
        .sortBy((each) => each.n++)
        .sort(([, x], [, y]) => y.n - x.n);
      d.findLast((_, key) => key === 'b').n += 10;
      d.get('B').n = d.tryGet('b').value.n + 100;
      d.remove('b').set('B', d.entryAt(0)[1]);
      row.n += 5;
    });
    expect([...next]).toEqual([
      ['c', { n: 7 }],
      ['B', { n: 7 }],
    ]);
  });

  it('gives an iteration what is merged in meanwhile, and the values as they then are', () => {
    const seen = [];
    const next = produce(OrderedDictionary.fromObject({ a: 1, b: 2 }), (d) => {
      d.forEach((n, key) => (seen.push(n), key === 'a' && d.merge({ b: 3, c: 4 })));
      return void seen.push(...d.filter((n, key) => (key === 'a' && d.set('b', 5), n > 4)).keys());
    });
    expect([seen, next.size]).toEqual([[1, 3, 4, 'b'], 3]);
  });

  it('writes a fallback like a draft', () => {
    const next = produce(Dictionary.empty(), (d) => d.set('a', d.get('a', List.empty()).push(1)));
    expect(toJS(next)).toEqual({ a: [1] });
  });

  it('puts a sorted set in order again, and refuses to lose an element', () => {
    const base = SortedSet.from([{ n: 1 }, { n: 2 }], { compare: (a, b) => a.n - b.n });
    expect([...produce(base, (set) => void (set.first().n = 3))]).toEqual([{ n: 2 }, { n: 3 }]);
    expect(() => produce(base, (set) => void (set.ceiling({ n: 0 }).n = 2))).toThrow('have become equal');
    const moved = produce(base, (set) => {
      const first = set.first();
      set.remove(first);
      first.n = 5;
      set.add(first);
      first.n++;
      expect(set.has(first)).toBe(true);
    });
    expect([...moved]).toEqual([{ n: 2 }, { n: 6 }]);
  });

  it('follows a draft that is a key, or that comes in by the algebra of sets', () => {
    const next = produce(
      { ...state, notes: Dictionary.empty(), more: Dictionary.empty(), set: OrderedSet.of({ n: 0 }) },
      (s) => {
        s.notes.set(s.row, 'a').set(s.list.get(0), 'gone').remove(s.list.get(0));
        s.more.merge([[s.row, 'b']]);
        s.set = s.set.union([s.row]);
        s.hashed = HashSet.empty();
        s.hashed = s.hashed.union(s.set).map((each) => each);
        s.set.first().n++;
        s.row.n++;
        expect([s.set.has(s.row), current(s.notes).keys().next().value.n]).toEqual([true, 6]);
      },
    );
    expectNoDraft(next);
    expect([next.notes.get(next.row), next.notes.size, next.more.get(next.row)]).toEqual(['a', 1, 'b']);
    expect([...next.set].map((each) => [each.n, next.hashed.has(each)])).toEqual([
      [1, true],
      [6, true],
    ]);
  });

  it('finds an element by the object that it began as', () => {
    produce(state, (s) => {
      s.list.get(1).n++;
      s.copy = state.list.get(1);
      expect([
        s.list.indexOf(state.list.get(1)),
        s.list.lastIndexOf(s.copy),
        s.list.indexOf({ n: 0 }),
      ]).toEqual([1, 1, -1]);
    });
  });
});

describe("Immer's own functions", () => {
  it.each([immer.current, immer.original, (draft) => immer.produce(draft, (inner) => void (inner.n = 1))])(
    'refuse our drafts, and name the import: %#',
    (use) => {
      produce({ ...state, doc: UndoHistory.of(1) }, (s) => {
        s.row.n++;
        for (const draft of [s, s.row, s.list, s.doc]) {
          expect([immer.isDraft(draft), isDraft(draft)]).toEqual([true, true]);
          expect(() => use(draft)).toThrow('from frostwork/immer or frostwork/toolkit');
        }
      });
    },
  );

  it('do not govern our freezing', () => {
    immer.setAutoFreeze(false);
    onTestFinished(() => immer.setAutoFreeze(true));
    const next = produce({ map: new Map([[1, {}]]) }, () => {});
    expect(Object.isFrozen(next.map.get(1))).toBe(true);
    expect(() => next.map.set(2, 2)).toThrow('frozen');
    expect(() => setAutoFreeze()).toThrow('must be a boolean');
  });

  it.each([
    (s) => produce(s.list, (list) => list.push(s.row)),
    (s) => produce(s, (draft) => draft.list.push(draft.row)).list,
    (s) => produce(s, (draft) => draft.list.push({ row: draft.row })).list.map((each) => each.row ?? each),
    (s) => s.list.push(current(s.row)),
  ])('have drafts that go into a collection as their values: %#', (push) => {
    const next = immer.produce(state, (s) => {
      s.row.n++;
      s.list = push(s);
      expect([isDraft(s), original(s)]).toEqual([true, state]);
    });
    expectNoDraft(next);
    expect(next.list.last().n).toBe(6);
  });

  it('keep their drafts in what a recipe of ours leaves alone', () => {
    const next = immer.produce({ part: { a: { n: 0 }, b: 0 } }, (s) => {
      s.part = produce(s.part, (part) => void part.b++);
      s.part.a.n++;
    });
    expect(next).toEqual({ part: { a: { n: 1 }, b: 1 } });
  });

  it('have drafts that stay in plain data beside a collection, and in no snapshot', () => {
    const next = immer.produce(state, (s) => {
      s.made = produce(s.row, () => ({ list: List.of({}), row: s.row }));
      produce(s, (draft) => void expect(isDraft(current(draft).row)).toBe(false));
      s.apart = produce({}, (draft) => void (draft.row = s.row));
      s.row.n++;
    });
    expect([next.made.row.n, next.apart.row.n]).toEqual([6, 5]);
  });
});

describe('a draft that stays open', () => {
  it('takes the result of a recipe on one of its parts', () => {
    const draft = createDraft(state);
    draft.list = produce(draft.list, (list) => list.unshift(draft.row));
    draft.list.get(0).n++;
    const copy = produce({}, (other) => void (other.row = draft.row));
    const next = finishDraft(draft);
    expectNoDraft([next, copy]);
    expect([next.row.n, next.list.get(0) === next.row, copy.row.n]).toEqual([6, true, 6]);
    expect(() => finishDraft(draft)).toThrow('revoked');
  });

  it('is refused for what can have none', () => {
    for (const base of [new Date(), List.builder()])
      for (const open of [createDraft, (value) => produce(value, () => {})])
        expect(() => open(base)).toThrow('base must be plain data, a collection, a history or immerable');
    expect(() => finishDraft(createDraft(state).row)).toThrow('one from createDraft');
  });
});

it('the newer members of a Map give drafts', () => {
  // They are declared here for the engines that lack them. A draft has its own.
  const map = Object.assign(new Map([['a', { n: 0 }]]), { getOrInsert() {}, getOrInsertComputed() {} });
  const next = produce(map, (draft) => {
    const { getOrInsert, getOrInsertComputed } = draft;
    getOrInsert('a', { n: 5 }).n++;
    getOrInsert('b', { n: 5 }).n++;
    getOrInsertComputed('c', (key) => ({ key, n: 0 })).n++;
  });
  expect([...next.values(), map.get('a')]).toEqual([{ n: 1 }, { n: 6 }, { key: 'c', n: 1 }, { n: 0 }]);
});
