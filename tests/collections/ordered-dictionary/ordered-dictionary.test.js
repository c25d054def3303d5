import { describe, expect, it } from 'vitest';
import { Dictionary, ignoreCase, OrderedDictionary } from '../../../src/index';
import { numbered } from '../../support/sequences';

const letters = (text, options) => OrderedDictionary.from(numbered([...text]), options);
const spell = (target) => [...target.keys()].join('');

describe.each([
  ['snapshot', letters],
  ['builder', (text, options) => letters(text, options).toBuilder()],
])('a %s', (_, make) => {
  it('reads by position', () => {
    const target = make('abc');
    expect([target.getAt(1), target.keyAt(1), target.entryAt(1)]).toEqual([1, 'b', ['b', 1]]);
    expect([target.first(), target.last()]).toEqual([
      ['a', 0],
      ['c', 2],
    ]);
    expect([make('').first(), make('').last()]).toEqual([undefined, undefined]);
  });

  it('finds the position of a key', () => {
    const target = make('abc').move(0, 2);
    expect([target.indexOf('a'), target.indexOf('z')]).toEqual([2, -1]);
    expect(target.tryGet('a')).toStrictEqual({ found: true, value: 0, index: 2 });
    expect(target.tryGet('z')).toStrictEqual({ found: false, index: -1 });
  });

  it('findIndex starts where it is told', () => {
    const target = make('abcde');
    const starts = [undefined, 1, 2.5, -2, -9, 5];
    expect(starts.map((from) => target.findIndex((value) => value % 2 === 0, from))).toEqual([
      0, 2, 2, 4, 0, -1,
    ]);
    expect(target.findIndex((_, key) => key === 'd')).toBe(3);
  });

  it('set keeps the place of a present key', () => {
    expect(spell(make('abc').set('a', 9).set('d', 9))).toBe('abcd');
  });

  it('insert refuses a present key', () => {
    const target = make('abc');
    expect(() => target.insert(0, 'c', 9)).toThrow(/insert: .*"c"/);
    expect([...target]).toEqual([...letters('abc')]);
  });

  it('rename keeps the place and the value', () => {
    expect([...make('abc').rename('b', 'z')]).toEqual(numbered([...'azc']));
  });

  it('rename respells a key that the comparer finds equal', () => {
    expect(spell(make('abc', { comparer: ignoreCase }).rename('b', 'B'))).toBe('aBc');
  });

  it('rename refuses an absent key, and the key of another entry', () => {
    const target = make('abc');
    expect(() => target.rename('z', 'y')).toThrow(/rename: .*"z"/);
    expect(() => target.rename('a', 'c')).toThrow(/rename: .*"c"/);
    expect([...target]).toEqual([...letters('abc')]);
  });

  it('sort compares entries, and is stable', () => {
    expect(spell(make('abcde').sort(([, a], [, b]) => (b % 2) - (a % 2)))).toBe('bdace');
  });

  it('merge appends new keys in the order given', () => {
    expect(spell(make('abc').merge(letters('zbya')))).toBe('abczy');
  });

  it('hands out entries that the caller owns', () => {
    const target = make('ab');
    for (const entry of [target.first(), target.last(), target.entryAt(0), ...target]) entry.fill('changed');
    expect([...target]).toEqual(numbered(['a', 'b']));
  });
});

it('keeps no trace of a removed entry', () => {
  const edited = OrderedDictionary.empty().set(1, 'a').set(2, 'b').remove(2).set(3, 'c');
  const fresh = OrderedDictionary.empty().set(1, 'a').set(3, 'c');
  expect([...edited.keys()]).toEqual([1, 3]);
  expect(edited.equals(fresh)).toBe(true);
  expect(edited.hashCode()).toBe(fresh.hashCode());
});

it('counts order in equality and in the hash', () => {
  const [forwards, backwards] = [letters('abc'), letters('abc').reverse()];
  expect(forwards.equals(backwards)).toBe(false);
  expect(forwards.hashCode()).not.toBe(backwards.hashCode());
  expect(forwards.equals(backwards.reverse())).toBe(true);
});

it('converts to and from a Dictionary', () => {
  expect(Dictionary.from(letters('abc')).toObject()).toEqual({ a: 0, b: 1, c: 2 });
  const unordered = Dictionary.from(letters('abc'));
  expect([...OrderedDictionary.from(unordered)]).toEqual([...unordered]);
});

it('toJSON is always pairs, so that integer-like keys keep their order', () => {
  expect(JSON.stringify(letters('21'))).toBe('[["2",0],["1",1]]');
});
