// Compares the built declarations with docs/api-report.txt, or with --update rewrites it.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve, sep } from 'node:path';
import { entries, root } from './entries.mjs';

const ts = createRequire(import.meta.url)('typescript');
const REPORT = resolve(root, 'docs/api-report.txt');

const program = ts.createProgram(
  entries.map(({ types }) => types),
  { module: ts.ModuleKind.NodeNext, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

const byName = (a, b) => Number(a.name > b.name) - Number(a.name < b.name);
const original = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node);

/** The top-level statements of this package that declare a symbol. */
const statementsOf = (symbol) =>
  (symbol.declarations ?? [])
    .map(statementOf)
    .filter(({ parent }) => parent && ts.isSourceFile(parent))
    .filter(({ parent }) => resolve(parent.fileName).startsWith(resolve(root, 'dist') + sep));

const print = (symbol) =>
  statementsOf(symbol)
    .map((statement) => printer.printNode(ts.EmitHint.Unspecified, statement, statement.parent))
    .join('\n');

/** Adds to `symbols` every declaration that one of them mentions: base classes and helper types. */
function addMentioned(symbols) {
  function visit(node) {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol && statementsOf(original(symbol)).length > 0) symbols.add(original(symbol));
    ts.forEachChild(node, visit);
  }
  for (const symbol of symbols) statementsOf(symbol).forEach(visit);
  return symbols;
}

const sections = [];
const exported = new Set();
for (const { name, types, url } of entries) {
  const values = await import(url);
  const entry = checker.getSymbolAtLocation(program.getSourceFile(types));
  sections.push(`// ===== ${name} =====`);
  for (const symbol of checker.getExportsOfModule(entry).sort(byName)) {
    exported.add(original(symbol));
    const kind = symbol.name in values ? 'export' : 'export type';
    sections.push(`// ${kind} ${symbol.name}\n${print(original(symbol))}`);
  }
}
const mentioned = [...addMentioned(new Set(exported))].filter((symbol) => !exported.has(symbol));
sections.push(
  '// ===== Not exported, but inherited or used above =====',
  ...mentioned.sort(byName).map(print),
);

const report = `// The public API. Written by \`npm run update:api\`.\n\n${sections.join('\n\n')}\n`;
if (process.argv.includes('--update')) {
  writeFileSync(REPORT, report);
} else if (report !== readFileSync(REPORT, 'utf8')) {
  spawnSync('diff', ['-u', REPORT, '-'], { input: report, stdio: ['pipe', 'inherit', 'inherit'] });
  console.error(
    'The public API has changed. If you meant it to, run `npm run update:api` and commit the report.',
  );
  process.exitCode = 1;
} else {
  console.log('The public API matches its report.');
}
