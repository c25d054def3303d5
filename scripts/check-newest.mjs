// Runs the tests of the integrations on the latest version of every peer, in a copy of the project.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { manifest, root } from './package/entries.mjs';

/** These must be of one version with a peer. */
const COMPANIONS = ['react-dom', 'typescript-eslint'];

const folder = mkdtempSync(join(tmpdir(), 'frostwork-newest-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const run = (command, ...args) => execFileSync(command, args, { cwd: folder, stdio: 'inherit' });

for (const name of [
  'dist',
  'src',
  'tests',
  '.npmrc',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'vitest.config.mjs',
])
  cpSync(join(root, name), join(folder, name), { recursive: true });

// TypeScript is a peer for the lint rules alone, and those run only on a version that typescript-eslint accepts.
const query = ['view', 'typescript-eslint@latest', 'peerDependencies.typescript'];
const versions = { typescript: execFileSync('npm', query, { cwd: folder, encoding: 'utf8' }).trim() };

const names = [...Object.keys(manifest.peerDependencies), ...COMPANIONS];
// The other tools may not accept these versions yet.
run(
  'npm',
  'install',
  '--no-save',
  '--legacy-peer-deps',
  '--ignore-scripts',
  '--no-audit',
  '--no-fund',
  ...names.map((name) => `${name}@${versions[name] ?? 'latest'}`),
);
for (const name of names)
  console.log(name, JSON.parse(readFileSync(join(folder, 'node_modules', name, 'package.json'))).version);
run('npx', 'vitest', 'run', 'tests/integrations', 'tests/features/drafts');
