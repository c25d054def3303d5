import { createElement } from 'react';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Dictionary, fromJS, HashSet, List, OrderedDictionary, toJS, UndoHistory } from '../../../src/index';

function nest(levels, wrap, value = 0) {
  for (let level = 0; level < levels; level++) value = wrap(value);
  return value;
}

describe('fromJS', () => {
  test('converts each built-in container, from any realm', () => {
    const source = '({ z: [1, [2]], a: new Map([[1, { b: 2 }]]), s: new Set([[3]]) })';
    const expected = OrderedDictionary.from([
      ['z', List.of(1, List.of(2))],
      ['a', OrderedDictionary.from([[1, OrderedDictionary.from([['b', 2]])]])],
      ['s', HashSet.of(List.of(3))],
    ]);
    expect(fromJS(runInNewContext(source)).equals(expected)).toBe(true);
    expect(fromJS(/(?<a>x)/.exec('x').groups).get('a')).toBe('x');
    expect(fromJS(Array(2)).toArray()).toStrictEqual([undefined, undefined]);
  });

  test('keeps collections, and Map keys that look alike', () => {
    const list = List.of([1]);
    expect(fromJS([list]).get(0)).toBe(list);
    const [first, second] = [{}, {}];
    const dictionary = fromJS(new Map().set(first, 1).set(second, 2));
    expect([dictionary.get(first), dictionary.get(second)]).toEqual([1, 2]);
  });
});

describe('toJS', () => {
  test('converts collections inside any container', () => {
    const one = List.of(1);
    const source = {
      set: HashSet.of(one),
      dictionary: Dictionary.fromObject({ a: [one] }),
      native: new Map([['k', new Set([one])]]),
      history: UndoHistory.of(one).record(List.of(2)),
    };
    expect(toJS(source)).toStrictEqual({
      set: [[1]],
      dictionary: { a: [[1]] },
      native: { k: [[1]] },
      history: { past: [[1]], present: [2], future: [] },
    });
  });

  test('gives a Map when asked, in order and with any keys', () => {
    const map = toJS(OrderedDictionary.empty().set('1', 'a').set(1, 'b').set(List.of(1), 'c'), {
      dictionaries: 'Map',
    });
    expect(map).toBeInstanceOf(Map);
    expect([...map.keys()]).toStrictEqual(['1', 1, [1]]);
    expect(toJS(Dictionary.empty())).toStrictEqual({});
  });

  test('gives a copy that the caller owns', () => {
    const source = List.of({ tags: [] });
    toJS(source)[0].tags.push('x');
    toJS(List.empty()).push('x');
    expect([source.get(0).tags, toJS(List.empty())]).toEqual([[], []]);
  });
});

test('toJS undoes fromJS on any JSON', () => {
  const property = fc.property(fc.json(), (json) => {
    expect(toJS(fromJS(JSON.parse(json)))).toEqual(JSON.parse(json));
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});

test('"__proto__" and "constructor" stay own keys', () => {
  const json = '{"__proto__":{"polluted":true},"constructor":{"prototype":1}}';
  expect(fromJS(JSON.parse(json)).get('__proto__').get('polluted')).toBe(true);
  for (const result of [toJS(fromJS(JSON.parse(json))), toJS(JSON.parse(json))]) {
    expect(JSON.stringify(result)).toBe(json);
    expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
  }
});

describe.each([
  ['toJS', toJS, (result, index) => result[index]],
  ['fromJS', fromJS, (result, index) => result.get(index)],
])('%s', (name, convert, at) => {
  const tooDeep = new RangeError(`${name}: the value is nested deeper than 1000 levels`);

  test('keeps whatever is no container', () => {
    class Point {}
    for (const value of [
      undefined,
      null,
      NaN,
      'ab',
      1n,
      new Date(0),
      new Point(),
      new Uint8Array(1),
      at,
      List.builder(),
    ]) {
      expect(convert(value)).toBe(value);
      expect(at(convert([value]), 0)).toBe(value);
    }
  });

  test('converts a shared container once, and shares the result', () => {
    const result = convert(nest(200, (inner) => [inner, inner]));
    expect(at(result, 0) === at(result, 1)).toBe(true);
  });

  test('refuses a cycle', () => {
    const [array, object, map, set] = [[], {}, new Map(), new Set()];
    array.push(array);
    object.self = [object];
    for (const cycle of [array, object, map.set(1, map), set.add(set)]) {
      expect(() => convert(cycle)).toThrow(new TypeError(`${name}: the value contains a cycle`));
    }
  });

  test.each([
    ['arrays', (inner) => [inner]],
    ['objects', (inner) => ({ inner })],
    ['Maps', (inner) => new Map([[1, inner]])],
    ['Sets', (inner) => new Set([inner])],
  ])('follows 1,000 levels of %s and no more', (_kind, wrap) => {
    expect(() => toJS(convert(nest(1000, wrap)))).not.toThrow();
    expect(() => convert(nest(1001, wrap))).toThrow(tooDeep);
    expect(() => convert(nest(20_000, wrap))).toThrow(tooDeep);
  });

  test('shares a container that is met both near the root and far down', () => {
    const shared = nest(100, (inner) => [inner]);
    for (const [near, far] of [
      [0, 1],
      [1, 0],
    ]) {
      const result = convert(
        Object.assign([], { [near]: shared, [far]: nest(80, (inner) => [inner], shared) }),
      );
      expect(nest(80, (outer) => at(outer, 0), at(result, far))).toBe(at(result, near));
    }
  });

  test('refuses a cycle that is longer than it follows by recursion', () => {
    const end = [];
    end.push(nest(300, (inner) => [inner], end));
    expect(() => convert(end)).toThrow(new TypeError(`${name}: the value contains a cycle`));
  });
});

test('toJS refuses a cycle that runs through a collection', () => {
  const object = {};
  object.list = List.of(Dictionary.fromObject({ object }));
  expect(() => toJS(object)).toThrow(new TypeError('toJS: the value contains a cycle'));
});

test('fromJS hashes a shared container inside a Set once', () => {
  const set = fromJS(new Set([nest(200, (inner) => [inner, inner])]));
  expect(set.size).toBe(1);
});

test('a React element is left as it is', () => {
  const element = createElement('b', { ref: { current: null } });
  expect(toJS(List.of(element))[0]).toBe(element);
  expect(fromJS({ element }).get('element')).toBe(element);
});

test('a symbol key is kept, and its value converted', () => {
  const mark = Symbol('mark');
  expect(toJS({ a: 1, [mark]: List.of(1) })).toStrictEqual({ a: 1, [mark]: [1] });
  for (const objects of ['Dictionary', 'OrderedDictionary'])
    expect(
      fromJS({ a: 1, [mark]: [1] }, { objects })
        .get(mark)
        .equals(List.of(1)),
    ).toBe(true);
  expect(() => toJS(fromJS({ [mark]: 1 }))).toThrow("Pass { dictionaries: 'Map' }");
});

test('fromJS refuses to make one of two elements or keys', () => {
  expect(() => fromJS(new Set([{ x: 1 }, { x: 1 }]))).toThrow('two elements of a Set would become one');
  expect(() => fromJS(new Map([1, 2].map((n) => [List.of(0), n])))).toThrow(
    'two keys of a Map would become one',
  );
});
