// Every example that the manual shows.
import { readdirSync, readFileSync } from 'node:fs';
import { examplesIn } from './examples.js';

export const root = new URL('../../', import.meta.url);
export const markdownIn = (folder) =>
  readdirSync(new URL(`./${folder}`, root))
    .filter((name) => name.endsWith('.md'))
    .map((name) => folder + name);
export const pageExamples = [...markdownIn(''), ...markdownIn('docs/')].flatMap((page) =>
  examplesIn(page, readFileSync(new URL(page, root), 'utf8')),
);

const IMPORTS = Object.entries({
  frostwork:
    'Dictionary, diff, diffDeep, mapHistory, mapRows, mergeChanges, SharedHistory, HashSet, keyBy, List, mergeDeep, OrderedDictionary, OrderedSet, setIn, share, SortedDictionary, SortedSet, toJS, UndoHistory',
  'frostwork/immer': 'createDraft, finishDraft, produce',
  'frostwork/serialize': 'openJournal, parse, stringify',
  'frostwork/views': 'view',
}).map(([entry, names]) => `import { ${names} } from '${entry}';`);

/** The examples in TSDoc leave out their imports. */
export const referenceExamples = readdirSync(new URL('src', root), { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .flatMap((name) =>
    examplesIn(`src/${name}`, readFileSync(new URL(`src/${name}`, root), 'utf8').replace(/^ +\* ?/gm, '')),
  )
  .map((example) => ({ ...example, code: IMPORTS.join(' ') + example.code }));
