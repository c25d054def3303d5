// A recipe gives what the same steps give on mutable data, or throws an error that names the cause. It never changes its base.
import { immerable, isDraft, setAutoFreeze, setUseStrictShallowCopy } from 'immer';
import { afterEach, describe, expect, it } from 'vitest';
import { Dictionary, HashSet, List, OrderedDictionary, SortedDictionary, toJS } from '../../../src/index';
import { createDraft, current, finishDraft, original, produce } from '../../../src/integrations/immer/index';
import { expectNoDraft, watchedEntities } from '../../integrations/immer/support';
import { range } from '../../support/sequences';

afterEach(() => {
  setAutoFreeze(true);
  setUseStrictShallowCopy(false);
});

const rows = (count) => range(count).map((id) => ({ id, n: 0 }));

describe.each([true, false])('with auto-freezing %s', (freezes) => {
  /** Runs a recipe on a base that is not frozen, and checks that the base stays as it was. */
  function run(base, recipe) {
    setAutoFreeze(freezes);
    const before = JSON.stringify(base);
    try {
      const next = produce(base, recipe);
      expectNoDraft(next);
      return next;
    } finally {
      expect(JSON.stringify(base)).toBe(before);
    }
  }

  it.each(
    [3, 100].flatMap((size) => [
      [
        size,
        (s, keep) => s.columns.find((column) => column.cards.find((card) => keep(card).id === size - 1)),
      ],
      [size, (s, keep) => s.columns.get(0).cards.some((card) => !keep(card))],
      [size, (s, keep) => s.byId.filter((card, id) => id === 1 && keep(card))],
      [size, (s, keep) => s.columns.get(0).cards.sortBy((card) => keep(card).id)],
      [size, (s, keep) => s.columns.get(0).cards.binarySearch(0, (card) => keep(card).id)],
      [size, (s, keep) => keep(s.columns.get(0).cards.toJSON().at(-1))],
      [size, (s, keep) => keep(s.byId.toJSON()[1][1])],
    ]),
  )('a write to one of %i values that a callback has let out works, or says why not: %#', (size, leak) => {
    const base = {
      columns: List.of({ cards: List.from(rows(size)) }),
      byId: Dictionary.from(rows(size).entries()),
    };
    const attempt = () =>
      run(base, (draft) => {
        let card;
        leak(draft, (each) => (card = each));
        card.n = 99.5;
      });
    if (freezes) expect(attempt).toThrow(/read only property 'n'.*is no draft/);
    else expect(JSON.stringify(attempt())).toContain('99.5');
  });

  it('a test is given a draft of a value that freezing does not protect', () => {
    const base = { list: List.from(range(50), () => Object.freeze({ live: { n: 0 } })) };
    const next = run(base, (draft) => void draft.list.some((row) => row.live.n++));
    expect(next.list.every(({ live }) => live.n === 1)).toBe(true);
  });

  it('the result of an inner recipe can be written, and shares the outer drafts that it left alone', () => {
    const next = run(
      { user: { name: ' a', visits: 0, home: { n: 0 } }, list: List.from(rows(99)) },
      (draft) => {
        const user = produce(draft.user, (inner) => void (inner.name = inner.name.trim()));
        user.visits++;
        draft.tidied = user;
        draft.boxed = produce({}, (inner) => void (inner.home = draft.user.home));
        draft.copy = produce(draft.list, (inner) => void inner.get(0).n++);
        draft.user.home.n = 5;
        draft.list.get(70).n = 7;
        expect(produce(draft.list, (inner) => void inner.get(3).n)).toBe(draft.list);
      },
    );
    expect([next.tidied, next.boxed]).toEqual([{ name: 'a', visits: 1, home: { n: 5 } }, { home: { n: 5 } }]);
    expect([next.list, next.copy].flatMap((list) => [list.get(0).n, list.get(70).n])).toEqual([0, 7, 1, 7]);
  });

  it.each([
    ['a field', () => ({}), (draft) => (draft.n = 1), (own) => (own.done = true)],
    ['an array', () => [], (draft) => draft.push(1), (own) => own.push(2)],
    ['a Map', () => new Map(), (draft) => draft.set(1, 1), (own) => own.set(2, 2)],
    ['a part that has moved', () => [List.of(0), 1], (draft) => draft[0].push(1), (own) => own.reverse()],
  ])('changing %s through its draft and then directly is an error', (_, create, first, then) => {
    const recipe = (draft) => {
      const own = create();
      draft.list.push(own);
      first(draft.list.last());
      then(own);
    };
    expect(() => run({ list: List.empty() }, recipe)).toThrow('both through its draft and directly');
  });

  it('a collection and those derived from it have the same drafts, read or not', () => {
    const next = run({ list: List.from(rows(99)) }, (draft) => {
      draft.list = draft.list.filter(({ id }) => id === 50).concat(draft.list);
      draft.list.get(0).n = 9;
      const doubled = draft.list.flatMap((row) => [row, row]);
      expect([doubled.indexOf(draft.list.get(51)), doubled.lastIndexOf(draft.list.get(0))]).toEqual([0, 103]);
    });
    expect(next.list.get(51)).toBe(next.list.get(0));
    expect(next.list.get(51).n).toBe(9);
  });

  it('a test sees a part of an object that was put in, and has been written somewhere else', () => {
    run({ list: List.empty(), part: null }, (draft) => {
      const own = { part: { n: 0 } };
      draft.list.push(own);
      expect(draft.list.some((row) => row === own)).toBe(true);
      draft.part = own.part;
      draft.part.n++;
      expect(draft.list.some(({ part }) => part.n === 1)).toBe(true);
    });
  });
});

