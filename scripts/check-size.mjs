// Bundles the built package as an application would, and weighs each import, minified and gzipped.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const entry = process.argv[2] ?? './dist/index.js';

// `goal` is the size that we aim for. `ceiling` is just above today's, and fails the check: lower it with
// each saving. `without` names top-level declarations that the bundle must have shaken out.
const IMPORTS = [
  { names: '{ List }', goal: 7_000, ceiling: 8_000, without: ['TrieIterator', 'bitCount', 'UndoHistory'] },
  { names: '{ Dictionary }', goal: 6_000, ceiling: 8_500, without: ['TreeIterator', 'Branch', 'OrderLeaf'] },
  { names: '*', goal: 18_000, ceiling: 23_450, without: [] },
];

async function bundle(names, minify) {
  const stdin = { contents: `export ${names} from '${entry}'`, resolveDir: process.cwd() };
  const { outputFiles } = await build({ stdin, bundle: true, format: 'esm', minify, write: false });
  return outputFiles[0].text;
}

const declares = (code, name) => new RegExp(`^(var|class|function) ${name}\\b`, 'm').test(code);
const whole = await bundle('*', false);

for (const { names, goal, ceiling, without } of IMPORTS) {
  const size = gzipSync(await bundle(names, true), { level: 9 }).length;
  const readable = await bundle(names, false);
  const faults = [
    ...(size > ceiling ? [`is above its ceiling of ${ceiling}`] : []),
    ...without.filter((name) => declares(readable, name)).map((name) => `includes ${name}`),
    ...without
      .filter((name) => !declares(whole, name))
      .map((name) => `is checked for ${name}, which is gone`),
  ];
  console.log(`import ${names}: ${size} bytes; the goal of ${goal} is ${size > goal ? 'MISSED' : 'met'}`);
  for (const fault of faults) console.error(`import ${names} ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
}
