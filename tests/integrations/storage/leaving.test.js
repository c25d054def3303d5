// What a page that is left has not saved, and the steps of each tab.
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { List, mapHistory, mergeChanges, UndoHistory } from '../../../src/index';
import { excerpt, weigh } from '../../../src/integrations/storage/excerpt';
import { replay } from '../../../src/integrations/storage/replay';
import {
  applyEdits,
  containerOf,
  copyOf,
  generator,
  KIND_NAMES,
  overlap,
  picture,
} from '../../features/merge/documents';
import { range, seeded } from '../../support/sequences';
import { boardOf, lengthOf, rowsOf, spyOnLog } from './helpers';
import { openSite } from './pages';

// A page that has been left lives on here, and reports that it cannot write.
let logged;
beforeEach(() => void (logged = spyOnLog()));

const numbers = (tab, ...ids) => ids.map((id) => tab.rows().get(id)?.n);
const undo = (tab, steps) => tab.change((board) => board.undo(steps));
const editAndFlush = (tab, id) => (tab.edit(id, { n: 1 }), tab.saver.flush());

describe('an edit that is not saved when the page is left', () => {
  it('is there after a reload, as a step, in a note that costs only the edit', async () => {
    const site = openSite();
    const tab = await site.open(boardOf(20_000));
    tab.edit(1, { n: 1 });
    tab.leave(() => tab.edit(2, { n: 1 }));
    expect(site.items.get(site.notes()[0]).length).toBeLessThan(1500);
    const later = await tab.reload();
    expect([numbers(later, 1, 2), later.rows().size, site.notes()]).toEqual([[1, 1], 20_000, []]);
    undo(later);
    expect(numbers(later, 1, 2)).toEqual([0, 0]);
  });

  it.each([3, 3000, 9000])('removes an object from a set of %i', async (size) => {
    const tab = await openSite().open({ set: new Set(range(size).map((n) => ({ n }))) });
    tab.store.setState(({ set }) => ({ set: new Set([...set].toSpliced(1, 1)) }));
    const { set } = (await tab.reload()).store.getState();
    expect([...set].map(({ n }) => n)).toEqual(range(size).toSpliced(1, 1));
  });

  it('can be redone if it was an undo', async () => {
    const tab = await openSite().open(boardOf(200));
    await editAndFlush(tab, 1);
    undo(tab);
    const later = await tab.reload();
    const { board } = later.store.getState();
    expect([board.index, board.present.get(1).n, board.redo().present.get(1).n]).toEqual([0, 0, 1]);
  });

  it('is kept when another tab has compacted meanwhile, and is added only once', async () => {
    const site = openSite();
    const [a, b] = [await site.open(boardOf(200)), await site.open(boardOf(200))];
    for (const id of range(10, 60)) await (b.edit(id, { title: 'x'.repeat(500) }), b.saver.flush());
    a.edit(1, { n: 1 });
    a.leave();
    const [key] = site.notes();
    const note = site.items.get(key);
    site.tellOfNotes();
    await vi.waitFor(() => expect([numbers(b, 1), site.notes()]).toEqual([[1], []]));
    await (b.edit(1, { n: 2 }), b.saver.flush());
    site.items.set(key, note);
    const later = await a.reload();
    expect([numbers(later, 1), later.rows().get(59).title.length, site.notes()]).toEqual([[2], 500, []]);
  });

  it('is kept beside a copy of the tab that saves later', async () => {
    const site = openSite();
    const tab = await site.open(boardOf(5));
    const copy = await site.open(boardOf(5), {}, { session: new Map(tab.session) });
    tab.leave(() => tab.edit(1, { n: 1 }));
    await editAndFlush(copy, 2);
    expect(numbers(await tab.reload(), 1, 2)).toEqual([1, 1]);
  });

  it('gets a new key when it grows, so that a tab which removes the earlier note leaves it', async () => {
    const site = openSite();
    const tab = await site.open(boardOf(5));
    tab.edit(1, { n: 1 });
    tab.leave(() => {
      const [earlier] = site.notes();
      tab.edit(2, { n: 1 });
      site.items.delete(earlier);
    });
    expect(numbers(await tab.reload(), 1, 2)).toEqual([1, 1]);
  });

  it('is migrated when the reload brings a later version', async () => {
    const tab = await openSite().open(boardOf(200));
    tab.edit(1, { n: 1 });
    const double = ({ board }) => ({
      board: mapHistory(board, (rows) => rows.map((row) => ({ ...row, n: 2 * row.n }))),
    });
    const later = await tab.reload({ version: 2, migrations: { 2: double } });
    expect([numbers(later, 1), later.store.getState().board.index]).toEqual([[2], 1]);
  });

  it('is left to a tab that is only hidden, until one loads', async () => {
    const site = openSite();
    const [a, b] = [await site.open(boardOf(5)), await site.open(boardOf(5))];
    a.edit(1, { n: 1 });
    a.leave(undefined, 'visibilitychange');
    site.tellOfNotes();
    await b.saver.flush();
    expect([numbers(b, 1), numbers(await site.open(boardOf(5)), 1)]).toEqual([[0], [1]]);
  });

  it('leaves no note once a hidden page has saved it', async () => {
    const site = openSite();
    const tab = await site.open(boardOf(5));
    tab.edit(1, { n: 1 });
    tab.page.visibilityState = 'hidden';
    tab.page.dispatchEvent(new Event('visibilitychange'));
    expect(site.notes()).toHaveLength(1);
    await tab.saver.flush();
    expect(site.notes()).toEqual([]);
  });

  it('does not reach the next user from a tab that has missed a clear', async () => {
    const site = openSite();
    const [a, b] = [await site.open(boardOf(5)), await site.open(boardOf(5))];
    await a.saver.clear();
    b.edit(1, { n: 1 });
    b.leave();
    await site.open(boardOf(5));
    expect([numbers(await site.open(boardOf(5)), 1), site.notes()]).toEqual([[0], []]);
  });

  it('is reported if its note is damaged, and the rest opens', async () => {
    const site = openSite();
    const tab = await site.open(boardOf(5));
    await editAndFlush(tab, 1);
    tab.leave(() => tab.edit(2, { n: 1 }));
    site.items.set(site.notes()[0], '{');
    expect(numbers(await tab.reload(), 1, 2)).toEqual([1, 0]);
    expect(logged()).toEqual([expect.stringContaining('are damaged')]);
  });

  it('survives an end at any write of a save, and then a crash at any write of the recovery', async () => {
    let ends = 0;
    for (let first = 0, isReached = true; isReached; first++) {
      for (let second = 0; second < 8; second++) {
        const site = openSite();
        let countdown = Infinity;
        const state = { ...boardOf(60, 3), log: List.empty() };
        const append = (tab, value) => tab.store.setState(({ log }) => ({ log: log.push(value) }));
        // The row that is being saved is removed again, and the log has repeats, so nothing may be applied twice.
        function before() {
          if (countdown-- !== 0) return;
          tab.change((board) => board.update((rows) => rows.remove(100)));
          tab.leave(() => append(tab, 0));
        }
        const tab = await site.open(state, {}, { before });
        tab.edit(100, { title: 'x'.repeat(9000) });
        append(tab, 0);
        countdown = first;
        await tab.saver.flush().catch(() => {});
        if (!(isReached = tab.page.isGone)) break;
        let left = second;
        const crash = () => left-- <= 0 && JSON.parse('{');
        await site.open(state, {}, { session: tab.session, before: crash }).catch(() => {});
        const later = await tab.reload();
        expect([later.rows().size, [...later.store.getState().log], site.notes()]).toEqual([60, [0, 0], []]);
        ends++;
      }
    }
    expect(ends).toBeGreaterThan(16);
  });
});

