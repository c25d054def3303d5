// Stryker runs on one part at a time, as each has its own floor. `npm run mutate` goes through all, or the one named by `PART`.
import { readdirSync } from 'node:fs';

/** Every mutant that survives runs all the tests that reach it, so the slow suites stay out. */
const SLOW = /\.scale\.|\b(callbacks|cost)\./;

const testsIn = (...folders) =>
  folders.flatMap((folder) =>
    readdirSync(`tests/${folder}`, { recursive: true })
      .filter((file) => file.endsWith('.test.js') && !SLOW.test(file))
      .map((file) => `tests/${folder}/${file}`),
  );

const PARTS = {
  core: {
    floor: 90,
    mutate: ['src/trees/*/*.ts', '!src/trees/nodes/*.ts', 'src/**/*builder.ts'],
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
  drafts: {
    // Much of this code only saves work, and what it saves is counted by a suite that is too slow to run here.
    floor: 85,
    mutate: ['src/features/drafts/**/*.ts'],
    // The members of a draft are in tables, which are made as their modules load.
    hasTables: true,
    suites: [{ bits: 5, files: testsIn('features/drafts', 'integrations/immer') }],
  },
  merging: {
    // Some of this code only saves work, or chooses among several right answers.
    floor: 84,
    mutate: ['src/features/merge/*.ts', 'src/features/diff/{patcher,edit-container,fit,rope}.ts'],
    suites: [{ bits: 5, files: testsIn('features/merge') }],
  },
};

const { PART = 'core' } = process.env;
if (!Object.hasOwn(PARTS, PART)) throw new Error(`PART must be ${Object.keys(PARTS).join(' or ')}`);
const { mutate, suites, floor, hasTables } = PARTS[PART];

export default {
  mutate,
  plugins: ['./scripts/mutation/runner.mjs'],
  testRunner: 'in-process',
  inProcess: { suites },
  // A mutant in a module's constants needs the suites loaded again.
  ignoreStatic: !hasTables,
  incremental: true,
  incrementalFile: `reports/stryker-incremental-${PART}.json`,
  ignorePatterns: ['/*', '!/src', '!/tests', '!/package.json', '!/tsconfig.json'],
  disableTypeChecks: false,
  concurrency: 2,
  // The runner ends endless loops itself. Stryker's own limit would count a wait for the processor as a kill.
  timeoutMS: 300_000,
  dryRunTimeoutMinutes: 15,
  reporters: ['progress-append-only', 'clear-text', 'html', 'json'],
  clearTextReporter: { reportTests: false, logTests: false, reportMutants: false },
  thresholds: { high: 90, low: 90, break: floor },
};
