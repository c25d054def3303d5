import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { checksum, createRandom, times } from '../harness/data.mjs';
import { atLeast, leadOver } from '../harness/score.mjs';
import { FROSTWORK, FUNKIA, IMMUTABLE } from './columns.mjs';

/** Reads a trace in the JSON format of github.com/josephg/editing-traces, gzipped or not. A concurrent one keeps its `txns`. */
export function readTrace(path) {
  try {
    const bytes = readFileSync(path);
    const { startContent, endContent, txns, numAgents } = JSON.parse(
      path.endsWith('.gz') ? gunzipSync(bytes) : bytes,
    );
    if (numAgents > 2) throw new Error('a concurrent trace can have two people at most');
    if (numAgents) return { txns, end: [...endContent] };
    const patches = txns.flatMap((txn) => txn.patches).map(([at, deleted, text]) => [at, deleted, [...text]]);
    return { start: [...startContent], end: [...endContent], patches };
  } catch (cause) {
    throw new Error(`cannot read ${path} as an editing trace: ${cause.message}`, { cause });
  }
}

export const traceName = (path) => basename(path).replace(/(\.json)?(\.gz)?$/, '');

/** Typing with some backspaces, jumps and pastes. */
function syntheticTrace() {
  const random = createRandom();
  const end = [];
  let cursor = 0;
  const patches = times(8_000, () => {
    if (random(25) === 0) cursor = random(end.length + 1);
    const deleted = cursor > 0 && random(6) === 0 ? 1 : 0;
    const length = deleted ? 0 : random(100) === 0 ? random(80) : 1;
    const text = times(length, () => String.fromCharCode(97 + random(26)));
    const at = cursor - deleted;
    end.splice(at, deleted, ...text);
    cursor = at + length;
    return [at, deleted, text];
  });
  return { start: [], end, patches };
}

const replay = (library, { start, end, patches }) => ({
  elements: patches.length,
  step() {
    const versions = [library.from(start)];
    for (const [at, deleted, text] of patches)
      versions.push(library.splice(versions.at(-1), at, deleted, text));
    return versions;
  },
  checksum(versions) {
    if (checksum(versions.at(-1)) !== checksum(end)) throw new Error('the replay ended on the wrong text');
    return checksum(versions.filter((_, index) => index % 1_000 === 0));
  },
});

const row = (label, load) => ({
  name: `trace: ${label}`,
  label,
  prepare: (library) => replay(library, load()),
});

export const traceTable = (paths) => ({
  title: 'Editing traces',
  about: 'Replaying keystrokes into a list of characters, keeping every version. Time per edit.',
  collection: 'list',
  columns: [FROSTWORK, FUNKIA, { ...IMMUTABLE, slow: true }],
  targets: (result) => [atLeast(3, leadOver(result, FUNKIA.label), FUNKIA.label)],
  rows:
    paths.length > 0
      ? paths
          .filter((path) => readTrace(path).patches)
          .map((path) => row(traceName(path), () => readTrace(path)))
      : [row('synthetic', syntheticTrace)],
});