describe('an edit that is made while the store loads, just before the page is left', () => {
  const state = () => ({ rows: rowsOf(0), n: 0, name: '' });
  function whileLoading(store, leave) {
    store.setState(({ rows }) => ({ rows: rows.set('new', {}), n: 1 }));
    leave(() => store.setState({ name: 'typed' }));
  }
  const upgrade = { version: 2, migrations: { 2: (old) => ({ ...old, n: 10 * old.n }) } };

  it.each([
    ['nothing is stored', undefined, {}, [1, 1]],
    ['what is stored wins a conflict', 3, {}, [4, 3]],
    ['what is stored needs a migration', 3, upgrade, [4, 30]],
  ])('is there after a reload, where %s', async (_, stored, options, expected) => {
    const site = openSite();
    if (stored) await (await site.open({ ...state(), rows: rowsOf(stored), n: stored })).saver.close();
    await site.open(state(), options, { whileLoading });
    const { rows, n, name } = (await site.open(state(), options)).store.getState();
    expect([rows.size, n, name, site.notes()]).toEqual([...expected, 'typed', []]);
  });
});

describe('the note of a small edit to a large container is small', () => {
  const zeros = Array(50_000).fill(0);
  const cells = range(20_000).map((n) => ({ n: n % 3 }));
  const entries = range(20_000).map((n) => [`key ${n}`, { n }]);
  const CASES = {
    'a Map': [
      new Map(entries),
      (map) => new Map([...[...map].toSpliced(7, 1).toSpliced(900, 0, ['new', 1])]).set('key 5', 0),
    ],
    'a Set': [new Set(range(20_000)), (set) => new Set([...set].toSpliced(7, 1).toSpliced(900, 0, 'new'))],
    'an array of repeats': [zeros, (array) => array.with(20_000, 1).with(30_000, 2).concat(0)],
    'a List of objects without ids': [
      List.from(cells),
      (list) => list.removeAt(5).insert(900, { n: 0 }).set(9000, { n: 7 }),
    ],
    'lists in lists': [
      List.of(zeros, List.from(zeros)),
      (lists) => lists.update(1, (list) => list.set(9, 1)),
    ],
    'a List of rows, in many places': [
      List.from(rowsOf(20_000).values()),
      (list) => range(4).reduce((rows, i) => rows.set(999 * i + 9, { id: 999 * i + 9 }), list),
    ],
    'a row with a long text': [[{ id: 1, text: 'x'.repeat(200_000) }], ([row]) => [{ ...row, n: 1 }]],
    'a list in a row': [
      [{ id: 1 }, { id: 2, zeros }],
      (rows) => [{ id: 0 }, rows[0], { id: 2, zeros: zeros.with(9, 1) }],
    ],
  };

  it.each(Object.keys(CASES))('for %s', async (name) => {
    const [site, [list, edit]] = [openSite(), CASES[name]];
    const tab = await site.open({ list });
    tab.leave(() => tab.store.setState({ list: edit(list) }));
    expect(site.items.get(site.notes()[0]).length).toBeLessThan(1500);
    const textOf = (value) => JSON.stringify([...value]);
    expect(textOf((await tab.reload()).store.getState().list) === textOf(edit(list))).toBe(true);
  });

  it('and finds its place in a list that another tab has shifted, or says that the list is gone', async () => {
    const site = openSite();
    const state = { list: List.range(0, 20_000), in: { gone: range(20_000) } };
    const [a, b] = [await site.open(state), await site.open(state)];
    b.store.setState({ list: state.list.unshift('b').push('b'), in: {} });
    await b.saver.flush();
    a.leave(() => a.store.setState({ list: state.list.set(9, 'a').push('a'), in: { gone: range(20_001) } }));
    const { list } = (await a.reload()).store.getState();
    expect([...list]).toEqual(['b', ...range(20_000).with(9, 'a'), 'a', 'b']);
    expect(logged()).toEqual(['autosave: an edit to value.in.gone is lost, as another tab has removed that']);
  });
});

