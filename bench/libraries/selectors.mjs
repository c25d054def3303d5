// Three ways to keep derived data up to date. Each takes rows, users and a query's name. It gives `start()`, which computes
// the first result, and `update(row)` and `updateUser(user)`, which replace the one with that id and give the new result.

import { importEntry } from './entry.mjs';

const isOpen = (row) => !row.done;

const selectUsers = (state) => state.users;
const withName = ({ id, due, area }, user) => ({ id, due, area, name: user?.name });

const VIEWS = {
  sorted: (rows) => rows.filter(isOpen).sortBy((row) => row.due),
  grouped: (rows) => rows.groupBy((row) => row.area),
  total: (rows) => rows.sum((row) => row.price),
  joined: (rows) => rows.join(selectUsers, (row) => row.userId, withName),
  tagged: (rows) => rows.groupByEach((row) => row.tags),
  board: (rows) =>
    VIEWS.joined(rows).groupBy(
      (row) => row.area,
      (area) => area.sortBy((row) => row.due).slice(0, 10),
    ),
};

const RECOMPUTED = {
  sorted: (rows) => rows.filter(isOpen).sort((a, b) => a.due - b.due),
  grouped(rows) {
    const groups = new Map();
    for (const row of rows) if (!groups.get(row.area)?.push(row)) groups.set(row.area, [row]);
    return groups;
  },
  total: (rows) => rows.reduce((total, row) => total + row.price, 0),
  joined: (rows, users) => rows.map((row) => withName(row, users.get(row.userId))),
  tagged(rows) {
    const groups = new Map();
    for (const row of rows)
      for (const tag of row.tags) if (!groups.get(tag)?.push(row)) groups.set(tag, [row]);
    return groups;
  },
  board(rows, users) {
    const groups = RECOMPUTED.grouped(RECOMPUTED.joined(rows, users));
    for (const [area, group] of groups) groups.set(area, group.sort((a, b) => a.due - b.due).slice(0, 10));
    return groups;
  },
};

const idOf = (row) => row.id;

export const engines = {
  async frostwork({ rows, users }, query, asList) {
    const [{ List, keyBy }, { view }] = await Promise.all(['index', 'views'].map(importEntry));
    let state = { rows: asList ? List.from(rows) : keyBy(rows, idOf), users: keyBy(users, idOf) };
    let select;
    return {
      start: () => (select = VIEWS[query](view((each) => each.rows)))(state),
      update: (row) =>
        select((state = { rows: state.rows.set(asList ? row.index : row.id, row), users: state.users })),
      updateUser: (user) => select((state = { rows: state.rows, users: state.users.set(user.id, user) })),
      select: () => select(state),
      /** Swaps the source for one whose rows are all other objects. */
      renew: () => (state = { rows: state.rows.map((row) => ({ ...row })), users: state.users }),
    };
  },

  /** The array and the Map are edited in place, so only the selector is paid for. */
  arrays({ rows, users }, query) {
    const source = rows.slice();
    const byId = new Map(users.map((user) => [user.id, user]));
    const select = () => RECOMPUTED[query](source, byId);
    return {
      start: select,
      update: (row) => ((source[row.index] = row), select()),
      updateUser: (user) => (byId.set(user.id, user), select()),
    };
  },

  /** Edits come through the sync layer, which skips its proxies and optimistic state. The result is not read out. */
  async tanstack(data, query) {
    const { BTreeIndex, createCollection, createLiveQueryCollection, eq } = await import('@tanstack/db');
    function tableOf(values, indexed) {
      let channel;
      function write(type, changed) {
        channel.begin();
        for (const value of changed) channel.write({ type, value });
        channel.commit();
      }
      const sync = (given) => ((channel = given), write('insert', values), channel.markReady());
      const collection = createCollection({
        getKey: idOf,
        startSync: true,
        sync: { rowUpdateMode: 'full', sync },
      });
      for (const field of indexed) collection.createIndex((row) => row[field], { indexType: BTreeIndex });
      return { collection, update: (value) => write('update', [value]) };
    }
    const rows = tableOf(data.rows, query === 'sorted' ? ['done'] : ['area']);
    const users = tableOf(data.users, ['id']);
    const areas = tableOf(
      [...new Set(data.rows.map((row) => row.area))].map((id) => ({ id })),
      [],
    );
    const queries = {
      sorted: (q) =>
        q
          .from({ row: rows.collection })
          .where(({ row }) => eq(row.done, false))
          .orderBy(({ row }) => row.due),
      // Its way to keep some rows of each group is a subquery for each row of a table of the groups.
      board: (q) =>
        q.from({ area: areas.collection }).select(({ area }) => ({
          id: area.id,
          rows: q
            .from({ row: rows.collection })
            .leftJoin({ user: users.collection }, ({ row, user }) => eq(row.userId, user.id))
            .where(({ row }) => eq(row.area, area.id))
            .orderBy(({ row }) => row.due)
            .limit(10)
            .select(({ row, user }) => ({ id: row.id, due: row.due, area: row.area, name: user.name })),
        })),
    };
    let live;
    return {
      start: () => (live = createLiveQueryCollection({ startSync: true, gcTime: 0, query: queries[query] })),
      update: (row) => (rows.update(row), live),
      updateUser: (user) => (users.update(user), live),
      read: () => [...live.values()].map((each) => (query === 'board' ? [...each.rows.values()] : each)),
    };
  },
};
