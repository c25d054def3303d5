import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';

it('the same matchers and snapshots hold under Jest', { timeout: 60_000 }, async () => {
  const rootDir = mkdtempSync(join(tmpdir(), 'frostwork-jest-'));
  onTestFinished(() => rmSync(rootDir, { recursive: true }));
  await build({
    entryPoints: [fileURLToPath(new URL('jest-spec.js', import.meta.url))],
    outfile: join(rootDir, 'matchers.test.js'),
    bundle: true,
    platform: 'node',
    external: ['@jest/globals'],
  });

  const jest = createRequire(import.meta.url).resolve('jest/bin/jest');
  const config = JSON.stringify({
    rootDir,
    transform: {},
    watchman: false,
    cacheDirectory: join(rootDir, 'cache'),
  });
  const run = spawnSync(process.execPath, [jest, '--config', config, '--ci', '--json'], { encoding: 'utf8' });
  expect(run.status, run.stderr).toBe(0);
  expect(JSON.parse(run.stdout)).toMatchObject({ numPendingTests: 0, snapshot: { matched: 1 } });
});
