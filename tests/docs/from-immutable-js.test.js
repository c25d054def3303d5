// Runs the code in each row of the guide against Immutable.js and against frostwork.
import * as Immutable from 'immutable';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import * as frostwork from '../../src/index';

const [page] = readFileSync(new URL('../../docs/from-other-libraries.md', import.meta.url), 'utf8').split(
  '## .NET',
);

/** For each table, the cells of its rows that are code. */
const tables = page.match(/(^\|.*\n)+/gm).map((table) =>
  table
    .trim()
    .split('\n')
    .slice(2)
    .map((row) => [...row.matchAll(/\| `([^`]+)` +(?=\|)/g)].map(([, code]) => code)),
);

const THEIRS = {
  ...Immutable,
  make: { list: Immutable.List, map: Immutable.Map, orderedMap: Immutable.OrderedMap, set: Immutable.Set },
};
const OURS = {
  ...frostwork,
  make: {
    list: frostwork.List.from,
    map: frostwork.Dictionary.fromObject,
    orderedMap: frostwork.OrderedDictionary.fromObject,
    set: frostwork.HashSet.from,
  },
};

/** A result as arrays and objects, so that those of the two libraries can be compared. */
function plain(value) {
  if (typeof value !== 'object' || value === null) return value;
  if (Immutable.isKeyed(value) || frostwork.isDictionary(value) || frostwork.isOrderedDictionary(value))
    return plain(Object.fromEntries(value));
  if (Immutable.isSet(value) || frostwork.isHashSet(value)) return new Set(value);
  if (Symbol.iterator in value) return [...value].map(plain);
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, plain(field)]));
}

function evaluate(code, names = {}) {
  return new Function('names', `with (names) return (${code});`)(names);
}

function run(code, library, input) {
  const { make } = library;
  return plain(
    evaluate(code, {
      ...library,
      ...input,
      entries: Object.entries(input.object),
      seen: [],
      list: make.list(input.items),
      map: make.map(input.contents),
      otherMap: make.map(input.object),
      orderedMap: make.orderedMap(input.contents),
      set: make.set(input.elements),
      otherSet: make.set(input.keys),
      nested: library.fromJS({ rows: input.items, fields: input.contents }),
    }),
  );
}

const common = { fallback: 9, value: 'new', combine: (a, b) => `${a}${b}`, test: Boolean };

// A stored null, a missing key, an update that changes nothing and a sort by text have each broken a recipe.
const INPUTS = [
  { items: [3, null, 20], contents: { a: 1, b: null }, i: 1, n: 2, key: 'b', path: ['rows', 1] },
  { items: ['pear', 'fig', 'plum'], contents: { b: 2 }, i: 3, n: 0, key: 'z', path: ['fields', 'z'] },
  { items: [], contents: {}, i: 0, n: 5, key: 'a', path: ['fields', 'a'] },
].flatMap((input) =>
  [(x) => x, (x) => `${x}!`].map((f, variant) => ({
    ...common,
    ...input,
    f,
    keyOf: variant ? String : (x) => String(x).length,
    object: { b: 5, c: 6 },
    elements: ['a', 'b'],
    keys: variant ? ['b', 'a'] : ['b'],
  })),
);

const SHOWN = { items: [5, 0, 7], contents: { a: 2, b: 1 }, elements: ['12'], object: {}, keys: [] };

function expectResult(code, library, shown) {
  const expected = evaluate(shown);
  if (shown.endsWith('Error')) expect(() => run(code, library, SHOWN)).toThrow(expected);
  else expect(run(code, library, SHOWN)).toEqual(expected);
}

it('has three tables, whose rows hold code in every column but the reason', () => {
  expect(tables.map((rows) => [...new Set(rows.map((cells) => cells.length))])).toEqual([[2], [3], [4]]);
});

describe('the same thing', () => {
  it.each(tables[0])('%s is %s', (theirs, ours) => {
    for (const input of INPUTS) expect(run(ours, OURS, input)).toStrictEqual(run(theirs, THEIRS, input));
  });
});

describe('another result', () => {
  const rows = [...tables[1].map(([call, theirs, ours]) => [call, theirs, call, ours]), ...tables[2]];
  it.each(rows)('%s gives %s, and %s gives %s', (theirCall, theirResult, ourCall, ourResult) => {
    expectResult(theirCall, THEIRS, theirResult);
    expectResult(ourCall, OURS, ourResult);
  });
});
