import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { keyBy, List, mapHistory, SharedHistory, toJS, UndoHistory } from '../../../src/index';
import { stringify } from '../../../src/features/serialize/index';
import { range } from '../../support/sequences.js';

const setting = (fields) => (state) => ({ ...state, ...fields });
const absorb = (history, change) => history.absorb(change(history.present));

describe('a SharedHistory', () => {
  const start = SharedHistory.of({ a: 0, b: 0 });

  test('keeps what can be redone when it absorbs', () => {
    const history = absorb(start.update(setting({ a: 1 })).undo(), setting({ b: 1 }));
    expect([history.size, history.redo().present]).toEqual([2, { a: 1, b: 1 }]);
    expect(history.absorb(history.present)).toBe(history);
  });

  test('keeps a group open, and the change out of it', () => {
    let history = absorb(start.update(setting({ a: 1 }), { group: 'drag' }), setting({ b: 1 }));
    history = history.update(setting({ a: 2 }), { group: 'drag' });
    expect([history.index, history.undo().present]).toEqual([1, { a: 0, b: 1 }]);
  });

  test('counts a step of which nothing is left', () => {
    const history = absorb(start.update(setting({ b: 1 })).update(setting({ a: 1 })), setting({ a: 2 }));
    expect(history.undo().present).toBe(history.present);
    expect(history.undo(2).present).toEqual({ a: 2, b: 0 });
  });

  test('does not redo over a later change', () => {
    const history = absorb(start.update(setting({ a: 1, b: 1 })).undo(), setting({ a: 2 }));
    expect(history.redo().present).toEqual({ a: 2, b: 1 });
  });

  test.each([
    [
      'my insertion, wherever it has shifted to',
      (l) => l.insert(1, { key: 'x' }),
      (l) => l.unshift({ key: 'y' }),
      'yabc',
    ],
    ['my removal', (l) => l.removeAt(1), (l) => l.unshift({ key: 'y' }), 'yabc'],
    ['my move', (l) => l.shift().push(l.first()), (l) => l.set(2, { key: 'a', n: 1 }), 'a1bc'],
    [
      'no row that they have edited',
      (l) => l.push({ key: 'x' }),
      (l) => l.set(3, { key: 'x', n: 1 }),
      'abcx1',
    ],
    ['no edit to a row that they have removed', (l) => l.set(0, { key: 'a', n: 1 }), (l) => l.shift(), 'bc'],
    [
      'no removal of a row that they have put back',
      (l) => l.shift(),
      (l) => l.push({ key: 'a', n: 1 }),
      'bca1',
    ],
  ])('takes back %s', (_, mine, theirs, expected) => {
    const rows = List.from([...'abc'].map((key) => ({ key })));
    const { present } = absorb(SharedHistory.of(rows, { idField: 'key' }).update(mine), theirs).undo();
    expect(present.map(({ key, n = '' }) => key + n).join('')).toBe(expected);
  });

  test('can be looked at', () => {
    const history = SharedHistory.of(List.of(1)).record(List.of(2), { label: 'Two' });
    const plain = { present: [2], index: 1, steps: [{ before: [1], after: [2] }] };
    expect(JSON.parse(JSON.stringify(history))).toEqual(plain);
    expect(toJS(history)).toEqual(plain);
    expect(inspect(history)).toMatch(/^SharedHistory \{.*present: List\(1\) \[ 2 \].*'Two'/s);
    expect(Object.prototype.toString.call(history)).toBe('[object SharedHistory]');
  });

  test.each([
    [() => SharedHistory.of(0, { limit: -1 }), 'SharedHistory.of: limit must be an integer from 0'],
    [() => SharedHistory.of(0, { idField: [1] }), 'SharedHistory.of: idField must be'],
    [() => new SharedHistory(0), 'SharedHistory.of'],
    [() => start.undo({ type: 'click' }), 'SharedHistory.undo: steps must be a number'],
    [() => start.redo(0.5), 'SharedHistory.redo: steps must be an integer'],
    [() => start.jump(), 'SharedHistory.jump: index must be a number'],
    [() => start.update({}), 'SharedHistory.update'],
    [() => start.record(1, { label: 5 }), 'SharedHistory.record: label must be a string'],
  ])('names a wrong argument: %#', (call, message) => expect(call).toThrow(message));
});

describe.each([UndoHistory, SharedHistory])('$name', (Kind) => {
  const labelled = [...'abc'].reduce((history, label) => history.record(label, { label }), Kind.of(''));

  test('has a label for each step', () => {
    const history = labelled.undo();
    expect([history.undoLabel, history.redoLabel, ...history.labels]).toEqual(['b', 'c', 'a', 'b', 'c']);
    expect([labelled.jump(0).undoLabel, labelled.redoLabel]).toEqual([undefined, undefined]);
    expect([...history.record('x').labels]).toEqual(['a', 'b', undefined]);
    expect([...Kind.of(0).record(1).record(2, { label: 'two' }).labels]).toEqual([undefined, 'two']);
    expect([...labelled.withLimit(2).record('d', { label: 'd' }).labels]).toEqual(['c', 'd']);
    expect(labelled.clear().labels.size).toBe(0);
  });

  test('keeps the first label of a group', () => {
    const history = [undefined, 'first', 'second'].reduce(
      (h, label, i) => h.record(i + 1, { group: 'g', label }),
      Kind.of(0),
    );
    expect([...history.labels]).toEqual(['first']);
  });

  test('is mapped with its steps, labels and limit', () => {
    const history = mapHistory(labelled.withLimit(9).undo(), (text) => ({ text }));
    expect(history).toBeInstanceOf(Kind);
    expect([history.limit, history.index, history.redoLabel]).toEqual([9, 2, 'c']);
    expect(range(4).map((index) => history.jump(index).present.text)).toEqual(['', 'a', 'b', 'c']);
    expect(mapHistory(labelled, (text) => text)).toBe(labelled);
  });

  test.each([
    ['List', (rows) => List.from(rows)],
    ['OrderedDictionary', (rows) => keyBy(rows, ({ id }) => id)],
  ])('shares the rows of a %s again after a callback has rebuilt them', (_, from) => {
    let history = Kind.of({ rows: from(range(500).map((id) => ({ id, name: `Row ${id}`, tags: ['a'] }))) });
    for (const i of range(20))
      history = history.update(({ rows }) => ({
        rows: rows.set(23 * i, { ...rows.get(23 * i), name: 'Edited' }),
      }));
    const upgrade = ({ rows }) => ({
      rows: rows.map(({ id, name, tags }) => ({ id, title: name, tags: [...tags] })),
    });
    const mapped = mapHistory(history, upgrade);
    expect(stringify(mapped).length).toBeLessThan(1.1 * stringify(history).length);
    for (const index of [0, 7, 20])
      expect(JSON.stringify(mapped.jump(index).present)).toBe(
        JSON.stringify(upgrade(history.jump(index).present)),
      );
  });
});

test('mapHistory names a wrong argument', () => {
  expect(() => mapHistory({ present: 1 }, String)).toThrow(
    'history must be an UndoHistory or a SharedHistory',
  );
  expect(() => mapHistory(UndoHistory.of(1))).toThrow('mapHistory');
});
