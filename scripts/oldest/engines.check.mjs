// Holds every shipped file to what the oldest Safari and Hermes have, and runs a program on Hermes.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { buildSync } from 'esbuild';
import { entries, root } from '../package/entries.mjs';
import { forReactNative, runOnHermes } from './hermes.mjs';
import { needsOf, shipped } from './needs.mjs';
import * as safari from './safari.mjs';

/** Those of `expressions` that throw on Hermes, or are false. */
function falseOnHermes(expressions) {
  const probe = `print(JSON.stringify(${JSON.stringify(expressions)}.filter(function (expression) {
    try { return !(0, eval)(expression); } catch (error) { return true; }
  })));`;
  return new Set(JSON.parse(runOnHermes(probe)));
}

function hasOnHermes(path) {
  const [name, member] = path.split('.');
  return member ? `'${member}' in ${name}` : `'${name}' in globalThis`;
}

/** The data files the members of generators, iterators and typed arrays under classes that have no global name. */
const INSTANCES = { TypedArray: 'new Uint8Array()', Generator: '(function* () {})()', Iterator: '[].keys()' };
const hasMember = ({ owner, name }) =>
  owner in INSTANCES
    ? `'${name}' in ${INSTANCES[owner]}`
    : `'${name}' in ${owner} || '${name}' in ${owner}.prototype`;

const absentMembers = falseOnHermes(safari.members.map(hasMember));

/** `parse` names these only to bring back a value of that class. The manual says so. */
const ONLY_FOR_THEIR_VALUES = ['URL', 'URLSearchParams', 'AggregateError'];

const ENGINES = {
  Safari: {
    hasMember: ({ isInSafari }) => isInSafari,
    lacks: ({ globals, patterns }) => [
      ...globals.filter((path) => !safari.hasGlobal(path)),
      ...patterns.filter((pattern) => !safari.parses(pattern)),
    ],
  },
  Hermes: {
    hasMember: (member) => !absentMembers.has(hasMember(member)),
    lacks({ globals, patterns }) {
      const absent = falseOnHermes([...globals.map(hasOnHermes), ...patterns]);
      return [
        ...globals.filter((path) => absent.has(hasOnHermes(path)) && !ONLY_FOR_THEIR_VALUES.includes(path)),
        ...patterns.filter((p) => absent.has(p)),
      ];
    },
  },
};

/** A method is missing if only built-ins that the engine lacks have its name, and none of `files` defines one. */
function missingFrom(engine, files) {
  const known = new Set([
    ...safari.members.filter(engine.hasMember).map(({ name }) => name),
    ...files.flatMap(({ defined }) => defined),
  ]);
  const isMissing = (method) => !known.has(method) && safari.members.some(({ name }) => name === method);
  return files.flatMap((file) =>
    [...engine.lacks(file), ...file.methods.filter(isMissing)].map((need) => `${file.name}: ${need}`),
  );
}

const needs = shipped.map(needsOf);

const TOO_NEW = needsOf({
  name: 'new.js',
  code: String.raw`new WeakRef({}); Object.groupBy; [].toSorted(); /(?<=a)b/; new RegExp('\\p{L}', 'v');
    if (typeof Float16Array === 'function') new Float16Array();`,
});
const EXPECTED = {
  Safari: ['Object.groupBy', '/(?<=a)b/', '/\\p{L}/v', 'toSorted'],
  Hermes: ['WeakRef', 'Object.groupBy', '/\\p{L}/v', 'toSorted'],
};

for (const [name, engine] of Object.entries(ENGINES)) {
  test(`${name} has every built-in and regular expression that is used`, () => {
    assert.deepEqual(
      missingFrom(engine, [TOO_NEW]).sort(),
      EXPECTED[name].map((need) => `new.js: ${need}`).sort(),
    );
    assert.ok(needs.some(({ globals }) => globals.includes('Object.hasOwn')));
    assert.deepEqual(missingFrom(engine, needs), []);
  });
}

test('Safari can parse every file', () => {
  assert.equal(safari.parses('class A { static {} }'), false);
  assert.deepEqual(
    shipped.filter(({ code }) => !safari.parses(code)).map(({ name }) => name),
    [],
  );
});

test('every entry loads on Hermes, and a program gives the right results', () => {
  // Every export is kept, so that Hermes parses all of the package.
  const everything = entries
    .filter(({ name }) => name !== 'frostwork/eslint')
    .map(({ name }, i) => `import * as entry${i} from '${name}'; Object.values(entry${i});`);
  const programs = ['../package/consumer.ts', 'programs/application.js'].map(
    (path) => `import ${JSON.stringify(join(import.meta.dirname, path))};`,
  );
  const peers = ['immer', '@reduxjs/toolkit', 'react'];
  const { outputFiles } = buildSync({
    stdin: { contents: [...everything, ...programs].join('\n'), resolveDir: root },
    absWorkingDir: root,
    // An alias is resolved from the root, which has the package itself and the peers that it supports.
    alias: Object.fromEntries([
      ...entries.map(({ name, module }) => [name, module]),
      ...peers.map((p) => [p, p]),
    ]),
    bundle: true,
    // `sideEffects: false` in the manifest would drop the programs.
    ignoreAnnotations: true,
    conditions: ['react-native'],
    define: { 'process.env.NODE_ENV': '"production"' },
    tsconfigRaw: {},
    write: false,
  });
  assert.equal(runOnHermes(forReactNative(outputFiles[0].text)), 'finished');
});
