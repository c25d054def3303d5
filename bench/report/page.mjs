import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem, type } from 'node:os';
import { fileURLToPath } from 'node:url';
import { FEWEST_SAMPLES, quantile } from '../harness/measure.mjs';
import { CAP, meansOf, ratioOf } from '../harness/score.mjs';
import { mainTables } from '../tables/main.mjs';
import { drawChart } from './chart.mjs';
import { formatRatio, formatSize, formatSpread, headerLine, meanLine, resultLine } from './format.mjs';

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** The first has the headline results, and the second every table. */
const PAGES = ['docs/performance.md', 'docs/benchmarks.md'].map(inProject);
const CHART = inProject('docs/performance.svg');

const PEERS = [
  'immutable',
  'list',
  'hamt_plus',
  '@seedtactics/immutable-collections',
  'effect',
  '@rimbu/list',
  '@rimbu/hashed',
  'sorted-btree',
  '@rimbu/sorted',
  '@tanstack/db',
  'immer',
  'mutative',
  '@reduxjs/toolkit',
  'yjs',
  'loro-crdt',
  'redux-persist',
  'redux-undo',
  '@tanstack/query-core',
  'microdiff',
  'fast-deep-equal',
  '@redux-devtools/serialize',
];

const paragraph = (text) => text.replace(/\n\s+/g, '\n');

export function markdownTable([header, ...lines]) {
  const rule = header.map((_, column) => (column === 0 ? ':--' : '--:'));
  return [header, rule, ...lines].map((fields) => `| ${fields.join(' | ')} |`).join('\n');
}

function describeRun({ results, engine }) {
  const spreads = results
    .flatMap(({ cells }) => Object.values(cells).flatMap(({ spread }) => spread ?? []))
    .sort((a, b) => a - b);
  return paragraph(`Measured with ${engine} on ${type()}: ${cpus()[0].model.trim()}, ${cpus().length} cores,
    ${Math.round(totalmem() / 2 ** 30)} GiB. The median spread was ${formatSpread(quantile(spreads, 0.5))}, and
    nine figures in ten were within ${formatSpread(quantile(spreads, 0.9))}.`);
}

function describeMethod({ effort }) {
  const versionOf = (name) =>
    JSON.parse(readFileSync(inProject(`node_modules/${name}/package.json`))).version;
  return [
    `Each column runs in a process of its own, on the built package, with each library in its fastest idiom (see
      [bench/libraries](../bench/libraries)). For Chromium it is bundled and minified. A checksum of every row's result must
      agree across columns.`,
    `Every kind of collection and builder first runs on integers, fractions, strings and objects in a shuffled order, so that no
      figure comes from code that has seen only one type. Each row then warms up for at least ${effort.warmMs} ms.`,
    `V8 starts with 16 MB semi-spaces, so that no row pays for the growth of the young generation. In Chromium it has no
      background threads, so that one column's garbage is not collected in another's time.`,
    `A time is the lower quartile of ${effort.samples} samples of at least one call and about ${effort.sampleMs} ms, which
      the columns take in turn. A slow call gets as few as ${FEWEST_SAMPLES}. The spread (±) is half the distance from the
      fastest sample to the median. A figure without one was measured once.`,
    `A ratio is the best other library in the row over frostwork, so above 1× frostwork is ahead. Array and Map are not
      persistent: they show the limit for reads, and count in no ratio. No row counts for more than ${CAP}× in a
      geometric mean.`,
    `Versions: ${PEERS.map((name) => `\`${name}\` ${versionOf(name)}`).join(', ')}.`,
  ]
    .map((item) => `- ${paragraph(item)}`)
    .join('\n');
}

function describeMeans({ results }) {
  const lines = mainTables
    .filter(({ means }) => means)
    .map((table) => {
      const means = meansOf(table, results);
      return [
        table.title,
        ...mainTables[0].sizes.map((size) => formatRatio(means.find((mean) => mean.size === size)?.value)),
      ];
    });
  const sizes = mainTables[0].sizes.map((size) => `at ${formatSize(size)}`);
  return markdownTable([['Geometric mean', ...sizes], ...lines]);
}

function describeTable(table, results) {
  const header = headerLine(table);
  const lines = (table.sizes ?? [undefined]).toReversed().flatMap((size) => [
    ...results
      .filter((result) => result.table === table && result.size === size)
      .map((result) => resultLine(result, results)),
    ...meansOf(table, results)
      .filter((mean) => mean.size === size)
      .map((mean) => meanLine(table, mean).map((field) => field && `**${field}**`)),
  ]);
  const used = (_, column) => header[column] !== 'target' && lines.some((fields) => fields[column]);
  const shown = [header, ...lines].map((fields) => fields.filter(used));
  const [first, second] = table.columns.map(({ label }) => label);
  const ratio = table.costs ? `${first} over ${second}` : `${second} over ${first}`;
  return [
    `### ${table.title}`,
    paragraph(table.about) + (first === 'frostwork' || !second ? '' : `\nThe ratio is ${ratio}.`),
    markdownTable(shown),
  ];
}

