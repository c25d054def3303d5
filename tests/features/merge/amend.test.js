import { describe, expect, test } from 'vitest';
import { keyBy, List, SharedHistory } from '../../../src/index';
import { range, seeded } from '../../support/sequences.js';

const setting = (fields) => (state) => ({ ...state, ...fields });
const amend = (history, change) => history.amend(change(history.present));
const absorb = (history, change) => history.absorb(change(history.present));
const versionsOf = (history) => range(history.size).map((index) => history.jump(index).present);

describe('amend', () => {
  const start = SharedHistory.of({ title: 'Plan', done: false });

  test('changes nothing if given the present', () => expect(start.amend(start.present)).toBe(start));

  test('undoes a trimmed title to the old one, and redoes it to the trimmed one', () => {
    const typed = start.update(setting({ title: 'Budget ' })).update(setting({ done: true }));
    const history = amend(typed, setting({ title: 'Budget' }));
    expect(versionsOf(history).map(({ title }) => title)).toEqual(['Plan', 'Budget', 'Budget']);
    expect(history.jump(0).present).toBe(start.present);
  });

  test('drops only the refused one of true, false and true, with its label', () => {
    const ticked = [true, false, true].reduce(
      (history, done, i) => history.update(setting({ done }), { label: `${i}` }),
      start,
    );
    const history = amend(ticked, setting({ done: false }));
    expect(versionsOf(history).map(({ done }) => done)).toEqual([false, true, false]);
    expect([...history.labels]).toEqual(['0', '1']);
  });

  test('stops at a value that a colleague wrote', () => {
    const overruled = absorb(start.update(setting({ title: 'Mine' })), setting({ title: 'Theirs' }));
    const history = amend(overruled.update(setting({ title: 'Refused' })), setting({ title: 'Theirs' }));
    expect([history.size, history.undo().present.title]).toEqual([2, 'Theirs']);
  });

  test('leaves a step that was empty already', () => {
    expect(amend(start.update(setting({})), setting({ stamp: 1 })).size).toBe(2);
  });

  test('undoes the removal of a field to what the step overwrote', () => {
    const history = start.update(setting({ title: '' })).amend({ done: false });
    expect(history.undo().present).toEqual(start.present);
  });

  test('undoes the removal of a row to the row that it replaced', () => {
    const history = SharedHistory.of({ owner: { id: 1 } }).record({ owner: { id: 2 } });
    expect(history.amend({}).undo().present).toEqual({ owner: { id: 1 } });
  });

  test('takes back a pasted subtree that has been folded', () => {
    const tree = (...children) => ({ id: 'root', children: List.from(children) });
    const node = { id: 'a', isFolded: false, children: List.of({ id: 'b' }) };
    const history = SharedHistory.of(tree())
      .record(tree(node))
      .amend(tree({ ...node, isFolded: true }));
    expect(history.undo().present.children.size).toBe(0);
    expect(history.undo().redo().present).toBe(history.present);
  });

  test('leaves no step of a refused removal', () => {
    const rows = List.of({ id: 'a' }, { id: 'b' });
    const history = SharedHistory.of(rows).record(rows.shift());
    expect(history.amend(rows.map((row) => ({ ...row }))).size).toBe(1);
  });

  test('knows rows by the idField of the history', () => {
    const rows = (...fields) => List.from(fields, ([key, n]) => ({ key, n }));
    const history = SharedHistory.of(rows(['a', 0], ['b', 0]), { idField: 'key' })
      .record(rows(['b', 1], ['a', 1]))
      .amend(rows(['a', 1]));
    expect(history.undo().present.toArray()).toEqual([{ key: 'a', n: 0 }]);
  });

  test('keeps a group open, unless nothing is left of it', () => {
    const type = (history, title) => history.update(setting({ title }), { group: 'title', label: title });
    const typing = type(start.update(setting({ done: true }), { label: 'Tick' }), 'B ');
    expect([...type(amend(typing, setting({ title: 'B' })), 'Bu').labels]).toEqual(['Tick', 'B ']);
    expect([...type(amend(typing, setting({ title: 'Plan' })), 'Bu').labels]).toEqual(['Tick', 'Bu']);
  });
});

describe('a card that was added and then moved', () => {
  const card = { id: 'a', stamp: 0 };
  const board = (columns) => ({ todo: [], doing: [], done: [], ...columns });
  const moved = SharedHistory.of(board())
    .record(board({ todo: [card] }))
    .record(board({ doing: [card] }));
  const stamped = { ...card, stamp: 1 };

  test.each([
    ['is stamped in every place', { doing: [stamped] }, [{}, { todo: [stamped] }, { doing: [stamped] }]],
    ['is put back', { todo: [card] }, [{}, { todo: [card] }]],
    ['is put elsewhere', { done: [card] }, [{}, { todo: [card] }, { done: [card] }]],
    ['is removed', {}, [{}]],
  ])('%s', (_, columns, versions) => {
    expect(versionsOf(moved.amend(board(columns)))).toEqual(versions.map(board));
  });
});

