import { defineConfig } from 'vitest/config';
import { BRANCHING_FILE, withBits } from './tests/support/bundle.js';

/** Builds the source with four slots to a node, so that small tests meet deep trees. */
const narrowNodes = {
  name: 'narrow-nodes',
  enforce: 'pre',
  transform: (source, id) => (BRANCHING_FILE.test(id) ? withBits(source, 2) : undefined),
};

const CORE_FOLDERS = ['support', 'equality', 'trees', 'collections', 'changes', 'model', 'guarantees'];

const CORE_TESTS = `tests/{${CORE_FOLDERS}}/**/*.test.js`;

/** These work at sizes where the branching factor that ships is the point. */
const SCALE_TESTS = 'tests/**/*.scale.test.js';

/** These mock a module or change global state, so each gets a process of its own. All other tests share their modules. */
const ISOLATED_TESTS = [
  'tests/features/sorted-and-ordered.test.js',
  'tests/features/devtools/**/*.test.js',
  'tests/features/serialize/{sharing,temporal}.test.js',
  'tests/integrations/{react,redux,storage,testing,toolkit,zustand}/**/*.test.{js,jsx}',
];

/** These count work, repeat at length, or use the built package. Measuring coverage would slow them and find little. */
const UNCOVERED_TESTS = [
  SCALE_TESTS,
  'tests/**/{cost,efficiency}.test.js',
  'tests/guarantees/callbacks.test.js',
  'tests/features/merge/merge-properties.test.js',
  'tests/features/serialize/large.test.js',
  'tests/features/views/pipelines.test.js',
  'tests/{docs,examples,package}/**/*.test.js',
];

/** These belong in both lists. */
const UNCOVERED_ISOLATED_TESTS = [
  'tests/integrations/storage/crashes.test.js',
  'tests/docs/from-redux-persist.test.js',
];

const project = (name, test, plugins) => ({
  plugins,
  test: { name, testTimeout: 60_000, isolate: false, provide: { width: 32 }, ...test },
});

export default defineConfig({
  test: {
    maxWorkers: '100%',
    // `npm test` measures coverage in the projects whose names start with "covered", and runs the others beside them.
    projects: [
      project('covered', {
        include: ['tests/**/*.test.{js,jsx}'],
        exclude: [...ISOLATED_TESTS, ...UNCOVERED_TESTS],
      }),
      project('covered, isolated', {
        include: ISOLATED_TESTS,
        exclude: UNCOVERED_ISOLATED_TESTS,
        isolate: true,
      }),
      project('uncovered', {
        include: UNCOVERED_TESTS,
        exclude: [...ISOLATED_TESTS, ...UNCOVERED_ISOLATED_TESTS],
      }),
      project('uncovered, isolated', { include: UNCOVERED_ISOLATED_TESTS, isolate: true }),
      project(
        'width 4',
        {
          include: [CORE_TESTS, 'tests/features/diff/**/*.test.js'],
          exclude: [SCALE_TESTS],
          provide: { width: 4 },
        },
        [narrowNodes],
      ),
    ],
    coverage: {
      include: ['src/**/*.ts'],
      reporter: ['text-summary', 'html'],
      thresholds: { lines: 97, branches: 95 },
    },
  },
});
