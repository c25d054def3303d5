import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  applyPatch,
  Dictionary,
  diff,
  HashSet,
  ignoreCase,
  invertPatch,
  List,
  OrderedDictionary,
} from '../../../src/index';
import { deepFreeze } from '../../support/deep-freeze';
import { checkInvariants } from '../../support/invariants';
import { Key, ODD_KEYS } from '../../support/keys';

/** Whether two collections hold the very same values, which `equals` does not ask of 0 and -0. */
function same(a, b) {
  if (!a.equals(b)) return false;
  if (a instanceof HashSet) return true;
  return a.every((value, key) => Object.is(value, b.get(key)));
}

function expectRoundTrip(before, after) {
  const patch = deepFreeze(diff(deepFreeze(before), deepFreeze(after)));
  const forward = applyPatch(before, patch);
  checkInvariants(forward);
  expect(same(forward, after), 'the patch gives after').toBe(true);
  expect(same(applyPatch(after, invertPatch(patch)), before), 'its inverse gives before').toBe(true);
  return patch;
}

const steps = (names) => fc.array(fc.tuple(fc.constantFrom(...names), fc.nat(), fc.nat()), { maxLength: 12 });
const range = (size) => List.range(0, size).toArray();
const run = (property, numRuns) => fc.assert(property, { seed: 5, numRuns });

describe('List', () => {
  const EDITS = {
    push: (list, a) => list.push(a % 3),
    unshift: (list, a) => list.unshift(a % 3),
    pop: (list) => list.pop(),
    shift: (list) => list.shift(),
    splice: (list, a, b) => list.splice(a % (list.size + 1), b % 4, ...range(a % 3)),
    cut: (list, a, b) => list.splice(a % (list.size + 1), b % 200),
    move: (list, a, b) => (list.isEmpty ? list : list.move(a % list.size, b % list.size)),
    rotate: (list, a) => list.slice(a % (list.size + 1)).concat(list.slice(0, a % (list.size + 1))),
    paste: (list, a, b) => list.insertRange(a % (list.size + 1), list.slice(b % 500, (b % 500) + 150)),
  };
  const edit = (list, script) => script.reduce((result, [name, a, b]) => EDITS[name](result, a, b), list);

  test.each([
    ['distinct elements', (size) => List.range(0, size)],
    ['few distinct elements', (size) => List.from(range(size), (n) => (n * n) % 3)],
    ['one repeated element, whose nodes repeat too', (size) => List.repeat(0, size)],
  ])('two descendants of a list of %s', (_name, make) => {
    const script = steps(Object.keys(EDITS));
    const property = fc.property(fc.nat(1300), script, script, (size, left, right) => {
      const base = make(size);
      expectRoundTrip(edit(base, left), edit(base, right));
    });
    run(property, 25);
  });

  test('unrelated lists of awkward values', () => {
    const items = fc.array(fc.constantFrom(0, -0, NaN, undefined, 'a', 1, 2), {
      maxLength: 300,
      size: 'max',
    });
    run(
      fc.property(items, items, (a, b) => void expectRoundTrip(List.from(a), List.from(b))),
      60,
    );
  });

  test('lists too different for a shortest script', () => {
    const list = List.range(0, 3000).push(0, -0, NaN);
    expectRoundTrip(list, list.reverse());
    expectRoundTrip(
      list,
      list.map((n) => (n * 7919) % 3001),
    );
    expectRoundTrip(list, list.map(String));
    expect(
      expectRoundTrip(
        list,
        list.map((n, index) => (index % 3 ? n : 'x')),
      ),
    ).toHaveLength(1001);
  });
});

const KEY_SPACES = [
  ['integers', (n) => n, undefined],
  ['odd keys', (n) => (n < ODD_KEYS.length ? ODD_KEYS[n] : `key ${n}`), undefined],
  ['colliding value objects', (n) => new Key(n, n % 37), undefined],
  ['a colliding comparer', (n) => n, { hash: (n) => n % 23, equals: (a, b) => a === b }],
  ['ignoreCase', (n, salt) => (salt % 2 ? 'KEY' : 'key') + n, ignoreCase],
];
const VALUES = [0, -0, NaN, undefined, 'a'];

describe.each([
  ['Dictionary', Dictionary, ['put', 'remove', 'respell', 'thin']],
  [
    'OrderedDictionary',
    OrderedDictionary,
    ['put', 'remove', 'respell', 'thin', 'move', 'insert', 'rename', 'slice', 'reverse'],
  ],
  ['HashSet', HashSet, ['put', 'remove', 'respell']],
])('%s', (_kind, Kind, names) => {
  describe.each(KEY_SPACES)('of %s', (_space, keyOf, comparer) => {
    const put = (target, key, n) => (Kind === HashSet ? target.add(key) : target.set(key, VALUES[n % 5]));
    const EDITS = {
      put: (target, key, n) => put(target, key, n),
      remove: (target, key) => target.remove(key),
      respell: (target, key, n) => put(target.remove(key), key, n),
      thin: (target, _key, n) => target.removeAll((value) => Object.is(value, VALUES[n % 5])),
      move: (target, _key, n) =>
        target.isEmpty ? target : target.move(n % target.size, (n >> 8) % target.size),
      insert: (target, key, n) => (target.has(key) ? target : target.insert(n % (target.size + 1), key, n)),
      rename: (target, key, n) =>
        target.has(key) || target.isEmpty ? target : target.rename(target.keyAt(n % target.size), key),
      slice: (target, _key, n) => target.slice(n % 40),
      reverse: (target) => target.reverse(),
    };
    const edit = (target, script) =>
      script.reduce((result, [name, a, b]) => EDITS[name](result, keyOf(a % 200, b), b), target);
    const make = (ids, salt) =>
      ids.reduce((result, id) => put(result, keyOf(id, salt), id + salt), Kind.empty({ comparer }));

    test('two descendants of one version', () => {
      const property = fc.property(fc.nat(150), steps(names), steps(names), (size, left, right) => {
        const base = make(range(size), 0);
        expectRoundTrip(edit(base, left), edit(base, right));
      });
      run(property, 10);
    });

    test('unrelated versions', () => {
      const ids = fc.array(fc.nat(120), { maxLength: 100, size: 'max' });
      run(
        fc.property(ids, ids, fc.nat(1), (a, b, salt) => void expectRoundTrip(make(a, 0), make(b, salt))),
        5,
      );
    });
  });
});

test.each([
  [List.of({ id: 1 }, 'b', 'c'), (list) => list.shift().push({ id: 2 })],
  [
    Dictionary.fromObject({ a: { id: 1 }, b: [2] }),
    (d) => d.remove('a').set('b', [3]).set('__proto__', null),
  ],
  [
    OrderedDictionary.fromObject({ a: { id: 1 }, b: 2, c: 3, d: 4 }),
    (d) => d.move(3, 1).remove('a').set('b', 0).set('e', {}),
  ],
  [HashSet.of(1, '1'), (set) => set.remove(1).add(null)],
])('a patch of JSON values still fits after a trip through JSON: %#', (before, change) => {
  const after = change(before);
  const patch = JSON.parse(JSON.stringify(diff(before, after)));
  expect(patch).toStrictEqual(diff(before, after));
  expect(applyPatch(before, patch).toJSON()).toEqual(after.toJSON());
  expect(applyPatch(after, invertPatch(patch)).toJSON()).toEqual(before.toJSON());
});