/** The text before and after a section, each with its marker, and the path of its page. */
function splitPage(section) {
  const [start, end] = ['start', 'end'].map((edge) => `<!-- bench:${section}:${edge} -->`);
  for (const path of PAGES) {
    const page = readFileSync(path, 'utf8');
    const [from, to] = [page.indexOf(start), page.indexOf(end)];
    if (from >= 0 && to > from) return [page.slice(0, from + start.length), page.slice(to), path];
  }
  throw new Error(`One of ${PAGES.join(' and ')} must contain ${start} and then ${end}`);
}

/** The rows of the main tables in which frostwork is clearly behind. */
function describeLosses({ results }) {
  const lost = results.filter((result) => mainTables.includes(result.table) && ratioOf(result) < 0.8);
  const texts = lost.map(
    (result) => `${result.row.name} at ${formatSize(result.size)} (${formatRatio(ratioOf(result))})`,
  );
  return texts.length > 0 ? `The rows under 0.8× are ${texts.join(', ')}.` : 'No row is under 0.8×.';
}

/** What each engine's run writes, by the names of the markers in the page. */
const SECTIONS = {
  chromium: {
    chromium: (run) => [
      '![The geometric means as a chart](performance.svg)',
      describeMeans(run),
      describeRun(run),
    ],
    rows: ({ tables, results }) => tables.flatMap((table) => describeTable(table, results)),
    method: (run) => [describeMethod(run)],
  },
  node: {
    node: (run) => [describeMeans(run), describeLosses(run), describeRun(run)],
    features: ({ tables, results }) =>
      tables.filter((table) => !mainTables.includes(table)).flatMap((table) => describeTable(table, results)),
  },
  bun: { bun: (run) => [describeMeans(run), describeLosses(run), describeRun(run)] },
};

/** Refuses, before any time is spent, a run that could not be written. */
export function checkSection(engine) {
  Object.keys(SECTIONS[engine]).forEach(splitPage);
}

export async function writeBlocks(section, blocks) {
  const { format, resolveConfig } = await import('prettier');
  const [before, after, path] = splitPage(section);
  const written = [before, ...blocks, after].join('\n\n');
  writeFileSync(path, await format(written, { ...(await resolveConfig(path)), filepath: path }));
}

/** Replaces an engine's parts of the docs. */
export async function writeSection(engine, run) {
  if (engine === 'chromium') writeFileSync(CHART, drawChart(mainTables, run.results, run.engine));
  for (const [section, describe] of Object.entries(SECTIONS[engine]))
    await writeBlocks(section, describe(run));
}

/** Replaces each table of a section of which every row was run, and Node's means if all their rows were. */
export async function writeTables(section, everyTable, { results, engine }) {
  const isWhole = (table) =>
    table.rows.length > 0 && table.rows.every((row) => results.some((result) => result.row === row));
  if (section === 'features' && mainTables.every(isWhole))
    await writeBlocks('node', SECTIONS.node.node({ results, engine }));
  const [before, after, path] = splitPage(section);
  const old = readFileSync(path, 'utf8')
    .slice(before.length, -after.length)
    .split(/^(?=### )/m);
  return writeBlocks(
    section,
    everyTable
      .filter((table) => section === 'rows' || !mainTables.includes(table))
      .flatMap((table) =>
        isWhole(table)
          ? [...describeTable(table, results), `Measured in a run of its own, with ${engine}.`]
          : old.filter((text) => text.startsWith(`### ${table.title}\n`)),
      ),
  );
}
