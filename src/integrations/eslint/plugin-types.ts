// These types name no package, so that they fit every version of ESLint's and of typescript-eslint's.

type RuleName = 'no-discarded-result' | 'no-object-idioms' | 'no-element-write';

export interface Plugin {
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
