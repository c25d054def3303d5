import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { Dictionary, HashSet, ignoreCase, List, OrderedDictionary, UndoHistory } from '../../../src/index';
import { openJournal, parse, replacer, stringify } from '../../../src/features/serialize/index';
import { assertSameContent, byId, reload } from './helpers';
import { sample, sampleOptions } from './sample';

const nest = (depth, wrap, value = 0) => Array.from({ length: depth }).reduce((inner) => wrap(inner), value);

describe('a saved value loads unchanged', () => {
  test('with every supported type in it', () => assertSameContent(reload(sample(), sampleOptions), sample()));

  test.each([
    [undefined],
    [null],
    [NaN],
    [-0],
    [1n],
    ['text'],
    ['x'.repeat(100)],
    ['\ud800'],
    [Symbol.for('a')],
  ])('primitive %# as the whole value', (value) => expect(reload(value)).toBe(value));

  test('for random nestings', () => {
    const primitive = fc.oneof(
      fc.double(),
      fc.bigInt(),
      fc.string({ unit: 'binary' }),
      fc.constantFrom(undefined, null, true, -0, '__proto__'),
    );
    const { value } = fc.letrec((tie) => {
      const items = fc.array(tie('value'), { maxLength: 4 });
      const entries = fc.array(fc.tuple(tie('value'), tie('value')), { maxLength: 3 });
      return {
        value: fc.oneof(
          { maxDepth: 3 },
          primitive,
          fc.date(),
          fc.float64Array(),
          fc.dictionary(fc.string(), tie('value'), { maxKeys: 3 }),
          items,
          ...[List, HashSet].map((type) => items.map((all) => type.from(all))),
          ...[Dictionary, OrderedDictionary].map((type) => entries.map((all) => type.from(all))),
          items.map((all) => new Set(all)),
          entries.map((all) => new Map(all)),
          items.map((all) => all.reduce((history, next) => history.record(next), UndoHistory.of(0)).undo()),
        ),
      };
    });
    fc.assert(
      fc.property(value, (original) => assertSameContent(reload(original), original)),
      { seed: 1, numRuns: 150 },
    );
  });

  test.each([
    Int8Array,
    Uint8Array,
    Uint8ClampedArray,
    Int16Array,
    Uint16Array,
    Int32Array,
    Uint32Array,
    Float32Array,
    Float64Array,
    BigInt64Array,
    BigUint64Array,
  ])('%o', (Type) =>
    expect(reload(Type.from(['1', '200', '-3']))).toStrictEqual(Type.from(['1', '200', '-3'])),
  );

  test('200,000 elements or bytes', () => {
    const list = List.range(0, 200_000);
    const bytes = Uint8Array.from(list);
    const loaded = reload({ list, bytes });
    expect(loaded.list.equals(list)).toBe(true);
    expect(Buffer.compare(loaded.bytes, bytes)).toBe(0);
  });

  test('with a bigint or a symbol as a key', () => {
    expect(reload(HashSet.of(5n, Symbol.for('a'))).equals(HashSet.of(Symbol.for('a'), 5n))).toBe(true);
  });

  test('from another realm', () => {
    const foreign = runInNewContext(
      '({ a: [new Map([[1, new Date(5)]]), new Set([/x/]), Uint8Array.of(1)] })',
    );
    expect(reload(foreign)).toStrictEqual({
      a: [new Map([[1, new Date(5)]]), new Set([/x/]), Uint8Array.of(1)],
    });
  });

  test('with keys that are prototype members or large integers', () => {
    const text =
      '{"1000":0,"4294967294":1,"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}}}';
    for (const loaded of reload([JSON.parse(text), JSON.parse(text)])) {
      expect(JSON.stringify(loaded)).toBe(text);
      expect(Object.getPrototypeOf(loaded)).toBe(Object.prototype);
    }
    expect({}.polluted).toBeUndefined();
  });

  test('with only its enumerable properties', () => {
    const object = Object.defineProperties({ a: 1 }, { b: { value: 2 }, [Symbol('hidden')]: { value: 3 } });
    expect(Reflect.ownKeys(reload(object))).toEqual(['a']);
  });
});

