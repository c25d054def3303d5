// A small app for storage.browser.mjs. The address chooses its storage, its version and its size.
import { keyBy, List, mapHistory, SharedHistory } from 'frostwork';
import { autosave, indexedDbStorage, webStorage } from 'frostwork/storage';
import { createStore } from 'zustand/vanilla';

const query = new URLSearchParams(location.search);
const version = Number(query.get('version') ?? 1);
/** It compresses badly, so that a few thousand rows are more than Chromium keeps inside its database. */
const titleOf = (id) => Math.sin(id).toString(36);
const rows = keyBy(
  Array.from({ length: Number(query.get('size')) }, (_, id) => ({ id, n: 0, title: titleOf(id) })),
  (row) => row.id,
);
const store = createStore(() => ({ board: SharedHistory.of(rows, { limit: 10 }), log: List.empty() }));
const upgrade = (state) => ({
  ...state,
  board: mapHistory(state.board, (all) => all.map((row) => ({ ...row, done: false }))),
});

const change = (updater) => store.setState(({ board }) => ({ board: updater(board) }));
const edit = (id, n) => change((board) => board.update((all) => all.modify(id, (row) => ({ ...row, n }))));

/** Stops this page until the server answers. */
function stall(path) {
  const request = new XMLHttpRequest();
  request.open('GET', path, false);
  request.send();
}

globalThis.ready = autosave(store, {
  storage: (query.get('kind') === 'localStorage' ? webStorage : indexedDbStorage)(query.get('name')),
  keys: ['board', 'log'],
  version,
  migrations: version > 1 ? { 2: upgrade } : {},
}).then((saver) => {
  globalThis.tab = {
    saver,
    edit,
    row: (id) => store.getState().board.present.get(id),
    text: () => JSON.stringify([store.getState().board.present, store.getState().log]),
    undo: () => change((board) => board.undo()),
    log: (id) => store.setState(({ log }) => ({ log: log.push({ id }) })),
    emptyLog: () => store.setState({ log: List.empty() }),
    logged: () => [...store.getState().log].map(({ id }) => id),

    async editAtRandom(seed, steps) {
      const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
      const name = seed;
      for (let step = 0; step < steps; step++) {
        store.setState(({ log }) => ({ log: log.push({ id: `${name} ${step}` }) }));
        if (below(2)) edit(below(100), step);
        if (below(5) === 0) change((board) => board.update((all) => all.move(below(100), below(100))));
        if (below(5) === 0) change((board) => board.undo());
        await (below(2) ? saver.flush() : new Promise((resolve) => setTimeout(resolve, below(20))));
      }
      await saver.flush();
    },

    /** Edits, and stalls as soon as the write has been handed to IndexedDB. */
    stallWhileWriting(id, path) {
      const { commit } = IDBTransaction.prototype;
      IDBTransaction.prototype.commit = function () {
        commit.call(this);
        if (this.mode !== 'readwrite') return;
        IDBTransaction.prototype.commit = commit;
        stall(path);
      };
      edit(id, 1);
    },
  };
  // A page that has been restored cannot be driven any more, so it goes on by itself and tells the server.
  addEventListener('pageshow', async ({ persisted }) => {
    if (!persisted) return;
    while (globalThis.tab.row(2).n === 0) await new Promise((resolve) => setTimeout(resolve, 20));
    edit(3, 1);
    await saver.flush();
    await fetch('/restored');
  });
});

if (sessionStorage.getItem('editWhileLoading')) {
  sessionStorage.removeItem('editWhileLoading');
  edit(2, 1);
  // Loading waits for this.
  LockManager.prototype.query = () => new Promise(() => {});
  globalThis.isLoading = true;
}
