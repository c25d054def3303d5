import { describe, expect, test } from 'vitest';
import { ignoreCase, List, mergeChanges, OrderedDictionary, SharedHistory } from '../../../src/index';
import { range, seeded } from '../../support/sequences.js';

const undone = (base, mine, theirs) => SharedHistory.of(base).record(mine).absorb(theirs).undo().present;

describe.each([
  ['an array', (items) => items],
  ['a List', (items) => List.from(items)],
])('in %s', (_, from) => {
  function merged(versions, options) {
    const { value, conflicts } = mergeChanges(...versions.map(from), options);
    return { value: [...value], paths: conflicts.map(({ path }) => path) };
  }

  test('a leaf in the place of one that the other side removed is kept, except by undo', () => {
    const versions = [['c1', 'c2'], ['c1'], ['c1', 'c3']];
    expect(merged(versions)).toEqual({ value: ['c1', 'c3'], paths: [] });
    expect([...undone(...[versions[2], versions[0], versions[1]].map(from))]).toEqual(['c1']);
  });

  test.each([
    ['numbers', (n) => n],
    ['letters', (n) => String.fromCharCode(97 + n)],
    ['Dates', (n) => new Date(n)],
    ['pairs', (n) => [n, -n - 1]],
    ['objects without ids', (n) => ({ tag: n })],
  ])('%s are not doubled, and none is lost in silence', (_, valueOf) => {
    const random = seeded(21);
    for (let run = 0; run < 1500; run++) {
      const base = range(random(5));
      const sides = [0, 1].map(() => {
        const side = [...base];
        for (let edits = 1 + random(3); edits > 0; edits--) {
          const absent = range(7).filter((n) => !side.includes(n));
          side.splice(
            random(side.length + 1),
            random(2),
            ...(random(3) ? absent.splice(random(absent.length), 1) : []),
          );
        }
        return side;
      });
      if (sides.every((side) => side.length === base.length)) continue;
      const { value, paths } = merged([base, ...sides].map((side) => side.map(valueOf)));
      const texts = value.map((item) => JSON.stringify(item));
      const message = JSON.stringify([base, ...sides]);
      expect(new Set(texts).size, message).toBe(texts.length);
      const kept = range(7).filter((n) =>
        sides[base.includes(n) ? 'every' : 'some']((side) => side.includes(n)),
      );
      if (paths.length === 0)
        expect(texts.sort(), message).toEqual(kept.map((n) => JSON.stringify(valueOf(n))).sort());
    }
  });

  test('a point is merged by position', () => {
    const random = seeded(22);
    const sorted = (point) => point.toSorted().join();
    for (let run = 0; run < 1000; run++) {
      const base = range(2 + random(3)).map(() => random(4));
      const [ours, theirs] = [0, 1].map(() => base.map((n) => (random(2) ? n : random(4))));
      if (sorted(ours) === sorted(base) && sorted(theirs) === sorted(base)) continue;
      expect(merged([base, ours, theirs])).toEqual({
        value: base.map((n, i) => (ours[i] === n ? theirs[i] : ours[i])),
        paths: base.flatMap((n, i) => (new Set([n, ours[i], theirs[i]]).size === 3 ? [[i]] : [])),
      });
    }
    expect([...undone(from([10, 20]), from([20, 30]), from([20, 35]))]).toEqual([10, 35]);
  });

  test('a list that both sides have only reordered keeps its elements', () => {
    expect(merged(['abc', 'bac', 'acb'].map((text) => [...text])).value.sort()).toEqual([...'abc']);
  });

  test.each(['id', '_id', 'uuid'])('rows that differ in %s are not blended', (field) => {
    const rent = { [field]: 1, title: 'Rent', done: false };
    const dentist = { ...rent, [field]: 2, title: 'Dentist' };
    expect(merged([[rent], [dentist], [{ ...rent, done: true }]])).toEqual({
      value: [dentist],
      paths: [[0]],
    });
  });

  test('the id is the first field that both rows have', () => {
    const [a, b] = ['a', 'b'].map((uuid) => ({ uuid, n: 0 }));
    const stored = { ...a, id: 7 };
    expect(
      merged([
        [a, b],
        [{ ...a, n: 1 }, b],
        [b, stored],
      ]).value,
    ).toEqual([b, { ...stored, n: 1 }]);
    expect(merged([[stored], [{ ...stored, id: 8 }], [{ ...stored, n: 1 }]]).paths).toEqual([[0]]);
  });

  test('a cell without an id takes both edits, although one side has added a cell before it', () => {
    const cell = (...source) => ({ type: 'code', source });
    expect(
      merged([[cell('a', 'b', 'c')], [cell('new'), cell('A', 'b', 'c')], [cell('a', 'b', 'C')]]),
    ).toEqual({
      value: [cell('new'), cell('A', 'b', 'C')],
      paths: [],
    });
  });

  test('an object without an id that has little in common with the old one takes none of its edits', () => {
    const rent = { title: 'Rent', day: 1, done: false };
    const dentist = { title: 'Dentist', day: 9, done: false };
    expect(merged([[rent], [dentist], [{ ...rent, done: true }]])).toEqual({
      value: [dentist],
      paths: [[0]],
    });
  });

  test('rows without ids get the edits that were made to them, or a conflict is listed', () => {
    const random = seeded(23);
    let [clean, count] = [0, 0];
    const create = () => ({ name: `row ${++count}`, note: `note ${count}`, day: count, a: 0, b: 0 });
    for (let run = 0; run < 1500; run++) {
      const base = range(1 + random(6)).map(create);
      const sides = ['a', 'b'].map((field) => {
        const side = [...base];
        for (let edits = 1 + random(3); edits > 0; edits--) {
          const [at, type] = [random(side.length), random(4)];
          if (type === 0 || side.length === 0) side.splice(at, 0, create());
          else if (type === 1) side.splice(at, 1);
          else side[at] = { ...side[at], [field]: ++count };
        }
        return run % 2 ? side : structuredClone(side);
      });
      const { value, paths } = merged([base, ...sides]);
      const named = (rows) => new Map(rows.map((row) => [row.name, row]));
      const [old, ours, theirs] = [base, ...sides].map(named);
      for (const { name, a, b } of value)
        expect([a, b]).toEqual([ours.get(name)?.a ?? 0, theirs.get(name)?.b ?? 0]);
      if (paths.length > 0) continue;
      clean++;
      const kept = [...new Map([...ours, ...theirs]).keys()].filter(
        (name) => !old.has(name) || (ours.has(name) && theirs.has(name)),
      );
      expect(value.map(({ name }) => name).sort()).toEqual(kept.sort());
    }
    expect(clean).toBeGreaterThan(900);
  });
});

