// Runs the tests of the built package and its source in two lanes, each on half of the cores. Vitest measures coverage for
// all of a run or for none of it, so the tests that go without need a run of their own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';

const LANES = [
  ['vitest run --maxWorkers=50% --project="covered*" --coverage'],
  ['vitest run --maxWorkers=50% --project="!covered*"', 'npm run test:types'],
];

const failed = [];

/** Holds the output of a command back until it ends, so that the lanes do not mix their lines. */
async function run(command) {
  console.log(`Started: ${command}`);
  const child = spawn(command, { shell: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const chunks = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => chunks.push(chunk));
  const [code] = await once(child, 'close');
  console.log(`\nEnded: ${command}\n${Buffer.concat(chunks)}`);
  if (code !== 0) failed.push(command);
}

await Promise.all(
  LANES.map(async (commands) => {
    for (const command of commands) await run(command);
  }),
);
for (const command of failed) console.error(`Failed: ${command}`);
process.exitCode = failed.length > 0 ? 1 : 0;
