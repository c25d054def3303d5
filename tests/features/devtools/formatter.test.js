import { afterEach, beforeEach, expect, it } from 'vitest';
import { installFormatter } from '../../../src/features/devtools/index';
import { Dictionary, HashSet, List, OrderedDictionary, SharedHistory, UndoHistory } from '../../../src/index';
import { produce } from '../../../src/integrations/immer/index';
import { KINDS } from '../../support/kinds';
import { range } from '../../support/sequences';

let formatter;
beforeEach(() => {
  installFormatter();
  [formatter] = globalThis.devtoolsFormatters;
});
afterEach(() => delete globalThis.devtoolsFormatters);

const title = (value) => formatter.header(value)?.[2];
const rows = (value) =>
  formatter
    .body(value)
    .slice(2)
    .map((row) => row.slice(2).map((part) => (typeof part === 'string' ? part : part[1].object)));

it('keeps other formatters, and is there once however often it is installed', () => {
  const other = {};
  globalThis.devtoolsFormatters = [other];
  installFormatter();
  installFormatter();
  expect(globalThis.devtoolsFormatters.map((each) => each === other)).toEqual([true, false]);
});

it('shows the contents of each shape', () => {
  expect(rows(List.of('a', undefined))).toEqual([
    ['0: ', 'a'],
    ['1: ', 'undefined'],
  ]);
  expect(rows(Dictionary.from([[1, null]]))).toEqual([[1, ' => ', null]]);
  expect(rows(HashSet.of(5))).toEqual([[5]]);
  const history = UndoHistory.of(1).record(2);
  expect([title(history), rows(history)[1]]).toEqual(['UndoHistory(2)', ['present: ', 2]]);
  const shared = SharedHistory.of(1).record(2).absorb(3);
  expect([title(shared), rows(shared)[1]]).toEqual(['SharedHistory(2)', ['present: ', 3]]);
});

it.each(KINDS)('pages a $name and its builder, with every item once', ({ name, Type, of }) => {
  const collection = of(range(10_050));
  const leavesOf = (value) => {
    expect([formatter.hasBody(value), rows(value).length <= 100]).toEqual([true, true]);
    return rows(value).flatMap((row) => (title(row[0]) ? leavesOf(row[0]) : [row.at(-1)]));
  };
  expect([title(collection), title(collection.toBuilder())]).toEqual([
    `${name}(10050)`,
    `${name}Builder(10050)`,
  ]);
  expect(rows(collection).map(([page]) => title(page))).toEqual(['[0 … 9999]', '[10000 … 10049]']);
  expect(leavesOf(collection.toBuilder())).toEqual([...collection.values()]);
  expect(formatter.hasBody(Type.empty())).toBe(false);
});

it('opens the end of the longest List without reading the rest', () => {
  let last = List.repeat(0, 2 ** 31 - 2).push('end');
  while (title(last)) last = rows(last).at(-1).at(-1);
  expect(last).toBe('end');
});

it('shows a draft as it now is, and leaves to the console what it cannot show', () => {
  let escaped;
  produce(OrderedDictionary.fromObject({ a: { n: 1 } }), (draft) => {
    (escaped = draft).get('a').n = 2;
    expect(rows(draft)).toEqual([['a', ' => ', { n: 2 }]]);
  });
  const others = [escaped, {}, new Map(), null, List.prototype, Object.getPrototypeOf(Dictionary.builder())];
  expect(others.map(formatter.header)).toEqual(others.map(() => null));
});