describe('identity', () => {
  test('a repeated reference is one object, as a value and as a key', () => {
    const row = { id: 1 };
    const loaded = reload({ row, list: List.of(row), index: Dictionary.from([[row, 'found']]) });
    expect(loaded.list.first()).toBe(loaded.row);
    expect(loaded.index.get(loaded.row)).toBe('found');
  });

  test('equal collections stay two keys of a native Set', () => {
    const list = List.range(0, 100);
    const [first, second] = reload(new Set([list, list.push(1).pop()]));
    expect(second).not.toBe(first);
    expect(second.push(7).toArray()).toEqual([...list, 7]);
  });

  test('a view of a whole buffer shares it again, and a view of a part has its own', () => {
    const [buffer, bytes, floats] = reload(sample().binary);
    expect(floats.buffer).toBe(buffer);
    expect([bytes.byteOffset, bytes.buffer.byteLength]).toEqual([0, 3]);
  });

  test('a value that doubles at each of 200 levels is not expanded', () => {
    const loaded = reload(nest(200, (inner) => List.of(inner, inner)));
    expect(loaded.first()).toBe(loaded.last());
  });
});

describe('a history', () => {
  test('keeps its position and limit', () => {
    const loaded = reload(UndoHistory.of(1, { limit: 2 }).record(2).record(3).undo());
    expect([loaded.undo().present, loaded.present, loaded.redo().present]).toEqual([1, 2, 3]);
    expect(loaded.record(4).record(5).past.toArray()).toEqual([2, 4]);
  });

  test.each([['word'], [List.of('cell', 3)]])('keeps the open group %s', (group) => {
    const loaded = reload(UndoHistory.of('').record('a', { group }));
    expect(loaded.record('ab', { group }).past.toArray()).toEqual(['']);
  });

  test.each([[Symbol('drag')], [new AbortController()], [() => {}]])('closes identity group %#', (group) => {
    const loaded = reload(UndoHistory.of('').record('a', { group }));
    expect(loaded.record('ab', { group }).past.toArray()).toEqual(['', 'a']);
  });
});

describe('comparers', () => {
  const rows = HashSet.from([{ id: 1 }], { comparer: byId });

  test('a named one is used again', () => {
    const loaded = reload(rows, { comparers: { byId } });
    expect(loaded.comparer).toBe(byId);
    expect(loaded.has({ id: 1 })).toBe(true);
  });

  test("ignoreCase needs no name, and a user's comparer may have that name", () => {
    const loaded = reload([HashSet.from(['a'], { comparer: ignoreCase }), rows], {
      comparers: { ignoreCase: byId },
    });
    expect(loaded[0].comparer).toBe(ignoreCase);
    expect(loaded[1].comparer).toBe(byId);
  });

  test('of two names the first is written, and either loads', () => {
    const text = stringify(rows, { comparers: { current: byId, former: byId } });
    expect(parse(text, { comparers: { current: byId } }).comparer).toBe(byId);
  });

  test.each(['byId', 'constructor', '__proto__'])('parse asks for the missing %s', (name) => {
    const text = stringify(rows, { comparers: { [name]: byId } });
    expect(() => parse(text)).toThrow(TypeError);
    expect(() => parse(text)).toThrow(`needs the comparer "${name}"`);
  });

  test('a comparer that now merges two saved keys is an error, not a loss', () => {
    const text = stringify(rows.add({ id: 2 }), { comparers: { byId } });
    const coarse = { hash: () => 0, equals: () => true };
    expect(() => parse(text, { comparers: { byId: coarse } })).toThrow(
      'two keys that its comparer calls equal',
    );
  });

  test.each([
    [1, 'options must be an object'],
    [{ comparers: null }, 'comparers must be an object of comparers by name'],
    [{ comparers: [byId] }, 'comparers must be an object of comparers by name'],
    [{ comparers: { byId: {} } }, 'comparer "byId" must be an object with hash and equals'],
  ])('bad options %j are refused', (options, message) => {
    expect(() => stringify(1, options)).toThrow('stringify: ' + message);
    expect(() => parse(stringify(1), options)).toThrow('parse: ' + message);
  });
});

