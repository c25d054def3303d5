// What Dictionary and OrderedDictionary have in common.
import { describe, expect, it } from 'vitest';
import { ignoreCase } from '../../../src/index';
import { countingComparer } from '../../support/keys';
import { ascending, DICTIONARY_KINDS, HASHED_KINDS } from '../../support/kinds';
import { countNodesMade } from '../../support/nodes';
import { numbered, range } from '../../support/sequences';

describe.each(DICTIONARY_KINDS.filter((kind) => HASHED_KINDS.includes(kind)))('$name', ({ Type }) => {
  const sample = () => Type.fromObject({ a: 1, b: 2, c: undefined });

  describe.each([
    ['snapshot', sample],
    ['builder', () => Type.builder().set('a', 1).set('b', 2).set('c', undefined)],
  ])('reads of a %s', (_, make) => {
    it('tell a stored undefined from a missing key', () => {
      const target = make();
      expect([target.get('c', 'fallback'), target.get('z', 'fallback')]).toEqual([undefined, 'fallback']);
      expect([target.has('c'), target.has('z')]).toEqual([true, false]);
      expect(target.tryGet('c')).toMatchObject({ found: true, value: undefined });
      expect(target.tryGet('b')).toMatchObject({ found: true, value: 2 });
      expect(target.tryGet('z').found).toBe(false);
      expect(target.tryGet('z')).not.toHaveProperty('value');
    });

    it('search by value and key', () => {
      const target = make();
      expect([target.find((_, key) => key === 'b'), target.find(() => false)]).toEqual([2, undefined]);
      expect([target.findKey((value) => value === 2), target.findKey(() => false)]).toEqual(['b', undefined]);
      expect([target.some((value) => value === undefined), target.some(() => 0)]).toEqual([true, false]);
      expect([target.every((_, key) => key), target.every((value) => value)]).toEqual([true, false]);
    });

    it('give the entries in one order', () => {
      const target = make();
      const entries = [...target];
      expect(Object.fromEntries(entries)).toStrictEqual({ a: 1, b: 2, c: undefined });
      expect([[...target.entries()], target.toArray()]).toEqual([entries, entries]);
      expect([...target.keys()]).toEqual(entries.map(([key]) => key));
      expect([...target.values()]).toEqual(entries.map(([, value]) => value));
      expect(target.reduce((all, value, key) => [...all, [key, value]], [])).toEqual(entries);
      expect(Object.entries(target.toObject())).toEqual(entries);
    });
  });

  it('from keeps the first key and the last value', () => {
    expect([...Type.from(numbered(['a', 'A']), { comparer: ignoreCase })]).toEqual([['a', 1]]);
  });

  it('from takes a Map, and rehashes a dictionary that has another comparer', () => {
    const exact = Type.from(new Map(numbered(['a', 'A'])));
    const relaxed = Type.from(exact, { comparer: ignoreCase });
    expect([exact.size, relaxed.size, relaxed.comparer]).toEqual([2, 1, ignoreCase]);
  });

  it('from copes with one pair array that its source reuses', () => {
    function* reusing() {
      const pair = [];
      for (pair[0] of range(50)) yield ((pair[1] = -pair[0]), pair);
    }
    expect(new Map(Type.from(reusing()))).toEqual(new Map(range(50).map((key) => [key, -key])));
  });

  it('fromObject takes own enumerable string keys only', () => {
    const object = Object.create({ inherited: 1 }, { hidden: { value: 2 } });
    Object.assign(object, { own: 3, [Symbol()]: 4 });
    expect([...Type.fromObject(object)]).toEqual([['own', 3]]);
    expect(Type.fromObject(object, { comparer: ignoreCase }).get('OWN')).toBe(3);
  });

  it('fromObject takes the groups of a match, unmatched ones included', () => {
    const groups = Type.fromObject(/(?<year>\d+)(?<era>BC)?/.exec('1984').groups);
    expect(groups.toObject()).toStrictEqual({ year: '1984', era: undefined });
  });

  it('toObject refuses to lose an entry', () => {
    for (const keys of [[1, '1'], [{}]]) {
      expect(() => Type.from(numbered(keys)).toObject()).toThrow(/toObject: each key must be a distinct/);
    }
  });

  it('merge gives the same dictionary when repeated keys cancel out', () => {
    const dictionary = sample();
    expect(
      dictionary.merge([
        ['a', 9],
        ['a', 1],
      ]),
    ).toBe(dictionary);
  });

  it('a builder takes room by itself only for more than a few new keys, and only until it is frozen', () => {
    const builder = Type.from(numbered(range(100))).toBuilder();
    const hasRoom = range(100, 117).map((key) => builder.set(key, 0).capacity > builder.size);
    const few = Type.name === 'OrderedDictionary' ? 1 : 16;
    expect(hasRoom.indexOf(true)).toBe(few);
    builder.ensureCapacity(116);
    builder.freeze();
    expect(builder.capacity).toBe(117);
  });

  it('a builder fills its reserved room without allocating, and keeps it through a freeze', () => {
    const builder = Type.from(numbered(range(-500, 0))).toBuilder();
    builder.ensureCapacity(510);
    expect(builder.ensureCapacity(600)).toBeGreaterThanOrEqual(600);
    expect(builder.capacity).toBeLessThan(700);
    const fill = () => range(100).forEach((key) => builder.set(key, 0).set(key, 1));
    expect(countNodesMade(builder, fill)).toBe(0);
    builder.ensureCapacity(700);
    builder.freeze();
    expect(builder.capacity).toBeGreaterThanOrEqual(700);
    expect(builder.trimExcess().capacity).toBe(600);
  });

  it('from says what to do with a plain object, and merge with an instance', () => {
    expect(() => Type.from({ a: 1 })).toThrow(/Object\.entries/);
    expect(() => sample().merge(new (class {})())).toThrow(/Object\.entries/);
  });

  it('fromObject refuses a Map or a collection, whose entries are not its properties', () => {
    for (const source of [new Map([['a', 1]]), sample()]) {
      expect(() => Type.fromObject(source)).toThrow(/fromObject: .*`from`/);
    }
    expect(Type.fromObject({ size: 1 }).get('size')).toBe(1);
  });

  it('add refuses a present key, even one that holds undefined, and names it', () => {
    expect(() => sample().add('c', 1)).toThrow(/add: .*"c"/);
    expect(() => sample().toBuilder().add('c', 1)).toThrow(/add: .*"c"/);
  });

  it('update adds a missing key, even with undefined', () => {
    const updated = sample().update('z', (value) => value);
    expect([updated.size, updated.has('z')]).toEqual([4, true]);
  });

  it('merge calls resolve for each shared key, even in a merge with itself', () => {
    const mine = Type.fromObject({ a: 1, b: 2 });
    const resolve = (...args) => args;
    for (const theirs of [Type.fromObject({ b: 3, c: 4 }), new Map(Object.entries({ b: 3, c: 4 }))]) {
      expect(mine.merge(theirs, resolve).toObject()).toEqual({ a: 1, b: [2, 3, 'b'], c: 4 });
    }
    expect(mine.merge(mine, (a, b) => a + b).toObject()).toEqual({ a: 2, b: 4 });
  });

  it('merge keeps its own comparer', () => {
    const relaxed = Type.fromObject({ a: 1 }, { comparer: ignoreCase });
    expect([...relaxed.merge(Type.fromObject({ A: 2 }))]).toEqual([['a', 2]]);
    expect(
      relaxed
        .clear()
        .merge(Type.fromObject({ A: 2 }))
        .get('a'),
    ).toBe(2);
    expect(Type.fromObject({ A: 2 }).merge(relaxed).size).toBe(2);
  });

  it('equals notices one different key or value, wherever it is', () => {
    const make = () => Type.from(numbered(range(100)));
    const [original, rebuilt] = [make(), make()];
    for (const key of range(100)) {
      for (const changed of [
        original.set(key, 'x'),
        original.remove(key).set('x', key),
        original.remove(key),
      ]) {
        expect([original.equals(changed), changed.equals(rebuilt)]).toEqual([false, false]);
      }
    }
    expect(Type.fromObject({ a: undefined }).equals(Type.fromObject({ b: undefined }))).toBe(false);
  });

  it('asReadonlyMap is a view with the reads of a Map and none of its writes', () => {
    const view = sample().asReadonlyMap();
    const map = new Map(sample());
    expect([view.size, view.get('a'), view.has('c'), view.has('z')]).toEqual([3, 1, true, false]);
    for (const method of ['keys', 'values', 'entries', Symbol.iterator]) {
      expect([...view[method]()]).toEqual([...map[method]()]);
    }
    const visits = [];
    view.forEach(function (value, key, whole) {
      this.push([key, value, whole === view]);
    }, visits);
    expect(visits).toEqual([...map].map((entry) => [...entry, true]));
    expect([view.set, view.delete, view.clear]).toEqual([undefined, undefined, undefined]);
  });

  describe('refs', () => {
    it('stay with their key across growth and freezes', () => {
      const builder = sample().toBuilder();
      const refs = [builder.valueRef('a'), builder.valueRefOrAdd('b', 0), builder.valueRefOrAdd('z', 26)];
      for (const key of range(500)) builder.set(key, key);
      const snapshot = builder.freeze();
      builder.remove('c');
      for (const ref of refs) ref.value++;
      expect([...'abz'].map((key) => snapshot.get(key))).toEqual([1, 2, 26]);
      expect([...'abz'].map((key) => builder.get(key))).toEqual([2, 3, 27]);
      builder.set('a', 'direct');
      expect(refs[0].value).toBe('direct');
    });

    it('exist for a stored undefined and not for a missing key', () => {
      const builder = sample().toBuilder();
      expect(builder.valueRef('z')).toBeUndefined();
      expect(builder.valueRef('c')).toBeDefined();
      expect(builder.valueRefOrAdd('c', 1).value).toBeUndefined();
    });

    it.each([
      ['remove', (builder) => builder.remove('z')],
      ['removeAll', (builder) => builder.removeAll((_, key) => key === 'z')],
      ['clear', (builder) => builder.clear()],
    ])('throw once %s has taken their key', (_, removeIt) => {
      const builder = sample().toBuilder();
      const ref = builder.valueRefOrAdd('z', 0);
      removeIt(builder);
      builder.set('y', 1);
      expect(() => ref.value).toThrow('valueRef: the key "z" is absent');
      expect(() => (ref.value = 2)).toThrow(/"z"/);
      expect([builder.has('z'), builder.get('y')]).toEqual([false, 1]);
    });
  });

  describe('hashing', () => {
    const { comparer, count } = countingComparer();
    const make = () => Type.from(numbered(range(200)), { comparer });

    it('is once a key in a bulk build', () => {
      expect(count(make).hashes).toBe(200);
    });

    it('is never needed by removeAll, filter or map', () => {
      const [dictionary, builder] = [make(), make().toBuilder().set(1000, 1000)];
      for (const isChosen of [(value) => value % 2 === 0, (value) => value === 7, (value) => value !== 7]) {
        for (const method of ['removeAll', 'filter', 'map']) {
          expect(count(() => dictionary[method](isChosen))).toEqual({ hashes: 0, comparisons: 0 });
        }
      }
      builder.freeze();
      expect(count(() => builder.removeAll((value) => value % 2 === 0)).hashes).toBe(0);
      expect(ascending(builder.keys())).toEqual(range(100).map((half) => 2 * half + 1));
    });

    it('is once for a lookup or an update of a present key', () => {
      const dictionary = make();
      for (const method of ['get', 'has', 'tryGet', 'set', 'update', 'remove']) {
        expect([method, count(() => dictionary[method](7, () => 0)).hashes]).toEqual([method, 1]);
        expect([method, count(() => dictionary.toBuilder()[method](7, () => 0)).hashes]).toEqual([method, 1]);
      }
    });

    it('is once a word when counting with valueRefOrAdd', () => {
      const builder = Type.builder({ comparer });
      const words = range(1000).map((index) => index % 250);
      expect(count(() => words.forEach((word) => builder.valueRefOrAdd(word, 0).value++)).hashes).toBe(1000);
      expect([...builder.values()]).toEqual(Array(250).fill(4));
    });

    it('is once for tryAdd, whether it adds or finds', () => {
      const builder = make().toBuilder();
      expect(count(() => range(100, 400).forEach((key) => builder.tryAdd(key, 0))).hashes).toBe(300);
    });
  });
});
