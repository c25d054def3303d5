// A draft collection must do what its snapshot does, with each write kept.
import { describe, expect, it } from 'vitest';
import {
  Dictionary,
  diff,
  getIn,
  HashSet,
  ignoreCase,
  isCollection,
  List,
  OrderedDictionary,
  setIn,
  toJS,
} from '../../../src/index';
import { stringify } from '../../../src/features/serialize/index';
import { isDraft, original, produce } from '../../../src/integrations/immer/index';
import { deepFreeze, expectNoDraft, watchedEntities } from '../../integrations/immer/support';
import { KINDS } from '../../support/kinds';
import { publicMembers } from '../../support/members';
import { countNewNodes } from '../../support/nodes';

const items = deepFreeze([3, 1, 2, 0].map((n) => ({ n })));
const item = deepFreeze({ n: 9 });
const isOdd = ({ n }) => n % 2;
const byN = (a, b) => a.n - b.n;
const sum = (total, { n }) => total + n;

/** Arguments for each member. */
const COMMON = {
  ...Object.fromEntries(
    'size isEmpty clear toString toJSON toArray hashCode valueOf keys values entries toBuilder'
      .split(' ')
      .map((name) => [name, []]),
  ),
  ...Object.fromEntries('find some every forEach filter removeAll'.split(' ').map((name) => [name, [isOdd]])),
  equals: [null],
  reduce: [sum, 0],
  map: [({ n }) => n],
  withBuilder: [(builder) => builder.removeAll(isOdd)],
};
const POSITIONAL = {
  first: [],
  last: [],
  reverse: [],
  slice: [1, -1],
  removeAt: [1],
  move: [0, 2],
  findIndex: [isOdd, 1],
  at: [-1],
  findLast: [isOdd],
  sortBy: [({ n }) => n, (a, b) => b - a],
};
const KEYED = {
  ...COMMON,
  ...Object.fromEntries('get has tryGet remove'.split(' ').map((name) => [name, [1]])),
  comparer: [],
  toObject: [],
  asReadonlyMap: [],
  findKey: [isOdd],
  set: [1, item],
  add: [7, item],
  update: [1, ({ n }) => ({ n: n + 1 })],
  modify: [1, ({ n }) => ({ n: n + 1 })],
  mapToArray: [({ n }, key) => [key, n]],
  removeKeys: [[0, 2]],
  merge: [
    [
      [1, item],
      [7, item],
      [7, items[0]],
    ],
    (a, b) => ({ n: a.n - b.n }),
  ],
};
const others = [[items[0], item]];
const CALLS = {
  List: {
    ...COMMON,
    ...POSITIONAL,
    ...Object.fromEntries('indexOf lastIndexOf includes remove'.split(' ').map((name) => [name, [items[2]]])),
    get: [1],
    pop: [],
    shift: [],
    join: ['|'],
    findLastIndex: [isOdd],
    reduceRight: [sum, 0],
    binarySearch: [item, byN],
    partitionPoint: [isOdd],
    insertSorted: [item, byN],
    set: [1, item],
    update: KEYED.update,
    push: [item, 5],
    unshift: [item],
    insert: [2, item],
    insertRange: [1, List.of(item, 5)],
    removeRange: [1, 2],
    splice: [1, 1, item, item],
    sort: [byN],
    concat: [[item], List.of(5)],
    flatMap: [(each) => [each, each.n]],
  },
  Dictionary: KEYED,
  OrderedDictionary: {
    ...KEYED,
    ...POSITIONAL,
    ...Object.fromEntries('indexOf getAt keyAt entryAt'.split(' ').map((name) => [name, [1]])),
    setAt: [1, item],
    insert: [1, 7, item],
    rename: [1, 7],
    sort: [([, a], [, b]) => byN(a, b)],
  },
  HashSet: {
    ...COMMON,
    ...Object.fromEntries(
      'has add remove toggle'.split(' ').map((name) => [name, [name === 'add' ? item : items[0]]]),
    ),
    ...Object.fromEntries(
      'union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom'
        .split(' ')
        .map((name) => [name, others]),
    ),
    comparer: [],
    asReadonlySet: [],
  },
};

