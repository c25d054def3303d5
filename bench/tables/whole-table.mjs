// What a user waits for when a table is opened or first saved. It also runs in a browser.

import { checksum, shortStrings } from '../harness/data.mjs';
import { atMost, leadOver } from '../harness/score.mjs';
import { variants } from './columns.mjs';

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
  columns: variants('frostwork', 'baseline').map((column) => ({ ...column, library: 'serialize' })),
  costs: true,
  rows: Object.entries(WHOLE).map(([name, [most, workloadFor]]) => ({
    name: `whole table: ${name}`,
    targets: (result) => [atMost(most, 1 / leadOver(result, 'baseline'))],
    prepare({ api, serialize }, size, variant) {
      const rows = rowsOf(size);
      const workload =
        variant === 'baseline'
          ? baselineFor(name, api, rows)
          : workloadFor(
              serialize,
              api.keyBy(rows, ({ id }) => id),
            );
      return { elements: size, ...workload };
    },
  })),
};
