// See Note [Tables].
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { openJournal, parse, stringify } from '../../../src/features/serialize/index';
import { findNeeded } from '../../../src/features/serialize/records/needed';
import { Dictionary, ignoreCase, List, OrderedDictionary, SortedDictionary } from '../../../src/index';
import { range, seeded } from '../../support/sequences';
import { assertSameContent, Point, types } from './helpers';
import { TABLE_SIZE, tableSamples } from './table-samples';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const entriesOf = (rowFor, size = TABLE_SIZE) => range(size).map((i) => [`k${i}`, rowFor(`k${i}`, i)]);
const lastRecord = (text) => JSON.parse(text).records.at(-1);

it('opens the fixtures of version 4', () => {
  assertSameContent(parse(fixture('version-4-table.json')), tableSamples());
  const lines = fixture('journal-3-table.jsonl').split('\n');
  tableSamples().forEach((state, i) => assertSameContent(openJournal(lines.slice(0, i + 1)).value, state));
});

describe.each([Dictionary, OrderedDictionary, SortedDictionary])('a large dictionary of kind %#', (Type) => {
  it('spells each key once, whatever field holds it', () => {
    const table = Type.from(entriesOf((code, i) => ({ n: i, code })));
    const text = stringify(table);
    expect([JSON.parse(text).version, text.split('"k77"').length - 1]).toEqual([4, 1]);
    assertSameContent(parse(text), table);
    expect(openJournal().append(table)).toMatch(/^\{"journal":3,/);
  });

  it('loads with whatever else it holds', () => {
    const below = seeded(4);
    const shared = { id: 'k9' };
    const others = [
      (id) => ({ other: 1, id }),
      (id) => ({ id: `${id}!` }),
      (id) => ({ id, note: 'long '.repeat(20) }),
      (id) => ({ id, list: List.of(1) }),
      (id) => ({ inner: { id } }),
      (id) => [{ id }],
      (id) => Object.assign(Object.create(null), { id }),
      () => shared,
      () => ({}),
      () => new Point(1, 2),
      () => undefined,
      () => 0,
    ];
    const plain = Type.from(entriesOf((id) => ({ id })));
    let index = 0;
    const table = plain.map((row, id) =>
      index++ === 0 || below(2) ? row : others[below(others.length)](id),
    );
    const text = stringify(table, { types });
    expect(lastRecord(text)[0]).toBe('Table');
    assertSameContent(parse(text, { types }), table);
  });
});

it('is a table at any size, but only if its values hold its keys', () => {
  const entries = [entriesOf((id) => ({ id }), 1), entriesOf((_, n) => ({ n })), entriesOf((id) => id)];
  expect(entries.map((each) => stringify(Dictionary.from(each)).includes('"Table"'))).toEqual([
    true,
    false,
    false,
  ]);
});

it('keeps keys that are only like the field, and keys that are no strings', () => {
  const rows = entriesOf((id) => ({ id }));
  const spelled = OrderedDictionary.from([...rows, ['Last', { id: 'last' }]], { comparer: ignoreCase });
  const odd = [0, '0', null, undefined, NaN, true, 1n, 'x'.repeat(100), List.of(1)].map((id) => [id, { id }]);
  for (const table of [
    spelled,
    OrderedDictionary.from([...rows, ...odd, [1, { id: '1' }]]).set(0, { id: -0 }),
  ])
    assertSameContent(parse(stringify(table)), table);
});

it('takes a key from a row only as that row was saved', () => {
  let reads = 0;
  const changing = {
    get id() {
      return reads++ ? 'getter' : 'k1';
    },
  };
  const hidden = Object.defineProperty({}, 'id', { value: 'hidden' });
  const table = OrderedDictionary.from([
    ...entriesOf((id) => ({ id })),
    ['getter', changing],
    ['hidden', hidden],
  ]);
  expect([...parse(stringify(table)).keys()]).toEqual([...table.keys()]);

  const row = { id: 'old' };
  const journal = openJournal();
  const lines = [journal.append(List.of(row))];
  row.id = 'new';
  lines.push(journal.append(table.set('new', row)));
  expect(openJournal(lines).value.keyAt(table.size)).toBe('new');
});

it('takes "__proto__" for an ordinary field', () => {
  const table = Dictionary.from(entriesOf((id) => ({ ['__proto__']: id })));
  const text = stringify(table);
  expect(lastRecord(text)[3]).toBe('__proto__');
  assertSameContent(parse(text), table);
});

it('knows which of its rows a later version still holds', () => {
  const records = [
    ['Object', 'n', 0, 'id', 'a'],
    [0, 0, 'b'],
    [0, 0, 'c'],
    ['Array', 1],
    ['Edit', 3, [0, 1, 2]],
    ['Table', 'Dictionary', null, 'id', 0, 1, 2, ['d', [4]], ['e', [3]]],
    [5, ['remove', 'a'], ['remove', 'c'], ['remove', 'd']],
  ];
  expect(range(7).filter(findNeeded([records], [6]))).toEqual([1, 3, 6]);
});

it.each([
  [['List', null, 'id'], '"List" is no kind of dictionary'],
  [['toString', null, 'id'], '"toString" is no kind of dictionary'],
  [['Dictionary', null], 'expected the name of a field, got undefined'],
  [['Dictionary', null, 'id', 2], '2 is not an earlier record'],
  [['Dictionary', null, 'id', 0.5], '0.5 is not an earlier record'],
  [['Dictionary', null, 'constructor', 0], 'record 0 has no key in the field "constructor"'],
  [['Dictionary', null, 'length', 1], 'record 1 has no key in the field "length"'],
  [['Dictionary', null, 'id', 'a'], '"a" is not an entry'],
  [['Dictionary', null, 'id', [0]], 'an array of 1 is not an entry'],
  [['Dictionary', null, 'id', 0, ['a', 1]], 'the Dictionary has two keys that its comparer calls equal'],
])('refuses the damaged table %j', (cells, reason) => {
  const records = [['Object', 'id', 'a'], ['Array'], ['Table', ...cells]];
  expect(() => parse(JSON.stringify({ format: 'frostwork', version: 4, records, value: [2] }))).toThrow(
    new SyntaxError(`parse: cannot load record 2 of the text: ${reason}`),
  );
});
