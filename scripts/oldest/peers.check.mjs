// Installs the package in applications whose own packages are older than some entries need.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import webpack from 'webpack';
import { root } from '../package/entries.mjs';
import { install, temporaryFolder, write } from './folders.mjs';

const manifestIn = (folder, name) =>
  JSON.parse(readFileSync(join(folder, 'node_modules', name, 'package.json')));

/** An application that has `names` as `source` has them, and then installs us. None of its packages may change. */
function appWith(names, source = import.meta.dirname) {
  const app = temporaryFolder();
  const all = new Set(names);
  for (const name of all) {
    cpSync(join(source, 'node_modules', name), join(app, 'node_modules', name), { recursive: true });
    for (const needed in manifestIn(source, name).dependencies) all.add(needed);
  }
  const versionsIn = (folder, chosen) => [...chosen].map((name) => [name, manifestIn(folder, name).version]);
  write(app, {
    'package.json': JSON.stringify({ dependencies: Object.fromEntries(versionsIn(source, names)) }),
  });
  install(app);
  assert.deepEqual(versionsIn(app, all), versionsIn(source, all));
  return app;
}

function run(app, ...args) {
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: app, encoding: 'utf8' });
  // Node quotes the line that throws, which has the message whether or not it is the one thrown.
  return (stdout + (/^\w*Error\b.*/m.exec(stderr)?.[0] ?? stderr)).trim();
}

/** The ways to load a program. Each gives what it prints, or else the error that stops it. */
const LOADERS = {
  ESM: (app, conditions) => run(app, ...conditions.map((name) => `--conditions=${name}`), 'main.mjs'),
  CommonJS: (app, conditions) => run(app, ...conditions.map((name) => `--conditions=${name}`), 'main.cjs'),
  async esbuild(app, conditions) {
    const settings = { bundle: true, minify: true, logLevel: 'silent', conditions };
    await build({ ...settings, absWorkingDir: app, entryPoints: ['main.mjs'], outfile: 'bundle.cjs' });
    return run(app, 'bundle.cjs');
  },
  async webpack(app, conditions) {
    const { compilation } = await promisify(webpack)({
      mode: 'production',
      context: app,
      entry: './main.mjs',
      output: { path: app, filename: 'bundle.cjs' },
      resolve: { conditionNames: [...conditions, '...'] },
      optimization: { minimize: false },
    });
    return compilation.errors[0]?.message ?? run(app, 'bundle.cjs');
  },
};

/** Checks the outcome of `code` under each loader. `imports` has the names that it takes from each module. */
async function expectOutcome(app, imports, code, outcome, conditions = []) {
  const lines = (line) => `${Object.entries(imports).map(line).join('\n')}\n${code}`;
  write(app, {
    'main.mjs': lines(([entry, names]) => `import { ${names} } from '${entry}';`),
    'main.cjs': lines(([entry, names]) => `const { ${names} } = require('${entry}');`),
  });
  for (const [name, load] of Object.entries(LOADERS)) {
    const got = await load(app, conditions);
    assert.match(got, outcome, `${name}: ${got}`);
  }
}

const old = appWith(['immer', '@reduxjs/toolkit', 'react']);

test('an Immer that only Redux Toolkit 1 asks for stays where it is', () =>
  void appWith(['@reduxjs/toolkit']));

test('the entries that need no peer work beside old ones', () =>
  expectOutcome(
    old,
    { frostwork: 'List', 'frostwork/redux': 'undoable', 'frostwork/serialize': 'parse, stringify' },
    "console.log(parse(stringify(undoable(() => List.of(1, 2))(undefined, { type: 'start' }))).present.join());",
    /^1,2$/,
  ));

for (const [entry, name, outcome] of [
  ['immer', 'produce', /^Error: .* need Immer 10 or later$/],
  ['zustand', 'drafts', /^Error: .* need Immer 10 or later$/],
  ['toolkit', 'createSlice', /needs ?Redux ?Toolkit ?2 ?or ?later/i],
  ['toolkit', 'createEntityAdapter', /needs ?Redux ?Toolkit ?2 ?or ?later/i],
]) {
  test(`${name} of frostwork/${entry} says which peer it needs`, () =>
    expectOutcome(
      old,
      { [`frostwork/${entry}`]: name },
      `console.log(typeof ${name}, ${name}.length);`,
      outcome,
    ));
}

test('useUndoHistory renders with the oldest React', () => {
  const app = appWith(['react', 'react-dom']);
  write(app, {
    'main.mjs': `import { useUndoHistory } from 'frostwork/react';
      import React from 'react';
      import server from 'react-dom/server.js';
      function Counter() {
        const { present, canUndo, set } = useUndoHistory(1);
        if (!canUndo) set(present + 1);
        return present;
      }
      console.log(server.renderToStaticMarkup(React.createElement(Counter)));`,
  });
  assert.equal(run(app, 'main.mjs'), '2');
});

test('in a Server Component, propsEqual works and useUndoHistory says why it cannot', () =>
  expectOutcome(
    appWith(['react'], root),
    { frostwork: 'List', 'frostwork/react': 'propsEqual, useUndoHistory' },
    'console.log(propsEqual({ rows: List.of(1) }, { rows: List.of(1) })); useUndoHistory(0);',
    /^true\nError: .* cannot run in a Server Component/,
    ['react-server'],
  ));