it('freezes the elements of a set before it hands them out', () => {
  const set = HashSet.of({ n: 0 });
  expect(() => produce(set, (draft) => draft.forEach((element) => element.n++))).toThrow(
    'nor is the element of a set',
  );
  expect([...set]).toEqual([{ n: 0 }]);
});

it('takes back a change to an instance that can have no draft, and refuses it', () => {
  class Settings {
    #secret = 1;
    volume = 5;
    audio = { bands: [1] };
    louder() {
      return Object.assign(new Settings(), { volume: this.volume + this.#secret });
    }
  }
  const settings = new Settings();
  for (const recipe of [
    (s) => void (s.volume = 11),
    (s) => void s.audio.bands.push(2),
    (s) => ((s.extra = 1), s),
  ])
    expect(() => produce(settings, recipe)).toThrow('must be immerable');
  expect(settings).toStrictEqual(new Settings());
  expect(produce(settings, (s) => s.louder()).volume).toBe(6);
});

describe.each([Dictionary, OrderedDictionary, SortedDictionary])(
  'using the draft of a %o as an object',
  (Type) => {
    const base = Type.from([
      [7, { read: false }],
      ['a', { read: false }],
    ]);

    it.each([
      (draft) => Object.values(draft),
      (draft) => ({ ...draft }),
      (draft) => 7 in draft,
      (draft) => Object.hasOwn(draft, 'a'),
      (draft) => draft.a,
      (draft) => draft[7],
      (draft) => delete draft[7],
    ])('is an error where the answer would be wrong: %s', (misuse) => {
      expect(() => produce(base, (draft) => void misuse(draft))).toThrow(/^Cannot .*: use its methods/);
    });

    it('is allowed where it would be right, so that libraries can probe it', () => {
      produce(base, (draft) => {
        expect([draft.then, draft[8], 'b' in draft, Object.keys(draft.filter(() => false))]).toEqual([
          undefined,
          undefined,
          false,
          [],
        ]);
      });
    });
  },
);

it('refuses brackets on a draft List, and a probe that a comparer cannot take', () => {
  expect(() => produce(List.of('a'), (list) => void list[0])).toThrow('Cannot read 0 of a List');
  const byName = SortedDictionary.from([[{ name: 'a' }, 1]], {
    compare: (a, b) => a.name.length - b.name.length,
  });
  produce(byName, (draft) => void expect(draft.nodeType).toBeUndefined());
});

describe('as in Immer', () => {
  it('an array takes no named property, and a getter no value', () => {
    class Cart {
      [immerable] = true;
      get total() {
        return 1;
      }
    }
    expect(() => produce([], (draft) => void (draft.total = 3))).toThrow(
      '"total" of a draft, as it is no index',
    );
    expect(() => produce(new Cart(), (draft) => void (draft.total = 3))).toThrow('has only a getter');
  });

  it('an array may have a property called slice', () => {
    expect([...produce(Object.assign([1], { slice: 5 }), (draft) => void draft.push(2))]).toEqual([1, 2]);
  });

  it.each([
    [true, 1, 1],
    ['class_only', undefined, 1],
    [false, undefined, undefined],
  ])(
    'setUseStrictShallowCopy(%s) decides whether hidden properties are copied',
    (strictness, ...expected) => {
      setUseStrictShallowCopy(strictness);
      const bases = [
        {},
        new (class {
          [immerable] = true;
        })(),
      ].map((base) => Object.defineProperty(base, 'hidden', { value: 1 }));
      const results = bases.map((base) => produce(base, (draft) => void (draft.n = 1)));
      expect([...results.map(({ hidden }) => hidden), Object.keys(results[0])]).toEqual([...expected, ['n']]);
    },
  );

  it.each([false, true])('freezing stops at what is frozen or hidden, when it has been read: %s', (reads) => {
    const key = Symbol();
    const live = range(4).map(() => ({ inner: {} }));
    const hidden = Object.defineProperty({ [key]: live[1], open: {} }, 'hidden', { value: live[2] });
    const next = produce({ list: List.empty() }, (draft) => {
      draft.wrapped = Object.freeze({ live: live[0] });
      draft.hidden = hidden;
      draft.list.push({ deep: { [key]: live[3] } });
      if (reads)
        expect(
          [draft.wrapped.live, draft.hidden[key], draft.hidden.hidden].every(({ inner }) => isDraft(inner)),
        ).toBe(true);
    });
    expect(live.flatMap((each) => [each, each.inner]).filter(Object.isFrozen)).toEqual([]);
    expect([next.hidden, next.hidden.open, next.list.get(0).deep].every(Object.isFrozen)).toBe(true);
  });
});

it('keeps the result apart from what current has given', () => {
  const next = produce({ list: List.from(rows(2)), array: [2, 1] }, (draft) => {
    draft.list.get(0).n = 1;
    draft.array.push(3);
    current(draft.array).sort();
    expect(current(draft.array)).toEqual([2, 1, 3]);
    current(draft).list.get(0).n = 'spoilt';
  });
  expect([next.list.get(0).n, next.array]).toEqual([1, [2, 1, 3]]);
});

it('gives the right result after a snapshot has failed', () => {
  const next = produce({ list: List.from(rows(99)) }, (draft) => {
    draft.list.get(5).n++;
    draft.list.get(60).self = draft.list;
    expect(() => current(draft)).toThrow('must not contain itself');
    delete draft.list.get(60).self;
    expect(current(draft).list.get(5).n).toBe(1);
  });
  expect(toJS(next.list)).toEqual(rows(99).with(5, { id: 5, n: 1 }));
});

describe('createDraft and finishDraft', () => {
  const base = { list: List.from(rows(2)) };

  it('keep a draft open across other recipes, and then revoke it', async () => {
    const draft = createDraft(base);
    const row = draft.list.get(1);
    await null;
    draft.copy = produce(row, (inner) => void (inner.id = 9));
    row.n++;
    expect(original(draft)).toBe(base);
    const next = finishDraft(draft);
    expect([next.list.get(1), next.copy, Object.isFrozen(next.copy)]).toEqual([
      { id: 1, n: 1 },
      { id: 9, n: 0 },
      true,
    ]);
    expect(() => row.n).toThrow('revoked');
    expect(() => finishDraft(draft)).toThrow('revoked');
  });

  it('give the base if nothing has changed, and start from the current value of a draft', () => {
    expect(finishDraft(createDraft(base.list))).toBe(base.list);
    const first = createDraft(base);
    first.list.pop();
    const second = createDraft(first);
    first.list.pop();
    expect([first, second].map((draft) => finishDraft(draft).list.size)).toEqual([0, 1]);
  });

  it('refuse what they cannot take', () => {
    expect(() => createDraft(new Date())).toThrow('createDraft: base must be plain data');
    for (const wrong of [base, createDraft(base).list])
      expect(() => finishDraft(wrong)).toThrow('one from createDraft');
    expect(() => finishDraft(createDraft(base), () => {})).toThrow('a patch listener');
  });
});

it('returning a write that had nothing to do is returning nothing', () => {
  const base = { byId: Dictionary.empty() };
  expect(produce(base, (draft) => draft.byId.modify('absent', (n) => n + 1))).toBe(base);
});

it("lets an error of the recipe's out as it is, whatever it says", () => {
  for (const error of [
    new RangeError('The account is frozen and read-only'),
    new TypeError('frozen'),
    null,
  ]) {
    let caught;
    try {
      produce(List.from(rows(2)), (draft) => {
        if (draft.some(({ id }) => id)) throw error;
      });
    } catch (thrown) {
      caught = thrown;
    }
    expect(caught).toBe(error);
  }
});

it.each([(row) => row.n++, (row) => (row.more = 1), (row) => delete row.n])(
  'explains a write to what a test is given: %s',
  (write) =>
    expect(() => produce(List.from(rows(2)), (draft) => void draft.some(write))).toThrow('is no draft'),
);

it('takes back a change to a typed array', () => {
  const bytes = new Uint8Array(2);
  expect(() => produce(bytes, (same) => void (same[0] = 1))).toThrow('must be immerable');
  expect([...bytes]).toEqual([0, 0]);
});

describe('a read does not change the result', () => {
  it.each([true, false].flatMap((freezes) => [2, 99].map((size) => [freezes, size])))(
    'of a new collection whose element is put in by itself too: auto-freezing %s, %i elements',
    (freezes, size) => {
      setAutoFreeze(freezes);
      for (const read of [() => {}, current, (draft) => draft.list.get(0)]) {
        const next = produce({}, (draft) => {
          const row = { n: 0 };
          draft.list = List.repeat(row, size);
          read(draft);
          draft.list.get(1).n = 5;
          draft.selected = row;
          draft.selected.n++;
        });
        expect([next.list.get(0).n, next.list.get(1).n, next.selected.n]).toEqual([0, 5, 1]);
      }
    },
  );

  it('of a test that looks for a payload, after a search for it', () => {
    const payload = { id: 9 };
    const next = produce(List.from(rows(2)), (draft) => {
      draft.push(payload);
      expect(draft.indexOf(payload)).toBe(2);
      draft.removeAll((row) => row === payload);
    });
    expect(next.toArray()).toEqual(rows(2));
  });
});

describe('on plain data', () => {
  it('an object that was put in may have a getter that gives a new value each time', () => {
    const next = produce({}, (draft) => {
      draft.own = {
        n: 0,
        get all() {
          return [1];
        },
      };
      draft.own.n++;
    });
    expect(next.own).toEqual({ n: 1, all: [1] });
  });

  it('a Set takes the drafts of two places that began as one object', () => {
    const shared = { n: 0 };
    const next = produce({ a: shared, b: shared, set: new Set() }, (draft) => {
      [draft.a.n, draft.b.n] = [1, 2];
      draft.set.add(draft.a).add(draft.b).add(draft.a).add(draft.b);
      expect(draft.set.size).toBe(2);
    });
    expect([...next.set]).toEqual([{ n: 1 }, { n: 2 }]);
  });

  it('the iteration of a Map meets a key that is put back where it now is', () => {
    const keysMet = (map) => {
      const keys = [];
      for (const key of map.keys())
        if (keys.push(key) === 1) {
          map.delete(1);
          map.set(2, 0).set(1, 0);
        }
      return keys;
    };
    const create = () => new Map(['a', 'b'].entries());
    produce(create(), (draft) => void expect(keysMet(draft)).toEqual(keysMet(create())));
  });
});

it('a test is given a draft of a Map that only Object.freeze has frozen', () => {
  const base = List.of({ seen: Object.freeze(new Map()) });
  const next = produce(base, (draft) => void draft.some(({ seen }) => seen.set(1, 1)));
  expect([base.get(0).seen.size, next.get(0).seen.size]).toEqual([0, 1]);
});

it.each([
  ['is put in', () => ({}), (draft, frozen) => (draft.frozen = frozen)],
  ['is searched', (frozen) => List.of(frozen), (draft) => draft.some(() => false)],
])('reads the inside of a large frozen object only once, however often it %s', (_, createBase, step) => {
  const { entities, touched } = watchedEntities(100);
  const frozen = Object.freeze({ entities });
  const counts = range(2).map(() => {
    touched.clear();
    produce(createBase(frozen), (draft) => void step(draft, frozen));
    return touched.size;
  });
  expect([counts, Object.isFrozen(entities)]).toEqual([[100, 0], false]);
});