describe('what cannot be saved is named with its path', () => {
  class Point {}
  class Registry extends Map {}
  const cycle = { children: [] };
  cycle.children.push(List.of(cycle));
  let draft;
  produce({ a: {} }, (state) => void (draft = state.a));
  const list = List.range(0, 100);

  test.each(
    [
      [{ todos: List.of(1, { onClick() {} }) }, 'a function at value.todos.get(1).onClick'],
      [
        { 'a b': [Dictionary.from([['k', new Point()]])] },
        'an instance of Point at value["a b"][0].get("k")',
      ],
      [OrderedDictionary.from([[new Point(), 1]]), 'an instance of Point at value.<key>'],
      [HashSet.of(new Registry()), 'an instance of Registry at value.<element>'],
      [new Map([[1, new (class Bytes extends Uint8Array {})(1)]]), 'an instance of Bytes at value.get(1)'],
      [new (class {})(), 'an instance of an unnamed class at value'],
      [[new (class Failure extends Error {})()], 'an instance of Failure at value[0]'],
      [new Uint8Array(new SharedArrayBuffer(1)), 'an instance of SharedArrayBuffer at value.buffer'],
      [{ a: Symbol('b') }, 'Symbol(b) at value.a'],
      [{ a: { [Symbol('b')]: 1 } }, 'the property Symbol(b) at value.a'],
      [{ a: List.builder() }, 'a builder (ListBuilder) at value.a: freeze it first'],
      [{ a: Dictionary.empty({ comparer: byId }) }, 'the comparer of the Dictionary at value.a: name it'],
      [cycle, 'a cycle at value.children[0].get(0)'],
      [{ a: list.push(draft) }, 'a revoked proxy at value.a.get(100)'],
      [UndoHistory.of(list).record(list.set(70, isNaN)).undo(), 'a function at value.future.get(0).get(70)'],
    ].map(([value, message]) => [message, () => stringify(value)]),
  )('%s', (message, save) => {
    expect(save).toThrow(TypeError);
    expect(save).toThrow('stringify: cannot save ' + message);
  });
});

describe('limits', () => {
  test.each([
    ['arrays', (inner) => [inner]],
    ['objects', (inner) => ({ inner })],
    ['Lists', (inner) => List.range(0, 9).push(inner)],
    ['Dictionaries', (inner) => Dictionary.from([[1, inner]])],
  ])('%s nest 1,000 deep and no more', (_, wrap) => {
    const deepest = nest(1000, wrap);
    const text = stringify(deepest);
    expect(stringify(parse(text))).toBe(text);
    expect(() => stringify(wrap(deepest))).toThrow(
      /^stringify: nesting is deeper than 1000 at value.{1,300}$/,
    );
  });

  test('a key may be as deep as any other value', () => {
    const key = nest(999, (inner) => HashSet.of(List.of(inner)).toArray()[0]);
    expect(reload(HashSet.of(key)).toArray()[0].hashCode()).toBe(key.hashCode());
  });

  test('nesting counts through a repeated reference', () => {
    const inner = nest(600, (value) => [value]);
    expect(() => stringify([inner, nest(600, (value) => [value], inner)])).toThrow(RangeError);
  });

  test('a version of a deep List is saved in full where it would count as too deep', () => {
    const deep = List.range(0, 100).push(nest(900, (value) => [value]));
    const value = [deep, nest(200, (inner) => [inner], deep.pop())];
    expect(reload(value)[1].flat(Infinity)[0].equals(deep.pop())).toBe(true);
  });

  test('more elements than a text can hold are refused at once', () => {
    const huge = nest(27, (list) => list.concat(list), List.of(0));
    expect(() => stringify({ huge })).toThrow('more than 67108864 elements to write at value.huge');
  });

  test.each([26, 100])('a key that parse would refuse is not written (2^%i elements)', (levels) => {
    const unhashed = { hash: () => 0, equals: Object.is };
    const set = HashSet.from([nest(levels, (inner) => List.of(inner, inner))], { comparer: unhashed });
    expect(() => stringify(set, { comparers: { unhashed } })).toThrow('parse would refuse them');
  });
});

test('the text is safe inside a script element', () => {
  const hostile = '</script><!--<script>&amp;]]>\u2028\u2029';
  const value = { [hostile]: List.of(hostile, hostile.repeat(9), new RegExp('<b>'), Symbol.for(hostile)) };
  const text = stringify(value);
  expect(text).not.toMatch(/[<>&\u2028\u2029]/);
  assertSameContent(parse(text), value);
  assertSameContent(parse(JSON.stringify(runInNewContext(`(${text})`))), value);
});

test.each([
  ['Array', () => [1]],
  ['Array', () => Array(2).fill(0, 1)],
  ['Array', () => Array(40).fill(0)],
  ['Map', () => new Map([[1, 2]])],
  ['Set', () => new Set()],
  ['Date', () => new Date(0)],
  ['RegExp', () => /a/],
])('a property that was added to a %s is refused, and not dropped', (name, make) => {
  const state = { held: make() };
  const journal = openJournal();
  journal.append(state);
  state.held.total = 5;
  for (const save of [stringify, journal.append])
    expect(() => save({ ...state })).toThrow(`cannot save a property added to ${name} at value.held.total`);
  expect(() => JSON.stringify(List.of(state), replacer)).toThrow(`the property "total" of ${name}`);
});
