import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem, type } from 'node:os';
import { fileURLToPath } from 'node:url';
import { FEWEST_SAMPLES, quantile } from '../harness/measure.mjs';
import { CAP, meansOf } from '../harness/score.mjs';
import { mainTables } from '../tables/main.mjs';
import { drawChart } from './chart.mjs';
import { formatRatio, formatSize, formatSpread, headerLine, meanLine, resultLine } from './format.mjs';

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const PAGE = inProject('docs/performance.md');
const CHART = inProject('docs/performance.svg');

/** The section of a full run. Any other holds only the hardware and the means of the main tables. */
export const MAIN_SECTION = 'results';

const PEERS = [
  'immutable',
  'list',
  'hamt_plus',
  '@seedtactics/immutable-collections',
  'sorted-btree',
  '@rimbu/sorted',
  '@tanstack/db',
  'immer',
  'mutative',
  '@reduxjs/toolkit',
];

const paragraph = (text) => text.replace(/\n\s+/g, '\n');

function markdownTable([header, ...lines], isText = (column) => column === 0) {
  const rule = header.map((_, column) => (isText(column) ? ':--' : '--:'));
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
    `Each column runs in a process of its own, on the built package, with each library in its fastest idiom
      (see [bench/libraries](../bench/libraries)). A checksum of every row's result must agree across columns.`,
    `The collections first run on integers, fractions, strings and objects, so that no figure comes from code
      that has seen only one type. Each row then warms up for at least ${effort.warmMs} ms. Node starts with 16 MB
      semi-spaces, so that no row pays for the growth of the young generation.`,
    `A time is the median of ${effort.samples} samples of at least one call and about ${effort.sampleMs} ms, which
      the columns take in turn. A slow call gets as few as ${FEWEST_SAMPLES}. The spread (±) is half the
      interquartile range; a figure without one was measured once.`,
    `A ratio is the best peer in the row over frostwork, so above 1× frostwork is ahead. Array and Map are not
      persistent: they show the limit for reads, and count in no ratio. No row counts for more than ${CAP}× in a
      geometric mean.`,
    `Versions: ${PEERS.map((name) => `\`${name}\` ${versionOf(name)}`).join(', ')}.`,
  ]
    .map((item) => `- ${paragraph(item)}`)
    .join('\n');
}

function describeMeans({ results }) {
  const lines = mainTables.map((table) => {
    const means = meansOf(table, results).map(({ value }) => formatRatio(value));
    return [table.title, ...means];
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
  const used = (_, column) => lines.some((fields) => fields[column]);
  const shown = [header, ...lines].map((fields) => fields.filter(used));
  const [first, second] = table.columns.map(({ label }) => label);
  const ratio = table.costs ? `${first} over ${second}` : `${second} over ${first}`;
  return [
    `### ${table.title}`,
    paragraph(table.about) + (first === 'frostwork' ? '' : `\nThe ratio is ${ratio}.`),
    markdownTable(shown, (column) => column === 0 || shown[0][column] === 'target'),
  ];
}

/** The text of the page before and after a section, each with its marker. */
function splitPage(section) {
  const [start, end] = ['start', 'end'].map((edge) => `<!-- bench:${section}:${edge} -->`);
  const page = readFileSync(PAGE, 'utf8');
  const [from, to] = [page.indexOf(start), page.indexOf(end)];
  if (from < 0 || to < from) throw new Error(`docs/performance.md must contain ${start} and then ${end}`);
  return [page.slice(0, from + start.length), page.slice(to)];
}

/** Refuses, before any time is spent, a run that could not be written. */
export function checkSection(section, jobs) {
  splitPage(section);
  const isWhole = (table) =>
    jobs.filter((job) => job.table === table).length === table.rows.length * table.sizes.length;
  if (!mainTables.every(isWhole))
    throw new Error('--section needs every row and size of the three main tables');
}

/** Replaces what lies between a section's markers in docs/performance.md. */
export async function writeSection(section, run) {
  const { tables, results, engine } = run;
  const blocks = [describeMeans(run), describeRun(run)];
  if (section === MAIN_SECTION) {
    writeFileSync(CHART, drawChart(mainTables, results, engine));
    blocks.unshift('![The ratio of each row of the three main tables](performance.svg)');
    blocks.push(
      '### Method',
      describeMethod(run),
      ...tables.flatMap((table) => describeTable(table, results)),
    );
  }

  const [before, after] = splitPage(section);
  const written = [before, ...blocks, after].join('\n\n');
  const { format, resolveConfig } = await import('prettier');
  writeFileSync(PAGE, await format(written, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}
