import { renewedSession } from './harness/first-calls.mjs';
import { EFFORTS, measureRow } from './harness/measure.mjs';
import { startNode } from './harness/node-host.mjs';
import { meansOf } from './harness/score.mjs';
import { USAGE, findEntries, readOptions } from './options.mjs';
import { formatSize, headerLine, meanLine, resultLine } from './report/format.mjs';
import { checkSection, writeSection, writeTables } from './report/page.mjs';
import { print, printLine, printSummary, showProgress } from './report/terminal.mjs';
import { allTables } from './tables/index.mjs';
import { mainTables, portableTables } from './tables/main.mjs';

/** Every row that the options ask for, at each of its sizes, in the order of the report. */
const planJobs = (tables, { wantsRow, wantsSize }) =>
  tables.flatMap((table) =>
    (table.sizes ?? [undefined])
      .filter(wantsSize)
      .flatMap((size) => table.rows.filter(wantsRow).map((row) => ({ table, row, size }))),
  );

async function runTable(table, { host, jobs, results, effort, wantsColumn }) {
  print(`\n${table.title}`);
  printLine(headerLine(table));
  const open = (column) =>
    table.isFresh ? renewedSession(() => host.open(table, column)) : host.open(table, column);
  const openings = table.columns
    .filter(wantsColumn)
    .map(async (column) => ({ label: column.label, session: await open(column) }));
  try {
    const columns = await Promise.all(openings);
    for (const job of jobs.filter((job) => job.table === table)) {
      showProgress(`[${jobs.indexOf(job) + 1}/${jobs.length}] ${job.row.name} ${formatSize(job.size)}`);
      results.push({ ...job, cells: await measureRow(columns, job, effort) });
      printLine(resultLine(results.at(-1), results));
    }
    for (const mean of meansOf(table, results)) printLine(meanLine(table, mean));
  } finally {
    for (const { value } of await Promise.allSettled(openings)) await value?.session.close();
  }
}

/** A failure ends its table but not the run, and keeps the run out of the docs. */
function reportFailure(error) {
  showProgress('');
  console.error(`bench: ${error.message}`);
  process.exitCode = 1;
}

async function main(options) {
  if (options.help) return print(USAGE);
  const everyTable = options.browser ? portableTables : options.bun ? mainTables : allTables(options.traces);
  const jobs = planJobs(everyTable, options);
  if (jobs.length === 0) throw new Error('no row has that name and size: see --list');
  if (options.list) return print(jobs.map(({ row, size }) => `${row.name}  ${formatSize(size)}`).join('\n'));
  const tables = [...new Set(jobs.map(({ table }) => table))];
  const section = options.isFull && (options.browser ? 'chromium' : options.bun ? 'bun' : 'node');
  if (section) checkSection(section);

  const start = options.browser ? (await import('./harness/browser-host.mjs')).startBrowser : startNode;
  const host = await start({ entries: findEntries(options.dist), traces: options.traces, bun: options.bun });
  const effort = options.quick ? EFFORTS.quick : EFFORTS.full;
  const results = [];
  print(host.engine);
  for (const table of tables) {
    await runTable(table, { host, jobs, results, effort, wantsColumn: options.wantsColumn }).catch(
      reportFailure,
    );
  }
  await host.close();
  printSummary(tables, results);

  if ((section || options.update) && !process.exitCode) {
    const run = { tables, results, effort, engine: host.engine };
    await (section
      ? writeSection(section, run)
      : writeTables(options.browser ? 'rows' : 'features', everyTable, run));
    print('Wrote the results to docs/.');
  }
}

try {
  await main(readOptions());
} catch (error) {
  reportFailure(error);
}
