// The rules that hold for every collection.
import { describe, expect, it } from 'vitest';
import * as frostwork from '../../src/index';
import { deepFreeze } from '../support/deep-freeze';
import { checkInvariants } from '../support/invariants';
import { Key, ODD_KEYS } from '../support/keys';
import { ascending, DICTIONARY_KINDS, HASHED_KINDS, KINDS } from '../support/kinds';
import { assertSequence, numbered, range, streamOf } from '../support/sequences';

const { Dictionary, HashSet, List, OrderedDictionary, ignoreCase, isCollection } = frostwork;
const same = (value) => value;
const withBuilders = (...snapshots) => snapshots.flatMap((snapshot) => [snapshot, snapshot.toBuilder()]);

describe.each(KINDS)('$name', ({ name, Type, of, put, items }) => {
  it('works in full when deep-frozen', () => {
    const snapshot = deepFreeze(of(range(100)));
    expect(snapshot.hashCode()).toBe(of(range(100)).hashCode());
    expect(snapshot.equals(of(range(100)))).toBe(true);
    expect(JSON.stringify(snapshot)).toBe(JSON.stringify(of(range(100))));
    expect(ascending(items(put(snapshot, 100)))).toEqual(range(101));
    expect(ascending(items(snapshot.withBuilder((builder) => put(builder, 100))))).toEqual(range(101));
  });

  it('shares its elements, and leaves them unfrozen', () => {
    const element = [];
    expect(items(put(Type.builder(), element).freeze())[0]).toBe(element);
    expect(Object.isFrozen(element)).toBe(false);
  });

  it.each([0, 1, 100])('returns itself from a write that changes nothing, at size %i', (size) => {
    const snapshot = of(range(size));
    expect(Type.from(snapshot)).toBe(snapshot);
    expect(snapshot.map(same)).toBe(snapshot);
    expect(snapshot.filter(() => 1)).toBe(snapshot);
    expect(snapshot.removeAll(() => 0)).toBe(snapshot);
    expect(snapshot.remove('absent')).toBe(snapshot);
    expect(snapshot.toBuilder().freeze()).toBe(snapshot);
    expect(snapshot.toBuilder().clone().freeze()).toBe(snapshot);
    expect(snapshot.withBuilder((builder) => builder.remove('absent'))).toBe(snapshot);
    expect(snapshot.withBuilder((builder) => builder.removeAll(() => false))).toBe(snapshot);
    expect(snapshot.withBuilder((builder) => builder.ensureCapacity(500))).toBe(snapshot);
    expect(snapshot.clear() === snapshot).toBe(size === 0);
  });

  it('has one empty instance, however it is reached', () => {
    const emptied = [of([]), of([1]).remove(1), of([1]).filter(() => false), of([1]).clear()];
    expect(emptied.filter((empty) => empty !== Type.empty())).toEqual([]);
  });

  it('hashes its elements once, and remembers the result', () => {
    let calls = 0;
    const snapshot = of([{ equals: () => false, hashCode: () => (calls++, 1), valueOf: () => (calls++, 1) }]);
    const [hashCode, callsAtFirst] = [snapshot.hashCode(), calls];
    expect([snapshot.hashCode(), calls]).toEqual([hashCode, callsAtFirst]);
  });

  it('gives callbacks two arguments', () => {
    const methods = ['forEach', 'some', 'every', 'find', 'findKey', 'findLast', 'findIndex', 'findLastIndex'];
    for (const target of withBuilders(of(['x']))) {
      for (const method of [...methods, 'map', 'filter', 'flatMap', 'removeAll'].filter(
        (each) => each in target,
      )) {
        const calls = [];
        target[method]((...args) => (calls.push(args), []));
        expect({ [method]: calls }).toEqual({ [method]: [['x', name === 'List' ? 0 : 'x']] });
      }
    }
  });

  it('stops a search at the first match', () => {
    for (const target of withBuilders(of(range(200)))) {
      for (const stopAt of [1, 2, 70, 200]) {
        let calls = 0;
        expect(target.some(() => ++calls === stopAt)).toBe(true);
        expect(target.every(() => ++calls !== 2 * stopAt)).toBe(false);
        expect(calls).toBe(2 * stopAt);
      }
    }
  });

  it('visits everything in forEach, whatever the callback returns', () => {
    for (const result of [true, false]) {
      const visited = [];
      of(range(100)).forEach((value) => (visited.push(value), result));
      assertSequence(visited, items(of(range(100))));
    }
  });

  it('is a value object, unequal to every other kind', () => {
    expect(HashSet.of(of([1, NaN])).has(of([1, NaN]))).toBe(true);
    expect(of([0]).equals(of([-0]))).toBe(true);
    expect(of([0]).hashCode()).toBe(of([-0]).hashCode());
    const key = () => Object.assign(new Key(1), { valueOf: () => 1 });
    expect(of([key()]).equals(of([key()]))).toBe(true);
    expect(of([1]).hashCode()).not.toBe(of([2]).hashCode());
    for (const contents of [[], [1]]) {
      const others = KINDS.filter((kind) => kind.name !== name).map((kind) => kind.of(contents));
      const strangers = [...others, of(contents).toBuilder(), [...of(contents)], null, undefined, 1];
      expect(strangers.filter((other) => of(contents).equals(other))).toEqual([]);
    }
  });

  it('is known to its guard and to no other', () => {
    const guards = KINDS.map((kind) => `is${kind.name}`);
    expect(guards.filter((guard) => frostwork[guard](of([])))).toEqual([`is${name}`]);
    expect(isCollection(of([]))).toBe(true);
    const strangers = [Type.builder(), Type, new Map(), new Set(), ...ODD_KEYS];
    expect(strangers.filter((value) => isCollection(value) || frostwork[`is${name}`](value))).toEqual([]);
  });

  it('has size, isEmpty and clear', () => {
    for (const target of withBuilders(of([1, 2]))) {
      expect([target.size, target.isEmpty]).toEqual([2, false]);
      const cleared = target.clear();
      expect([cleared.size, cleared.isEmpty, ...cleared]).toEqual([0, true]);
    }
  });

  it('has iterators that inherit from the engine, and stay done', () => {
    const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
    for (const target of withBuilders(of([]), of([1]), of(range(100)))) {
      for (const method of [Symbol.iterator, 'keys', 'values', 'entries'].filter((each) => each in target)) {
        const iterator = target[method]();
        expect(Object.prototype.isPrototypeOf.call(iteratorPrototype, iterator)).toBe(true);
        expect([...iterator]).toHaveLength(target.size);
        expect([iterator.next(), iterator.next()]).toEqual(Array(2).fill({ value: undefined, done: true }));
      }
    }
  });

  it('gives each step of an iterator a result of its own', () => {
    const iterator = of([1, 2]).values();
    expect(ascending([iterator.next(), iterator.next()].map(({ value }) => value))).toEqual([1, 2]);
  });

  it('names a wrong argument in a TypeError', () => {
    const expectRefusal = (action, message) => {
      expect(action).toThrow(TypeError);
      expect(action).toThrow(message);
    };
    const takeCallbacks =
      'find findKey findLast findIndex findLastIndex some every forEach reduce reduceRight map filter flatMap removeAll withBuilder sort';
    const takeIterables =
      'concat addRange merge removeKeys union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom';
    for (const target of withBuilders(of([]), of([1]))) {
      for (const [methods, expected] of [
        [takeCallbacks, 'a function'],
        [takeIterables, 'iterable'],
      ]) {
        for (const method of methods.split(' ').filter((each) => each in target)) {
          expectRefusal(() => target[method](5), new RegExp(`${method}: \\w+ must be ${expected}, got 5`));
        }
      }
    }
    for (const target of withBuilders(of([0]))) {
      if (target.update) expectRefusal(() => target.update(0), /update: \w+ must be a function/);
      if (target.merge) expectRefusal(() => target.merge([], 5), /merge: resolve must be a function/);
      if (target.insertRange)
        expectRefusal(() => target.insertRange(0, 5), /insertRange: \w+ must be iterable/);
      if (target.binarySearch)
        expectRefusal(() => target.binarySearch(0, 5), /binarySearch: \w+ must be a function/);
    }
    for (const source of [undefined, null, 5, {}])
      expectRefusal(() => Type.from(source), /from: \w+ must be iterable/);
    expectRefusal(() => Type.from([], 5), /from: \w+ must be/);
    expectRefusal(() => Type.builder(5), /builder: options must be an object/);
  });

  it.each([2 ** 26 + 1, -1, 0.5, NaN])('refuses the capacity %s', (capacity) => {
    expect(() => Type.builder({ capacity })).toThrow(RangeError);
    expect(() => Type.builder().ensureCapacity(capacity)).toThrow(/ensureCapacity: capacity must be/);
  });
});

