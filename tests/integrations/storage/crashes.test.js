// A crash before and after every write, every write failing in turn, and a full disk. Each time, what is stored must open
// as a state that the store has had, and no older than the last flush.
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { stringify } from '../../../src/features/serialize/index';
import { List, mapHistory } from '../../../src/index';
import { indexedDbStorage } from '../../../src/integrations/storage/index';
import { range } from '../../support/sequences';
import { boardOf, freshName, lengthOf, openTab, rowsOf, spyOnLog, stateIn, storageOver } from './helpers';

// Nobody can have subscribed when the very first write fails.
beforeEach(() => void spyOnLog());

const textOf = ({ board }) => JSON.stringify(board?.toJSON());
const UPGRADE = {
  version: 2,
  migrations: {
    2: ({ board }) => ({ board: mapHistory(board, (rows) => rows.map((row) => ({ ...row, done: false }))) }),
  },
};
const upgraded = (state) => textOf(UPGRADE.migrations[2](state));

/**
 * Edits, compactions, a migration and more edits. `progress` has each state, in the form of version 2, and the index of
 * the last that is known to be saved.
 */
async function play(storageFor, progress, onFailure) {
  for (const options of [{}, UPGRADE]) {
    const tab = await openTab(boardOf(30, 4), storageFor(), options);
    const note = () => progress.states.push((options.version ? textOf : upgraded)(tab.store.getState()));
    for (const step of range(22)) {
      if (step % 9 === 8) tab.change((board) => board.undo());
      else tab.edit(step % 2 ? step : 100 + step, { title: `Step ${step} `.repeat(20) });
      note();
      await tab.saver.flush().catch((error) => onFailure(tab, error));
      progress.flushed = progress.states.length - 1;
    }
    await tab.saver.close();
  }
}

const start = () => ({ states: [undefined, upgraded(boardOf(30, 4))], flushed: 0 });
const allowed = ({ states, flushed }) => states.slice(flushed);

async function crashesOf(run) {
  const progress = start();
  const crashes = [];
  // What may be found is known only once the edit that is being saved has been noted, which is before it is written.
  await run((items) => crashes.push([new Map(items), allowed(progress)]), progress);
  return crashes;
}

describe('web storage', () => {
  it('opens after a crash at any point, also at any point of the recovery, and carries on', async () => {
    const items = new Map();
    const crashes = await crashesOf((crash, progress) =>
      play(() => storageOver(items, { after: () => crash(items) }), progress),
    );
    expect(new Set(crashes.map(([left]) => left.get('snapshot'))).size).toBeGreaterThan(4);

    for (const [left, states] of crashes) {
      const later = [];
      const tab = await openTab(
        UPGRADE.migrations[2](boardOf(30, 4)),
        storageOver(left, { after: () => later.push(new Map(left)) }),
        UPGRADE,
      );
      const found = textOf(tab.store.getState());
      expect(states).toContain(found);
      tab.edit(0, { n: 1 });
      await tab.saver.close();
      const edited = textOf(tab.store.getState());
      for (const again of later) expect([found, edited]).toContain(textOf(await stateIn(again, UPGRADE)));
      expect(textOf(await stateIn(left, UPGRADE))).toBe(edited);
      const { slot } = JSON.parse(left.get('snapshot').split('\n')[0]);
      expect([...left.keys()].filter((key) => key < slot)).toEqual([]);
    }
  });

  it.each(['before', 'after'])(
    'fails loudly and tries again when any one write throws %s it lands',
    async (when) => {
      for (let doomed = 0, writes = Infinity; doomed < writes; doomed++) {
        const [items, progress] = [new Map(), start()];
        writes = 0;
        const hooks = {
          [when]() {
            if (writes++ === doomed) throw new Error('The disk is unplugged');
          },
        };
        await play(
          () => storageOver(items, hooks),
          progress,
          async ({ saver }, error) => {
            expect([saver.status, saver.error, error.message]).toEqual([
              'failed',
              error,
              'The disk is unplugged',
            ]);
            expect(allowed(progress)).toContain(textOf(await stateIn(items, UPGRADE)));
            await saver.flush();
            expect([saver.status, saver.error]).toEqual(['saved', undefined]);
          },
        );
        expect(textOf(await stateIn(items, UPGRADE))).toBe(progress.states.at(-1));
        expect(progress.states.at(-1)).toBe(await expected);
      }
    },
  );

  const expected = (async () => {
    const { board } = boardOf(30, 4);
    let state = { board };
    for (const version of [1, 2]) {
      if (version === 2) state = UPGRADE.migrations[2](state);
      for (const step of range(22)) {
        const id = step % 2 ? step : 100 + step;
        const set = (rows) => rows.set(id, { ...rows.get(id), id, title: `Step ${step} `.repeat(20) });
        state = { board: step % 9 === 8 ? state.board.undo() : state.board.update(set) };
      }
    }
    return textOf(state);
  })();

  it('leaves a state that opens if it crashes while it clears', async () => {
    const [items, left] = [new Map(), []];
    const tab = await openTab(boardOf(30), storageOver(items, { after: () => left.push(new Map(items)) }));
    const states = [undefined, textOf(tab.store.getState())];
    for (const id of range(4)) {
      tab.edit(id, { n: 1 });
      states.push(textOf(tab.store.getState()));
      await tab.saver.flush();
    }
    await tab.saver.clear();
    expect([...items.keys()]).toEqual(['cleared', ':snapshot']);
    for (const each of left) expect(states).toContain(textOf(await stateIn(each)));
  });

  it.each([0.25, 0.6, 0.9])('goes on saving a state that takes %d of the quota', async (share) => {
    const items = new Map();
    const quota = stringify(boardOf(2000, 5)).length / share;
    const tab = await openTab(boardOf(2000, 5), storageOver(items, { quota }));
    for (const id of range(300)) {
      tab.edit(id, { n: 1 });
      await tab.saver.flush();
    }
    expect(textOf(await stateIn(items))).toBe(textOf(tab.store.getState()));
  });

  it('fails when the state outgrows the quota, keeps what was stored, and recovers when the state shrinks', async () => {
    const items = new Map();
    const tab = await openTab({ rows: rowsOf(0) }, storageOver(items, { quota: 60_000 }));
    const grow = () =>
      tab.store.setState(({ rows }) => ({ rows: rows.set(rows.size, `${rows.size}`.padEnd(500)) }));
    while (tab.saver.status !== 'failed') {
      grow();
      await tab.saver.flush().catch(() => {});
    }
    const { size } = tab.store.getState().rows;
    expect([tab.saver.error.name, (await stateIn(items)).rows.size]).toEqual([
      'QuotaExceededError',
      size - 1,
    ]);
    expect(size * 500).toBeGreaterThan(0.7 * 60_000);
    tab.store.setState(({ rows }) => ({ rows: rows.slice(0, 30) }));
    await tab.saver.flush();
    expect([(await stateIn(items)).rows.size, lengthOf(items) < 20_000]).toEqual([30, true]);
  });
});

