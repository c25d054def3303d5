import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { bundle } from './bundle';

/** Gives `action` an empty folder, which is removed afterwards. */
export async function inTemporaryFolder(action) {
  const folder = await mkdtemp(join(tmpdir(), 'frostwork-'));
  try {
    return await action(folder);
  } finally {
    await rm(folder, { recursive: true });
  }
}

/**
 * Runs a script of tests/guarantees/probes in a process of its own, where it has the heap and the engine's
 * counters to itself, and gives the JSON that it prints.
 */
export function runProbe(name, { flags = [], args = [] } = {}) {
  const entry = fileURLToPath(new URL(`../guarantees/probes/${name}.js`, import.meta.url));
  return inTemporaryFolder(async (folder) => {
    const script = await bundle(entry, join(folder, 'probe.mjs'));
    const { stdout } = await promisify(execFile)(process.execPath, [
      '--expose-gc',
      ...flags,
      script,
      ...args,
    ]);
    return JSON.parse(stdout);
  });
}
