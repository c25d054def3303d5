// Bundles imports of the built package as an application would. It checks what each weighs, minified and
// gzipped, and that none brings along a collection that it does not make.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { entries } from './package/entries.mjs';
import { WITHOUT_PEERS } from './package/without-peers.mjs';

/** The most bytes of an import, or that it adds to the import that it is `over`. Lower them with each saving. */
const CEILINGS = [
  { names: ['List'], bytes: 9_900 },
  { names: ['Dictionary'], bytes: 10_760 },
  { names: ['diff'], over: ['List'], bytes: 3_695 },
  { names: ['produce'], over: ['List'], bytes: 10_210 },
  { names: ['produce'], over: ['Dictionary'], bytes: 9_820 },
  { names: ['drafts'], over: ['List', 'produce'], bytes: 350 },
  { names: ['OrderedDictionary', 'createSlice', 'undoable', 'configureStore', 'view'], bytes: 46_450 },
  {
    names: [
      'OrderedDictionary',
      'createSlice',
      'sharedUndoable',
      'configureStore',
      'view',
      'autosave',
      'indexedDbStorage',
    ],
    bytes: 88_560,
  },
  { names: ['*'], bytes: 50_390 },
];

/** The classes whose presence in a bundle is checked: the collections, one or two from each tree, and the function `toEdits` for merging. */
const LIST = ['List', 'Branch', 'TreeIterator'];
const DICTIONARY = ['Dictionary', 'TrieIterator'];
const ORDERED = ['OrderedDictionary', 'Labeller'];
const SET = ['HashSet', ...DICTIONARY];
const SORTED = ['SortedDictionary', 'SortedRebalancer'];
const HISTORY = ['UndoHistory', ...LIST];
const SHARED = ['SharedHistory', 'toEdits', ...LIST];
const ALL = [...new Set([...HISTORY, ...SHARED, ...ORDERED, ...SET, ...SORTED, 'OrderedSet', 'SortedSet'])];

/** What each export makes. Every export that is not listed must bundle none of the classes. */
const MAKES = {
  List: LIST,
  Dictionary: DICTIONARY,
  OrderedDictionary: ORDERED,
  SortedDictionary: SORTED,
  HashSet: SET,
  OrderedSet: ['OrderedSet', ...ORDERED],
  SortedSet: ['SortedSet', ...SORTED],
  UndoHistory: HISTORY,
  undoable: HISTORY,
  SharedHistory: SHARED,
  sharedUndoable: [...SHARED, ...HISTORY],
  ...Object.fromEntries(['mergeChanges', 'diffDeep'].map((name) => [name, ['toEdits']])),
  useUndoHistory: HISTORY,
  createEntityAdapter: [...LIST, ...ORDERED],
  groupBy: [...LIST, ...ORDERED],
  keyBy: ORDERED,
  view: [...LIST, ...ORDERED, ...DICTIONARY],
  fromJS: [...LIST, ...ORDERED, ...SET],
  ...Object.fromEntries(
    [
      'parse',
      'reviver',
      'createReviver',
      'openJournal',
      'fromReduxPersist',
      'devToolsOptions',
      'autosave',
    ].map((name) => [name, ALL]),
  ),
};

const moduleOf = new Map([['*', entries[0].module]]);
const theirs = await import('@reduxjs/toolkit');
for (const { module, url } of entries) {
  for (const [name, value] of Object.entries(await import(url)))
    if (value !== theirs[name] && !moduleOf.has(name)) moduleOf.set(name, module);
}

async function bundleOf(contents, options) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    format: 'esm',
    define: { 'process.env.NODE_ENV': '"production"' },
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}

function bundle(names, minify) {
  const lines = names.map(
    (name) => `export ${name === '*' ? name : `{ ${name} }`} from ${JSON.stringify(moduleOf.get(name))};`,
  );
  return bundleOf(lines.join('\n'), { ...WITHOUT_PEERS, minify });
}

const weigh = async (names) => gzipSync(await bundle(names, true), { level: 9 }).length;

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

for (const { names, over, bytes } of CEILINGS) {
  const size = over ? (await weigh([...over, ...names])) - (await weigh(over)) : await weigh(names);
  const title = names.join(', ') + (over ? ` beside ${over.join(', ')}` : '');
  console.log(`${title}: ${size} bytes`);
  if (size > bytes) fail(`${title} is above its ceiling of ${bytes}`);
}

for (const name of [...moduleOf.keys()].slice(1)) {
  const code = await bundle([name], false);
  for (const type of ALL) {
    // A class that should be there and is not shows that this check has lost sight of it.
    const isBundled = new RegExp(`^(var|class|function) ${type}\\b`, 'm').test(code);
    if (isBundled !== (MAKES[name]?.includes(type) ?? false))
      fail(`${name} ${isBundled ? 'bundles' : 'lacks'} ${type}`);
  }
}

// The entity adapter borrows one stage of the views.
const STAGES = [
  'sorting',
  'filtered',
  'mapped',
  'joining',
  'grouped',
  'sliced',
  'summed',
  'rowsOf',
  'Frame',
  'Series',
];
for (const [name, expected] of [
  ['view', STAGES],
  ['createEntityAdapter', ['sorting']],
]) {
  const code = await bundle([name], false);
  const found = STAGES.filter((stage) => new RegExp(`^(var|class|function) ${stage}\\b`, 'm').test(code));
  if (found.join() !== expected.join()) fail(`${name} bundles ${found.join(', ')} of the views`);
}

// The linter loads its plugin unbundled, so the plugin must import no other file of the package either.
const plugin = entries.find(({ name }) => name === 'frostwork/eslint').module;
if (/\bfrom ["']\./.test(readFileSync(plugin, 'utf8'))) fail('frostwork/eslint imports a shared file');
console.log(`Checked the classes that each of ${moduleOf.size - 1} exports bundles.`);

// For the manual's comparison: the same app on either side, with every package that it needs.
const APPS = {
  frostwork: `export { configureStore, createEntityAdapter, createSlice, undoable } from 'frostwork/toolkit';
    export { view } from 'frostwork/views';
    export { autosave, indexedDbStorage } from 'frostwork/storage';`,
  'Redux Toolkit': `export { configureStore, createEntityAdapter, createSelector, createSlice } from '@reduxjs/toolkit';
    export { default as undoable } from 'redux-undo';
    export { persistReducer, persistStore } from 'redux-persist';
    export { default as storage } from 'redux-persist/es/storage';`,
};
for (const [name, contents] of Object.entries(APPS)) {
  const code = await bundleOf(contents, { minify: true });
  console.log(`A whole app on ${name}: ${gzipSync(code, { level: 9 }).length} bytes`);
}
