import { checksum, createRandom, CYCLE, randomPositions, shortStrings } from '../harness/data.mjs';
import { retainedBytes } from '../harness/memory.mjs';
import { atLeast, atMost, leadOver } from '../harness/score.mjs';

const column = (label, variant) => ({ label, library: 'selectors', variant });
const VIEW = column('frostwork', 'frostwork');
const ARRAYS = column('arrays', 'arrays');
const TANSTACK = { ...column('TanStack DB', 'tanstack'), slow: true };

const SIZE = 100_000;

const USERS = 500;

function tablesOf(size) {
  const random = createRandom();
  const rows = shortStrings(size).map((id, index) => ({
    id,
    index,
    done: random(4) === 0,
    due: random(1e9),
    area: random(20),
    price: random(400) / 4, // Quarters add up exactly, so that every way of summing agrees.
    userId: random(USERS),
    tags: [random(10), 10 + random(10)],
  }));
  return { rows, users: Array.from({ length: USERS }, (_, id) => ({ id, name: `User ${id}` })) };
}

function checkResult(result) {
  if (typeof result === 'number') return result;
  const values = [...result.values()];
  if ('due' in values[0]) return checksum(values.map((row) => row.due + (row.name?.length ?? 0)));
  return checksum(values.map(checkResult).sort());
}

/** Each makes the step that edits a table and selects. */
const EDITS = {
  row(engine, { rows }) {
    const at = randomPositions(rows.length);
    const random = createRandom(15);
    let count = 0;
    return () =>
      engine.update({
        ...rows[at[count++ & CYCLE]],
        due: random(1e9),
        area: random(20),
        price: random(400) / 4,
      });
  },
  place(engine, { rows }) {
    const at = randomPositions(rows.length);
    const random = createRandom(15);
    let count = 0;
    return () => engine.update({ ...rows[at[count++ & CYCLE]], due: random(1e9) });
  },
  user(engine) {
    const random = createRandom(15);
    return () => engine.updateUser({ id: random(USERS), name: `User ${random(1e6)}` });
  },
};

const editRow = (label, query, { asList, edit = 'row' } = {}) => ({
  name: `view: ${label}`,
  async prepare({ engines }, size, variant) {
    if (variant === 'tanstack' && (!['sorted', 'board'].includes(query) || asList || size > SIZE))
      return undefined;
    const tables = tablesOf(size);
    const engine = await engines[variant](tables, query, asList);
    engine.start();
    return { warmFactor: 10, capture: engine.read, step: EDITS[edit](engine, tables), checksum: checkResult };
  },
});

export const viewTable = {
  title: 'Views: one edit',
  about: `Replacing a random row of an OrderedDictionary, which changes its place, its group and its price, and then
    selecting. Three rows in four pass the filter, and there are 20 groups. The arrays are computed anew. TanStack DB keeps a
    live query, with an index for the filter, and takes the edit through its sync layer. Time per edit.`,
  sizes: [SIZE, 10 * SIZE],
  columns: [VIEW, ARRAYS, TANSTACK],
  rows: [
    {
      ...editRow('filter, sortBy', 'sorted'),
      targets(result, results) {
        if (result.size === SIZE)
          return [
            atLeast(500, leadOver(result, ARRAYS.label), ARRAYS.label),
            atLeast(10, leadOver(result, TANSTACK.label), TANSTACK.label),
          ];
        const smaller = results.find(({ row, size }) => row === result.row && size === SIZE);
        return [
          atMost(3, result.cells.frostwork?.value / smaller?.cells.frostwork?.value, 'its time at 100,000'),
        ];
      },
    },
    editRow('filter, sortBy on a List', 'sorted', { asList: true }),
    editRow('groupBy', 'grouped'),
    editRow('sum', 'total'),
  ],
};

export const viewBoardTable = {
  title: 'Views: two tables',
  about: `The same rows joined to 500 users, in 20 groups, each sorted and cut to its first ten. A user has 200 rows. TanStack DB has a subquery for each group, and indexes. Time per edit.`,
  sizes: [SIZE],
  columns: [VIEW, ARRAYS, TANSTACK],
  rows: [
    ...[
      editRow('the board, after moving a row within its group', 'board', { edit: 'place' }),
      editRow('the board, after moving a row to another group', 'board'),
    ].map((row) => ({
      ...row,
      targets: (result) => [
        atLeast(1000, leadOver(result, ARRAYS.label), ARRAYS.label),
        atLeast(10, leadOver(result, TANSTACK.label), TANSTACK.label),
      ],
    })),
    editRow('the board, after renaming a user', 'board', { edit: 'user' }),
  ],
};

const QUERIES = [
  ['filter, sortBy', 'sorted'],
  ['filter, sortBy on a List', 'sorted', true],
  ['groupBy', 'grouped'],
  ['sum', 'total'],
  ['join', 'joined'],
  ['groupByEach, two groups a row', 'tagged'],
  ['the board', 'board'],
];

const firstRow = (prefix, [label, query, asList]) => ({
  name: `${prefix}: ${label}`,
  async prepare({ engines }, size, variant) {
    const engine = await engines[variant](tablesOf(size), query, asList);
    return { elements: size, step: engine.start, checksum: checkResult };
  },
});

export const viewStartTable = {
  title: 'Views: the first result',
  about:
    'Making a view of the same rows and calling it once. Time per row. The ratio is frostwork over arrays.',
  sizes: [SIZE],
  columns: [VIEW, ARRAYS],
  costs: true,
  rows: QUERIES.map((query) => ({
    ...firstRow('first view', query),
    targets: (result) =>
      ['joined', 'tagged'].includes(query[1]) ? [] : [atMost(3, 1 / leadOver(result, ARRAYS.label))],
  })),
};

export const viewChangeTable = {
  title: 'Views: a change to every row',
  about:
    'Calling a view with a source in which all is new, against the first call of a new view. Time per row, with making the source.',
  sizes: [SIZE],
  columns: [column('a used view', 'used'), column('a new view', 'new')],
  costs: true,
  targets: (result) => [atMost(2, 1 / leadOver(result, 'a new view'))],
  rows: QUERIES.map(([label, query, asList]) => ({
    name: `renewed view: ${label}`,
    async prepare({ engines }, size, variant) {
      const engine = await engines.frostwork(tablesOf(size), query, asList);
      engine.start();
      return {
        elements: size,
        step: () => (engine.renew(), variant === 'used' ? engine.select() : engine.start()),
        checksum: checkResult,
      };
    },
  })),
};

export const viewHeapTable = {
  title: 'Views: memory',
  about: 'What a view and its result hold beyond their source, per row of the source.',
  sizes: [SIZE],
  meter: retainedBytes,
  columns: [VIEW],
  rows: QUERIES.map((query) => firstRow('view heap', query)),
};
