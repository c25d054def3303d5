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

const project = (name, test, plugins) => ({ plugins, test: { name, testTimeout: 60_000, ...test } });

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      // The tests of the core change no global state, so they can share their modules.
      project('core', { include: [CORE_TESTS], isolate: false, provide: { width: 32 } }),
      project(
        'core at width 4',
        {
          include: [CORE_TESTS, 'tests/features/diff/**/*.test.js'],
          exclude: [SCALE_TESTS],
          isolate: false,
          provide: { width: 4 },
        },
        [narrowNodes],
      ),
      project('features', {
        include: ['tests/**/*.test.{js,jsx}'],
        exclude: [CORE_TESTS],
      }),
    ],
    coverage: {
      include: ['src/**/*.ts'],
      reporter: ['text-summary', 'html'],
      thresholds: { lines: 97, branches: 95 },
    },
  },
});