const callsOf = (names, args) => Object.fromEntries(names.split(' ').map((name) => [name, args]));
const INDEXED = { ...callsOf('first last', []), ...callsOf('getAt removeAt', [1]), slice: [1, -1] };
const sorted = (key) => ({
  ...INDEXED,
  ...callsOf('compare reversed', []),
  ...callsOf('indexOf rank floor ceiling lower higher', [key]),
  range: [{ from: key }],
});
CALLS.SortedDictionary = { ...KEYED, ...sorted(1), ...callsOf('keyAt entryAt', [1]) };
CALLS.SortedSet = { ...CALLS.HashSet, ...sorted(items[1]) };
CALLS.OrderedSet = {
  ...CALLS.HashSet,
  ...INDEXED,
  indexOf: [items[1]],
  insert: [1, item],
  move: POSITIONAL.move,
  reverse: [],
  sort: [byN],
  sortBy: POSITIONAL.sortBy,
};

/** The members that give a new collection and leave a draft alone. All others that give a collection are writes. */
const DERIVING =
  /^(map|filter|flatMap|slice|range|concat|withBuilder|valueOf|union|intersection|difference|symmetricDifference)$/;

const use = (target, name, args) =>
  typeof target[name] === 'function' && name !== 'compare' ? target[name](...args) : target[name];
const asText = (value) =>
  JSON.stringify(value?.[Symbol.iterator] && typeof value !== 'string' ? [...value] : value);

describe.each(KINDS)('the draft of a $name', ({ name: kind, Type }) => {
  const base = deepFreeze(
    Type.from(
      /Dictionary/.test(kind) ? items.entries() : items,
      kind === 'SortedSet' ? { compare: byN } : undefined,
    ),
  );

  it('has a call here for every member', () => {
    expect(Object.keys(CALLS[kind]).sort()).toEqual([...new Set(['size', ...publicMembers(base)])].sort());
  });

  const givesElements = ([name]) => /^(pop|shift|splice)$/.test(name);
  it.each(Object.entries(CALLS[kind]).filter((call) => !givesElements(call)))(
    'does what the snapshot does in %s',
    (name, args) => {
      const expected = use(base, name, args);
      const isWrite = isCollection(expected) && !DERIVING.test(name);
      const text = asText(expected);
      for (const prepare of [() => {}, (draft) => draft.find(isOdd), (draft) => [...draft]]) {
        const next = produce(base, (draft) => {
          prepare(draft);
          const result = use(draft, name, args);
          // A HashSet of drafts has them in another order.
          const sorted = (each) => (kind === 'HashSet' ? [...`${each}`].sort() : each);
          expect([sorted(asText(result)), result === draft]).toEqual([sorted(text), isWrite]);
        });
        expectNoDraft(next);
        expect(isWrite ? asText(next) : next).toBe(isWrite ? text : base);
      }
    },
  );

  const takesTest = ([, args]) => [isOdd, byN, sum].includes(args.find((arg) => typeof arg === 'function'));
  const more = [['mapToArray', [isOdd]]].filter(([name]) => name in base);
  it.each([...Object.entries(CALLS[kind]).filter(takesTest), ...more])(
    'gives drafts to the callback of %s',
    (name, args) => {
      const given = [];
      const noting =
        (callback) =>
        (...all) => (given.push(all[callback === sum ? 1 : 0]), callback(...all));
      produce(
        base,
        (draft) =>
          void use(
            draft,
            name,
            args.map((arg) => (typeof arg === 'function' ? noting(arg) : arg)),
          ),
      );
      expect(new Set(given.map(isDraft))).toEqual(new Set([true]));
    },
  );

  it('refuses the arguments that the snapshot refuses, in the same words', () => {
    const errorOf = (target, name, args) => {
      try {
        use(target, name, args);
      } catch (error) {
        return `${name}: ${error}`;
      }
    };
    for (const [name, sound] of Object.entries(CALLS[kind])) {
      for (const args of sound.flatMap((_, i) =>
        [99, [5], 'text', new Map([[1, 1]])].map((wrong) => sound.with(i, wrong)),
      )) {
        produce(base, (draft) => void expect(errorOf(draft, name, args)).toBe(errorOf(base, name, args)));
      }
    }
  });

  it('is a collection to the functions that take one, and they leave it alone', () => {
    const next = produce(base, (draft) => {
      const save = (value) => stringify(value, { comparers: { byN } });
      expect([isCollection(draft), toJS(draft), save(draft)]).toEqual([true, toJS(base), save(base)]);
      expect([draft.equals(base), diff(original(draft), draft)]).toEqual([true, []]);
      if (!/Set/.test(kind)) expect(getIn(setIn({ draft }, ['draft', 1, 'n'], 5), ['draft', 1, 'n'])).toBe(5);
    });
    expect(next).toBe(base);
  });
});

