// Our own lint rules, on our own examples.
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { lint } from '../integrations/eslint/lint.js';
import { withResultsUsed } from './examples.js';
import { pageExamples, referenceExamples, root } from './manual.js';
import { createProject } from './project.js';

const ts = createRequire(import.meta.url)('typescript');

/** The mistakes that are shown on purpose: the rule, the code that it reports, and the pages that have it. */
const SHOWN_MISTAKES = [
  ['no-discarded-result', 'numbers.push(2)', ['docs/eslint.md']],
  ['no-element-write', "todo.tags.push('late')", ['docs/eslint.md']],
  ['no-element-write', 'before.push({ done: false }).get(0)!.done', ['docs/pitfalls.md']],
  ['no-element-write', 'draft.todos.get(0)!.done', ['docs/drafts.md']],
  // These two are there to show what does not compile.
  ['no-discarded-result', "removeIn(root, ['name'])", ['docs/paths-and-conversion.md']],
  ['no-discarded-result', "setIn(root, ['folders', 0, 'name'], 5)", ['docs/paths-and-conversion.md']],
].flatMap(([rule, code, pages]) => pages.map((page) => `${page}: ${rule}: ${code}`));

function describeReport(code, { ruleId, message, line, column, endLine, endColumn }) {
  const text = code.split('\n')[line - 1].slice(column - 1, endLine === line ? endColumn - 1 : undefined);
  return `${ruleId?.replace('frostwork/', '') ?? message}: ${text}`;
}

it('reports the mistakes that the manual shows, and nothing else in it', () => {
  const examples = [...pageExamples, ...referenceExamples].map(withResultsUsed);
  const project = createProject(examples);
  onTestFinished(project.remove);
  const reports = examples.flatMap((example) =>
    lint(project, project.pathOf(example)).map(
      (report) => `${example.page}: ${describeReport(example.code, report)}`,
    ),
  );
  expect(reports.sort()).toEqual(SHOWN_MISTAKES.toSorted());
});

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
