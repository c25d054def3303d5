import { inspect } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isCollection, List, UndoHistory } from '../../../src/index';
import { restoreHistory } from '../../../src/features/serialize/values/restore-history';
import { kindOf } from '../../../src/support/values';

const restore = (...parts) => restoreHistory('UndoHistory', parts);
const recordAll = (history, versions, options) =>
  [...versions].reduce((h, next) => h.record(next, options), history);
const picture = (history) => `${history.past.join('')}[${history.present}]${history.future.join('')}`;
const abcde = recordAll(UndoHistory.of('a'), 'bcde');

function deepFreeze(value) {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value;
  Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

describe('moving', () => {
  test('a new history has one version and no limit', () => {
    const { present, index, size, canUndo, canRedo, limit } = UndoHistory.of(undefined);
    expect([present, index, size, canUndo, canRedo, limit]).toEqual([
      undefined,
      0,
      1,
      false,
      false,
      Infinity,
    ]);
  });

  test('past and future stay in time order', () => {
    expect(picture(abcde.undo())).toBe('abc[d]e');
    expect(picture(abcde.undo(3))).toBe('a[b]cde');
    expect(picture(abcde.undo(3).redo())).toBe('ab[c]de');
    expect(picture(abcde.jump(0).redo(3))).toBe('abc[d]e');
    expect(picture(abcde.jump(2).record('x'))).toBe('abc[x]');
    expect(picture(abcde.jump(2).clear())).toBe('[c]');
  });

  test('moves stop at the ends', () => {
    for (const moved of [abcde.undo(9), abcde.undo(Infinity), abcde.jump(-1)])
      expect(picture(moved)).toBe('[a]bcde');
    expect(picture(abcde.jump(0).jump(Infinity))).toBe('abcd[e]');
  });

  test('what changes nothing gives the same history', () => {
    const middle = abcde.jump(2);
    for (const same of [
      middle.record('c'),
      middle.undo(0),
      middle.undo(-1),
      middle.redo(-1),
      middle.jump(2),
    ]) {
      expect(same).toBe(middle);
    }
    const single = UndoHistory.of(NaN);
    for (const same of [single.record(NaN), single.undo(), single.redo(), single.clear()])
      expect(same).toBe(single);
  });

  test('a jump through a billion versions visits few of them', () => {
    let past = List.range(0, 1024);
    while (past.size < 2 ** 30) past = past.concat(past);
    const history = restore(past, 'end', List.empty(), Infinity, undefined);
    expect(history.jump(5).present).toBe(5);
    expect(history.jump(5).redo(2 ** 29 + 1).present).toBe(6);
    expect(history.jump(5).redo(Infinity).present).toBe('end');
  });
});

describe('the limit', () => {
  test('drops the oldest versions, and only on record', () => {
    const history = recordAll(UndoHistory.of('a', { limit: 2 }), 'bcde');
    expect(picture(history)).toBe('cd[e]');
    expect(picture(history.undo(2).redo(2))).toBe('cd[e]');
    expect(picture(history.undo().record('x'))).toBe('cd[x]');
    expect(picture(recordAll(history.clear(), 'xyz'))).toBe('xy[z]');
  });

  test('of 0 keeps the present alone', () => {
    const history = recordAll(UndoHistory.of('a', { limit: 0 }), 'bc', { group: 1 });
    expect(history).toStrictEqual(UndoHistory.of('c', { limit: 0 }));
  });
});

describe('groups', () => {
  const word = { group: 'word' };
  const open = recordAll(UndoHistory.of('a'), 'bc', word);

  test('records in one group are one step', () => {
    expect(picture(open)).toBe('a[c]');
    expect(picture(open.record('d', { group: 'other' }))).toBe('ac[d]');
  });

  test.each([
    [0, 'a[c]'],
    ['', 'a[c]'],
    [NaN, 'a[c]'],
    [null, 'ab[c]'],
    [undefined, 'ab[c]'],
  ])('group %o gives %s', (group, expected) => {
    expect(picture(recordAll(UndoHistory.of('a'), 'bc', { group }))).toBe(expected);
  });

  test('value objects name a group by content', () => {
    const history = abcde.record('x', { group: List.of('row', 1) }).record('y', { group: List.of('row', 1) });
    expect(picture(history)).toBe('abcde[y]');
  });

  test('a move, a clear or another record closes the group', () => {
    expect(picture(open.undo().redo().record('x', word))).toBe('ac[x]');
    expect(picture(open.undo().record('x', word))).toBe('a[x]');
    expect(picture(open.clear().record('x', word))).toBe('c[x]');
    expect(picture(open.record('d').record('x', word))).toBe('acd[x]');
  });

  test('an operation that changes nothing leaves it open', () => {
    expect(picture(open.redo().record('c').record('x', word))).toBe('a[x]');
  });
});

test('any script agrees with an array and a cursor, and changes no earlier history', () => {
  const step = fc.oneof(
    { weight: 6, arbitrary: fc.tuple(fc.constant('record'), fc.nat(9), fc.constantFrom(undefined, 1, 2)) },
    { weight: 2, arbitrary: fc.tuple(fc.constantFrom('undo', 'redo'), fc.nat(3)) },
    fc.tuple(fc.constantFrom('jump', 'jump', 'jump', 'clear'), fc.integer({ min: -2, max: 120 })),
  );
  const script = fc.array(step, { maxLength: 250, size: 'max' });
  const property = fc.property(fc.constantFrom(0, 1, 3, 40, Infinity), script, (limit, steps) => {
    let history = UndoHistory.of(0, { limit });
    let [versions, cursor, openGroup] = [[0], 0, undefined];
    const kept = [];
    for (const [name, argument, group] of steps) {
      history = deepFreeze(history[name](argument, { group }));
      if (name === 'clear') {
        [versions, cursor, openGroup] = [[versions[cursor]], 0, undefined];
      } else if (name !== 'record') {
        const wanted = { undo: cursor - argument, redo: cursor + argument, jump: argument }[name];
        const target = Math.max(0, Math.min(wanted, versions.length - 1));
        if (target !== cursor) [cursor, openGroup] = [target, undefined];
      } else if (argument !== versions[cursor]) {
        const joins = group !== undefined && group === openGroup;
        versions = [...versions.slice(0, joins ? cursor : cursor + 1), argument].slice(-limit - 1);
        [cursor, openGroup] = [versions.length - 1, group];
      }
      kept.push([
        history,
        [versions.join(''), cursor, versions.length, cursor > 0, cursor < versions.length - 1],
      ]);
    }
    const read = (h) => [[...h.past, h.present, ...h.future].join(''), h.index, h.size, h.canUndo, h.canRedo];
    expect(kept.map(([h]) => read(h))).toEqual(kept.map(([, expected]) => expected));
  });
  fc.assert(property, { seed: 5, numRuns: 60 });
});

describe('dropped versions can be collected', () => {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc');
  const range = (start, end) => List.range(start, end).toArray();

  function recordObjects(limit, options, finish) {
    const versions = range(0, 1200).map((id) => ({ id }));
    const history = finish(recordAll(UndoHistory.of(null, { limit }), versions, options));
    return { history, refs: versions.map((version) => new WeakRef(version)) };
  }

  test.each([
    ['beyond the limit', 70, undefined, (h) => h, range(1129, 1200)],
    ['beyond a limit of 0', 0, undefined, (h) => h, [1199]],
    ['after a jump and a record', Infinity, undefined, (h) => h.jump(45).record(0), range(0, 45)],
    ['after undos and a record', Infinity, undefined, (h) => h.undo().undo().record(0), range(0, 1198)],
    ['inside a group', Infinity, { group: 1 }, (h) => h, [1199]],
    ['after clear', Infinity, undefined, (h) => h.jump(8).clear(), [7]],
  ])('%s', async (_name, limit, options, finish, alive) => {
    const { history, refs } = recordObjects(limit, options, finish);
    // A WeakRef holds its target until the task that made it ends.
    await new Promise((resolve) => setTimeout(resolve));
    collectGarbage();
    expect(refs.flatMap((ref) => ref.deref()?.id ?? [])).toEqual(alive);
    expect(history.limit).toBe(limit);
  });
});

describe('an instance', () => {
  const history = abcde.jump(1).record('x').undo();

  test('shows its versions', () => {
    expect(JSON.stringify(history)).toBe('{"past":["a"],"present":"b","future":["x"]}');
    expect(inspect(history, { breakLength: 200 })).toBe(
      "UndoHistory { past: List(1) [ 'a' ], present: 'b', future: List(1) [ 'x' ] }",
    );
    expect(inspect({ history }, { depth: 0 })).toBe('{ history: [UndoHistory] }');
    const state = {};
    state.history = UndoHistory.of(state);
    expect(inspect(state, { depth: null })).toContain('present: [Circular');
    expect(Object.prototype.toString.call(history)).toBe('[object UndoHistory]');
  });

  test('is branded, is no collection, and compares by its fields', () => {
    expect([kindOf(history), isCollection(history)]).toEqual(['UndoHistory', false]);
    expect(history).toStrictEqual(recordAll(UndoHistory.of('a'), 'bx').undo());
    expect(history).not.toEqual(history.redo());
  });

  test('refuses assignment to its present', () => {
    expect(() => (history.present = 'z')).toThrow(TypeError);
  });

  test('is restored with its limit and its open group', () => {
    const restored = restore(List.of('a'), 'b', List.empty(), 1, 'word');
    expect(picture(restored.record('c', { group: 'word' }))).toBe('a[c]');
    expect(picture(restored.record('c'))).toBe('b[c]');
  });
});

const one = List.of(1);
test.each([
  [() => UndoHistory.of(0, 5), TypeError, 'UndoHistory.of: options must be an object, got 5'],
  [() => UndoHistory.of(0, { limit: '5' }), TypeError, 'limit must be a number, got "5"'],
  [() => UndoHistory.of(0, { limit: -1 }), RangeError, 'limit must be an integer from 0, got -1'],
  [() => UndoHistory.of(0, { limit: 1.5 }), RangeError, 'got 1.5'],
  [() => abcde.record('x', 'word'), TypeError, 'UndoHistory.record: options must be an object'],
  [() => abcde.undo({ type: 'click' }), TypeError, 'UndoHistory.undo: steps must be a number'],
  [() => abcde.redo(0.5), RangeError, 'UndoHistory.redo: steps must be an integer, got 0.5'],
  [() => abcde.jump(NaN), RangeError, 'UndoHistory.jump: index must be an integer, got NaN'],
  [() => abcde.jump(), TypeError, 'index must be a number, got undefined'],
  [() => restore([], 0, one, 9), TypeError, 'past must be a List'],
  [() => restore(one, 0, [], 9), TypeError, 'future must be a List'],
  [() => restore(one, 0, one, 1), RangeError, 'limit must be an integer from 2, got 1'],
  [() => restore(one, 0, one, 9, 'word'), TypeError, 'group must be absent after an undo'],
])('a wrong argument is named: %#', (call, type, message) => {
  expect(call).toThrow(type);
  expect(call).toThrow(message);
});

describe('UndoHistory.from', () => {
  const versions = { past: 'ab', present: 'c', future: ['d', 'e'] };

  test('undoes toJSON', () => {
    expect(picture(UndoHistory.from(abcde.undo(2).toJSON()).redo())).toBe('abc[d]e');
  });

  test.each([
    [undefined, 'ab[c]de'],
    [3, 'b[c]de'],
    [1, '[c]d'],
    [0, '[c]'],
  ])('with a limit of %s keeps %s', (limit, kept) => {
    expect(picture(UndoHistory.from(versions, { limit }))).toBe(kept);
  });

  test('names what is missing', () => {
    expect(() => UndoHistory.from({ past: [], future: [] })).toThrow('{ past, present, future }');
    expect(() => UndoHistory.from({ present: 1, future: [] })).toThrow('past must be');
  });
});

test('update records what its callback makes of the present', () => {
  const shout = (history) => history.update((text) => `${text}!`, { group: 'shout' });
  expect(picture(shout(shout(abcde.undo())))).toBe('abcd[d!!]');
  expect(abcde.update((text) => text)).toBe(abcde);
});

test('withLimit drops the oldest steps first, then the furthest, and keeps an open group', () => {
  const history = UndoHistory.from({ past: [0, 1, 2], present: 3, future: [4, 5] });
  expect([9, 3, 1, 0].map((limit) => Object.values(history.withLimit(limit).toJSON()))).toEqual([
    [[0, 1, 2], 3, [4, 5]],
    [[2], 3, [4, 5]],
    [[], 3, [4]],
    [[], 3, []],
  ]);
  expect([history.withLimit(Infinity) === history, history.withLimit(3).limit]).toEqual([true, 3]);
  expect([...history.record(6, { group: 1 }).withLimit(1).record(7, { group: 1 }).past]).toEqual([3]);
  for (const wrong of [-1, 1.5, undefined])
    expect(() => history.withLimit(wrong)).toThrow('withLimit: limit must be');
});