it('a row that another tab has removed comes back whole from a note, or not at all', async () => {
  const site = openSite();
  const [long, nested] = [
    { id: 1, title: '', text: 'x'.repeat(5000) },
    { id: 2, title: '', points: range(20_000) },
  ];
  const state = { rows: List.of(long, nested, { id: 3 }) };
  const [a, b] = [await site.open(state), await site.open(state)];
  b.store.setState({ rows: state.rows.slice(2) });
  await b.saver.flush();
  a.leave(() =>
    a.store.setState({ rows: state.rows.map((row) => (row.id < 3 ? { ...row, title: 'a' } : row)) }),
  );
  expect([...(await a.reload()).store.getState().rows]).toEqual([{ ...long, title: 'a' }, { id: 3 }]);
  expect(logged()).toEqual(['autosave: an edit to value.rows[1] is lost, as another tab has removed that']);
});

describe('a nested row of under 100 kB that a closing page edits', () => {
  const rowOf = (id) => ({ id, title: '', points: range(4000), more: { cells: rowsOf(300) } });
  const EDITS = {
    'beside its large parts': (row) => ({ ...row, title: 'a' }),
    'in a list': (row) => ({ ...row, points: row.points.with(9, 'a') }),
    'deep inside': (row) => ({ ...row, more: { cells: row.more.cells.remove(7) } }),
  };

  it.each(Object.keys(EDITS))('%s outlives its removal, and follows its move', async (name) => {
    const state = { rows: List.from(range(9).map(rowOf)), gone: List.empty() };
    const [row, rest] = [state.rows.get(4), state.rows.removeAt(4)];
    const edited = state.rows.set(4, EDITS[name](row));
    for (const [gone, expected] of [
      [List.empty(), [edited, []]],
      [List.of(row), [rest, [edited.get(4)]]],
    ]) {
      const site = openSite();
      const [a, b] = [await site.open(state), await site.open(state)];
      b.store.setState({ rows: rest, gone });
      await b.saver.flush();
      a.leave(() => a.store.setState({ rows: edited }));
      const found = (await a.reload()).store.getState();
      expect(JSON.stringify([found.rows, found.gone]) === JSON.stringify(expected)).toBe(true);
    }
    expect(logged().filter((message) => message.includes('is lost'))).toEqual([]);
  });

  it('shares those 100 kB with the others', async () => {
    const [site, rows] = [openSite(), List.from(range(30).map(rowOf))];
    const tab = await site.open({ rows });
    tab.leave(() => tab.store.setState({ rows: rows.map(EDITS['in a list']) }));
    expect(site.items.get(site.notes()[0]).length).toBeLessThan(100_000);
    expect((await tab.reload()).store.getState().rows.every((row) => row.points[9] === 'a')).toBe(true);
  });

  it('is cut down to the edit if there is no room for more', async () => {
    const [site, rows] = [openSite(), List.of(rowOf(1))];
    const tab = await site.open({ rows });
    const set = site.items.set.bind(site.items);
    site.items.set = (key, text) =>
      key.includes('.note.') && text.length > 1500 ? JSON.parse('{') : set(key, text);
    tab.leave(() => tab.store.setState({ rows: rows.map(EDITS['in a list']) }));
    expect((await tab.reload()).store.getState().rows.first().points[9]).toBe('a');
  });
});

