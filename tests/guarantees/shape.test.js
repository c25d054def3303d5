// What other tools see when they look at an instance.
import { inspect, isDeepStrictEqual } from 'node:util';
import { describe, expect, it } from 'vitest';
import { Dictionary, HashSet, List, OrderedDictionary } from '../../src/index';
import { WIDTH } from '../../src/trees/nodes/branching';
import { KINDS } from '../support/kinds';
import { countNodesRead, countSlots, nodesOf } from '../support/nodes';
import { numbered, range, streamOf } from '../support/sequences';

describe.each(KINDS)('$name', ({ name, Type, of, put }) => {
  it('keeps its contents in own enumerable fields, where structural comparisons find them', () => {
    const snapshot = of(range(100));
    expect(Reflect.ownKeys(snapshot)).toEqual(Object.keys(snapshot));
    expect(isDeepStrictEqual(snapshot, of(range(100)))).toBe(true);
    expect(isDeepStrictEqual(snapshot, of(range(100).with(50, -1)))).toBe(false);
    const other = of(range(1, 101));
    expect(Object.keys(snapshot).some((field) => snapshot[field] !== other[field])).toBe(true);
  });

  it('works through a Proxy, as reactive frameworks wrap it', () => {
    const proxy = new Proxy(of([1, 2]), {});
    expect([...put(proxy, 3)]).toEqual([...of([1, 2, 3])]);
  });

  it('caches nothing in a field', () => {
    const snapshot = of(range(100));
    const before = structuredClone(snapshot);
    snapshot.hashCode();
    snapshot.toString();
    put(snapshot.toBuilder(), 100).freeze();
    expect(structuredClone(snapshot)).toStrictEqual(before);
  });

  it('takes no slack and no owner from its builder', () => {
    const [plain, roomy] = [{}, { capacity: 5000 }].map((options) =>
      range(100).reduce(put, Type.builder(options)).freeze(),
    );
    expect(isDeepStrictEqual(plain, roomy)).toBe(true);
    expect(countSlots(roomy)).toBeLessThan(1.2 * countSlots(of(range(100))));
  });

  it('is tagged and branded, and iterates as a Map does only if it has keys', () => {
    const snapshot = of([1]);
    expect(Object.prototype.toString.call(snapshot)).toBe(`[object ${name}]`);
    expect(Object.prototype.toString.call(Type.builder())).toBe(`[object ${name}Builder]`);
    expect(snapshot[Symbol.for('frostwork.kind')]).toBe(name);
    expect(snapshot[Symbol.iterator] === snapshot.entries).toBe(name.endsWith('Dictionary'));
  });

  it('tells Immer that it is not immerable, and freezes its elements as it does', () => {
    const IMMERABLE = Symbol.for('immer-draftable');
    const element = { tags: [] };
    const snapshot = of([element], name.startsWith('Sorted') ? { compare: () => 0 } : {});
    expect(snapshot.toBuilder()[IMMERABLE]).toBe(false);
    expect(Object.isFrozen(element)).toBe(false);
    expect(snapshot[IMMERABLE]).toBe(false);
    expect([element, element.tags, snapshot].map(Object.isFrozen)).toEqual([true, true, false]);
    expect(IMMERABLE in Type).toBe(false);
  });

  it('prints a large collection without walking it', () => {
    const snapshot = of(range(5000));
    const print = (collection) => collection[inspect.custom](2, { maxArrayLength: 3 }, inspect) + collection;
    expect(countNodesRead([snapshot], print)).toBeLessThan(nodesOf(snapshot).size / 2);
    expect(inspect(snapshot, { maxArrayLength: 3 })).toMatch(RegExp(`^${name}\\(5000\\) .* 4997 more items`));
    expect(String(snapshot)).toMatch(RegExp(`^${name}\\(5000\\) .* 4900 more items`));
  });
});

