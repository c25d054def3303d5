import { expect, it } from 'vitest';
import { runProbe } from '../../support/probe';

it.each([
  ['Array', 'Object'],
  ['Object', 'Dictionary'],
  ['Map', 'Box'],
  ['Set', 'Object'],
])('a journal of a plain %s of 500,000 in a %s opens in a small heap', async (...args) => {
  const { size, edits, edited, last } = await runProbe('long-journal', {
    args,
    flags: ['--max-old-space-size=600'],
  });
  expect(edits).toBeGreaterThan(25_000);
  expect([size, edited, last]).toEqual([500_000, edits, `edit ${edits - 1}`]);
});
