// Our own lint rules, on the table example. docs.test.js tries them on the manual, which it has compiled already.
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { describeReport, lint } from '../integrations/eslint/lint.js';
import { root } from './manual.js';

const ts = createRequire(import.meta.url)('typescript');

it('reports nothing in the table example, but for a mistake that is put in', () => {
  const folder = fileURLToPath(new URL('examples/table', root));
  const { config } = ts.readConfigFile(join(folder, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, folder);

  // The mistake shows that the rules know our types here, where the package is imported from within itself.
  const mistake = join(folder, 'mistake.ts');
  const host = ts.createCompilerHost(options);
  host.readFile = (path) =>
    path === mistake ? "import { List } from 'frostwork'; List.of(1).pop();" : ts.sys.readFile(path);
  const program = ts.createProgram([...fileNames, mistake], options, host);

  const reports = [...fileNames, mistake].flatMap((path) =>
    lint({ program, folder }, path).map(
      (report) => `${relative(folder, path)}: ${describeReport(program.getSourceFile(path).text, report)}`,
    ),
  );
  expect(fileNames).toContain(join(folder, 'store.ts'));
  expect(reports).toEqual(['mistake.ts: no-discarded-result: List.of(1).pop()']);
});