describe('a write that changes nothing returns the same', () => {
  it.each([5, 100])('List of %i', (size) => {
    const list = List.range(0, size);
    const results = [
      ...[0, size >> 1, size - 1].flatMap((index) => [
        list.set(index, index),
        list.update(index, same),
        list.move(index, index),
        list.splice(index, 0),
        list.splice(index, 1, index),
        list.insertRange(index, []),
        list.removeRange(index, 0),
        list.withBuilder((builder) => builder.set(index, index).move(index, index).removeRange(index, 0)),
      ]),
      ...[list.push(), list.unshift(), list.concat(), list.concat([], List.empty()), list.splice()],
      ...[list.slice(), list.slice(-Infinity, Infinity), list.sort(), list.flatMap((value) => [value])],
      list.withBuilder((builder) => builder.push().unshift().addRange([]).sort()),
    ];
    expect(results.findIndex((result) => result !== list)).toBe(-1);
  });

  it('List of equal elements', () => {
    const list = List.repeat(NaN, 100);
    for (const result of [list.reverse(), list.move(3, 90), list.set(50, NaN), list.sort()])
      expect(result).toBe(list);
    expect(List.empty().pop()).toBe(List.empty());
    expect(List.empty().shift()).toBe(List.empty());
  });

  it.each(DICTIONARY_KINDS)('$name', ({ Type }) => {
    const dictionary = Type.from(range(100).map((key) => [key, NaN]));
    const results = [
      ...[dictionary.set(5, NaN), dictionary.update(5, same), dictionary.removeKeys([-1, -2])],
      ...[dictionary, [], [...dictionary], Type.from([...dictionary])].map((other) =>
        dictionary.merge(other),
      ),
      dictionary.merge(dictionary.map(String), same),
      dictionary.withBuilder((builder) => builder.set(5, NaN).tryAdd(6, 0)),
      dictionary.withBuilder((builder) => (builder.valueRefOrAdd(5, 0).value = NaN)),
    ];
    expect(results.findIndex((result) => result !== dictionary)).toBe(-1);
    expect(dictionary.set(5, 0).set(5, -0).get(5)).toBe(-0);
  });

  it('OrderedDictionary, by position', () => {
    const ordered = OrderedDictionary.from(numbered(range(100)));
    const edits = [
      ['setAt', 5, 5],
      ['move', 5, 5],
      ['rename', 5, 5],
      ['sort', () => 0],
    ];
    for (const [method, ...args] of edits) {
      expect(ordered[method](...args)).toBe(ordered);
      expect(ordered.withBuilder((builder) => builder[method](...args))).toBe(ordered);
    }
    expect(ordered.slice()).toBe(ordered);
    const single = ordered.slice(0, 1);
    expect(single.reverse()).toBe(single);
  });
});

