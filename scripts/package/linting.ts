// A user's lint run. It is compiled and run against the installed package, as ESM and as CommonJS.
import { ESLint } from 'eslint';
import { defineConfig } from 'eslint/config';
import frostwork from 'frostwork/eslint';
import { parser } from 'typescript-eslint';

const overrideConfig = defineConfig({
  files: ['mistakes.*'],
  plugins: { frostwork },
  extends: [frostwork.configs.recommended],
  languageOptions: { parser, parserOptions: { projectService: true } },
});

new ESLint({ overrideConfigFile: true, overrideConfig })
  .lintFiles(['mistakes.mts', 'mistakes.cts'])
  .then((files) => {
    const got = files.flatMap(({ messages }) => messages.map(({ ruleId, message }) => ruleId ?? message));
    const each = ['no-discarded-result', 'no-object-idioms', 'no-element-write'].map(
      (name) => `frostwork/${name}`,
    );
    if (`${got}` !== `${[...each, ...each]}`) throw new Error(`expected each rule twice, got ${got}`);
  });
