import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ESLint } from 'eslint';
import { expect, it } from 'vitest';
import { inTemporaryFolder } from '../support/probe';

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Each is the rule that it breaks, if any, and then: a file, how it imports, and what. */
const IMPORTS = [
  ['higher-layer', 'support/a', 'import', 'collections/list/list'],
  ['higher-layer', 'trees/rrb/a', 'import type', 'collections/list/list'],
  ['higher-layer', 'features/diff/a', 'export', 'index'],
  ['higher-layer', 'index', 'import', 'integrations/react/index'],
  ['not-built-on', 'trees/rrb/b', 'import', 'trees/hamt/node'],
  ['not-built-on', 'collections/ordered-dictionary/a', 'import', 'collections/dictionary/dictionary'],
  ['not-built-on', 'collections/sets/a', 'import', 'collections/list/list'],
  ['not-built-on', 'features/paths/a', 'import', 'features/convert/to-js'],
  ['not-built-on', 'features/serialize/records/a', 'import', 'features/serialize/journal/memory'],
  ['no-layer', 'collections/list/a', 'import', 'queue/queue'],
  ['package-outside-integrations', 'collections/list/b', 'import', 'node:fs'],
  ['feature-knows-a-kind', 'features/diff/b', 'import', 'collections/list/list'],
  ['feature-knows-a-kind', 'integrations/redux/a', 'import', 'collections/sets/hash-set'],
  ['feature-reads-nodes', 'features/views/a', 'import type', 'trees/hamt/node'],
  ['higher-layer', 'changes/a', 'import', 'features/diff/diff'],
  [undefined, 'changes/b', 'import', 'trees/hamt/node'],
  ['cycle', 'collections/list/c', 'import', 'collections/list/c-builder'],
  ['cycle', 'collections/list/c-builder', 'import', 'collections/list/c'],
  ['cycle-of-types', 'collections/list/d', 'import', 'collections/list/d-reader'],
  ['cycle-of-types', 'collections/list/d-reader', 'import type', 'collections/list/d'],
  [undefined, 'collections/list/e', 'import', 'collections/list/e-builder'],
  [undefined, 'collections/list/e-builder', 'import type', 'collections/list/e'],
  [undefined, 'collections/list/f', 'import', 'trees/rrb/node'],
  [undefined, 'collections/sets/b', 'import', 'collections/dictionary/dictionary'],
  [undefined, 'features/diff/c', 'import type', 'collections/list/list'],
  [undefined, 'features/convert/from-js', 'import', 'collections/list/list'],
  [undefined, 'integrations/immer/a', 'import', 'node:fs'],
];

/** The violations in a project that has just those imports. */
const violations = await inTemporaryFolder((folder) => {
  function write(file, code) {
    mkdirSync(dirname(join(folder, 'src', file)), { recursive: true });
    writeFileSync(join(folder, 'src', `${file}.ts`), code);
  }
  for (const [, , , target] of IMPORTS) if (!target.includes(':')) write(target, 'export class X {}');
  for (const [, file, verb, target] of IMPORTS) {
    const specifier = target.includes(':') ? target : `./${relative(dirname(file), target)}`;
    write(file, `${verb} { X } from '${specifier}';`);
  }
  const args = ['src', '--config', inProject('.dependency-cruiser.mjs'), '--output-type', 'json'];
  const { stdout } = spawnSync(inProject('node_modules/.bin/depcruise'), args, { cwd: folder });
  return JSON.parse(stdout).summary.violations;
});

it.each(IMPORTS)('the verdict is %s where %s has an %s of %s', (rule, file) => {
  const path = `src/${file}.ts`;
  const broken = violations.filter(
    ({ from, cycle }) => from === path || cycle?.some(({ name }) => name === path),
  );
  expect(broken.map((violation) => violation.rule.name)).toEqual(rule ? [rule] : []);
});

it.each([
  ['features/diff/diff', true],
  ['integrations/toolkit/slices', true],
  ['changes/entries', false],
])('a call of _tree in %s is refused: %s', async (file, isRefused) => {
  const { rules } = await new ESLint({ cwd: inProject('') }).calculateConfigForFile(`src/${file}.ts`);
  expect(rules['no-restricted-properties']?.[1].property === '_tree').toBe(isRefused);
});