describe('indices', () => {
  const NO_INDICES = [-1, 0.5, 4, NaN, Infinity, 2 ** 30, 2 ** 32, '1', 1n, null, undefined];
  const targets = () => withBuilders(List.of(0, 1, 2), OrderedDictionary.from(numbered(range(3))));

  it('read as undefined unless they are integers in range', () => {
    for (const target of targets()) {
      for (const method of 'getAt' in target ? ['getAt', 'keyAt', 'entryAt'] : ['get']) {
        expect([3, ...NO_INDICES].filter((index) => target[method](index) !== undefined)).toEqual([]);
        expect(target[method](-0)).toEqual(target[method](0));
      }
    }
  });

  it('make a write throw a RangeError that names the method, the index and the size', () => {
    const writes = (index) => [
      ...['set', 'update', 'setAt', 'removeAt', 'itemRef'].map((method) => [method, index, same]),
      ['move', index, 0],
      ['move', 0, index],
      ...(index === 3
        ? []
        : [
            ['insert', index, 'k', 'v'],
            ['insertRange', index, []],
            ['removeRange', index, 0],
          ]),
    ];
    for (const target of targets()) {
      const before = [...target];
      for (const index of [3, ...NO_INDICES]) {
        for (const [method, ...args] of writes(index)) {
          if (!(method in target) || ('setAt' in target && ['set', 'update'].includes(method))) continue;
          expect(() => target[method](...args)).toThrow(RangeError);
          expect(() => target[method](...args)).toThrow(new RegExp(`${method}: .*${index}.* size 3`));
        }
      }
      expect([...target]).toEqual(before);
    }
  });

  it.each([-1, 0.5, 3, NaN])('make removeRange refuse the count %s', (count) => {
    for (const target of withBuilders(List.of(0, 1, 2))) {
      expect(() => target.removeRange(1, count)).toThrow(RangeError);
      expect(target.size).toBe(3);
    }
  });
});

