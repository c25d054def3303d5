// Several savers over one storage.
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Dictionary, HashSet, List, SortedSet, UndoHistory } from '../../../src/index';
import { webStorage } from '../../../src/integrations/storage/index';
import { range, seeded } from '../../support/sequences';
import { backendOver, boardOf, freshName, lengthOf, openTab, PLACES, stateIn, storageOver } from './helpers';

const entriesOf = (tab) => [...tab.rows()];

async function settle(tabs) {
  for (const tab of [...tabs, ...tabs, ...tabs]) await tab.saver.flush();
}

/** Each tab adds rows of its own, and edits, moves, removes and undoes among those that all share. */
async function editAtRandom(tabs, below, steps) {
  const [flushes, added] = [[], []];
  for (const step of range(steps)) {
    const tab = tabs[below(tabs.length)];
    const id = below(20);
    const edits = [
      () => tab.rows().has(id) && tab.edit(id, { n: step }),
      () => tab.rows().has(id) && tab.edit(id, { title: 'x'.repeat(below(900)) }),
      () => tab.change((board) => board.update((rows) => rows.move(below(rows.size), below(rows.size)))),
      () => below(4) === 0 && tab.change((board) => board.update((rows) => rows.remove(id))),
      () => tab.change((board) => (below(3) ? board.undo() : board.redo())),
      () => (added.push(step), tab.store.setState(({ log }) => ({ log: log.push({ id: step }) }))),
    ];
    edits[below(edits.length)]();
    if (below(2)) flushes.push(tab.saver.flush());
    if (below(3) === 0) await flushes[below(flushes.length)];
  }
  await Promise.all(flushes);
  return added;
}

const loggedIn = ({ log }) => [...log].map(({ id }) => id).sort((a, b) => a - b);

