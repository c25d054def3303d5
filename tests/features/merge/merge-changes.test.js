import { describe, expect, test } from 'vitest';
import {
  Dictionary,
  getIn,
  HashSet,
  ignoreCase,
  keyBy,
  List,
  mergeChanges,
  OrderedDictionary,
  OrderedSet,
  SharedHistory,
  SortedSet,
  UndoHistory,
} from '../../../src/index';
import { produce } from '../../../src/integrations/immer/index';
import { range, seeded } from '../../support/sequences.js';

const merged = (...versions) => mergeChanges(...versions).value;

describe('conflicts', () => {
  const base = { title: 'a', row: { done: false }, note: 'n' };
  const ours = { title: 'b', note: 'n', added: 1 };
  const theirs = { title: 'c', row: { done: true }, added: 2 };
  const conflicts = [
    { path: ['title'], base: 'a', ours: 'b', theirs: 'c' },
    { path: ['row'], base: base.row, theirs: theirs.row },
    { path: ['added'], ours: 1, theirs: 2 },
  ];

  test.each([
    [undefined, { title: 'b', added: 1 }],
    ['theirs', theirs],
    [({ path }) => (path[0] === 'row' ? 'theirs' : 'ours'), { title: 'b', row: theirs.row, added: 1 }],
    [
      ({ path }) => (path[0] === 'row' ? 'ours' : { value: undefined }),
      { title: undefined, added: undefined },
    ],
  ])('are all listed, and settled by prefer: %#', (prefer, value) => {
    expect(mergeChanges(base, ours, theirs, { prefer })).toStrictEqual({ value, conflicts });
  });

  test('a row that we removed and they edited comes back in its place', () => {
    const rows = List.of({ id: 1 }, { id: 2 }, { id: 3 });
    const edited = rows.set(1, { id: 2, done: true });
    for (const [all, less, other] of [
      [rows, rows.removeAt(1), edited],
      [rows, rows.removeAt(1), edited].map((list) => keyBy(list, ({ id }) => id)),
    ]) {
      expect(merged(all, less, other)).toBe(less);
      expect([...merged(all, less, other, { prefer: 'theirs' }).values()]).toEqual([...edited]);
    }
  });

  test('one object under two keys has a conflict under each', () => {
    const [a, b, c] = [1, 2, 3].map((n) =>
      Array(50)
        .fill({ n })
        .map((row, id) => ({ id, row })),
    );
    expect(mergeChanges(a, b, c).conflicts.map(({ path }) => path[0])).toEqual(range(50));
  });

  test('values of different kinds are taken whole', () => {
    expect(mergeChanges([1], List.of(1), [1, 2]).conflicts).toHaveLength(1);
  });
});

test.each([
  ['Dates', () => new Date(5)],
  ['regular expressions', () => /a/g],
  ['URLs', () => new URL('https://example.com')],
  ['bytes', () => Uint8Array.of(1, 2)],
  ['NaNs', () => NaN],
  ['new rows', () => ({ tags: List.of('a') })],
])('equal %s on both sides are one edit', (_, make) => {
  const ours = { at: make() };
  expect(mergeChanges({ at: null }, ours, { at: make() })).toStrictEqual({ value: ours, conflicts: [] });
});

describe.each([
  ['a List', (text) => List.from(text)],
  ['an array', (text) => [...text]],
  ['an OrderedSet', (text) => OrderedSet.from(text)],
  ['a Set', (text) => new Set(text)],
  ['a List of rows', (text) => List.from([...text].map((id) => ({ id })))],
])('in %s', (_, from) => {
  test.each([
    ['insertions keep their place', 'abcd', 'xabcd', 'abcyd', 'xabcyd'],
    ['insertions at one place are ours first', 'ab', 'axb', 'ayzb', 'axyzb'],
    ['an insertion outlasts its neighbours', 'abcd', 'ad', 'abxcd', 'axd'],
    ['an insertion does not follow a moved neighbour', 'abcde', 'acdeb', 'abxcde', 'axcdeb'],
    ['the same insertion is made once', 'ab', 'axb', 'axbc', 'axbc'],
    ['the same removal is made once', 'abc', 'ac', 'acd', 'acd'],
    ['a removal outweighs a move', 'abcd', 'bcda', 'bcd', 'bcd'],
    ['what both have moved is where we put it', 'abcdef', 'bcdaef', 'bcdefa', 'bcdaef'],
    ['or where they did, if they are preferred', 'abcdef', 'bcdaef', 'bcdefa', 'bcdefa', 'theirs'],
  ])('%s', (_, base, ours, theirs, expected, prefer) => {
    const { value, conflicts } = mergeChanges(from(base), from(ours), from(theirs), { prefer });
    expect([...value].map((item) => item.id ?? item).join('')).toBe(expected);
    expect(conflicts).toEqual([]);
  });
});