it.each([[{ id: 2, rows: rowsOf(3) }], [null]])(
  'a part of a row does not take the place of what another tab has put there: %#',
  async (other) => {
    const site = openSite();
    const state = { in: { id: 1, rows: rowsOf(5000) } };
    const [a, b] = [await site.open(state), await site.open(state)];
    b.store.setState({ in: other });
    await b.saver.flush();
    a.leave(() => a.store.setState({ in: { id: 1, rows: state.in.rows.remove(7) } }));
    expect((await a.reload()).store.getState()).toEqual({ in: other });
    expect(logged()).toEqual(['autosave: an edit to value.in is lost, as another tab has removed that']);
  },
);

it('a note is merged field by field, although one of them is called id', async () => {
  const [site, state, options] = [openSite(), { id: 1, rows: rowsOf(5000) }, { keys: ['id', 'rows'] }];
  const [a, b] = [await site.open(state, options), await site.open(state, options)];
  b.store.setState({ id: 2 });
  await b.saver.flush();
  a.leave(() => a.store.setState({ rows: state.rows.remove(7) }));
  const { id, rows } = (await a.reload()).store.getState();
  expect([id, rows.size]).toEqual([2, 4999]);
});

describe.each([4, 400, 20_000])('a note edits %i instances of a class that has no equals', (size) => {
  class Price {
    constructor(n) {
      this.n = n;
    }
  }
  const type = { is: (value) => value instanceof Price, save: ({ n }) => n, load: (n) => new Price(n) };
  const prices = List.range(0, size).map((n) => new Price(n));

  it.each([
    ['in a List', prices],
    ['in rows', prices.map((price, id) => ({ id, price }))],
    ['in rows without ids', prices.map((price) => ({ price }))],
  ])('%s', async (_, list) => {
    const tab = await openSite().open({ list }, { types: { Price: type } });
    const edited = list.removeAt(1).push(list.get(1));
    tab.leave(() => tab.store.setState({ list: edited.removeAt(1) }));
    const found = (await tab.reload()).store.getState().list;
    expect([found.size, ...found.slice(0, 2), found.last()]).toEqual([
      size - 1,
      ...[0, 3, 1].map((i) => list.get(i)),
    ]);
  });

  it('in a List that another tab has shifted', async () => {
    const [site, options] = [openSite(), { types: { Price: type } }];
    const [a, b] = [await site.open({ list: prices }, options), await site.open({ list: prices }, options)];
    b.store.setState(({ list }) => ({ list: list.unshift(new Price(-1)) }));
    await b.saver.flush();
    a.leave(() => a.store.setState(({ list }) => ({ list: list.removeAt(size - 1) })));
    const { list } = (await a.reload()).store.getState();
    expect([...list].map(({ n }) => n)).toEqual(range(-1, size - 1));
  });
});

it('a page that has no room for its note says so', async () => {
  const tab = await openSite().open(
    { n: 0 },
    {},
    { before: (key) => key.includes('.note.') && JSON.parse('{') },
  );
  tab.leave(() => tab.store.setState({ n: 1 }));
  expect(logged()).toEqual(['autosave: the page is left with edits that cannot be kept']);
});

