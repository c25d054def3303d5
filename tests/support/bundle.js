import { readFile } from 'node:fs/promises';
import { build } from 'esbuild';

export const BRANCHING_FILE = /[\\/]src[\\/]trees[\\/]nodes[\\/]branching\.ts$/;

/** The source of src/trees/nodes/branching.ts, rewritten so that a node has `2 ** bits` slots. */
export function withBits(source, bits) {
  const declaration = /\bBITS = 5\b/;
  if (!declaration.test(source)) throw new Error('src/trees/nodes/branching.ts no longer declares BITS = 5');
  return source.replace(declaration, `BITS = ${bits}`);
}

/** An esbuild plugin that applies `withBits`. */
export function branchingPlugin(bits) {
  const load = async ({ path }) => ({ contents: withBits(await readFile(path, 'utf8'), bits), loader: 'ts' });
  return { name: 'branching', setup: (hooks) => hooks.onLoad({ filter: BRANCHING_FILE }, load) };
}

/** Bundles `entry` into `outfile`, as ESM or, for a `.cjs` file, as CommonJS. */
export async function bundle(entry, outfile, bits = 5, plugins = []) {
  await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: 'node',
    format: outfile.endsWith('.cjs') ? 'cjs' : 'esm',
    plugins: [branchingPlugin(bits), ...plugins],
  });
  return outfile;
}
