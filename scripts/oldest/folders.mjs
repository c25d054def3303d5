// Throwaway applications, which get the package as a user does.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { manifest, root } from '../package/entries.mjs';

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'frostwork-oldest-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  return folder;
}

export function write(folder, files) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}

let tarball;

/** Installs the packed package in `app`. npm asks the registry about the peers that are there, so it cannot be offline. */
export function install(app) {
  const npm = (cwd, ...args) => execFileSync('npm', [...args, '--ignore-scripts'], { cwd, stdio: 'pipe' });
  if (!tarball) {
    const folder = temporaryFolder();
    npm(root, 'pack', '--pack-destination', folder);
    tarball = join(folder, `${manifest.name}-${manifest.version}.tgz`);
  }
  npm(app, 'install', '--prefer-offline', '--no-audit', '--no-fund', '--legacy-peer-deps=false', tarball);
}