it.each(KIND_NAMES)('an excerpt of a %s makes the same edits as the whole versions', (kind) => {
  let [whole, cut] = [0, 0];
  for (let seed = 1; seed <= 40; seed++) {
    const make = generator(seeded(seed * 7919));
    const base = containerOf(
      kind,
      range(400).map((i) => [make.name(), i % 50 ? make.leaf() : make.document(2)]),
    );
    const mine = make.edits(base, undefined, 6);
    const others = make.edits(
      base,
      ['set'],
      3,
      (edit) => edit.type === 'set' && !mine.some((one) => overlap(edit, one)),
    );
    const [ours, theirs] = [mine, others].map((edits) => applyEdits(base, edits));
    const [edit, conflicts] = [copyOf(excerpt(base, ours, ['id'])), []];
    const value = replay(edit, theirs, ['id'], (sides) => {
      const merged = mergeChanges(...sides, { prefer: 'theirs' });
      conflicts.push(...merged.conflicts);
      return merged.value;
    });
    expect([seed, conflicts, picture(value)]).toEqual([seed, [], picture(applyEdits(ours, others))]);
    [whole, cut] = [whole + weigh(ours, Infinity), cut + weigh(edit.versions[1], Infinity)];
  }
  expect(cut).toBeLessThan(whole / 4);
});

it('an excerpt of a list that is full of repeats gives the later version exactly', () => {
  for (let seed = 1; seed <= 150; seed++) {
    const below = seeded(seed * 7919);
    const element = [() => below(2), () => ({ n: below(3) }), () => [below(2), below(2)]][seed % 3];
    const before = range(400).map(element);
    let after = before;
    for (let edits = 1 + below(6); edits > 0; edits--)
      after = after.toSpliced(below(after.length + 1), below(3), ...range(below(3)).map(element));
    const [old, now] = [before, after].map((array) => (seed % 2 ? array : List.from(array)));
    const value = replay(
      copyOf(excerpt(old, now, ['id'])),
      copyOf(old),
      ['id'],
      (sides) => mergeChanges(...sides, { prefer: 'theirs' }).value,
    );
    expect([seed, JSON.stringify([...value])]).toEqual([seed, JSON.stringify(after)]);
  }
});

describe('a reloaded tab', () => {
  it("has its own steps, and no other tab's", async () => {
    const site = openSite();
    const [a, b, idle] = [
      await site.open(boardOf(9)),
      await site.open(boardOf(9)),
      await site.open(boardOf(9)),
    ];
    a.change((board) => board.update((rows) => rows.remove(1)));
    await a.saver.flush();
    await editAndFlush(b, 2);
    const [later, laterIdle] = [await a.reload(), await idle.reload()];
    for (const tab of [later, laterIdle]) undo(tab, 9);
    expect([later, laterIdle].map((tab) => numbers(tab, 1, 2))).toEqual([
      [0, 1],
      [undefined, 1],
    ]);
  });

  it('keeps the steps that it began with', async () => {
    const site = openSite();
    const first = await site.open(boardOf(9));
    await editAndFlush(first, 1);
    first.leave();
    const later = await (await site.open(boardOf(9))).reload();
    undo(later);
    expect(numbers(later, 1)).toEqual([0]);
  });

  it("has another tab's change as one step of an UndoHistory", async () => {
    const site = openSite();
    const state = { board: UndoHistory.of(rowsOf(9)) };
    const [a, b] = [await site.open(state), await site.open(state)];
    for (const id of [1, 2]) await editAndFlush(b, id);
    const { board } = (await (await a.reload()).reload()).store.getState();
    expect([board.index, board.present.get(2).n]).toEqual([1, 1]);
  });
});

it('the steps of tabs that are gone do not pile up', async () => {
  const site = openSite();
  const lengths = [];
  for (const turn of range(40)) {
    const tab = await site.open(boardOf(20, 2));
    tab.change((board) =>
      board.update((rows) => rows.map((row) => ({ ...row, title: `${row.id} ${turn}`.padEnd(200) }))),
    );
    await tab.saver.close();
    lengths.push(lengthOf(site.items));
  }
  expect(Math.max(...lengths.slice(25))).toBeLessThan(1.1 * Math.max(...lengths.slice(0, 15)));
});

it('saving an edit beside other tabs takes under 1 kB', async () => {
  const site = openSite();
  const tabs = [];
  for (const id of range(4)) await editAndFlush((tabs[id] = await site.open(boardOf(20_000, 100))), id);
  const before = lengthOf(site.items);
  await editAndFlush(tabs[3], 9);
  expect(lengthOf(site.items) - before).toBeLessThan(1000);
});
