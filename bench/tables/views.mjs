import { checksum, createRandom, CYCLE, randomPositions, shortStrings } from '../harness/data.mjs';
import { retainedBytes } from '../harness/memory.mjs';
import { atLeast, atMost, leadOver } from '../harness/score.mjs';

const column = (label, variant) => ({ label, library: 'selectors', variant });
const VIEW = column('frostwork', 'frostwork');
const ARRAYS = column('arrays', 'arrays');
const TANSTACK = { ...column('TanStack DB', 'tanstack'), slow: true };

const SIZE = 100_000;

function rowsOf(size) {
  const random = createRandom();
  return shortStrings(size).map((id, index) => ({
    id,
    index,
    done: random(4) === 0,
    due: random(1e9),
    area: random(20),
    price: random(400) / 4, // Quarters add up exactly, so that every way of summing agrees.
  }));
}

function checkResult(result) {
  if (typeof result === 'number') return result;
  const values = [...result.values()];
  if ('due' in values[0]) return checksum(values.map((row) => row.due));
  return checksum(values.map(checkResult).sort());
}

const editRow = (label, query, asList) => ({
  name: `view: ${label}`,
  async prepare({ engines }, size, variant) {
    if (variant === 'tanstack' && (query !== 'sorted' || asList || size > SIZE)) return undefined;
    const rows = rowsOf(size);
    const engine = await engines[variant](rows, query, asList);
    engine.start();
    const at = randomPositions(size);
    const random = createRandom(15);
    let count = 0;
    return {
      warmFactor: 10,
      capture: variant === 'tanstack' ? (live) => [...live.values()] : undefined,
      step: () =>
        engine.update({
          ...rows[at[count++ & CYCLE]],
          due: random(1e9),
          area: random(20),
          price: random(400) / 4,
        }),
      checksum: checkResult,
    };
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
    editRow('filter, sortBy on a List', 'sorted', true),
    editRow('groupBy', 'grouped'),
    editRow('sum', 'total'),
  ],
};

const QUERIES = [
  ['filter, sortBy', 'sorted'],
  ['filter, sortBy on a List', 'sorted', true],
  ['groupBy', 'grouped'],
  ['sum', 'total'],
];

const firstRow = (prefix, [label, query, asList]) => ({
  name: `${prefix}: ${label}`,
  async prepare({ engines }, size, variant) {
    const engine = await engines[variant](rowsOf(size), query, asList);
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
  rows: QUERIES.map((query, i) => ({
    ...firstRow('first view', query),
    targets: (result) => (i === 0 ? [atMost(5, 1 / leadOver(result, ARRAYS.label))] : []),
  })),
};

export const viewChangeTable = {
  title: 'Views: a change to every row',
  about:
    'Calling a view with a source in which all is new, against the first call of a new view. Time per row.',
  sizes: [SIZE],
  columns: [column('a used view', 'used'), column('a new view', 'new')],
  costs: true,
  targets: (result) => [atMost(2, 1 / leadOver(result, 'a new view'))],
  rows: QUERIES.map(([label, query, asList]) => ({
    name: `renewed view: ${label}`,
    async prepare({ engines }, size, variant) {
      const engine = await engines.frostwork(rowsOf(size), query, asList);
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