// The oracle rewrites the log of what was done, and plays that to a new history which is never amended.
describe.each([
  ['a List', (rows) => List.from(rows)],
  ['an array', (rows) => rows],
  ['an OrderedDictionary', (rows) => keyBy(rows, ({ id }) => id)],
  ['an object', (rows) => Object.fromEntries(rows.map((row) => [row.id, row]))],
])('rows in %s', (_, from) => {
  const rowsIn = (state) => (state.values ? [...state.values()] : Object.values(state));

  /** An edit adds a row, removes one, or sets a field. One that has no effect gives the same rows. */
  function apply(rows, { op, id, field, value }) {
    const row = rows.find((row) => row.id === id);
    if (op === 'add') return [...rows, { id, x: 0, y: 0 }];
    if (!row || (op === 'set' && row[field] === value)) return rows;
    return rows.flatMap((one) => (one !== row ? [one] : op === 'set' ? [{ ...row, [field]: value }] : []));
  }

  function play(log, undone) {
    let history = SharedHistory.of(from([]));
    let undos = 0;
    log.forEach(({ isMine, edits, group }, i) => {
      const rows = rowsIn(history.present);
      const next = edits.reduce(apply, rows);
      if (JSON.stringify(next) === JSON.stringify(rows)) return;
      history = isMine ? history.record(from(next), { label: `${i}`, group }) : history.absorb(from(next));
      if (i >= log.length - undone) undos++;
    });
    return history.undo(undos);
  }

  const picture = (history) => ({
    index: history.index,
    labels: [...history.labels],
    versions: versionsOf(history).map(rowsIn),
  });

  test('are amended as if the step that wrote the value had made it so', () => {
    for (let seed = 1; seed <= 600; seed++) {
      const below = seeded(seed * 7919);
      let [rows, ids] = [[], 0];
      const anyField = (rows) => ({
        op: 'set',
        id: rows[below(rows.length)].id,
        field: 'xy'[below(2)],
        value: below(3),
      });
      const log = [];
      const [done, undone] = [1 + below(8), below(3)];
      let rowsThen;
      while (log.length < done + undone) {
        const before = JSON.stringify(rows);
        const edits = range(1 + below(2)).map(() => {
          const edit =
            rows.length === 0 || below(5) === 0
              ? { op: 'add', id: `r${ids++}` }
              : { ...anyField(rows), ...(below(8) === 0 && { op: 'remove' }) };
          rows = apply(rows, edit);
          return edit;
        });
        if (JSON.stringify(rows) === before) continue;
        // Two of a colleague's changes in a row could cancel, which no history can see.
        const isMine = log.length >= done || log.at(-1)?.isMine === false || below(3) > 0;
        log.push({ isMine, edits, group: below(2) ? log.length : undefined });
        if (log.length === done) rowsThen = rows;
      }
      if (rowsThen.length === 0) continue;

      const change = { ...anyField(rowsThen), ...(below(3) === 0 && { op: 'remove' }) };
      const history = play(log, undone).amend(from(apply(rowsThen, change)));

      const writes = ({ op, id, field }) =>
        id === change.id && (op === 'add' || (op === 'set' && field === change.field));
      if (change.op === 'remove') {
        for (const entry of log) entry.edits = entry.edits.filter(({ id }) => id !== change.id);
      } else {
        // Every entry from the last that changed the value goes on to set the new one.
        const valueAfter = (count) =>
          log
            .slice(0, count)
            .flatMap(({ edits }) => edits)
            .reduce(apply, [])
            .find(({ id }) => id === change.id)?.[change.field];
        const values = range(log.length + 1).map(valueAfter);
        const first = values.slice(0, done).findLastIndex((value) => value !== values[done]);
        for (let i = first; i < log.length && values[i + 1] === values[done]; i++)
          if (log[i].edits.some(writes)) log[i].edits.push(change);
      }
      expect(picture(history), `seed ${seed}`).toEqual(picture(play(log, undone)));
    }
  });
});

describe('the cost of amend', () => {
  /** The number of versions that are read, in a history of `size` steps in which step `i` writes the field `i % 10`. */
  function versionsRead(size, change, { group, undone = 0 } = {}) {
    const read = new Set();
    const watched = (fields) => new Proxy(fields, { ownKeys: () => (read.add(fields), Object.keys(fields)) });
    let history = SharedHistory.of(watched({}));
    for (const i of range(size))
      history = history.record(watched({ ...history.present, [i % 10]: i }), { group: group && i });
    history = history.undo(undone);
    const next = change(history.present);
    read.clear();
    history.amend(next);
    return read.size;
  }

  test.each([{}, { group: true }, { undone: 50 }])('follows the steps that it reaches: %o', (options) => {
    const [few, many] = [100, 2000].map((size) => versionsRead(size, setting({ 5: 'new' }), options));
    expect(many).toBe(few);
    expect(few).toBeLessThan(15);
  });

  test('does not follow the size of a table', () => {
    let reads = 0;
    const rows = range(20_000).map((key) => ({
      key,
      get id() {
        return (reads++, key);
      },
    }));
    let history = SharedHistory.of(List.from(rows));
    for (const id of range(20)) history = history.update((list) => list.set(999 * id, { id: 999 * id }));
    reads = 0;
    amend(history, (list) => list.set(5, { id: 5, stamp: 1 }));
    expect(reads).toBeLessThan(1000);
  });
});
