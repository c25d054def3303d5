// Bundles the built package as an application would, and holds each import to its budget.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const entry = process.argv[2] ?? './dist/index.js';

// `without` names top-level declarations that the bundle must have shaken out.
const BUDGETS = [
  { name: 'List', code: `export { List } from '${entry}'`, bytes: 7000, without: ['TrieIterator', 'bitCount'] },
  { name: 'Dictionary', code: `export { Dictionary } from '${entry}'`, bytes: 6000, without: ['TreeIterator', 'Branch'] },
  { name: 'everything', code: `export * from '${entry}'`, bytes: 18000, without: [] },
];

async function bundle(contents, minify) {
  const stdin = { contents, resolveDir: process.cwd() };
  const { outputFiles } = await build({ stdin, bundle: true, format: 'esm', minify, write: false });
  return outputFiles[0].text;
}

const declares = (code, name) => new RegExp(`^(var|class|function) ${name}\\b`, 'm').test(code);
const whole = await bundle(BUDGETS.at(-1).code, false);

for (const { name, code, bytes, without } of BUDGETS) {
  const size = gzipSync(await bundle(code, true), { level: 9 }).length;
  const readable = await bundle(code, false);
  const problems = [
    ...(size > bytes ? ['over budget'] : []),
    ...without.filter((marker) => declares(readable, marker)).map((marker) => `includes ${marker}`),
    ...without.filter((marker) => !declares(whole, marker)).map((marker) => `${marker} no longer exists`),
  ];
  console.log(`${name}: ${size} of ${bytes} bytes, minified and gzipped`, problems.join(', '));
  if (problems.length > 0) process.exitCode = 1;
}
