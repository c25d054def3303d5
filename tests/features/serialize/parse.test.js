import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse, stringify } from '../../../src/features/serialize/index';
import { seeded } from '../../support/sequences';
import { assertSameContent, documentOf } from './helpers';
import { sample, sampleOptions } from './sample';

// Users have stored text like this. Never edit or regenerate it: add a fixture for each new version.
const fixture = readFileSync(new URL('fixtures/version-1.json', import.meta.url), 'utf8');

function errorFrom(text) {
  try {
    parse(text, sampleOptions);
  } catch (error) {
    return error;
  }
  return undefined;
}

describe('the version 1 fixture', () => {
  test('loads', () => {
    const loaded = parse(fixture, sampleOptions);
    assertSameContent(loaded, sample());
    expect(loaded.owners[1]).toBe(loaded.owners[0]);
    expect(loaded.builtIns[3].get(loaded.owners[0])).toBe(1);
    expect(loaded.binary[1].buffer).toBe(loaded.binary[0]);
    expect(loaded.typing.record('hi', { group: 'word' }).size).toBe(2);
  });

  const document = JSON.parse(fixture);
  const pretty = JSON.stringify(document, null, '\t');
  test.each([
    ['a byte-order mark', '\ufeff' + fixture],
    ['pretty-printing', pretty],
    ['CRLF, a mark and blank lines', '\ufeff\r\n' + pretty.replaceAll('\n', '\r\n') + '\r\n\r\n'],
    ['its fields in another order', JSON.stringify(Object.fromEntries(Object.entries(document).reverse()))],
    ['a field of the user', JSON.stringify({ ...document, savedAt: 5 })],
  ])('loads with %s', (_, text) => assertSameContent(parse(text, sampleOptions), sample()));
});

test('the version 2 fixture loads', () => {
  const loaded = parse(readFileSync(new URL('fixtures/version-2.json', import.meta.url), 'utf8'));
  expect([loaded.sparse.length, Object.entries(loaded.sparse)]).toEqual([
    40_000_100,
    [
      ['1', 'near'],
      ['40000000', 'far'],
    ],
  ]);
});

test.each(['1970-01-02T00:00:00Z', '1970-01-02 00:00:00.000+00:00', '1970-01-01T19:00:00.000-05:00'])(
  'a time that a tool respelled as %s loads',
  (time) => expect(parse(documentOf([['Date', time]]))).toEqual(new Date(86_400_000)),
);

describe('text that is not a document gets its cause', () => {
  const header = (fields) =>
    JSON.stringify({ format: 'frostwork', version: 1, records: [], value: 0, ...fields });

  test.each([
    ['must be a string, got null', null, TypeError],
    ['must be a string, got [object Uint8Array]', Buffer.from(fixture), TypeError],
    ['is empty', '\ufeff \n', SyntaxError],
    ['is not from stringify: it starts with "<!doctype html>"', '<!doctype html>', SyntaxError],
    ['is JSON, but not from stringify', '{"todos":[]}', SyntaxError],
    ['is from replacer', '{"tags":{"$frostwork":1,"$":"List","items":[]}}', SyntaxError],
    ['is JSON, but not from stringify', 'null', SyntaxError],
    ['is not valid JSON', fixture + fixture, SyntaxError],
    ['decode it as UTF-16', Buffer.from('\ufeff' + fixture, 'utf16le').toString(), SyntaxError],
    [
      'format version 5, and this release reads up to version 4',
      header({ version: 5, records: 0 }),
      RangeError,
    ],
    ['no valid format version', header({ version: '1' }), SyntaxError],
    ['no valid format version', header({ version: 0 }), SyntaxError],
    ['must have "records" and "value"', header({ records: {} }), SyntaxError],
    ['must have "records" and "value"', header({ value: undefined }), SyntaxError],
    ['cannot load "value" of the text: 0 is not an earlier record', header({ value: [0] }), SyntaxError],
    ['nested deeper than 1000', '['.repeat(1_000_000), RangeError],
    ['nested deeper than 1000', '{"a":'.repeat(1001) + '0' + '}'.repeat(1001), RangeError],
  ])('%s (%#)', (message, text, Type) => {
    expect(errorFrom(text)).toBeInstanceOf(Type);
    expect(errorFrom(text).message).toContain(message);
  });

  test('wherever it is cut', () => {
    const text = stringify(['a "quoted" ] } \\', sample().keyed, sample().primitives], sampleOptions);
    for (let end = 1; end < text.length; end++)
      expect(errorFrom(text.slice(0, end)).message).toContain('truncated');
  });

  test('but brackets in a string are not nesting', () => {
    const value = '\\"' + '['.repeat(2000);
    expect(parse(stringify(value))).toBe(value);
  });
});

