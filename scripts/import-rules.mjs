// ESLint rules that keep the imports of src/ pointing one way.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, relative, resolve, sep } from 'node:path';

const ts = createRequire(import.meta.url)('typescript');

/** From the bottom. A folder may import from the layers below its own. */
const LAYERS = [
  ['support'],
  ['pool', 'equality'],
  ['counted-tree'],
  ['rrb', 'hamt'],
  ['order-tree'],
  ['keyed'],
  ['list', 'dictionary', 'ordered-dictionary'],
  ['hash-set'],
  ['collection'],
  ['history', 'diff', 'paths', 'convert'],
  ['index'],
  ['integrations'],
];

/** The only imports within a layer, or from one collection to another. */
const BUILT_ON = { 'hash-set': ['dictionary'], paths: ['history'], convert: ['history', 'paths'] };
const COLLECTIONS = ['list', 'dictionary', 'ordered-dictionary', 'hash-set'];

const SOURCE = resolve(import.meta.dirname, '../src');
const folderOf = (file) => basename(relative(SOURCE, file).split(sep)[0], '.ts');
const layerOf = (folder) => LAYERS.findIndex((layer) => layer.includes(folder));

function faultOf(from, to) {
  const unplaced = [from, to].find((folder) => layerOf(folder) < 0);
  if (unplaced) return `${unplaced} has no layer: give it one in scripts/import-rules.mjs`;
  if (from === to || BUILT_ON[from]?.includes(to)) return undefined;
  if (layerOf(to) > layerOf(from)) return `${from} must not import ${to}, which is in a higher layer`;
  const arePeers = layerOf(to) === layerOf(from) || [from, to].every((name) => COLLECTIONS.includes(name));
  return arePeers ? `${from} must not import ${to}, as it is not built on it` : undefined;
}

/** A builder may name the type of the snapshot beside it, which imports the builder in turn. */
function namesItsSnapshot(file, target, statement) {
  const snapshots = ['.ts', '-snapshot.ts'].map((ending) => file.replace(/-builder\.ts$/, ending));
  return target !== file && snapshots.includes(target) && /^import type\b/.test(statement);
}

/** Every import, re-export and `import()` of a file. `target` is undefined for a package. */
function importsOf(file, text) {
  return ts.preProcessFile(text).importedFiles.map(({ fileName: specifier, pos }) => {
    if (!specifier.startsWith('.')) return { specifier, pos };
    const path = resolve(dirname(file), specifier);
    const target = existsSync(resolve(path, 'index.ts')) ? resolve(path, 'index.ts') : `${path}.ts`;
    const statement = text.slice(text.lastIndexOf(';', pos) + 1, pos).match(/^import\b.*/m)?.[0] ?? '';
    return { specifier, pos, target, mayCycle: namesItsSnapshot(file, target, statement) };
  });
}

/** The files on some chain of imports from `file` to `goal`, or undefined if there is none. */
function chainBetween(file, goal, visited = new Set()) {
  if (file === goal) return [goal];
  if (visited.has(file) || !existsSync(file)) return undefined;
  visited.add(file);
  // The layers rule out a cycle that leaves its top-level folder, so the search stays in it.
  if (folderOf(file) !== folderOf(goal)) return undefined;
  for (const { target, mayCycle } of importsOf(file, readFileSync(file, 'utf8'))) {
    const rest = target && !mayCycle && chainBetween(target, goal, visited);
    if (rest) return [file, ...rest];
  }
  return undefined;
}

/** Makes a rule of a function that says what is wrong with one import. */
const importRule = (check) => ({
  meta: { type: 'problem', schema: [] },
  create: (context) => ({
    Program() {
      for (const imported of importsOf(context.filename, context.sourceCode.text)) {
        const message = check(context.filename, imported);
        if (message) context.report({ message, loc: context.sourceCode.getLocFromIndex(imported.pos) });
      }
    },
  }),
});

export default {
  rules: {
    layers: importRule((file, { specifier, target }) => {
      if (target) return faultOf(folderOf(file), folderOf(target));
      return folderOf(file) === 'integrations' ? undefined : `only an integration may import ${specifier}`;
    }),
    'no-cycle': importRule((file, { target, mayCycle }) => {
      const chain = target && !mayCycle && chainBetween(target, file);
      return chain && `import cycle: ${[file, ...chain].map((path) => basename(path, '.ts')).join(' -> ')}`;
    }),
  },
};
