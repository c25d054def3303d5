import { rmSync } from 'node:fs';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';
import { inlineConstants } from './scripts/inline-constants.mjs';

const integrations = ['immer', 'toolkit', 'redux', 'react', 'zustand', 'storage', 'testing', 'eslint'];
const input = {
  index: 'src/index.ts',
  serialize: 'src/features/serialize/index.ts',
  views: 'src/features/views/index.ts',
  devtools: 'src/features/devtools/index.ts',
  ...Object.fromEntries(integrations.map((name) => [name, `src/integrations/${name}/index.ts`])),
};
const external = (id) => /^[@a-z]/.test(id) && !id.startsWith('src/') && !/^[a-z]:[\\/]/i.test(id);

// All entries are built together, so that they share one copy of the classes.
const output = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `shared/[name].${extension}`,
  generatedCode: 'es2015',
  minifyInternalExports: false,
  hoistTransitiveImports: false,
});

// The core stays in one file: engines inline calls within a module more readily than calls across modules.
const OUTSIDE_CORE = /src[\\/](integrations|features[\\/](serialize|drafts|devtools|views)|index\.ts$)/;

// A bundler drops a file whole if nothing in it is used. So `idb` comes only with the file that needs it, and the toolkit's
// entry is left with nothing but its `export *`, which would keep all else in that file alive.
function manualChunks(id) {
  if (/storage[\\/]indexed-db\.ts$/.test(id)) return 'indexed-db';
  if (/toolkit[\\/](?!index)/.test(id)) return 'toolkit';
  return OUTSIDE_CORE.test(id) ? undefined : 'core';
}

// The builder classes are exported as types only. rollup-plugin-dts forgets that when it re-exports
// them from a shared file, and would let `instanceof ListBuilder` compile.
const buildersAsTypes = {
  name: 'builders-as-types',
  renderChunk: (code, { isEntry }) =>
    isEntry ? code.replace(/(?<=^export \{.*)\b\w+Builder\b/gm, 'type $&') : null,
};

// A class cannot declare what calling it does, but a function of the same name can. This one makes the compiler's
// error for `List([1])` say what to write instead.
const explainCalls = {
  name: 'explain-calls',
  renderChunk: (code) =>
    code.replace(/^declare class (\w+)<.*\n(?: .*\n)*? {4}static from\b[^]*?^\}/gm, (text, name) => {
      const factory = name === 'UndoHistory' ? 'of' : 'from';
      return `${text}\ndeclare function ${name}(this: 'Use ${name}.${factory}(…)', ...args: unknown[]): never;`;
    }),
};

// An entry with only a default export is `module.exports` itself in CommonJS, as ESLint plugins are.
const defaultAsModule = {
  name: 'default-as-module',
  renderChunk: (code, { fileName }) =>
    fileName.endsWith('.d.cts') ? code.replace(/^export \{ (\w+) as default \};$/m, 'export = $1;') : null,
};

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input,
    external,
    plugins: [typescript({ noEmit: false, noCheck: true, outDir: 'dist' }), inlineConstants()],
    output: [output('es', 'js'), output('cjs', 'cjs')].map((options) => ({
      ...options,
      manualChunks,
      onlyExplicitManualChunks: true,
    })),
  },
  {
    input,
    external,
    plugins: [dts(), buildersAsTypes, explainCalls, defaultAsModule],
    output: [output('es', 'd.ts'), output('es', 'd.cts')],
  },
];
