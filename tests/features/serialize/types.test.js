import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';
import {
  createReplacer,
  createReviver,
  fromReduxPersist,
  openJournal,
  parse,
  replacer,
  reviver,
  stringify,
} from '../../../src/features/serialize/index';
import { Dictionary, HashSet, List, SortedSet, UndoHistory } from '../../../src/index';
import { assertSameContent, byId, documentOf, Point, reload, types } from './helpers';
import { newerOptions, newerSample } from './sample';

/** Each way of saving, as a function that saves with one set of options and loads with another. */
const WAYS = {
  stringify: (value, saving, loading) => parse(stringify(value, saving), loading),
  'a journal': (value, saving, loading) =>
    openJournal([openJournal([], saving).append(value)], loading).value,
  createReplacer: (value, saving, loading) =>
    JSON.parse(JSON.stringify(value, createReplacer(saving)), createReviver(loading)),
};

describe.each(Object.entries(WAYS))('through %s', (_, way) => {
  const trip = (value, options = { types }) => way(value, options, options);

  it('a key of a named type is found again', () => {
    const loaded = trip({
      grid: Dictionary.from([[new Point(1, 2), 'a']]),
      cursor: new Point(1, 2),
      history: UndoHistory.of(new Point(3, 4)),
    });
    expect([loaded.grid.get(loaded.cursor), loaded.history.present]).toStrictEqual(['a', new Point(3, 4)]);
    expect(() => trip(HashSet.of(new Point(1, 2)), {})).toThrow(/an instance of Point.*options.types/);
  });

  it('a type may save collections, other types, a primitive or what looks like itself', () => {
    class Path {
      constructor(points) {
        this.points = points;
      }
      toJSON() {
        return 'not this';
      }
    }
    const more = {
      ...types,
      Path: {
        is: (value) => 'points' in value,
        save: ({ points }) => ({ points }),
        load: ({ points }) => new Path(points),
      },
      Failure: { is: (value) => value instanceof RangeError, save: String, load: (text) => ({ text }) },
    };
    const loaded = trip([new Path(List.of(new Point(1, 2))), new RangeError('far')], { types: more });
    assertSameContent(loaded, [new Path(List.of(new Point(1, 2))), { text: 'RangeError: far' }]);
  });

  it('a type may save another of its own instances', () => {
    class Some {
      constructor(inner) {
        this.inner = inner;
      }
    }
    const some = {
      is: (value) => value instanceof Some,
      save: ({ inner }) => inner,
      load: (inner) => new Some(inner),
    };
    expect(trip(new Some(new Some(1)), { types: { some } })).toStrictEqual(new Some(new Some(1)));
  });

  it('a missing type is named, and no name leads to other code', () => {
    expect(() => way(new Point(1, 2), { types }, {})).toThrow(
      'needs the type "Point": pass it in options.types',
    );
    for (const name of ['constructor', '__proto__', 'toString'])
      expect(() => way(new Point(1, 2), { types: { [name]: types.Point } }, { types })).toThrow(
        `needs the type "${name}"`,
      );
  });

  it('comparers and compare functions keep their names', () => {
    const comparers = { byId, descending: (a, b) => b - a };
    const value = [
      HashSet.from([{ id: 1 }], { comparer: byId }),
      SortedSet.from([1, 2], { compare: comparers.descending }),
    ];
    assertSameContent(trip(value, { comparers }), value);
  });

  it('errors and URLs need no types', () => {
    const cause = Object.assign(new TypeError('inner'), {
      code: 7,
      name: 'Renamed',
      where: List.of(new URL('https://example.com/a?b=%20#c')),
    });
    const values = [
      new Error('outer', { cause }),
      new Error(),
      new AggregateError([cause], 'all'),
      new URLSearchParams('a=1&a=%26'),
    ];
    const loaded = trip({ values, inside: List.from(values) }, {});
    assertSameContent(loaded, { values, inside: List.from(values) });
    expect([loaded.values[2].errors[0].name, loaded.values[0].stack, Object.keys(loaded.values[0])]).toEqual([
      'Renamed',
      'Error: outer',
      [],
    ]);
  });
});

it('keeps one instance one, and an error from another realm an error', () => {
  const point = new Point(1, 2);
  const [a, b, error] = reload([point, point, runInNewContext('new SyntaxError("far")')], { types });
  expect([a === b, error]).toEqual([true, new SyntaxError('far')]);
});

it('writes no stack, and keeps "__proto__" a field of an error', () => {
  const error = Object.defineProperty(new Error('x'), '__proto__', {
    value: { polluted: true },
    enumerable: true,
  });
  expect(stringify(error)).not.toContain('types.test');
  expect([reload(error).polluted, Object.keys(reload(error))]).toEqual([undefined, ['__proto__']]);
});

it('names the path through a type, and the record whose load threw', () => {
  expect(() => stringify({ at: new Point(() => {}, 1) }, { types })).toThrow(
    'cannot save a function at value.at.<saved>[0]',
  );
  expect(() => parse(documentOf([['Type', 'Point', 5]]), { types })).toThrow(
    /cannot load record 0 of the text: .*not iterable/,
  );
  const looping = { Point: { ...types.Point, save: (point) => [point] } };
  expect(() => stringify(new Point(1, 2), { types: looping })).toThrow(/a cycle/);
});

