import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import importRules from './scripts/import-rules.mjs';

export default defineConfig(
  { ignores: ['**/dist', 'coverage', 'reports', '.stryker-tmp', 'docs/api'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { imports: importRules },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'imports/layers': 'error',
      'imports/no-cycle': 'error',
    },
  },
);
