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

export const migrationTable = {
  title: 'Loading with a migration',
  about:
    'Parsing a history of 50,000 rows and 100 steps and saving it again, with and without adding a field by `mapRows`. Time per load.',
  columns: variants('migration', 'no migration'),
  costs: true,
  targets: (result) => [atMost(2, 1 / leadOver(result, 'no migration'))],
  rows: [
    {
      name: 'migration: add a field',
      async prepare({ api }, _, variant) {
        const { parse, stringify } = await importEntry('serialize');
        const text = stringify(historyOf(api, { rows: 50_000, versions: 101 })());
        function migrate(history) {
          const addField = api.mapRows((todo) => ({ ...todo, rank: 0 }));
          return api.mapHistory(history, ({ todos }) => ({ todos: addField(todos) }));
        }
        return {
          step: () => stringify(variant === 'migration' ? migrate(parse(text)) : parse(text)),
          checksum: (saved) => checksum([...parse(saved).present.todos.values()].map(({ done }) => +done)),
        };
      },
    },
  ],
};
