import { noDiscardedResult } from './rules/no-discarded-result';
import { noElementWrite } from './rules/no-element-write';
import { noObjectIdioms } from './rules/no-object-idioms';

type RuleName = 'no-discarded-result' | 'no-object-idioms' | 'no-element-write';

// It names no package, so that it fits every version of ESLint and of typescript-eslint.
interface Plugin {
  /** The name and version, by which ESLint tells whether its cache is still good. */
  meta: { name: string; namespace: string; version: string };
  /** The rules, none of which takes options. */
  rules: Record<RuleName, { create(context: unknown): Record<never, never> }>;
  /** `recommended` is a flat config that registers the plugin as `frostwork`, and makes every rule an error. */
  configs: {
    recommended: {
      name: string;
      plugins: Record<string, object>;
      rules: Record<`frostwork/${RuleName}`, 'error'>;
    };
  };
}

/**
 * An ESLint plugin for mistakes that compile, and that no check at run time can see. Its rules need type information.
 * Each makes one pass over a file, and costs what the compiler takes to find the types of its calls and writes.
 */
const plugin: Plugin = {
  meta: { name: 'frostwork', namespace: 'frostwork', version: '0.3.0' },
  rules: {
    'no-discarded-result': noDiscardedResult,
    'no-object-idioms': noObjectIdioms,
    'no-element-write': noElementWrite,
  },
  configs: {
    recommended: {
      name: 'frostwork/recommended',
      plugins: {},
      rules: {
        'frostwork/no-discarded-result': 'error',
        'frostwork/no-object-idioms': 'error',
        'frostwork/no-element-write': 'error',
      },
    },
  },
};

// ESLint refuses two objects under one name, so the config must hold the very plugin that users import.
plugin.configs.recommended.plugins.frostwork = plugin;

export default plugin;
