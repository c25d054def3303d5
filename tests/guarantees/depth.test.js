// No walk over a value overflows the stack at the documented depth, even with little of the stack left.
import { describe, expect, it } from 'vitest';
import {
  compare,
  Dictionary,
  equals,
  fromJS,
  getIn,
  hash,
  HashSet,
  List,
  OrderedDictionary,
  setIn,
  share,
  toJS,
  UndoHistory,
} from '../../src/index';
import { parse, stringify } from '../../src/features/serialize/index';
import { produce } from '../../src/integrations/immer/index';
import { range } from '../support/sequences';

const nest = (depth, wrap, core = 0) => range(depth).reduce((inner) => wrap(inner), core);

/** Runs `action` with about three quarters of the stack in use. */
function farDown(action) {
  let room = 0;
  const descend = (frames) => (frames === 0 ? action() : (room++, [descend(frames - 1)][0]));
  expect(() => descend(Infinity)).toThrow(RangeError);
  return descend(Math.floor(0.75 * room));
}

describe.each([
  ['Lists', (inner) => List.of(inner)],
  ['the values of Dictionaries', (inner) => Dictionary.from([[0, inner]])],
  ['the keys of OrderedDictionaries', (inner) => OrderedDictionary.from([[inner, 0]])],
  ['HashSets', (inner) => HashSet.of(inner)],
])('1,000 levels of %s', (_, wrap) => {
  it('are compared, hashed and printed', () => {
    const [a, b, other] = [nest(1000, wrap), nest(1000, wrap), nest(1000, wrap, 1)];
    expect(
      farDown(() => [equals(a, b), equals(a, other), hash(a) === hash(b), hash(a) === hash(other)]),
    ).toEqual([true, false, true, false]);
    expect(farDown(() => String(a)).length).toBeLessThan(3000);
  });

  it('are saved, loaded, converted and searched for drafts', () => {
    const value = nest(1000, wrap);
    farDown(() => {
      if (!equals(parse(stringify(value)), value) || !toJS(value, { dictionaries: 'Map' }))
        expect.fail('it came back changed');
      if (produce(0, () => value) !== value) expect.fail('it was copied');
    });
  });

  it('and one more are the documented error', () => {
    const value = nest(1001, wrap);
    expect(() => farDown(() => stringify(value))).toThrow('stringify: nesting is deeper than 1000');
    expect(() => farDown(() => toJS(value, { dictionaries: 'Map' }))).toThrow(
      'toJS: the value is nested deeper than 1000',
    );
  });
});

it('1,000 levels of plain data are converted, ordered, and reached by a path', () => {
  const [value, path] = [nest(1000, (inner) => [inner]), Array(1000).fill(0)];
  const histories = nest(499, (inner) => UndoHistory.of([inner]));
  expect(
    farDown(() => [
      getIn(setIn(fromJS(value), path, 7), path),
      compare(value, nest(1000, List.of, 1)),
      parse(stringify(histories)).size,
    ]),
  ).toEqual([7, -1, 1]);
});

it('1,000 levels are shared, and one more is the documented error', () => {
  const wrap = (inner) => ({ rows: [inner], same: {} });
  const [previous, next] = [nest(500, wrap), nest(500, wrap, 1)];
  const shared = farDown(() => share(previous, next));
  const path = range(499).flatMap(() => ['rows', 0]);
  expect(getIn(shared, [...path, 'same'])).toBe(getIn(previous, [...path, 'same']));
  expect(getIn(shared, [...path, 'rows'])).toEqual([1]);
  expect(farDown(() => share(previous, nest(500, wrap)))).toBe(previous);
  expect(() => share([previous], [next])).toThrow('share: the values contain a cycle, or are nested deeper');
});