it.each([
  [['Error', 'Function', 0], 'not a standard class'],
  [['Error', 'Error', 2, 'message', 'x'], 'lacks some'],
  [['URL', 'no url'], 'Invalid URL'],
  [['Type', 7, null], 'must be a string'],
])('refuses the record %j', (record, message) => {
  expect(() => parse(documentOf([record]))).toThrow(message);
});

it('refuses a small text whose typed key would take for ever to compare', () => {
  const records = [['List'], ['List']];
  for (let i = 0; i < 120; i++) records.push(['List', [i], [i]]);
  records.push(['Array', [121], 0], ['Type', 'Point', [122]], ['HashSet', null, [123]]);
  expect(() => parse(documentOf(records), { types })).toThrow(/keys that expand/);
});

it.each([
  [[types.Point], 'types must be an object'],
  [{ Point }, 'is of the type "Point" must be a function'],
])('refuses bad types at once: %#', (bad, message) => {
  for (const use of [
    createReplacer,
    createReviver,
    (options) => fromReduxPersist('{}', options),
    (options) => stringify(1, options),
  ])
    expect(() => use({ types: bad })).toThrow(message);
});

it('createReplacer writes what replacer does where that loses nothing', () => {
  const value = {
    list: List.of(1, new Date(0)),
    plain: [{ $frostwork: 1 }],
    map: new Map([[1, NaN]]),
  };
  const text = JSON.stringify(value, createReplacer({ types }));
  expect(text).toBe(JSON.stringify(value, replacer));
  assertSameContent(JSON.parse(text, createReviver()), JSON.parse(text, reviver));
});

it('loads the fixtures of version 2', () => {
  const read = (name) => readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), 'utf8');
  assertSameContent(parse(read('version-2-kinds'), newerOptions), newerSample());
  assertSameContent(JSON.parse(read('version-2-tags'), createReviver(newerOptions)), newerSample());
});

describe('a load that changes its argument', () => {
  const withLoad = (load) => ({
    types: { Point: { is: (value) => value instanceof Point, save: ({ x }) => ({ parts: [x, 2] }), load } },
  });

  it.each([
    ['a field', (saved) => (saved.parts = [])],
    ['a part', (saved) => saved.parts.shift()],
    ['its class', (saved) => Object.setPrototypeOf(saved, Point.prototype)],
  ])('is refused by name if it changes %s', (_, load) => {
    const [point, options] = [new Point(1, 2), withLoad(load)];
    const error = expect.objectContaining({
      name: 'TypeError',
      message: expect.stringContaining('load of the type "Point" changed its argument'),
    });
    expect(() => parse(stringify(point, options), options)).toThrow(error);
    expect(() => openJournal([openJournal([], options).append(point)], options)).toThrow(error);
  });

  it('is not one that keeps it', () => {
    const options = withLoad((saved) => new Point(saved.parts, 0));
    expect(parse(stringify(new Point(1, 2), options), options).x).toEqual([1, 2]);
  });
});

describe('a key that is ordered or compared through its class', () => {
  class Version {
    #n;
    constructor(n) {
      this.#n = n;
    }
    valueOf() {
      return this.#n;
    }
  }
  const [one, two] = [new Version(1), new Version(2)];
  const comparers = {
    falling: (a, b) => b - a,
    byNumber: { hash: (key) => +key, equals: (a, b) => +a === +b },
  };
  const Type = { is: (value) => value instanceof Version, save: Number, load: (n) => new Version(n) };

  it.each([
    ['the default order', SortedSet.of(one, two)],
    ['a part of a key', SortedSet.of([0, one], [0, two])],
    ['a compare function', SortedSet.from([one, two], { compare: comparers.falling })],
    ['a comparer', HashSet.from([one, two], { comparer: comparers.byNumber })],
  ])('needs its type in a replacer: %s', (_, set) => {
    expect(() => JSON.stringify(set, createReplacer({ comparers }))).toThrow('an instance of Version');
    const options = { comparers, types: { Version: Type } };
    expect(JSON.parse(JSON.stringify(set, createReplacer(options)), createReviver(options)).equals(set)).toBe(
      true,
    );
  });

  it('is refused by replacer in a sorted collection', () => {
    expect(() => JSON.stringify(SortedSet.of(one, two), replacer)).toThrow('an instance of Version');
  });
});

describe('a replacer that Redux DevTools calls', () => {
  const shown = (value, options) => JSON.stringify(createReplacer(options).call(undefined, 'state', value));

  it('marks a key that could not be found again', () => {
    expect(shown(HashSet.of(new Point(1, 2)))).toContain('"Unrestorable"');
  });

  it('marks a key that contains itself', () => {
    const key = [1];
    key.push(key);
    const comparers = { byFirst: (a, b) => a[0] - b[0] };
    expect(shown(SortedSet.from([key], { compare: comparers.byFirst }), { comparers })).toContain('a cycle');
  });
});

it('createReplacer keeps beside a collection what it keeps inside one', () => {
  const values = [
    new Date(5),
    new Date(NaN),
    /a/g,
    10n,
    NaN,
    -0,
    Symbol.for('a'),
    Uint8Array.of(1),
    new ArrayBuffer(1),
  ];
  const copy = JSON.parse(
    JSON.stringify({ inside: List.from(values), beside: values, text: 'a', n: 1 }, createReplacer({})),
    createReviver({}),
  );
  assertSameContent(copy, { inside: List.from(values), beside: values, text: 'a', n: 1 });
});