describe('a damaged record is named', () => {
  const earlier = [
    ['List', 1, 2],
    ['Dictionary', null, 'a', 1],
    ['OrderedDictionary', null, 'a', 1],
    ['HashSet', null, 'a'],
    ['Object', 'a', 1],
    ['ArrayBuffer', 'AAAAAA=='],
  ];

  test.each([
    [{}, 'a record must be an array'],
    [[], 'undefined is not an earlier record'],
    [['Function', 'return 1'], 'the type "Function" is unknown'],
    [['constructor'], 'the type "constructor" is unknown'],
    [['Array', [6]], '6 is not an earlier record'],
    [['Array', [0.5]], '0.5 is not an earlier record'],
    [['Array', { a: 1 }], 'is not a saved value'],
    [['Array', ['length']], 'a value tagged "length" is unknown'],
    [['Array', ['bigint', '0x1']], 'a value tagged "bigint" is unknown or malformed'],
    [['List', ['hole']], 'a value tagged "hole" is unknown'],
    [['Object', 1, 2], 'expected a string, got 1'],
    [['Map', 1], 'the last key has no value'],
    [['Date', '01/02/2024'], 'a Date must be an ISO time'],
    [['Date', '2024-02-01T00:00:00'], 'a Date must be an ISO time with an offset'],
    [['RegExp', '(', ''], 'Invalid regular expression'],
    [['ArrayBuffer', 2 ** 32], 'expected a string'],
    [['ArrayBuffer', '***'], 'must be base64'],
    [['Float64Array', 2 ** 32, 0, 0], 'needs an ArrayBuffer, got 4294967296'],
    [['Uint8Array', [5], 0, 2 ** 31], 'length'],
    [['Uint8Array', [5], '0', 1], 'expected a count'],
    [['HashSet', 5], 'a comparer must be a name or null'],
    [['HashSet', ['ignoreCase'], 1], 'must be a string'],
    [['Dictionary', null, 'a', 1, 'a', 2], 'two keys that its comparer calls equal'],
    [['UndoHistory', [0], 1, [0], 3, null], 'limit must be an integer from 4'],
    [['UndoHistory', [1], 1, [0], 9, null], 'past must be a List'],
    [[4, 1, 2], 'must have 1 fields, got 2'],
    [[5], 'record 5 is neither a collection nor an object'],
    [[0, 'x'], '"x" is not a change'],
    [[0, [3, 0, 'x']], 'does not fit a List of 2'],
    [[0, [1, 2 ** 31]], 'does not fit a List of 2'],
    [[1, ['add', 'a', 2]], 'the change "add" of "a" does not fit'],
    [[1, ['set', 'b', 2]], 'the change "set" of "b" does not fit'],
    [[1, ['move', 'a', 0]], 'the change "move" is unknown or malformed'],
    [[2, ['add', 'b', 1]], 'the change "add" is unknown or malformed'],
    [[2, ['add', 'b', 1, 7]], 'index 7 is out of range'],
    [[3, ['remove', 'b']], 'the change "remove" of "b" does not fit'],
    [[3, ['set', 'a']], 'the change "set" is unknown or malformed'],
    [[3, ['add', 'b', 1]], 'the change "add" is unknown or malformed'],
  ])('%j: %s', (record, message) => {
    const error = errorFrom(documentOf([...earlier, record]));
    expect(error).toBeInstanceOf(SyntaxError);
    expect(error.message).toContain('parse: cannot load record 6 of the text: ');
    expect(error.message).toContain(message);
  });
});

describe('a small document cannot ask for huge work', () => {
  const chain = (length, first, next) => Array.from({ length }, (_, i) => (i ? next(i - 1) : first));

  test('by nesting through references or versions', () => {
    const arrays = chain(1001, ['Array'], (before) => ['Array', [before]]);
    const versions = chain(1001, ['List', 0], (before) => [before, [0, 1, [before]]]);
    expect(errorFrom(documentOf(arrays)).message).toContain('nested deeper than 1000');
    expect(errorFrom(documentOf(versions)).message).toContain('nested deeper than 1000');
    expect(errorFrom(documentOf(arrays.slice(0, -1)))).toBeUndefined();
  });

  const doubling = chain(60, ['List'], (before) => ['List', [before], [before]]);
  const sets = (count, key) => Array(count).fill(['HashSet', null, key]);
  test.each([
    ['a key that doubles 60 times', [...doubling, ['HashSet', null, [59]]]],
    ['such a key inside a key', [...doubling, ['Dictionary', null, 1, [59]], ['Dictionary', null, [60], 1]]],
    ['such a key in a change', [...doubling, ['HashSet', null], [60, ['add', [59]]]]],
    ['a large key used again and again', [...doubling.slice(0, 20), ...sets(100, [19])]],
    [
      'a long string many times in a key',
      [['String', 'x'.repeat(100_000)], ['List', ...Array(10_000).fill([0])], ...sets(1, [1])],
    ],
  ])('by %s', (_, records) => {
    const error = errorFrom(documentOf(records));
    expect(error).toBeInstanceOf(RangeError);
    expect(error.message).toContain('keys that expand');
  });
});

