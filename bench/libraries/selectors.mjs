// Three ways to keep derived data up to date. Each takes rows and a query's name, and gives `start()`, which computes
// the first result, and `update(row)`, which replaces the row with that id and gives the new result.

import { importEntry } from './entry.mjs';

const isOpen = (row) => !row.done;

const VIEWS = {
  sorted: (rows) => rows.filter(isOpen).sortBy((row) => row.due),
  grouped: (rows) => rows.groupBy((row) => row.area),
  total: (rows) => rows.sum((row) => row.price),
};

const RECOMPUTED = {
  sorted: (rows) => rows.filter(isOpen).sort((a, b) => a.due - b.due),
  grouped(rows) {
    const groups = new Map();
    for (const row of rows) if (!groups.get(row.area)?.push(row)) groups.set(row.area, [row]);
    return groups;
  },
  total: (rows) => rows.reduce((total, row) => total + row.price, 0),
};

export const engines = {
  async frostwork(rows, query, asList) {
    const [{ List, keyBy }, { view }] = await Promise.all(['index', 'views'].map(importEntry));
    let source = asList ? List.from(rows) : keyBy(rows, (row) => row.id);
    let select, other;
    return {
      start: () => (select = VIEWS[query](view((state) => state)))(source),
      update: (row) => select((source = source.set(asList ? row.index : row.id, row))),
      select: () => select(source),
      /** Swaps the source for one whose rows are all other objects. */
      renew: () => ([source, other] = [other ?? source.map((row) => ({ ...row })), source]),
    };
  },

  /** The array is edited in place, so only the selector is paid for. */
  arrays(rows, query) {
    const source = rows.slice();
    return {
      start: () => RECOMPUTED[query](source),
      update: (row) => ((source[row.index] = row), RECOMPUTED[query](source)),
    };
  },

  /** Edits come through the sync layer, which skips its proxies and optimistic state. The result is not read out. */
  async tanstack(rows) {
    const { BTreeIndex, createCollection, createLiveQueryCollection, eq } = await import('@tanstack/db');
    let channel;
    function write(type, values) {
      channel.begin();
      for (const value of values) channel.write({ type, value });
      channel.commit();
    }
    const collection = createCollection({
      getKey: (row) => row.id,
      startSync: true,
      sync: {
        rowUpdateMode: 'full',
        sync(given) {
          channel = given;
          write('insert', rows);
          channel.markReady();
        },
      },
    });
    collection.createIndex((row) => row.done, { indexType: BTreeIndex });
    let live;
    return {
      start: () =>
        (live = createLiveQueryCollection({
          startSync: true,
          gcTime: 0,
          query: (q) =>
            q
              .from({ row: collection })
              .where(({ row }) => eq(row.done, false))
              .orderBy(({ row }) => row.due),
        })),
      update: (row) => (write('update', [row]), live),
    };
  },
};
