// Finds what a built file asks of its engine. With no types to go by, a method is known by its name alone.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Linter } from 'eslint';
import { root } from '../package/entries.mjs';

/** Every built file that an application may ship. The linter's plugin runs only in Node. */
export const shipped = readdirSync(join(root, 'dist'), { recursive: true })
  .filter((name) => /\.c?js$/.test(name) && !name.startsWith('eslint.'))
  .map((name) => ({ name, code: readFileSync(join(root, 'dist', name), 'utf8') }));

/** What a bundler provides or replaces. */
const FROM_BUNDLER = /^((require|exports|module)\b|process(\.env)?$)/;

const isTypeTest = ({ parent }) => parent.type === 'UnaryExpression' && parent.operator === 'typeof';

/**
 * - `globals` has paths such as `WeakRef` and `Object.hasOwn`, less those that the file tests with `typeof`.
 * - `methods` has the names that are called on anything else, and `defined` those that the file gives to members.
 * - `patterns` has each regular expression that is made of constant text, written as a literal.
 */
export function needsOf({ name, code }) {
  const [globals, tested, methods, defined, patterns] = Array.from({ length: 5 }, () => new Set());
  const onGlobals = new Set();
  const create = ({ sourceCode }) => ({
    Program() {
      const { through, variables } = sourceCode.scopeManager.globalScope;
      for (const { identifier } of [...through, ...variables.flatMap(({ references }) => references)]) {
        const { parent } = identifier;
        onGlobals.add(identifier);
        (isTypeTest(identifier) ? tested : globals).add(identifier.name);
        if (parent.object === identifier && !parent.computed && !parent.parent.optional)
          (isTypeTest(parent) ? tested : globals).add(`${identifier.name}.${parent.property.name}`);
      }
    },
    'CallExpression[optional=false] > MemberExpression.callee[computed=false]': ({ object, property }) => {
      if (!onGlobals.has(object)) methods.add(property.name);
    },
    'MethodDefinition[computed=false], ObjectExpression > Property[computed=false]': ({ key }) =>
      defined.add(key.name),
    'Literal[regex]': ({ raw }) => patterns.add(raw),
    ':matches(NewExpression, CallExpression)[callee.name="RegExp"]'({ arguments: [source, flags] }) {
      const text = source.value ?? source.quasis?.map(({ value }) => value.cooked).join('x');
      if (text) patterns.add(`${new RegExp(text, flags?.value)}`);
    },
  });
  const errors = new Linter().verify(code, {
    languageOptions: { sourceType: name.endsWith('.cjs') ? 'commonjs' : 'module' },
    linterOptions: { noInlineConfig: true },
    plugins: { scan: { rules: { needs: { create } } } },
    rules: { 'scan/needs': 'error' },
  });
  if (errors.length > 0) throw new Error(`${name}: ${errors[0].message}`);
  return {
    name,
    globals: [...globals].filter((path) => !tested.has(path) && !FROM_BUNDLER.test(path)),
    methods: [...methods],
    defined: [...defined],
    patterns: [...patterns],
  };
}
