import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

export const USAGE = `Usage: npm run bench -- [filter...] [trace.json.gz...] [options]

A filter is a regular expression or plain text, matched from the start of a word in a row's name:
"List get", "^Dictionary", "diff|heap". A run that leaves nothing out rewrites its engine's part of the docs.

  --size N        only this size (repeatable)
  --skip LABEL    leave out the columns whose label contains this (repeatable)
  --quick         fewer and shorter samples, and no Immutable.js on the traces
  --update        rewrite the tables that are run whole, in docs/benchmarks.md
  --dist PATH     another build of frostwork: a folder like dist/, or its main ES module
  --browser       the tables for a browser, bundled and minified, in headless Chromium
  --bun PATH      the main tables on this Bun, whose engine is Safari's
  --list          print the names of the rows
  --help          print this`;

const OPTIONS = {
  size: { type: 'string', multiple: true, default: [] },
  skip: { type: 'string', multiple: true, default: [] },
  quick: { type: 'boolean' },
  update: { type: 'boolean' },
  dist: { type: 'string' },
  browser: { type: 'boolean' },
  bun: { type: 'string' },
  list: { type: 'boolean' },
  help: { type: 'boolean' },
};

function toMatcher(filter) {
  try {
    const pattern = new RegExp(`(?<![a-z])(?:${filter})`, 'i');
    return (name) => pattern.test(name);
  } catch {
    return (name) => name.toLowerCase().includes(filter.toLowerCase());
  }
}

function toSize(text) {
  const size = Number(text.replace(/[,_]/g, ''));
  if (!Number.isInteger(size) || size < 1) throw new Error(`--size must be a positive integer, got ${text}`);
  return size;
}

/** The built entries that a browser can be given. The others are found beside them. */
export function findEntries(dist = fileURLToPath(new URL('../dist', import.meta.url))) {
  const main = statSync(dist, { throwIfNoEntry: false })?.isFile()
    ? resolve(dist)
    : resolve(dist, 'index.js');
  if (!existsSync(main)) throw new Error(`there is no build at ${dist}: run npm run build`);
  return { main, serialize: resolve(main, '../serialize.js') };
}

export function readOptions() {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  if (values.browser && values.bun) throw new Error('pass --browser or --bun, not both');
  if (
    values.update &&
    (values.quick || values.dist || values.bun || values.size.length + values.skip.length > 0)
  )
    throw new Error('--update goes only with filters and traces');
  const isTrace = (argument) => /\.(json|gz)$/.test(argument);
  const matchers = positionals.filter((argument) => !isTrace(argument)).map(toMatcher);
  const sizes = values.size.map(toSize);
  const isSkipped = ({ label }) =>
    values.skip.some((text) => label.toLowerCase().includes(text.toLowerCase()));
  const isNarrowed = matchers.length + sizes.length + values.skip.length > 0;
  return {
    ...values,
    traces: positionals.filter(isTrace),
    isFull: !(isNarrowed || values.dist || values.quick),
    wantsRow: ({ name }) => matchers.length === 0 || matchers.some((matches) => matches(name)),
    wantsSize: (size) => sizes.length === 0 || sizes.includes(size),
    wantsColumn: (column) => !isSkipped(column) && !(values.quick && column.slow),
  };
}
