// Plays the model scripts of tests/model, random journals and damaged saved text with fresh seeds, at both branching
// factors, on one core.
import { randomInt } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { bundle } from '../tests/support/bundle.js';

const USAGE = 'usage: npm run fuzz -- [--minutes N] [--seed N]';
const SCRIPTS_PER_ROUND = 5;
const SAVING_TURNS = 4;

/** Saved text of a few kilobytes that takes more than this has found a way to ask for huge work. */
const SAVING_LIMITS = { ms: 20_000, bytes: 2 ** 30 };

const SEEDS = 2 ** 31;

/** The most elements that one step puts in, by the bits of a tree level. The largest are drawn seldom. */
const SIZES = {
  2: [8, 20, 20, 70, 70, 70, 300, 1100],
  5: [40, 100, 100, 1100, 1100, 2200, 2200, 34_000],
};

function readOptions() {
  const options = { minutes: { type: 'string', default: '1' }, seed: { type: 'string' } };
  const { values } = parseArgs({ options });
  const minutes = Number(values.minutes);
  const seed = values.seed === undefined ? randomInt(SEEDS) : Number(values.seed);
  if (!(minutes > 0)) throw new Error(`--minutes must be a number above 0, got "${values.minutes}"`);
  if (!Number.isInteger(seed) || seed < 0 || seed >= SEEDS) {
    throw new Error(`--seed must be an integer from 0 to ${SEEDS - 1}, got "${values.seed}"`);
  }
  return { minutes, seed };
}

/** Every family at every branching factor. List comes up once for every three of the others. */
async function loadTargets() {
  const entry = fileURLToPath(new URL('../tests/model/fuzz-targets.js', import.meta.url));
  const folder = await mkdtemp(join(tmpdir(), 'frostwork-fuzz-'));
  const targets = [];
  try {
    for (const bits of [2, 5]) {
      const file = await bundle(entry, join(folder, `bits-${bits}.mjs`), bits);
      const { FAMILIES, findFailure, playDamage, playJournal } = await import(pathToFileURL(file));
      const [list, ...hashed] = FAMILIES;
      const families = hashed.flatMap((family, index) => (index % 3 === 0 ? [list, family] : [family]));
      targets.push(...families.map((family) => ({ bits, family, findFailure })));
      for (let i = 0; i < SAVING_TURNS; i++)
        targets.push(
          { bits, play: (seed) => playJournal(seed, 60) },
          { bits, play: (seed) => playDamage(seed, 100) },
        );
    }
  } finally {
    await rm(folder, { recursive: true });
  }
  return targets;
}

function playSaving(play, seed) {
  const [start, heapBefore] = [Date.now(), process.memoryUsage().heapUsed];
  try {
    play(seed);
  } catch (error) {
    return `Saving and loading failed: ${error.stack}`;
  }
  const [ms, bytes] = [Date.now() - start, process.memoryUsage().heapUsed - heapBefore];
  return (
    (ms > SAVING_LIMITS.ms || bytes > SAVING_LIMITS.bytes) &&
    `Saving and loading took ${ms} ms and ${bytes} bytes`
  );
}

/** The seed alone decides a round, so `--seed` replays it. */
function playRound(targets, seed) {
  const { bits, family, findFailure, play } = targets[seed % targets.length];
  if (play) return playSaving(play, seed);
  const size = SIZES[bits][(Math.imul(seed, 0x9e3779b1) >>> 16) % SIZES[bits].length];
  const maxSize = Math.min(size, family.maxSize ?? Infinity);
  const failure = findFailure(family, { seed, runs: SCRIPTS_PER_ROUND, maxSteps: 80, maxSize });
  return failure && `At branching factor ${2 ** bits}, ${failure}`;
}

async function fuzz({ minutes, seed: firstSeed }) {
  const targets = await loadTargets();
  const start = Date.now();
  const minutesGone = () => (Date.now() - start) / 60_000;
  console.log(`Fuzzing for ${minutes} min from seed ${firstSeed}.`);
  let rounds = 0;
  for (let reported = 0; minutesGone() < minutes; rounds++) {
    const seed = (firstSeed + rounds) % SEEDS;
    const failure = playRound(targets, seed);
    if (failure) {
      console.error(`${failure}\n\nTo replay: npm run fuzz -- --seed ${seed}`);
      return 1;
    }
    if (minutesGone() >= reported + 1)
      console.log(`${++reported} min: ${rounds * SCRIPTS_PER_ROUND} scripts`);
  }
  console.log(`${rounds * SCRIPTS_PER_ROUND} scripts passed.`);
  return 0;
}

let options;
try {
  options = readOptions();
} catch (error) {
  console.error(`fuzz: ${error.message}\n${USAGE}`);
  process.exit(2);
}
process.exitCode = await fuzz(options);