describe('elements', () => {
  test('are recognised by any of the id fields', () => {
    const base = [
      { uuid: 1, n: 0 },
      { key: 1, n: 0 },
    ];
    const theirs = [{ uuid: 1, n: 5 }, base[1]];
    expect(
      merged(
        base,
        [
          { key: 1, n: 6 },
          { uuid: 1, n: 0 },
        ],
        theirs,
        { idField: ['uuid', 'key'] },
      ),
    ).toEqual([
      { key: 1, n: 6 },
      { uuid: 1, n: 5 },
    ]);
  });

  test('without an id are paired by position, so a grid keeps its size', () => {
    const grid = List.repeat(List.repeat(0, 4), 3);
    const paint = (state, y, x, colour) => state.set(y, state.get(y).set(x, colour));
    const { value, conflicts } = mergeChanges(
      grid,
      paint(paint(grid, 1, 0, 1), 2, 2, 1),
      paint(paint(grid, 1, 3, 2), 2, 2, 2),
    );
    expect([...value].map((row) => row.join(''))).toEqual(['0000', '1002', '0010']);
    expect(conflicts).toEqual([{ path: [2, 2], base: 0, ours: 1, theirs: 2 }]);
  });

  test('with repeated ids are all kept', () => {
    const base = [1, 2, 3].map((n) => ({ id: 'same', n }));
    const value = merged(base, [...base, { id: 'same', n: 4 }], [base[0], { id: 'same', n: 20 }, base[2]]);
    expect(value.map(({ n }) => n)).toEqual([1, 20, 3, 4]);
  });

  test('that both have added under one id are one row', () => {
    expect(merged([], [{ id: 1, a: 1 }], [{ id: 1, b: 2 }])).toEqual([{ id: 1, a: 1, b: 2 }]);
  });
});

const viaJson = (value) => JSON.parse(JSON.stringify(value));

describe('among repeats', () => {
  test.each([
    ['hello you', 'helo you', 'helo you!', 'helo you!'],
    ['helo', 'hello', '>hello!', '>hello!'],
    ['banana', 'bana', 'Bana!', 'Bana!'],
    ['1123', '12345', '1193', '19345'],
    ['aab', 'aaxb', 'aabx', 'aaxbx'],
  ])('%s, %s and %s give %s', (base, ours, theirs, expected) => {
    expect(merged([...base], [...ours], [...theirs]).join('')).toBe(expected);
  });

  test('a copy of our own version changes nothing', () => {
    const random = seeded(3);
    for (let run = 0; run < 1000; run++) {
      const row = () => (run % 2 ? { v: random(3) } : { id: random(3), v: random(2) });
      const base = range(random(7)).map(row);
      const ours = [...base];
      for (let edits = 1 + random(3); edits > 0; edits--)
        ours.splice(random(ours.length + 1), random(2), ...range(random(2)).map(row));
      expect(merged(base, ours, viaJson(ours))).toEqual(ours);
    }
  });

  test('cells of a grid stay where they were painted, whatever the rows come to look like', () => {
    const random = seeded(4);
    const flip = (grid, cell) =>
      grid.with(cell >> 2, grid[cell >> 2].with(cell & 3, 1 - grid[cell >> 2][cell & 3]));
    for (let run = 0; run < 500; run++) {
      const base = range(4).map(() => range(4).map(() => random(2)));
      const cells = [0, 1].map((side) => range(3).map(() => 2 * random(8) + side));
      const [ours, theirs] = cells.map((some) => some.reduce(flip, base));
      expect(merged(base, ours, run % 2 ? theirs : viaJson(theirs))).toEqual(cells[1].reduce(flip, ours));
    }
  });
});

test('a name that both sides add to a list of names is there once', () => {
  expect(merged(['red'], ['red', 'blue', 'green'], ['green', 'red', 'pink'])).toEqual([
    'red',
    'blue',
    'green',
    'pink',
  ]);
  expect(merged(['hit', 'hit'], ['miss', 'hit', 'hit'], ['hit', 'hit', 'miss'])).toHaveLength(4);
});

test('a row without an id is recognised whatever the order of its fields', () => {
  const base = [1, 2].map((n) => ({ a: n, b: n }));
  expect(
    merged(
      base,
      [base[1]],
      [1, 2, 3].map((n) => ({ b: n, a: n })),
    ).map(({ a }) => a),
  ).toEqual([2, 3]);
});

test.each([
  ['two other rows in one place', null, { id: 1, a: 1 }, { id: 2, b: 1 }],
  ['two conversions of one container', [1], List.of(1, 2), List.of(1, 3)],
])('%s are a conflict, and are not blended', (_, base, ours, theirs) => {
  expect(mergeChanges(base, ours, theirs)).toEqual({
    value: ours,
    conflicts: [{ path: [], base, ours, theirs }],
  });
});

test('an element that holds a cycle can be put in', () => {
  const loop = {};
  loop.self = loop;
  expect(merged([loop, 1], [loop, 2, 1], [3, loop, 1])).toEqual([3, loop, 2, 1]);
  expect(merged([1], [1, loop], [0, 1])).toEqual([0, 1, loop]);
});

