// npm start [-- trace.json.gz]
// Replays an editing trace, keeping every version; steps back through the versions; indexes the words.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { List } from 'frostwork';
import { indexWords, replay, rewind } from './replay.mjs';
import { readTrace, TraceError, typeOut } from './trace.mjs';

const OWN_TEXT = 'docs/diffs.md';
const USAGE = 'usage: npm start [-- trace.json[.gz]]';

const number = (value) => value.toLocaleString('en-US');

/** Keeps a file's text to one line, and its control characters away from the terminal. */
const oneLine = (text) => text.replace(/[\s\p{Cc}]+/gu, ' ');

function timed(work) {
  const started = performance.now();
  const result = work();
  return [result, `${number(Math.ceil(performance.now() - started))} ms`];
}

function load(path) {
  if (path === undefined) return typeOut(readFileSync(new URL(`../../${OWN_TEXT}`, import.meta.url), 'utf8'));
  // npm runs scripts in the package's folder, and says in INIT_CWD where the user was.
  return readTrace(resolve(process.env.INIT_CWD ?? '.', path));
}

function printVersions(history) {
  const stops = new Set(
    [8, 7, 6, 5, 4, 3, 2, 1, 0].map((eighth) => Math.round((history.index * eighth) / 8)),
  );
  const versions = [...stops].map((index) => ({ index, ...history.jump(index).present }));
  const longest = Math.max(1, ...versions.map(({ text }) => text.size));
  console.log(`${'version'.padStart(9)}${'length'.padStart(9)}${' '.repeat(16)}before the cursor`);
  for (const { index, text, cursor } of versions) {
    const bar = '█'.repeat(Math.round((12 * text.size) / longest)).padEnd(12);
    const typed = oneLine(text.slice(Math.max(0, cursor - 44), cursor).join('')).trim();
    console.log(`${number(index).padStart(9)}${number(text.size).padStart(9)}  ${bar}  ${typed}`.trimEnd());
  }
}

function printWords(text) {
  const { counts, recurring, usedOnce } = indexWords(text);
  const total = counts.reduce((sum, count) => sum + count, 0);
  console.log(
    `\nWords: ${number(total)}, of which ${number(counts.size)} distinct and ${number(usedOnce)} used once.`,
  );
  if (recurring.isEmpty) return;
  console.log(`${'uses'.padStart(9)}${'line'.padStart(9)}  the commonest, with the line of the first use`);
  const commonest = List.from(recurring.keys()).sort((a, b) => counts.get(b) - counts.get(a));
  for (const word of commonest.slice(0, 8)) {
    console.log(`${number(counts.get(word)).padStart(9)}${number(recurring.get(word)).padStart(9)}  ${word}`);
  }
}

function run(path) {
  const trace = load(path);
  const [history, replayTime] = timed(() => replay(trace));
  const [{ characters }, rewindTime] = timed(() => rewind(history));
  console.log(path === undefined ? `Replayed the typing of ${OWN_TEXT}` : `Replayed ${oneLine(path)}`);
  console.log(`Edits: ${number(trace.patches.length)} in ${replayTime}, keeping every version.`);
  console.log(`Undone one at a time in ${rewindTime}.`);
  console.log(`As separate copies, the versions would hold ${number(characters)} characters.\n`);
  printVersions(history);
  printWords(trace.endContent);
}

const [path, ...extra] = process.argv.slice(2);
if (path === '--help' || path === '-h') {
  console.log(USAGE);
} else if (extra.length > 0) {
  console.error(USAGE);
  process.exitCode = 2;
} else {
  try {
    run(path);
  } catch (error) {
    if (!(error instanceof TraceError)) throw error;
    console.error(oneLine(`${path}: ${error.message}`));
    process.exitCode = 1;
  }
}