it('the draft of a dictionary is not taken for a list of keys', () => {
  produce({ table: Dictionary.from([[1, 1]]), set: HashSet.of(1) }, ({ table, set }) => {
    for (const use of [
      () => set.union(table),
      () => HashSet.of(1).union(table),
      () => table.removeKeys(table),
    ])
      expect(use).toThrow('and not the map');
  });
});

describe('the values of a draft', () => {
  it('are kept by an update that changes its draft and returns nothing', () => {
    expect(produce(List.of({ n: 0 }), (draft) => draft.update(0, (each) => void each.n++)).get(0)).toEqual({
      n: 1,
    });
  });

  it('are found under any spelling of their key', () => {
    const base = deepFreeze(OrderedDictionary.from([['a', { n: 0 }]], { comparer: ignoreCase }));
    const next = produce(base, (draft) => {
      draft.get('A').n++;
      draft.rename('a', 'b').get('B').n++;
      expect([draft.get('z', 5), draft.tryGet('z').found]).toEqual([5, false]);
    });
    expect([...next]).toEqual([['b', { n: 2 }]]);
  });

  it('are found by content if they are collections', () => {
    produce(List.of(List.of(1), HashSet.of(1)), (draft) => {
      draft.get(0).push(2);
      expect([draft.indexOf(List.of(1, 2)), draft.indexOf(List.of(1)), draft.indexOf(1)]).toEqual([
        0, -1, -1,
      ]);
    });
  });

  it('stay as they are in a derived list, if they can have no draft', () => {
    const dates = [0, 1, 2, 3].map((time) => new Date(time));
    const next = produce({ list: List.from(items) }, (draft) => {
      draft.list = draft.list
        .map(({ n }) => dates[n])
        .sort((a, b) => a - b)
        .concat([dates[0]])
        .slice(1);
      draft.list.push(dates[1]);
      expect([...draft.list]).toEqual([1, 2, 3, 0, 1].map((i) => dates[i]));
    });
    expect(next.list.last()).toBe(dates[1]);
  });

  it('are drafts in a builder, and so is a collection that stands in for one', () => {
    const next = produce(deepFreeze({ list: List.of({ n: 0 }), groups: Dictionary.empty() }), (draft) => {
      draft.list = draft.list.withBuilder((builder) => builder.get(0).n++);
      const group = draft.groups.get('a', List.empty());
      group.push(1);
      draft.groups.set('a', group);
    });
    expect(toJS(next)).toEqual({ list: [{ n: 1 }], groups: { a: [1] } });
  });

  it('combine with those of another draft', () => {
    const next = produce(
      { a: HashSet.of(1), b: HashSet.of(2) },
      (draft) => void (draft.a = draft.a.union(draft.b.add(3))),
    );
    expect([...next.a].sort()).toEqual([1, 2, 3]);
  });
});

describe.each([
  ['List', (values) => List.from(values), (draft, value) => draft.insert(5, value)],
  ['Dictionary', (values) => Dictionary.from(values.entries()), (draft, value) => draft.set(-1, value)],
  [
    'OrderedDictionary',
    (values) => OrderedDictionary.from(values.entries()),
    (draft, value) => draft.insert(5, -1, value),
  ],
])('the cost of editing a large %s', (_, make, put) => {
  it('does not include the elements that the recipe never reaches', () => {
    const { entities, touched } = watchedEntities(5000);
    const frozen = produce({ all: make(entities) }, () => {});
    touched.clear();
    produce(frozen, (draft) => {
      draft.all.get(2500).done = true;
      put(draft.all, {});
    });
    expect(touched.size).toBeLessThan(3 * 32);
  });

  it('leaves the nodes shared whose values were only read', () => {
    const base = make(Array.from({ length: 5000 }, () => ({})));
    const next = produce(base, (draft) => {
      draft.forEach(() => {});
      put(draft, 1);
    });
    expect(countNewNodes(next, base)).toBeLessThan(30);
  });
});
