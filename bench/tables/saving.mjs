import { checksum, CYCLE, randomPositions, shortStrings, times } from '../harness/data.mjs';
import { atLeast, atMost, leadOver, ratioOf } from '../harness/score.mjs';
import { importEntry } from '../libraries/entry.mjs';
import { variants } from './columns.mjs';

const BASE = { rows: 10_000, versions: 1_000 };
const SHAPES = [BASE, { ...BASE, rows: 100_000 }, { ...BASE, versions: 10_000 }];

/** A full history, and a function that records one more edit in it. */
function historyOf({ keyBy, UndoHistory }, { rows, versions }) {
  const ids = shortStrings(rows);
  const todos = keyBy(
    ids.map((id) => ({ id, title: `Todo ${id}`, done: false })),
    ({ id }) => id,
  );
  const at = randomPositions(rows);
  let history = UndoHistory.of({ todos }, { limit: versions - 1 });
  let count = 0;
  const toggle = (state) => ({
    todos: state.todos.modify(ids[at[count++ & CYCLE]], (todo) => ({ ...todo, done: !todo.done })),
  });
  const edit = () => (history = history.update(toggle));
  times(versions, edit);
  return edit;
}

async function autosave(api, shape, variant) {
  const { openJournal, parse, stringify } = await importEntry('serialize');
  const edit = historyOf(api, shape);
  const journal = openJournal();
  const entries = variant === 'stringify' ? [] : [journal.append(edit())];
  if (variant === 'stringify') edit();
  const summary = (history) =>
    checksum([history.size, [...history.present.todos.values()].map(({ done }) => +done)]);
  return variant === 'stringify'
    ? { step: () => stringify(edit()), capture: (text) => summary(parse(text)) }
    : {
        warmFactor: 10,
        step(_, i) {
          const entry = journal.append(edit());
          if (entries.length === i + 1 && i < 5) entries.push(entry);
          return entry;
        },
        capture: () => summary(openJournal(entries).value),
      };
}

const labelOf = ({ rows, versions }) =>
  `${rows.toLocaleString('en')} rows, ${versions.toLocaleString('en')} versions`;

export const journalTable = {
  title: 'Saving after each edit',
  about: 'Changing one todo in a full UndoHistory, and then saving the history. Time per edit.',
  columns: variants('append', 'stringify'),
  targets(result, results) {
    const base = results.find(({ table }) => table === result.table);
    return [
      base === result
        ? atLeast(100, ratioOf(result))
        : atMost(2, result.cells.append?.value / base.cells.append?.value, 'the first row'),
    ];
  },
  rows: SHAPES.map((shape) => ({
    name: `journal: ${labelOf(shape)}`,
    prepare: ({ api }, _, variant) => autosave(api, shape, variant),
  })),
};

export const entrySizeTable = {
  title: 'The size of a journal entry',
  about: 'The longest of 1,000 entries for those edits.',
  columns: variants('frostwork'),
  meter: {
    unit: 'bytes',
    start: ({ step }) => ({ result: 0, only: Math.max(...times(1000, (i) => step(0, i).length)) }),
  },
  targets: ({ cells }) => [{ ...atMost(1000, cells.frostwork?.value), unit: 'bytes' }],
  rows: SHAPES.map((shape) => ({
    name: `journal entry: ${labelOf(shape)}`,
    prepare: ({ api }) => autosave(api, shape),
  })),
};

export const stringifyTable = {
  title: 'Saving a large List',
  about:
    'A List of objects with three fields, against `JSON.stringify` of an array of them. Time per object.',
  sizes: [1_000_000],
  columns: variants('stringify', 'JSON.stringify'),
  costs: true,
  targets: (result) => [atMost(4, 1 / leadOver(result, 'JSON.stringify'))],
  rows: [
    {
      name: 'stringify: small objects',
      async prepare({ api }, size, variant) {
        const { parse, stringify } = await importEntry('serialize');
        const rows = shortStrings(size).map((title, id) => ({ id, title, done: id % 3 === 0 }));
        const [value, save, load] =
          variant === 'stringify'
            ? [api.List.from(rows), stringify, parse]
            : [rows, JSON.stringify, JSON.parse];
        return {
          elements: size,
          step: () => save(value),
          checksum: (text) => checksum([...load(text)].map(({ id }) => id)),
        };
      },
    },
  ],
};

const rowsOf = (size) =>
  shortStrings(size).map((id, i) => ({
    id,
    title: `Row number ${i}`,
    done: i % 3 === 0,
    due: (i * 7919) % 1e9,
    area: `area ${i % 20}`,
    tags: [`t${i % 10}`, `u${i % 7}`],
  }));

const checkRows = (rows) => checksum([...rows.values()].map(({ due, tags }) => due + tags.length));

/** For each row: the most that it may take, and a function that makes the workload of frostwork and that of the baseline. */
const WHOLE = {
  parse: [1.5, ({ parse, stringify }, table) => reading(stringify(table), parse)],
  openJournal: [
    2,
    ({ openJournal }, table) => reading([openJournal().append(table)], (lines) => openJournal(lines).value),
  ],
  stringify: [2.5, ({ parse, stringify }, table) => writing(() => stringify(table), parse)],
  "a journal's first line": [
    4,
    ({ openJournal }, table) =>
      writing(
        () => openJournal().append(table),
        (line) => openJournal([line]).value,
      ),
  ],
};

const reading = (text, load) => ({ step: () => load(text), checksum: checkRows });
const writing = (step, load) => ({ step, checksum: (text) => checkRows(load(text)) });

function baselineFor(name, { keyBy }, rows) {
  if (name === 'parse' || name === 'openJournal')
    return reading(JSON.stringify(rows), (text) => keyBy(JSON.parse(text), ({ id }) => id));
  return writing(() => {
    const seen = new Map();
    for (const row of rows) seen.set(row, seen.size).set(row.tags, seen.size);
    return JSON.stringify(rows);
  }, JSON.parse);
}

export const wholeTable = {
  title: 'Saving and loading a whole table',
  about: `An OrderedDictionary of rows with six fields, one of them an array. The baseline for loading is \`JSON.parse\` and
    \`keyBy\`. That for saving is to put each object in a Map, as finding repeats must, and call \`JSON.stringify\`. Time per row.
    The ratio is frostwork over the baseline.`,
  sizes: [100_000],
  columns: variants('frostwork', 'baseline'),
  costs: true,
  rows: Object.entries(WHOLE).map(([name, [most, workloadFor]]) => ({
    name: `whole table: ${name}`,
    targets: (result) => [atMost(most, 1 / leadOver(result, 'baseline'))],
    async prepare({ api }, size, variant) {
      const rows = rowsOf(size);
      const workload =
        variant === 'baseline'
          ? baselineFor(name, api, rows)
          : workloadFor(
              await importEntry('serialize'),
              api.keyBy(rows, ({ id }) => id),
            );
      return { elements: size, ...workload };
    },
  })),
};
