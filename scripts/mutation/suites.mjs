// Loads Vitest files as plain functions. They may use `describe`, `it`, `test`, their `each`, `expect`, `vi.fn`, `inject`,
// `afterEach` and `onTestFinished`, but not the few matchers that need a running Vitest, such as `toSatisfy` and
// snapshots. Async tests are left out.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { types } from 'node:util';
import { build } from 'esbuild';
import { expect, vi } from 'vitest';
import { branchingPlugin } from '../../tests/support/bundle.js';

const { isAsyncFunction } = types;
const require = createRequire(import.meta.url);

function withEach(declare) {
  const each = (rows) => (title, body) =>
    rows.forEach((row, index) => {
      const args = rows.every(Array.isArray) ? row : [row];
      if (!isAsyncFunction(body)) declare(`${title} #${index}`, () => body(...args));
    });
  return Object.assign(declare, { each });
}

/** Bundles test files with the source. Each call of the result gives their tests, with fresh module state. */
export async function compileSuites(files, bits) {
  const contents = files
    .map((file) => `enterFile(${JSON.stringify(file)}, () => require(${JSON.stringify(resolve(file))}));`)
    .join('\n');
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    write: false,
    keepNames: true,
    platform: 'node',
    packages: 'external',
    plugins: [branchingPlugin(bits)],
  });
  const evaluate = new Function('require', 'enterFile', outputFiles[0].text);
  const provided = { width: 2 ** bits, mutating: true };

  return () => {
    const tests = [];
    const titles = [];
    let hooks = [];
    const finishers = [];
    const enter = (title, body) => {
      const outer = hooks;
      titles.push(title);
      body();
      titles.pop();
      hooks = outer;
    };
    const it = withEach((title, run) => {
      const name = [`width ${provided.width}`, ...titles, title].join(' > ');
      const after = hooks;
      const cleanUp = () => [...finishers.splice(0), ...after].forEach((hook) => hook());
      if (!isAsyncFunction(run)) tests.push({ name, fileName: resolve(titles[0]), run, cleanUp });
    });
    const vitest = {
      describe: withEach(enter),
      it,
      test: it,
      expect,
      vi,
      inject: (key) => provided[key],
      afterEach: (hook) => (hooks = [hook, ...hooks]),
      onTestFinished: (hook) => finishers.push(hook),
    };
    evaluate((name) => (name === 'vitest' ? vitest : require(name)), enter);
    return tests;
  };
}
