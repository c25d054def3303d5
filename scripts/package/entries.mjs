import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

export const root = resolve(import.meta.dirname, '../..');
export const manifest = JSON.parse(readFileSync(resolve(root, 'package.json'), 'utf8'));

/** The peers that are not named like the entry that needs them. */
const PEER_OF = { './eslint': '@typescript-eslint/utils' };

/** Each entry of the package: the name that it is imported by, its built files, and the peer that it needs. */
export const entries = Object.entries(manifest.exports)
  .filter(([, targets]) => targets.import)
  .map(([path, targets]) => ({
    name: manifest.name + path.slice(1),
    types: resolve(root, targets.import.types),
    module: resolve(root, targets.import.default),
    url: pathToFileURL(resolve(root, targets.import.default)).href,
    peer:
      PEER_OF[path] ??
      Object.keys(manifest.peerDependencies).find((peer) => path === `./${peer.split('/').at(-1)}`),
  }));
