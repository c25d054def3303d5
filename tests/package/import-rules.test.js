import { fileURLToPath } from 'node:url';
import { Linter } from 'eslint';
import { parser } from 'typescript-eslint';
import { describe, expect, it } from 'vitest';
import importRules from '../../scripts/import-rules.mjs';

const linter = new Linter({ cwd: fileURLToPath(new URL('../../src', import.meta.url)) });

/** What a rule says if the given file of src/ holds `code`, and the other files are as they are. */
function messages(rule, file, code) {
  const filename = fileURLToPath(new URL(`../../src/${file}.ts`, import.meta.url));
  const config = {
    files: ['**/*.ts'],
    languageOptions: { parser },
    plugins: { imports: importRules },
    rules: { [`imports/${rule}`]: 'error' },
  };
  return linter.verify(code, config, { filename }).map(({ message }) => message);
}

describe('imports/layers', () => {
  it.each([
    ['support/clamp', "import { List } from '../list/list';", /higher layer/],
    ['rrb/node', "import type { List } from '../list/list';", /higher layer/],
    ['diff/diff', "export * from '..';", /higher layer/],
    ['index', "await import('./integrations/react');", /higher layer/],
    ['rrb/node', "import '../hamt/node';", /not built on/],
    ['ordered-dictionary/results', "import '../dictionary/dictionary';", /not built on/],
    ['hash-set/hash-set', "import '../list/list';", /not built on/],
    ['queue/queue', "import '../list/list';", /queue has no layer/],
    ['list/list', "import 'immer';", /only an integration/],
  ])('refuses %s: %s', (file, code, message) => {
    expect(messages('layers', file, code)).toEqual([expect.stringMatching(message)]);
  });

  it.each([
    ['list/list', "import '../rrb/node';"],
    ['hash-set/hash-set', "import '../dictionary/dictionary';"],
    ['integrations/immer/edit', "import 'immer';"],
  ])('allows %s: %s', (file, code) => expect(messages('layers', file, code)).toEqual([]));
});

describe('imports/no-cycle', () => {
  it.each([
    ['list/list-builder', "import { List } from './list';"],
    ['list/list-reader', "import type { List } from './list';"],
    ['integrations/serialize/format', "import '../redux';"],
  ])('refuses %s: %s', (file, code) => {
    expect(messages('no-cycle', file, code)).toEqual([expect.stringMatching(/^import cycle: /)]);
  });

  it('lets a builder name the type of its snapshot', () => {
    expect(messages('no-cycle', 'list/list-builder', "import type { List } from './list';")).toEqual([]);
  });
});