describe.each(Object.keys(PLACES))('tabs on %s', (place) => {
  async function openTabs(count, state = () => boardOf(200), options) {
    const storage = PLACES[place]();
    const tabs = await Promise.all(range(count).map(() => openTab(state(), storage(), options)));
    return [...tabs, () => openTab(state(), storage(), options)];
  }

  it.each(range(1, 6))('come to one present and lose no edit, with seed %i', async (seed) => {
    const [a, b, c, reopen] = await openTabs(3, () => ({ ...boardOf(30), log: List.empty() }));
    const added = await editAtRandom([a, b, c], seeded(seed), 200);
    await settle([a, b, c]);
    for (const tab of [a, b, c, await reopen()]) {
      expect([entriesOf(tab), [...tab.store.getState().log]]).toEqual([
        entriesOf(a),
        [...a.store.getState().log],
      ]);
      expect([loggedIn(tab.store.getState()), tab.saver.status]).toEqual([added, 'saved']);
    }
  });

  it('undo only their own steps, and a new one starts with those saved last', async () => {
    const [a, b, reopen] = await openTabs(2);
    a.edit(1, { n: 1 });
    a.edit(2, { n: 1 });
    await settle([a, b]);
    b.edit(3, { n: 1 });
    await settle([b, a]);
    const c = await reopen();
    const afterUndoing = ({ store }) =>
      [1, 2, 3].map((id) => store.getState().board.undo(9).present.get(id).n);
    expect([a, b, c].map(afterUndoing)).toEqual([
      [0, 0, 1],
      [1, 1, 0],
      [1, 1, 0],
    ]);
  });

  it('let the later save win a conflict, and keep edits to different fields', async () => {
    const [a, b] = await openTabs(2);
    a.edit(1, { title: 'A', n: 5 });
    b.edit(1, { title: 'B' });
    await settle([a, b]);
    expect([a, b].map((tab) => tab.rows().get(1))).toEqual(Array(2).fill({ id: 1, title: 'B', n: 5 }));
  });

  it('keep an edit to a row that another has moved to another field', async () => {
    const [a, b] = await openTabs(2, () => ({ list: List.of({ id: 1, n: 0 }), gone: List.empty() }));
    a.store.setState(({ list, gone }) => ({ list: gone, gone: list }));
    b.store.setState({ list: List.of({ id: 1, n: 1 }) });
    await settle([a, b]);
    for (const { store } of [a, b])
      expect(store.getState()).toEqual({ list: List.empty(), gone: List.of({ id: 1, n: 1 }) });
  });

  it('leave a history with the steps of the tab that edited it', async () => {
    const [a, b, reopen] = await openTabs(2, () => ({ ...boardOf(3), n: 0 }));
    a.edit(1, { n: 1 });
    await a.saver.flush();
    b.store.setState({ n: 1 });
    await b.saver.flush();
    const { board, n } = (await reopen()).store.getState();
    expect([board.index, n]).toEqual([1, 1]);
  });

  it("record another tab's change as a step of an UndoHistory", async () => {
    const [a, b] = await openTabs(2, () => ({ board: UndoHistory.of(Dictionary.empty()) }));
    a.edit(1, { n: 1 });
    await settle([a, b]);
    expect([b.rows().size, b.store.getState().board.undo().present.size]).toEqual([1, 0]);
  });

  it("keep each other's fields when they save different ones", async () => {
    const storage = PLACES[place]();
    const [a, b] = [
      await openTab({ a: 1, b: 0 }, storage(), { keys: ['a'] }),
      await openTab({ b: 1 }, storage()),
    ];
    a.store.setState({ a: 2, b: 9 });
    await settle([a, b]);
    expect([a, b].map(({ store }) => store.getState())).toEqual([
      { a: 2, b: 9 },
      { a: 2, b: 1 },
    ]);
  });

  it('fail in the earlier version, which then writes nothing, once a later one has opened', async () => {
    const storage = PLACES[place]();
    const old = await openTab({ name: 'a' }, storage());
    const upgrade = { version: 2, migrations: { 2: ({ name }) => ({ title: name }) } };
    await openTab({ title: '' }, storage(), upgrade);
    const stored = await storage().read();
    old.store.setState({ name: 'b' });
    await expect(old.saver.flush()).rejects.toThrow('of version 2, and this page knows only version 1');
    expect([old.saver.status, old.store.getState(), await storage().read()]).toEqual([
      'failed',
      { name: 'b' },
      stored,
    ]);
  });

  it('migrate an edit that the earlier version saves during the migration', async () => {
    const storage = PLACES[place]();
    const old = await openTab({ name: 'a' }, storage());
    async function upgrade({ name }) {
      old.store.setState({ name: 'b' });
      await old.saver.flush();
      return { title: name };
    }
    const { store, saver } = await openTab({ title: '' }, storage(), {
      version: 2,
      migrations: { 2: upgrade },
    });
    expect([store.getState(), saver.status]).toEqual([{ title: 'b' }, 'saved']);
  });

  it('save nothing over a change that they cannot merge', async () => {
    const desc = (x, y) => y - x;
    const [a, b] = await openTabs(2, () => ({ set: SortedSet.of(1), notes: List.empty() }), {
      comparers: { desc },
    });
    const { set } = b.store.getState();
    b.store.setState({ set: set.add(3), notes: List.of('b') });
    a.store.setState({ set: SortedSet.from([1], { compare: desc }), notes: List.of('a') });
    await a.saver.flush();
    for (const _ of range(2)) await expect(b.saver.flush(), _).rejects.toThrow('the same compare function');
    b.store.setState({ set });
    await settle([b, a]);
    expect([...a.store.getState().notes]).toEqual(['b', 'a']);
  });

  it('keep their first rows when a tab that began with none starts an emptied storage again', async () => {
    const storage = PLACES[place]();
    const a = await openTab(boardOf(2), storage());
    await storage().clear();
    const b = await openTab(boardOf(0), storage());
    b.edit(7, {});
    await settle([b, a]);
    expect([a, b].map((tab) => [...tab.rows().keys()])).toEqual(Array(2).fill([0, 1, 7]));
  });

  it('lose nothing when the storage is emptied and a new tab starts it again', async () => {
    const storage = PLACES[place]();
    const a = await openTab(boardOf(5), storage());
    a.edit(1, { n: 1 });
    await a.saver.flush();
    await storage().clear();
    const b = await openTab(boardOf(5), storage());
    b.edit(2, { n: 1 });
    await settle([b, a]);
    expect([a, b].map((tab) => [...tab.rows().values()].map(({ n }) => n))).toEqual(
      Array(2).fill([0, 1, 1, 0, 0]),
    );
  });
});