describe.each(HASHED_KINDS)('the keys of $name', ({ Type, of, put, items }) => {
  it.each([1, 9, 100])('may be any value, as in a native Map, at size %i', (size) => {
    const fillers = range(size - 1).map((index) => `filler ${index}`);
    for (const key of ODD_KEYS) {
      const without = of(fillers);
      for (const target of [put(without, key), put(without.toBuilder(), key), of([...fillers, key, key])]) {
        assertSequence(
          ODD_KEYS.filter((each) => target.has(each)),
          [key],
        );
        expect(target.size).toBe(size);
      }
      expect(put(without, key).remove(key).equals(without)).toBe(true);
    }
    expect(of([...fillers, ...ODD_KEYS, -0]).size).toBe(new Set([...fillers, ...ODD_KEYS]).size);
  });

  it('store -0 as 0, as in a native Map', () => {
    for (const target of [of([-0]), put(of([]), -0), put(Type.builder(), -0)]) {
      expect([...target.keys()]).toEqual([...new Set([-0])]);
    }
  });

  it('may hash to any number', () => {
    const hashes = [0, -0, 2 ** 32, 0.5, -1, NaN, 2 ** 31, -(2 ** 31), 2 ** 53, Infinity, 2 ** 32 - 1];
    const comparer = { hash: (id) => hashes[id], equals: Object.is };
    const valueObjects = hashes.map((hash, id) => new Key(id, hash));
    for (const [keys, options] of [[valueObjects], [range(hashes.length), { comparer }]]) {
      const empty = Type.empty(options);
      for (const full of [
        of(keys, options),
        keys.reduce(put, empty),
        keys.reduce(put, empty.toBuilder()).freeze(),
      ]) {
        checkInvariants(full);
        expect([full.size, keys.every((key) => full.has(key))]).toEqual([keys.length, true]);
        expect(items(keys.reduce((rest, key) => rest.remove(key), full))).toEqual([]);
      }
    }
  });

  it('keep their comparer through every way of emptying', () => {
    const relaxed = of(['a'], { comparer: ignoreCase });
    const emptied = [relaxed.clear(), relaxed.remove('A'), relaxed.filter(() => false)];
    for (const empty of [...emptied, relaxed.toBuilder().clone().clear().freeze()]) {
      expect([empty.size, empty.comparer, put(empty, 'b').has('B')]).toEqual([0, ignoreCase, true]);
    }
  });

  it('make collections with different comparers unequal', () => {
    for (const contents of [[], ['a']]) {
      expect(of(contents).equals(of(contents, { comparer: ignoreCase }))).toBe(false);
    }
    const [lower, upper] = ['a', 'A'].map((key) => of([key], { comparer: ignoreCase }));
    const [a, b] = 'get' in lower ? [lower.set('a', 1), upper.set('a', 1)] : [lower, upper];
    expect([a.equals(b), a.hashCode()]).toEqual([true, b.hashCode()]);
  });

  it('call a comparer as an object with methods', () => {
    class Modulo {
      modulus = 10;
      hash(key) {
        return key % this.modulus;
      }
      equals(a, b) {
        return this.hash(a) === this.hash(b);
      }
    }
    expect(put(of(range(30), { comparer: new Modulo() }), 77).size).toBe(10);
  });

  it.each([5, null, {}, { hash: same }, { equals: same }])('refuse the comparer %o', (comparer) => {
    for (const make of [Type.empty, Type.builder, (options) => Type.from([], options)]) {
      expect(() => make({ comparer })).toThrow(TypeError);
      expect(() => make({ comparer })).toThrow(/comparer/);
    }
  });
});

describe.each(DICTIONARY_KINDS)('$name', ({ Type }) => {
  it.each([1, null, 'ab', [], [1], {}])('refuses the entry %j, which is no pair', (entry) => {
    const builder = Type.builder();
    for (const take of [
      Type.from,
      (entries) => Type.empty().merge(entries),
      (entries) => builder.merge(entries),
    ]) {
      expect(() => take([['a', 1], entry])).toThrow(TypeError);
      expect(() => take(streamOf([entry]))).toThrow(/pair/);
    }
    expect(builder.size).toBe(0);
  });

  it.each([undefined, null, 5, 'ab'])('fromObject refuses %j', (object) => {
    expect(() => Type.fromObject(object)).toThrow(/fromObject: \w+ must be a record/);
  });

  it('keeps "__proto__" and "constructor" as own keys', () => {
    const source = JSON.parse('{ "__proto__": { "polluted": 1 }, "constructor": 2 }');
    const dictionary = Type.fromObject(source);
    for (const object of [dictionary.toObject(), Dictionary.from(dictionary).toJSON()]) {
      expect(new Map(Object.entries(object))).toEqual(new Map(Object.entries(source)));
      expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
    }
    expect({}.polluted).toBeUndefined();
  });
});
