import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Linter } from 'eslint';
import { defineConfig } from 'eslint/config';
import { parser } from 'typescript-eslint';
import { describe, expect, it } from 'vitest';
import plugin from '../../../src/integrations/eslint';
import { inTemporaryFolder } from '../../support/probe';
import { lint } from './lint.js';

const ts = createRequire(import.meta.url)('typescript');
const root = fileURLToPath(new URL('../../..', import.meta.url));
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const ruleIds = Object.keys(plugin.rules).map((name) => `frostwork/${name}`);

it("has the package's version, so that an upgrade empties ESLint's cache", () => {
  expect(plugin.meta).toMatchObject({ name: manifest.name, version: manifest.version });
});

it('recommends every rule, under the plugin that users import', () => {
  const [{ rules, plugins }] = defineConfig({
    plugins: { frostwork: plugin },
    extends: ['frostwork/recommended'],
  });
  expect(rules).toEqual(Object.fromEntries(ruleIds.map((id) => [id, 'error'])));
  expect(plugins.frostwork).toBe(plugin);
});

describe.each([
  ["ESLint's own parser", {}],
  ['a parser that has no project', { parser }],
])('under %s', (_, languageOptions) => {
  it.each(ruleIds)('%s says how to get type information', (id) => {
    const config = { plugins: { frostwork: plugin }, rules: { [id]: 'error' }, languageOptions };
    expect(() => new Linter().verify('', config, 'app.js')).toThrow(
      new RegExp(`${id} needs type information, and has none for app.js.*projectService`),
    );
  });
});

describe('the package is known by its manifest', () => {
  /** How many reports a discarded `push` gets, with the built package in `place`, named `name` and imported as `alias`. */
  const countReports = ({ place, name, alias }) =>
    inTemporaryFolder((folder) => {
      cpSync(join(root, 'dist'), join(folder, place, 'dist'), { recursive: true });
      writeFileSync(join(folder, place, 'package.json'), JSON.stringify({ ...manifest, name }));
      if (!place.startsWith('node_modules')) {
        mkdirSync(join(folder, 'node_modules'));
        symlinkSync(join(folder, place), join(folder, 'node_modules', alias), 'junction');
      }
      const path = join(folder, 'app.ts');
      writeFileSync(path, `import { List } from '${alias}'; List.of(1).push(2);`);
      const program = ts.createProgram([path], {
        module: ts.ModuleKind.NodeNext,
        lib: ['lib.es2023.d.ts'],
        types: [],
      });
      expect(program.getSemanticDiagnostics(program.getSourceFile(path))).toEqual([]);
      return lint({ program, folder }, path).length;
    });

  it.each([
    ['under an alias', { place: 'node_modules/frozen', name: 'frostwork', alias: 'frozen' }, 1],
    ['through a link', { place: 'packages/collections', name: 'frostwork', alias: 'frostwork' }, 1],
    ['and not by its folder', { place: 'node_modules/frostwork', name: 'another', alias: 'frostwork' }, 0],
  ])('%s', async (_, layout, count) => expect(await countReports(layout)).toBe(count));
});

it('says so on an ESLint that is too old to give a rule its source', () => {
  for (const rule of Object.values(plugin.rules))
    expect(() => rule.create({ id: 'rule', getSourceCode: () => ({}) })).toThrow('needs ESLint 9 or later');
});
