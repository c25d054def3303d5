// The recipe's own objects, also once they are so large and so often read that they are watched and no longer searched.
import cloneDeep from 'lodash/cloneDeep';
import { immerable } from 'immer';
import { describe, expect, it } from 'vitest';
import { List, setIn, toJS } from '../../../src/index';
import { current, produce } from '../../../src/integrations/immer/index';
import { range } from '../../support/sequences';
import { expectAsInImmer } from './oracle';

const SIZE = 200;
const entries = (make) => range(SIZE).map((n) => [n, make(n)]);
const readOften = (s) => range(100).forEach(() => s.big);

class Table {
  [immerable] = true;
  set first(row) {
    this[0] = row;
  }
}

const fields = {
  get: (big, key) => big[key],
  set: (big, key, value) => (big[key] = value),
  remove: (big, key) => delete big[key],
};
const KINDS = {
  object: { ...fields, make: Object.fromEntries },
  'object with no prototype': {
    ...fields,
    make: (all) => Object.setPrototypeOf(Object.fromEntries(all), null),
  },
  instance: { ...fields, make: (all) => Object.assign(new Table(), Object.fromEntries(all)) },
  array: { ...fields, make: (all) => all.map(([, value]) => value), remove: (big) => big.pop() },
  Map: {
    make: (all) => new Map(all),
    get: (big, key) => big.get(key),
    set: (big, key, value) => big.set(key, value),
    remove: (big, key) => big.delete(key),
  },
};

describe.each(Object.entries(KINDS))('a large %s that is read often', (_, { make, get, set, remove }) => {
  it.each([true, false])('is still itself, and its collections are drafts (freezing: %s)', (freezes) => {
    const recipe = (s, $) => {
      const big = $.own(make(entries((n) => (n % 2 ? null : { n }))));
      s.all.push((s.big = big));
      readOften(s);
      $.see([s.big === big, s.all.indexOf(big), $.isDraft(s.big), s.all.some((each) => each === big)]);
      $.see([
        Array.isArray(s.big),
        s.big instanceof Map,
        s.big instanceof Table,
        s.big.constructor?.name,
        s.big.size,
      ]);
      for (const key of [1, SIZE, SIZE + 1]) {
        set(s.big, key, $.list([]));
        get(s.big, key).push(key);
      }
      remove(s.big, SIZE + 1);
      get(s.big, 0).tags = $.list([]);
      get(s.big, 0).tags.push(0);
      $.see([get(s.big, 3), s.big, $.current(s)]);
      get(s.big, 1).push('last');
    };
    expectAsInImmer('ordered collections', ($) => ({ all: $.list([]) }), recipe, freezes);
  });

  it('is not searched at every read', () => {
    let reads = 0;
    const counted = () => Object.defineProperty({}, 'n', { get: () => ++reads, enumerable: true });
    produce({}, (s) => {
      s.outer = { big: make(entries(counted)) };
      range(100).forEach(() => s.outer.big);
      reads = 0;
      for (const key of range(SIZE, SIZE + 100)) set(s.outer.big, key, get(s.outer.big, 1) && null);
      remove(s.outer.big, SIZE);
      s.again = { big: s.outer.big };
      expect([s.again.big === s.outer.big, reads]).toEqual([true, 100]);
    });
  });

  it('is left as it would be, also if the recipe throws, and so are its copies', () => {
    const [big, dropped, fresh] = range(3).map(() => make(entries((n) => ({ n }))));
    const next = produce({}, (s) => {
      s.big = big;
      readOften(s);
      s.copies = [current(s).big, cloneDeep(s.big)];
      set(s.big, 0, List.empty());
      get(s.big, 0).push(1);
      set(s.big, 0, { n: 0 });
    });
    const failing = (s) => ((s.big = dropped), readOften(s), expect.fail('stop'));
    expect(() => produce({}, failing)).toThrow('stop');
    for (const each of [next.big, next.copies[0], dropped])
      expect(Object.getPrototypeOf(each)).toBe(Object.getPrototypeOf(fresh));
    expect(Object.getPrototypeOf(next.copies[1])).toBe(Object.getPrototypeOf(cloneDeep(fresh)));
    expect(Object.getOwnPropertyDescriptors(dropped)).toEqual(Object.getOwnPropertyDescriptors(fresh));
  });
});

describe('a large object that is read often', () => {
  const after = (big, recipe) => produce({}, (s) => void ((s.big = big), readOften(s), recipe(s))).big;
  const table = () => Object.fromEntries(entries(Number));

  it('is plain data, which a path can write to', () => {
    const big = after(table(), (s) => {
      expect(toJS(s.big)).toEqual(table());
      setIn(s, ['big', 0], List.empty());
      s.big[0].push(1);
    });
    expect([...big[0]]).toEqual([1]);
  });

  it('keeps its own accessors, hidden fields and symbols', () => {
    const symbol = Symbol();
    const given = Object.defineProperties(Object.assign(new Table(), table()), {
      hidden: { value: 1, writable: true, configurable: true },
      second: { get: () => given[1], enumerable: true, configurable: true },
    });
    const big = after(given, (s) => Object.assign(s.big, { first: 'a', 1: 'b', [symbol]: 'c' }));
    expect([big[0], big.second, Object.keys(big).slice(SIZE)]).toEqual(['a', 'b', ['second']]);
    expect(Object.getOwnPropertyDescriptor(big, symbol).value).toBe('c');
  });

  it('may be sealed before, or frozen afterwards', () => {
    const write = (s) => ((s.big[0] = List.empty()), s.big[0].push(1));
    expect([...after(Object.seal(table()), write)[0]]).toEqual([1]);
    expect([...after(table(), (s) => (write(s), Object.freeze(s.big)))[0]]).toEqual([1]);
  });

  it('gives drafts in a loop, if it is a Map', () => {
    const big = after(new Map(entries(Number)), (s) => {
      s.big.set(0, List.empty());
      s.big.forEach((value) => value.push?.(1));
    });
    expect([...big.get(0)]).toEqual([1]);
  });
});

it('a small object, or one that is seldom read, is not touched', () => {
  produce({}, (s) => {
    Object.assign(s, { small: range(32), big: range(5000) });
    for (const turn of range(1000)) void [s.small, turn < 8 && s.big];
    for (const own of [s.small, s.big]) expect(Object.getPrototypeOf(own)).toBe(Array.prototype);
  });
});

it('is still itself in the result of an inner recipe', () => {
  const recipe = (s, $) => {
    const own = $.own({ n: 0 });
    s.all.push(own);
    s.all = $.produce(s.all, (inner) => void inner.push(1));
    $.see(s.all.at(0) === own);
    s.all.at(0).n++;
  };
  expectAsInImmer('ordered collections', ($) => ({ all: $.list([]) }), recipe);
});