it.each([
  ['a HashSet', (rows) => HashSet.from(rows)],
  ['a Set', (rows) => new Set(rows)],
  ['a Map', (rows) => new Map(rows.map((row) => [row, 1]))],
])(
  "the objects that are keys of %s stay the same keys through another tab's compaction",
  async (_, keyedBy) => {
    const [items, rows] = [new Map(), List.from(range(20).map((n) => ({ n })))];
    const open = () => openTab({ rows, set: keyedBy([...rows]), text: '' }, storageOver(items));
    const [a, b] = [await open(), await open()];
    const drop = ({ store }, n) =>
      store.setState(({ set }) => ({
        set:
          set.remove?.(store.getState().rows.get(n)) ?? keyedBy([...set.keys()].filter((row) => row.n !== n)),
      }));
    a.store.setState({ text: 'x'.repeat(9000) });
    await a.saver.flush();
    drop(a, 0);
    drop(b, 1);
    await settle([a, b]);
    for (const { rows, set } of [a.store.getState(), b.store.getState(), await stateIn(items)])
      expect([set.size, [...rows].filter((row) => !set.has(row))]).toEqual([18, [{ n: 0 }, { n: 1 }]]);
  },
);

it('saves the return to an earlier value after a write that has failed and yet landed', async () => {
  const items = new Map();
  let isBroken = false;
  const { store, saver } = await openTab(
    { n: 1 },
    storageOver(items, { after: () => isBroken && JSON.parse('{') }),
  );
  isBroken = true;
  store.setState({ n: 2 });
  await expect(saver.flush()).rejects.toThrow('JSON');
  isBroken = false;
  store.setState({ n: 1 });
  await saver.flush();
  expect(await stateIn(items)).toEqual({ n: 1 });
});

it('stores what a tab has whenever it says so, however often values return and writes fail', async () => {
  for (const seed of range(1, 41)) {
    const [below, items] = [seeded(seed * 7919), new Map()];
    let isFlaky = false;
    const fail = () => isFlaky && below(8) === 0 && JSON.parse('{');
    const open = () => openTab({ a: 0, b: 0, n: 0 }, storageOver(items, { before: fail, after: fail }));
    const tabs = [await open(), await open()];
    isFlaky = true;
    for (const step of range(30)) {
      const { store, saver } = tabs[below(2)];
      const state = { ...store.getState(), ['abn'[below(3)]]: below(2) };
      if (below(5) === 0) delete state['ab'[below(2)]];
      store.setState(state, true);
      if (below(3) === 0) continue;
      await saver.flush().catch(() => {});
      if (saver.status === 'saved') expect(await stateIn(items), `${seed} ${step}`).toEqual(store.getState());
    }
    isFlaky = false;
    for (const { saver } of tabs) await saver.close();
  }
});

it("takes in another tab's edit without being asked", async () => {
  const [name, items] = [freshName(), new Map()];
  const [a, b] = await Promise.all(
    range(2).map(() => openTab(boardOf(5), webStorage(name, backendOver(items)))),
  );
  a.edit(1, { n: 1 });
  await vi.waitFor(() => expect(b.rows().get(1).n).toBe(1));
});

it.each([false, true])(
  'saves its line again after a tab without a lock has overwritten it, and compacted: %s',
  async (compacts) => {
    const items = new Map();
    const backend = backendOver(items);
    let overtake;
    const slow = { ...backend, setItem: async (...args) => (await overtake?.(), backend.setItem(...args)) };
    vi.stubGlobal('navigator', {});
    onTestFinished(() => vi.unstubAllGlobals());
    const [a, b] = [
      await openTab(boardOf(30), webStorage(freshName(), slow)),
      await openTab(boardOf(30), storageOver(items)),
    ];
    overtake = () => ((overtake = undefined), b.edit(1, { n: 1 }), b.saver.flush());
    a.edit(2, { n: 1 });
    await a.saver.flush();
    if (compacts) a.edit(3, { title: 'x'.repeat(10_000) });
    await settle([a, b]);
    expect([1, 2].map((id) => a.rows().get(id).n)).toEqual([1, 1]);
  },
);

