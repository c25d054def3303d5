// Compiles a user's programs against the packed declarations with the oldest TypeScript.
import assert from 'node:assert/strict';
import { copyFileSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';
import { entries, root } from '../package/entries.mjs';
import { install, temporaryFolder, write } from './folders.mjs';

const app = temporaryFolder();
write(app, { 'package.json': '{ "private": true }' });
install(app);
for (const peer of ['immer', '@reduxjs/toolkit', 'zustand']) {
  const link = join(app, 'node_modules', peer);
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(join(root, 'node_modules', peer), link, 'junction');
}

const PROGRAMS = {
  consumer: 'scripts/package/consumer.ts',
  store: 'scripts/package/store.ts',
  iterators: 'scripts/oldest/programs/iterators.ts',
  kanban: 'tests/integrations/toolkit/apps/kanban.ts',
  posts: 'tests/integrations/toolkit/apps/posts.ts',
};
const everything = entries.map(({ name }, i) => `import type * as entry${i} from '${name}';`).join('\n');

/** The errors in the programs and in our declarations, which `skipLibCheck` would turn into `any`. A peer's are its own. */
function errorsWith(extension, settings) {
  write(app, { [`everything.${extension}`]: everything });
  for (const [name, path] of Object.entries(PROGRAMS))
    copyFileSync(join(root, path), join(app, `${name}.${extension}`));
  const { options } = ts.convertCompilerOptionsFromJson(
    { strict: true, target: 'es2022', types: [], ...settings },
    app,
  );
  const files = [...Object.keys(PROGRAMS), 'everything'].map((name) => join(app, `${name}.${extension}`));
  const program = ts.createProgram(files, options);
  const ours = program.getSourceFiles().filter(({ fileName }) => !relative(app, fileName).startsWith('..'));
  assert.ok(ours.some(({ fileName }) => fileName.includes('frostwork/dist/shared/')));
  return ours
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(({ file, start, messageText }) => {
      const place = `${relative(app, file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}`;
      return `${place}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
    });
}

test(`TypeScript ${ts.version} compiles ESM for a bundler`, () => {
  assert.deepEqual(errorsWith('mts', { module: 'esnext', moduleResolution: 'bundler' }), []);
});

test(`TypeScript ${ts.version} compiles CommonJS for Node`, () => {
  assert.deepEqual(errorsWith('cts', { module: 'nodenext' }), []);
});
