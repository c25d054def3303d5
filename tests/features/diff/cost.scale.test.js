import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { bundle } from '../../support/bundle';
import { inTemporaryFolder } from '../../support/probe';

const { related, unrelated, resorted } = await inTemporaryFolder(async (folder) => {
  const script = await bundle(
    fileURLToPath(new URL('cost-probe.js', import.meta.url)),
    join(folder, 'probe.mjs'),
  );
  return JSON.parse(execFileSync(process.execPath, [script], { encoding: 'utf8' }));
});

const rows = ([small, large]) => Object.keys(small).map((name) => [name, small[name], large[name]]);

// The trees gain a level or two; a scan would take a hundred times the steps.
test.each(rows(related))(
  'three edits cost about as much in 300,000 elements as in 3,000: %s',
  (_name, small, large) => {
    expect([small.changes, large.changes]).toEqual([3, 3]);
    expect(large.steps).toBeLessThan(3 * small.steps);
  },
);

test.each(rows(unrelated))(
  'ten times the unrelated elements cost under twenty times as much: %s',
  (_name, small, large) => {
    expect(large.steps).toBeLessThan(20 * small.steps);
  },
);

test.each(rows(resorted))(
  're-sorting ten times the rows costs under twenty times as much: %s',
  (_name, small, large) => {
    expect(large.steps).toBeLessThan(20 * small.steps);
  },
);
