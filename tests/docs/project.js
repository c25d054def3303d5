// A throwaway project that depends on the built package, in which examples are checked and run.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { withAssertions } from './examples.js';

const ts = createRequire(import.meta.url)('typescript');
const root = fileURLToPath(new URL('../..', import.meta.url));

const COMPILER_OPTIONS = {
  strict: true,
  target: 'es2023',
  module: 'nodenext',
  moduleDetection: 'force',
  jsx: 'react-jsx',
  types: ['node'],
  skipLibCheck: true,
};

/** `asCompiled` gives the form of an example that the compiler sees. It is still run as it is written. */
export function createProject(examples, asCompiled = (example) => example) {
  assert.ok(existsSync(join(root, 'dist/index.d.ts')), 'dist/ is missing: run `npm run build`');

  // Under node_modules, the examples find React and Redux, and Vitest leaves them for Node to load.
  const cache = join(root, 'node_modules/.cache');
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, 'docs-'));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  for (const name of ['dist', 'package.json']) {
    cpSync(join(root, name), join(folder, 'node_modules/frostwork', name), { recursive: true });
  }

  const pathOf = (example, extension = example.extension) =>
    join(folder, `${examples.indexOf(example)}.${extension}`);
  for (const example of examples) writeFileSync(pathOf(example), asCompiled(example).code);
  const { options } = ts.convertCompilerOptionsFromJson(COMPILER_OPTIONS, folder);
  const program = ts.createProgram(
    examples.map((example) => pathOf(example)),
    options,
  );

  function typeErrorsOf(example) {
    const file = program.getSourceFile(pathOf(example));
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start, messageText }) => {
        const line = file.getLineAndCharacterOfPosition(start).line + 1;
        return `${example.page}:${line}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
      },
    );
  }

  return {
    folder,
    program,
    pathOf,
    typeErrorsOf,
    /** Rejects unless the example type-checks, runs, and gives every result that it shows. */
    async verify(example) {
      const errors = typeErrorsOf(example);
      if (errors.length > 0) throw new Error(errors.join('\n'));
      writeFileSync(pathOf(example, 'mjs'), withAssertions(example, COMPILER_OPTIONS));
      const { $unreached } = await import(pathToFileURL(pathOf(example, 'mjs')).href);
      if ($unreached.size > 0) throw new Error(`${[...$unreached].join(', ')}: the result is never reached`);
    },
    remove: () => rmSync(folder, { recursive: true }),
  };
}