it.each([
  ['a List', (rows) => List.from(rows.values())],
  ['an ordered dictionary', (rows) => rows],
])('the storage shrinks when the later rows of %s have lost their texts', async (_, make) => {
  const [items, rows] = [new Map(), rowsOf(200)];
  const full = make(rows.map((row) => (row.id < 50 ? row : { ...row, text: `${row.id}`.padEnd(2000) })));
  const { store, saver } = await openTab({ rows: full }, storageOver(items));
  store.setState({ rows: full.map((row) => rows.get(row.id)) });
  await saver.flush();
  expect(lengthOf(items)).toBeLessThan(30_000);
});

describe('IndexedDB', () => {
  const request = (made) => new Promise((resolve) => (made.onsuccess = () => resolve(made.result)));

  /** Calls `hook` with each transaction that writes to the database. */
  function onWrite(name, hook) {
    const { transaction } = globalThis.IDBDatabase.prototype;
    const spy = vi
      .spyOn(globalThis.IDBDatabase.prototype, 'transaction')
      .mockImplementation(function (table, mode, options) {
        const made = transaction.call(this, table, mode, options);
        if (this.name === `frostwork:${name}` && mode === 'readwrite') hook(made, this);
        return made;
      });
    onTestFinished(() => spy.mockRestore());
    return spy;
  }

  it('opens after a crash between any two transactions', async () => {
    const [name, progress, crashes] = [freshName(), start(), []];
    const spy = onWrite(name, (_, database) => {
      // It is queued behind the write, and ahead of the next.
      const table = database.transaction('log').objectStore('log');
      crashes.push([request(table.getAllKeys()), request(table.getAll()), allowed(progress)]);
    });
    await play(() => indexedDbStorage(name), progress);
    spy.mockRestore();
    expect(crashes.length).toBeGreaterThan(44);

    for (const [keys, values, states] of crashes) {
      const copy = freshName();
      await indexedDbStorage(copy).clear();
      const [entries, database] = [
        await Promise.all([keys, values]),
        await request(globalThis.indexedDB.open(`frostwork:${copy}`)),
      ];
      const table = database.transaction('log', 'readwrite').objectStore('log');
      entries[0].forEach((key, i) => table.put(entries[1][i], key));
      const tab = await openTab(boardOf(0), indexedDbStorage(copy), UPGRADE);
      expect(states).toContain(textOf(tab.store.getState()));
      await tab.saver.close();
    }
  });

  it('fails loudly and tries again when any one transaction is aborted', async () => {
    const finals = new Set();
    let failures = 0;
    for (let doomed = 0, writes = Infinity; doomed < writes; doomed++) {
      const [name, progress] = [freshName(), start()];
      writes = 0;
      const spy = onWrite(name, (made) => {
        if (writes++ === doomed) made.commit = () => made.abort();
      });
      await play(
        () => indexedDbStorage(name),
        progress,
        ({ saver }) => (failures++, expect(saver.status).toBe('failed'), saver.flush()),
      );
      spy.mockRestore();
      const tab = await openTab(boardOf(0), indexedDbStorage(name), UPGRADE);
      finals.add(textOf(tab.store.getState())).add(progress.states.at(-1));
      await tab.saver.close();
    }
    expect([finals.size, failures > 44]).toEqual([1, true]);
  });
});
