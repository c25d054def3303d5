// What a recipe must not look into. These are small enough to run for every mutant, unlike those in cost.test.js.
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Dictionary, HashSet, List, UndoHistory } from '../../../src/index';
import { current, produce, setAutoFreeze } from '../../../src/integrations/immer/index';
import { countNewNodes } from '../../support/nodes';
import { range } from '../../support/sequences';

const SIZE = 300;

/** Rows that add their id to `touched` when anything at all is asked of them. */
function watchedRows() {
  const touched = new Set();
  const handler = new Proxy(
    {},
    {
      get:
        (_, trap) =>
        (row, ...rest) => (touched.add(row.id), Reflect[trap](row, ...rest)),
    },
  );
  return { touched, rows: range(SIZE).map((id) => new Proxy({ id, n: 0 }, handler)) };
}

const HOLDERS = {
  List: (rows) => List.from(rows),
  Dictionary: (rows) => Dictionary.from(rows.entries()),
  Map: (rows) => new Map(rows.entries()),
  array: (rows) => rows,
};
const rowAt = (all, index) => (Array.isArray(all) ? all[index] : all.get(index));

describe.each(Object.entries(HOLDERS))('the other rows of a %s', (_, hold) => {
  it.each([true, false])('are not touched by a write or by current (freezing: %s)', (freezes) => {
    setAutoFreeze(freezes);
    onTestFinished(() => setAutoFreeze(true));
    const { touched, rows } = watchedRows();
    const base = produce({ all: hold(rows) }, () => {});
    touched.clear();
    produce(base, (s) => void (rowAt(s.all, 7).n++, current(s)));
    expect([...touched]).toEqual([7]);
  });
});

describe.each(['List', 'Dictionary'])('a %s', (kind) => {
  it('is not searched when it is put in frozen, or read in an inner recipe', () => {
    const { touched, rows } = watchedRows();
    const { all } = produce({ all: HOLDERS[kind](rows) }, () => {});
    const edited = produce(all, (draft) => void range(20, 40).forEach((i) => draft.set(i, i)));
    touched.clear();
    produce({ edited }, (s) => {
      s.again = edited;
      s.again.set(1, 1);
      produce(
        s.edited,
        (inner) => void [inner.size, inner.isEmpty, inner.get(7).n, inner.has?.(7), inner.at?.(7)],
      );
    });
    expect([...touched]).toEqual([7]);
  });

  it('is searched only where it has been edited outside a recipe', () => {
    const { touched, rows } = watchedRows();
    const all = produce(HOLDERS[kind](rows), () => {});
    touched.clear();
    produce(all.set(5, {}), () => {});
    expect(touched.size).toBeLessThan(64);
  });

  it('is not searched for what has been read, or derived from it', () => {
    const { touched, rows } = watchedRows();
    const all = produce(HOLDERS[kind](rows), () => {});
    const next = produce({ all }, (s) => {
      s.some = s.all.filter((row) => row.id > 0);
      s.all.set(0, 0);
      touched.clear();
    });
    expect([touched.size, countNewNodes(next.all, all) < 5]).toEqual([0, true]);
  });
});

it('a history is not searched for a write to its present', () => {
  const { touched, rows } = watchedRows();
  const base = produce(UndoHistory.from({ past: rows, present: { n: 0 }, future: [] }), () => {});
  const next = produce(base, (history) => void history.present.n++);
  touched.clear();
  produce(next, (history) => void history.present.n++);
  expect(touched.size).toBe(0);
});

it('a set is not built again if its elements are only read', () => {
  const hash = vi.fn(({ id }) => id);
  const base = produce(HashSet.from(watchedRows().rows, { comparer: { hash, equals: Object.is } }), () => {});
  hash.mockClear();
  produce(base, (set) => void set.add({ id: -1 }).forEach(({ id }) => id));
  expect(hash.mock.calls.length).toBeLessThan(20);
});

it('an edit that shifts a huge List costs what it touches', () => {
  const base = Object.freeze(List.repeat(Object.freeze({ n: 0 }), 2 ** 30));
  const next = produce(base, (list) => void (list.get(5).n++, list.shift()));
  expect(next.get(4)).toEqual({ n: 1 });
});
