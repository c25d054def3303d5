import { Linter } from 'eslint';
import { parser } from 'typescript-eslint';
import plugin from '../../../src/integrations/eslint';

/** What the given rules, or else all of them, report in one file of `program`. The folder is the linter's root. */
export function lint({ program, folder }, path, rules = plugin.configs.recommended.rules) {
  const config = {
    ...plugin.configs.recommended,
    rules,
    files: ['**/*.{ts,tsx,cts}'],
    languageOptions: { parser, parserOptions: { programs: [program] } },
  };
  return new Linter({ cwd: folder }).verify(program.getSourceFile(path).text, config, path);
}

/** `code` after the fixes of `reports`, which do not overlap. */
export function withFixes(code, reports) {
  return reports
    .flatMap(({ fix }) => fix ?? [])
    .reduceRight(
      (text, { range, text: fixed }) => text.slice(0, range[0]) + fixed + text.slice(range[1]),
      code,
    );
}

/** The rule of a report, and the part of `code` that it points at. */
export function describeReport(code, { ruleId, message, line, column, endLine, endColumn }) {
  const text = code.split('\n')[line - 1].slice(column - 1, endLine === line ? endColumn - 1 : undefined);
  return `${ruleId?.replace('frostwork/', '') ?? message}: ${text}`;
}