it('a List that fits one leaf has one shape, however it was made', () => {
  for (const size of range(WIDTH + 1)) {
    const items = range(size);
    const half = size >> 1;
    const lists = [
      List.from(streamOf(items)),
      items.reduce((list, item) => list.push(item), List.empty()),
      items.reduceRight((list, item) => list.unshift(item), List.empty()),
      items.reduceRight((builder, item) => builder.unshift(item), List.builder()).freeze(),
      List.range(0, half).concat(List.range(half, size)),
      List.range(-50, 100).slice(50, 50 + size),
      List.range(-50, 100).filter((item) => item >= 0 && item < size),
      List.range(0, size).insertRange(half, range(100)).removeRange(half, 100),
      range(70).reduce((list) => list.pop(), List.range(0, size + 70)),
      range(70).reduce((list) => list.shift(), List.range(-70, size)),
    ];
    expect(lists.findIndex((list) => !isDeepStrictEqual(list, List.from(items)))).toBe(-1);
  }
});

it.each(KINDS.filter(({ name }) => /^(Dictionary|HashSet)$/.test(name)))(
  'equal contents give a $name one shape',
  ({ Type, of, put }) => {
    const keys = range(200).map((key) => (key % 2 ? key : `key ${key}`));
    const extras = range(1000, 1300);
    const others = [
      keys.reduceRight(put, Type.empty()),
      keys.reduceRight(put, Type.builder()).freeze(),
      extras.reduce((rest, key) => rest.remove(key), of([...extras, ...keys])),
      of([...extras, ...keys]).removeAll((key) => key >= 1000),
    ];
    expect(others.findIndex((other) => !isDeepStrictEqual(other, of(keys)))).toBe(-1);
  },
);

describe('inspect', () => {
  it.each([
    [List.of(1, 2, 3), 'List(3) [ 1, 2, 3 ]'],
    [List.empty(), 'List(0) []'],
    [List.of('a', List.of({ b: 1 })), "List(2) [ 'a', List(1) [ { b: 1 } ] ]"],
    [Dictionary.fromObject({ a: 1 }), "Dictionary(1) { 'a' => 1 }"],
    [OrderedDictionary.from(numbered(['b', 'a'])), "OrderedDictionary(2) { 'b' => 0, 'a' => 1 }"],
    [HashSet.of(1), 'HashSet(1) { 1 }'],
    [List.builder().push(1), 'ListBuilder(1) [ 1 ]'],
    [Dictionary.builder().set(1, 2), 'DictionaryBuilder(1) { 1 => 2 }'],
  ])('prints contents: %#', (value, expected) => {
    expect(inspect(value)).toBe(expected);
  });

  it('keeps to the depth asked for', () => {
    expect(inspect(List.of(List.of(List.of(1))), { depth: 1 })).toBe('List(1) [ List(1) [ [List(1)] ] ]');
  });

  it('ends on a collection that reaches itself', () => {
    const holder = {};
    holder.list = List.of(holder);
    expect(inspect(holder.list, { depth: null })).toContain('Circular');
  });
});

describe('toString', () => {
  it.each([
    [List.empty(), 'List(0) []'],
    [List.of(1, 'a', {}, HashSet.of(2)), 'List(4) [ 1, "a", [object Object], HashSet(1) { 2 } ]'],
    [Dictionary.builder().set('a', 1), 'DictionaryBuilder(1) { "a" => 1 }'],
    [List.range(0, 101), `List(101) [ ${range(100).join(', ')}, ... 1 more item ]`],
  ])('prints contents: %#', (value, expected) => {
    expect(String(value)).toBe(expected);
  });

  it('ends on a builder that holds itself', () => {
    const builder = List.builder();
    expect(String(builder.push(builder))).toBe('ListBuilder(1) [ [Circular] ]');
  });

  it('stands in where an inspector passes no printer', () => {
    expect(List.of(1)[inspect.custom](2, {})).toBe('List(1) [ 1 ]');
  });
});
