import type { ESLint, Linter } from 'eslint';
import { defineConfig } from 'eslint/config';
import { expectAssignable, expectType } from 'tsd';
import tseslint from 'typescript-eslint';
import frostwork from 'frostwork/eslint';

expectAssignable<ESLint.Plugin>(frostwork);
expectAssignable<Linter.Config>(frostwork.configs.recommended);
expectType<'no-discarded-result' | 'no-object-idioms' | 'no-element-write'>(
  '' as keyof typeof frostwork.rules,
);

// Both helpers take the config, and the plugin by itself.
defineConfig(frostwork.configs.recommended, {
  plugins: { frostwork },
  extends: [frostwork.configs.recommended],
});
tseslint.config(frostwork.configs.recommended, { plugins: { frostwork } });
