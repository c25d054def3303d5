// Bundles the examples for production, and checks that none ships `devToolsOptions` or the serializer behind it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, transformSync } from 'esbuild';
import { pageExamples, referenceExamples } from '../tests/docs/manual.js';
import { entries, root } from './package/entries.mjs';
import { WITHOUT_PEERS } from './package/without-peers.mjs';

const TABLE = 'examples/table/main.tsx';

const examples = [...pageExamples, ...referenceExamples]
  .filter(({ code }) => /devToolsOptions|configureStore/.test(code))
  .concat({ page: TABLE, line: 1, extension: 'tsx', code: readFileSync(join(root, TABLE), 'utf8') });

async function bundle({ page, extension, code }, mode) {
  const { outputFiles } = await build({
    stdin: { contents: code, loader: extension, resolveDir: join(root, page, '..') },
    bundle: true,
    alias: Object.fromEntries(entries.map(({ name, module }) => [name, module])),
    ...WITHOUT_PEERS,
    loader: { '.css': 'empty' },
    define: { 'process.env.NODE_ENV': `"${mode}"`, 'import.meta.env.DEV': `${mode !== 'production'}` },
    format: 'esm',
    minifySyntax: true,
    minifyWhitespace: true,
    write: false,
  });
  return outputFiles[0].text;
}

const hasOptions = (code) => /\bdevToolsOptions\b/.test(code);
const weigh = (code) => gzipSync(transformSync(code, { minify: true }).code, { level: 9 }).length;

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

let users = 0;
for (const example of examples) {
  const place = `${example.page}:${example.line}`;
  const [production, development] = [
    await bundle(example, 'production'),
    await bundle(example, 'development'),
  ];
  if (hasOptions(production) || /\bTagger\b/.test(production))
    fail(`${place} has the tags of DevTools in a production build`);
  if (!hasOptions(development)) continue;
  users++;
  console.log(`${place}: ${weigh(development) - weigh(production)} bytes are left out of production`);
}
if (users === 0) fail('No example has devToolsOptions in development, so this check has lost sight of it');
console.log(`Bundled ${examples.length} examples for production.`);
