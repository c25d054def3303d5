import { readdirSync } from 'node:fs';

/** Every mutant that survives runs all the tests that reach it, so the slow suites stay out. */
const SLOW = /\.scale\.|\bcallbacks\./;

const testsIn = (...folders) =>
  folders.flatMap((folder) =>
    readdirSync(`tests/${folder}`, { recursive: true })
      .filter((file) => file.endsWith('.test.js') && !SLOW.test(file))
      .map((file) => `tests/${folder}/${file}`),
  );

export default {
  mutate: ['src/trees/*/*.ts', '!src/trees/nodes/*.ts', 'src/**/*builder.ts'],
  plugins: ['./scripts/mutation/runner.mjs'],
  testRunner: 'in-process',
  inProcess: {
    suites: [
      { bits: 2, files: testsIn('trees', 'collections', 'equality', 'guarantees', 'model') },
      // Full-width nodes add only what depends on the width, such as the upper bits of a bitmap.
      {
        bits: 5,
        files: testsIn(
          'trees/hamt',
          'trees/order-tree',
          'collections/keyed',
          'collections/sorted-dictionary',
        ),
      },
    ],
  },
  // A mutant in a module's constants would need the suites loaded again.
  ignoreStatic: true,
  incremental: true,
  ignorePatterns: ['/*', '!/src', '!/tests', '!/package.json', '!/tsconfig.json'],
  disableTypeChecks: false,
  concurrency: 2,
  reporters: ['progress-append-only', 'clear-text', 'html', 'json'],
  clearTextReporter: { reportTests: false, logTests: false, reportMutants: false },
  thresholds: { high: 90, low: 90, break: 90 },
};
