import { expect, it } from 'vitest';
import {
  Dictionary,
  fromJS,
  HashSet,
  ignoreCase,
  isDictionary,
  isOrderedDictionary,
  keyBy,
  List,
  toJS,
} from '../../../src/index';

it('fromJS makes Dictionaries of plain objects when asked, at every depth', () => {
  const value = fromJS({ rows: [{ a: 1 }], ordered: new Map([[1, {}]]) }, { objects: 'Dictionary' });
  expect([value, value.get('rows').first(), value.get('ordered').get(1)].every(isDictionary)).toBe(true);
  expect(isOrderedDictionary(value.get('ordered'))).toBe(true);
  expect(isOrderedDictionary(fromJS({}, { objects: 'OrderedDictionary' }))).toBe(true);
});

it.each([undefined, { dictionaries: 'object', sets: 'array' }])(
  'toJS gives what JSON can hold, given %j',
  (options) => {
    const value = [Dictionary.from([[1, HashSet.of('a')]]), new Map([['__proto__', new Set([List.of(2)])]])];
    expect(JSON.stringify(toJS(value, options))).toBe('[{"1":["a"]},{"__proto__":[[2]]}]');
    const state = { users: keyBy([{ id: 7 }], (user) => user.id), tags: HashSet.of('a') };
    expect(JSON.stringify(toJS(state, options))).toBe('{"users":{"7":{"id":7}},"tags":["a"]}');
  },
);

it('toJS gives a Map for every dictionary when asked, and leaves objects as objects', () => {
  expect(
    toJS({ none: Dictionary.empty(), set: HashSet.of(1) }, { dictionaries: 'Map', sets: 'Set' }),
  ).toStrictEqual({ none: new Map(), set: new Set([1]) });
});

it.each([[[1, '1']], [[null, 'null']], [[List.of(1)]], [[new Date(0)]], [[Symbol('s')]]])(
  'toJS loses no entry to its keys, and names the option: %#',
  (keys) => {
    const dictionary = keyBy(keys, (key) => key);
    for (const value of [dictionary, new Map(dictionary)]) {
      expect(() => toJS([value])).toThrow(/^toJS: the key .* Pass { dictionaries: 'Map' }/);
      expect(toJS(value, { dictionaries: 'Map' }).size).toBe(keys.length);
    }
  },
);

it('an unknown choice is refused', () => {
  expect(() => toJS(1, { sets: 'Array' })).toThrow('toJS: sets must be "array" or "Set", got "Array"');
  expect(() => fromJS(1, { objects: 'Map' })).toThrow('fromJS: objects must be');
});

it('both still serve as the callback of map', () => {
  expect([[1], [2]].map(fromJS).map(toJS)).toEqual([[1], [2]]);
});

it('keyBy keeps the last item of a key in the place of the first', () => {
  expect([...keyBy(['a', 'b', 'A'], (name) => name, { comparer: ignoreCase })]).toEqual([
    ['a', 'A'],
    ['b', 'b'],
  ]);
  expect([...keyBy(new Set('xy'), (_, index) => index).keys()]).toEqual([0, 1]);
  expect(() => keyBy([], 'id')).toThrow('keyBy: callback must be a function');
});