test('objects with different ids are not blended outside a list either', () => {
  const [base, ours, theirs] = [{ id: 1 }, { id: 2 }, { id: 1, admin: true }];
  expect(mergeChanges({ owner: base }, { owner: ours }, { owner: theirs })).toEqual({
    value: { owner: ours },
    conflicts: [{ path: ['owner'], base, ours, theirs }],
  });
});

test('a leaf that both sides have put in is there once, though one put it in the place of a row', () => {
  const [first, second] = [{ id: 0 }, { id: 1 }];
  const { value } = mergeChanges(
    [first, second, 'z'],
    ['a', first, second, 'y', 'z'],
    ['a', second, 'x', 'z'],
  );
  expect(value).toEqual(['a', second, 'y', 'x', 'z']);
});

test('a move past what we have removed leaves our very container', () => {
  for (const make of [Array.from, (items) => new Set(items), (items) => List.from(items)]) {
    const [base, ours, theirs] = ['abc', 'ac', 'acb'].map((text) => make([...text]));
    expect(mergeChanges(base, ours, theirs).value).toBe(ours);
  }
});

test('a key that one side has moved takes the spelling that the other has given it', () => {
  const base = OrderedDictionary.fromObject({ a: 1, b: 2, c: 3 }, { comparer: ignoreCase });
  const sides = [base.move(0, 2), base.rename('a', 'A')];
  for (const [ours, theirs] of [sides, sides.toReversed()])
    expect([...mergeChanges(base, ours, theirs).value.keys()]).toEqual(['b', 'c', 'A']);
});

test('a conflict in a row that both have added names no row of the base', () => {
  const row = { id: 0 };
  const { conflicts } = mergeChanges([row], [{ id: 1, n: 1 }, row], [{ id: 1, n: 2 }, row]);
  expect(conflicts).toEqual([{ path: [1, 'n'], ours: 1, theirs: 2 }]);
});

test('a repeated leaf that a row has replaced stays gone when the other side moves another row past it', () => {
  const [first, added, last] = [{ id: 0 }, { id: 1 }, { id: 2 }];
  const { value } = mergeChanges(
    [first, 'a', 'a', last],
    [first, 'a', added, { id: 2, n: 1 }],
    ['a', 'a', first, last],
  );
  expect(value.filter((item) => item === 'a')).toEqual(['a']);
});