it("pays only for each edit and keeps its own rows, through other tabs' compactions", async () => {
  class Price {
    constructor(cents) {
      this.cents = cents;
    }
  }
  let loads = 0;
  const type = {
    is: (value) => value instanceof Price,
    save: ({ cents }) => cents,
    load: (cents) => (loads++, new Price(cents)),
  };
  const state = () => ({
    board: boardOf(1000, 10)
      .board.update((rows) => rows.map((row) => ({ ...row, price: new Price(row.id) })))
      .clear(),
  });
  const [items, writes] = [new Map(), []];
  const open = () =>
    openTab(state(), storageOver(items, { after: (key, text) => text && writes.push([key, text.length]) }), {
      types: { Price: type },
    });
  const tabs = [await open(), await open()];
  const untouched = tabs.map((tab) => tab.rows().get(999));
  [writes.length, loads] = [0, 0];

  for (const step of range(300)) {
    tabs[step % 2].edit(step, { n: 1 });
    if (step % 7 === 0) tabs[step % 2].change((board) => board.undo(3));
    await settle(tabs);
  }
  const snapshots = writes.filter(([key]) => key === 'snapshot').length;
  expect(snapshots).toBeGreaterThan(1);
  expect(snapshots).toBeLessThan(8);
  expect(loads).toBeLessThanOrEqual(snapshots * 1100);
  // A tab's first line after another's compaction has its steps again.
  expect(writes.filter(([key, length]) => Number(key) && length > 1500).length).toBeLessThanOrEqual(
    snapshots,
  );
  expect(tabs.map((tab, i) => tab.rows().get(999) === untouched[i])).toEqual([true, true]);
  expect(lengthOf(items)).toBeLessThan(1.6 * items.get('snapshot').length);
});

describe('on a backend whose calls take any time', () => {
  async function race(seed, nameFor) {
    const [random, items, moments] = [seeded(seed), new Map(), []];
    async function delay() {
      for (let ticks = random(10) === 0 ? random(300) : random(5); ticks > 0; ticks--) await null;
    }
    // The very first write only stops tabs of layout 1, and holds no state.
    const backend = backendOver(items, {
      delay,
      after: (key) => key === ':snapshot' || moments.push(new Map(items)),
    });
    const tabs = await Promise.all(
      range(2).map(() => openTab({ ...boardOf(30, 3), log: List.empty() }, webStorage(nameFor(), backend))),
    );
    const added = await editAtRandom(tabs, random, 60);
    await settle(tabs);
    for (const moment of moments) expect((await stateIn(moment)).board.present.size).toBeGreaterThan(9);
    expect(entriesOf(tabs[1])).toEqual(entriesOf(tabs[0]));
    return [loggedIn(await stateIn(items)), added];
  }

  it.each(range(1, 13))('tabs that cannot lock never damage what is stored, with seed %i', async (seed) => {
    vi.stubGlobal('navigator', {});
    onTestFinished(() => vi.unstubAllGlobals());
    const [logged, added] = await race(seed, freshName);
    expect(logged).toEqual(added);
  });

  /** Exclusive locks of one name, as the browser has them. */
  function stubLocks(isStuck) {
    let queue = isStuck ? new Promise(() => {}) : Promise.resolve();
    function request(_, { steal, signal }, action) {
      const turn = steal ? Promise.resolve() : queue;
      const aborted = new Promise((_, reject) => signal?.addEventListener('abort', reject));
      return (queue = Promise.race([turn.catch(() => {}), aborted]).then(action));
    }
    vi.stubGlobal('navigator', { locks: { request } });
    onTestFinished(() => vi.unstubAllGlobals());
  }

  it.each(range(1, 4))('tabs that can lock lose no edit, with seed %i', async (seed) => {
    stubLocks(false);
    const [logged, added] = await race(seed, freshName);
    expect(logged).toEqual(added);
  });

  it('a tab takes the lock from one that has frozen with it', async () => {
    stubLocks(true);
    const { saver } = await openTab({ n: 1 }, storageOver(new Map()));
    expect(saver.status).toBe('saved');
  });
});
