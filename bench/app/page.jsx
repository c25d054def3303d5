// The page that bench/app/run.mjs drives.
import { stringify } from 'frostwork/serialize';
import { memo } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider, useDispatch, useSelector } from 'react-redux';
import { createRandom, shortStrings } from '../harness/data.mjs';
import { SETUPS } from './setups.js';

let app, rows;
let written = 0;
const random = createRandom();

for (const method of ['add', 'put']) {
  const original = IDBObjectStore.prototype[method];
  IDBObjectStore.prototype[method] = function (value, key) {
    written += value.length ?? 0;
    return original.call(this, value, key);
  };
}

const Row = memo(function Row({ row }) {
  const dispatch = useDispatch();
  return (
    <input
      value={row.title}
      onChange={({ target }) => dispatch(app.renamed({ id: row.id, title: target.value }))}
    />
  );
});

const Table = () => [...useSelector(app.selectShown)].map((row) => <Row key={row.id} row={row} />);

let edits = 0;
let lastId;

function edit() {
  lastId = rows[random(rows.length)].id;
  app.store.dispatch(app.renamed({ id: lastId, title: `Edit ${++edits}` }));
}

globalThis.bench = {
  async open(setup, size) {
    rows = shortStrings(size).map((id) => ({
      id,
      title: `Row ${id}`,
      done: random(4) === 0,
      due: random(1e9),
      area: random(20),
    }));
    app = await SETUPS[setup](rows);
  },

  async fillHistory(steps) {
    for (let i = 0; i < steps; i++) edit();
    await app.flush();
  },

  /** Gives the milliseconds that were spent in dispatches, and the characters of each save. */
  async saveEach(count) {
    let dispatching = 0;
    const lengths = [];
    for (let i = 0; i < count; i++) {
      const [started, before] = [performance.now(), written];
      edit();
      dispatching += performance.now() - started;
      await app.flush();
      lengths.push(written - before);
    }
    return { dispatching, lengths, last: [lastId, `Edit ${edits}`] };
  },

  storedShare: async () =>
    (await app.storage.read()).join('').length / stringify(app.store.getState()).length,
  titleOf: (id) => app.titleOf(app.store.getState(), id),
  flush: () => app.flush(),
  render: () =>
    createRoot(document.body.appendChild(document.createElement('main'))).render(
      <Provider store={app.store}>
        <Table />
      </Provider>,
    ),
};