test("a key that both sides have respelled is the preferred side's", () => {
  const versions = ['ab', 'Ab', 'AB'].map((key) => Dictionary.from([[key, 1]], { comparer: ignoreCase }));
  expect(['ours', 'theirs'].flatMap((prefer) => [...merged(...versions, { prefer }).keys()])).toEqual([
    'Ab',
    'AB',
  ]);
});

test('keys are told apart by the comparer', () => {
  const base = OrderedDictionary.from([['a', { x: 0, y: 0 }]], { comparer: ignoreCase });
  const theirs = base.rename('a', 'A').set('A', { x: 0, y: 2 });
  expect([...merged(base, base.set('a', { x: 1, y: 0 }), theirs)]).toEqual([['A', { x: 1, y: 2 }]]);
});

test('undefined and "__proto__" are ordinary keys and values', () => {
  const value = merged({ a: 1 }, { a: undefined }, JSON.parse('{"a":1,"__proto__":{"admin":true}}'));
  expect(Object.entries(value)).toEqual([
    ['a', undefined],
    ['__proto__', { admin: true }],
  ]);
  expect(value.admin).toBeUndefined();
  expect([...merged(new Map(), new Map([[undefined, 1]]), new Map([[2, undefined]]))]).toEqual([
    [undefined, 1],
    [2, undefined],
  ]);
});

test('histories are merged by their presents, and keep our steps', () => {
  const run = (Kind) => {
    const base = { doc: Kind.of({ a: 0, b: 0, c: 0 }) };
    const [ours, theirs] = [
      { a: 1, b: 0, c: 1 },
      { a: 0, b: 1, c: 2 },
    ].map((next) => ({ doc: base.doc.record(next) }));
    const { value, conflicts } = mergeChanges(base, ours, theirs);
    expect(value.doc.present).toEqual({ a: 1, b: 1, c: 1 });
    expect(getIn(base, conflicts[0].path)).toBe(0);
    return [value.doc.index, value.doc.undo().present];
  };
  expect(run(SharedHistory)).toEqual([1, { a: 0, b: 1, c: 0 }]);
  expect(run(UndoHistory)).toEqual([2, { a: 1, b: 0, c: 1 }]);
});

describe('bad input', () => {
  const nested = (depth, leaf) => range(depth).reduce((child) => ({ child }), leaf);
  const cycle = (n) => {
    const value = { n };
    return Object.assign(value, { self: value });
  };
  const byLength = { compare: (a, b) => a.length - b.length };

  test('nesting up to the limit is merged', () => {
    const { conflicts } = mergeChanges(nested(990, 0), nested(990, 1), nested(990, 2));
    expect(conflicts.map(({ path }) => path.length)).toEqual([990]);
  });

  test.each([
    [
      () => mergeChanges(cycle(0), cycle(1), cycle(2)),
      RangeError,
      'mergeChanges: the values contain a cycle',
    ],
    [() => mergeChanges(nested(1001, 0), nested(1001, 1), nested(1001, 2)), RangeError, 'deeper than 1000'],
    [() => produce({ a: 1 }, (draft) => void mergeChanges({}, draft, {})), TypeError, 'free of drafts'],
    [
      () => produce({ a: [] }, ({ a }) => void mergeChanges({ a: [] }, { a: [1] }, { a })),
      TypeError,
      'free of drafts',
    ],
    [
      () =>
        mergeChanges(
          ...[HashSet.of('a'), HashSet.of('b'), HashSet.from('c', { comparer: ignoreCase })].map((tags) => ({
            tags,
          })),
        ),
      TypeError,
      /the versions of .*tags.* must have the same comparer/,
    ],
    [
      () => mergeChanges(SortedSet.of('a'), SortedSet.from('b', byLength), SortedSet.of('c')),
      TypeError,
      'same compare function',
    ],
    [
      () => mergeChanges(0, 1, 2, { prefer: 'mine' }),
      TypeError,
      'prefer must be "ours", "theirs" or a function',
    ],
    [() => mergeChanges(0, 1, 2, { prefer: ({ ours }) => ours }), TypeError, 'what prefer gives must be'],
    [
      () => mergeChanges(0, 1, 2, { idField: 5 }),
      TypeError,
      'idField must be a string or an array of strings',
    ],
    [() => mergeChanges(0, 1, 2, 'theirs'), TypeError, 'options must be an object'],
  ])('is refused by name: %#', (call, type, message) => {
    expect(call).toThrow(type);
    expect(call).toThrow(message);
  });

  test('a prefer that throws changes nothing', () => {
    const versions = [0, 1, 2].map((n) => Object.freeze({ table: Dictionary.fromObject({ n, [n]: n }) }));
    const prefer = () => {
      throw new Error('undecided');
    };
    expect(() => mergeChanges(...versions, { prefer })).toThrow('undecided');
    expect(versions.map(({ table }) => table.toObject())).toEqual([0, 1, 2].map((n) => ({ n, [n]: n })));
  });
});