describe('mutated documents', () => {
  const prototypes = () => [Object, Array, Map, Function].map((type) => Reflect.ownKeys(type.prototype));

  /** Each text either fails with one of our errors, or gives a value that saves and loads again. */
  function check(texts) {
    const before = prototypes();
    let loadedCount = 0;
    for (const text of texts) {
      const error = errorFrom(text);
      if (error) {
        expect(error.message).toMatch(/^parse: /);
        expect(error.message).not.toMatch(/Cannot read|is not a function|is not iterable|call stack/);
      } else {
        const value = parse(text, sampleOptions);
        assertSameContent(parse(stringify(value, sampleOptions), sampleOptions), value);
        loadedCount++;
      }
    }
    expect(prototypes()).toEqual(before);
    expect(loadedCount).toBeGreaterThan(0);
    expect(loadedCount).toBeLessThan(texts.length);
  }

  // The sample's own comparer would throw for keys that are not rows.
  const base = fixture.replace('"byId"', 'null');

  test('with characters changed, dropped or repeated', () => {
    const random = seeded(4);
    const mutate = () => {
      const at = random(base.length);
      const filler = ['', '0', '9', '-', '"', '[', ']', ',', base.slice(at, at + random(30))][random(9)];
      return base.slice(0, at) + filler + base.slice(at + random(3));
    };
    check(Array.from({ length: 120 }, mutate));
  });

  test('with fields swapped for others', () => {
    const random = seeded(5);
    const { records } = JSON.parse(base);
    const fields = [...records.flat(), '__proto__', 'constructor', 2 ** 32, -1, 0.5, null, [], {}, [[]]];
    const mutate = () => {
      const document = JSON.parse(base);
      let target = document.records[random(records.length)];
      const inner = target[random(target.length)];
      if (Array.isArray(inner) && random(2)) target = inner;
      const field = random(2) ? fields[random(fields.length)] : fields.at(-1 - random(9));
      target.splice(random(target.length), random(4) ? 1 : 0, field);
      return JSON.stringify(document);
    };
    check(Array.from({ length: 150 }, mutate));
  });
});

test.each([
  [['Date', '2023-02-30T00:00:00Z'], 'the Date "2023-02-30T00:00:00Z" does not exist'],
  [['Date', '1900-02-29T00:00:00Z'], 'does not exist'],
  [['Date', '-000001-04-31T00:00:00Z'], 'does not exist'],
  [['Object', 'a', 1, 'a', 2], 'this Object has the key "a" twice'],
  [['NullObject', 'a', 1, 'a', 2], 'this NullObject has the key "a" twice'],
  [['Map', 1, 'a', 1, 'b'], 'this Map has the key 1 twice'],
  [['Set', ['NaN'], ['NaN']], 'this Set has the key NaN twice'],
  [['Array', ['holes', '0']], '"0" is not a count of holes'],
  [['Array', ['holes', '4294967296']], 'array length'],
])('damage that would load as something else is named: %j', (record, message) => {
  const error = errorFrom(documentOf([record]));
  expect([error.name, error.message]).toEqual([
    'SyntaxError',
    expect.stringMatching(/^parse: cannot load record 0/),
  ]);
  expect(error.message).toContain(message);
});

test.each([
  '2000-02-29T00:00:00Z',
  '0000-02-29T00:00:00Z',
  '-000004-02-29T00:00:00Z',
  '+275760-09-13T00:00:00Z',
])('%s exists', (time) => {
  expect(parse(documentOf([['Date', time]])).getTime()).toBe(Date.parse(time));
});

describe('a sparse array', () => {
  test('takes text and time for the elements that it has', () => {
    const array = Object.assign(new Array(2 ** 32 - 1), { 1: 'a', 4e7: 'b', 40_000_002: undefined });
    const text = stringify(array);
    const loaded = parse(text);
    expect([text.length < 200, loaded.length]).toEqual([true, array.length]);
    expect(Object.entries(loaded)).toEqual(Object.entries(array));
  });

  test('with only short runs of holes keeps them', () => {
    const text = stringify(Object.assign(new Array(130), { 64: 1, 65: 2 }));
    expect([Object.keys(parse(text)), parse(text).length]).toEqual([['64', '65'], 130]);
  });
});
