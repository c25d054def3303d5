// Costs are counted, never timed: blocks of code run, slots allocated and bytes of heap.
import { describe, expect, it } from 'vitest';
import { runProbe } from '../support/probe';

describe('from 100,000 to 1,000,000 elements', () => {
  it.each(['List', 'Dictionary', 'OrderedDictionary', 'HashSet'])(
    '%s builds in linear work, and its operations stay logarithmic',
    async (name) => {
      const [small, large] = await runProbe('growth', { args: [name] });
      expect(large.buildSteps / small.buildSteps).toBeLessThan(13);
      for (const [operation, { steps, slots }] of Object.entries(large.costs)) {
        const before = small.costs[operation];
        // Linear work would grow tenfold. A path may go from nearly empty nodes to full ones.
        expect(steps / before.steps, `steps of ${operation}`).toBeLessThan(4);
        expect(slots / before.slots, `slots of ${operation}`).toBeLessThan(4);
        expect(slots, `slots of ${operation}`).toBeLessThan(2000);
      }
    },
  );
});

it('50,000 strings with one hash cost at most 20 times what ordinary ones do', async () => {
  const { colliding, ordinary } = await runProbe('flooding');
  expect([colliding.hashes, colliding.found, ordinary.found]).toEqual([1, 50_000, 50_000]);
  for (const [operation, steps] of Object.entries(colliding.steps)) {
    expect(steps / ordinary.steps[operation], operation).toBeLessThan(20);
  }
});

it('an OrderedDictionary keeps no holes after a million adds and removes', async () => {
  const [early, late] = await runProbe('ordered-holes');
  expect(late).toEqual(early);
});

it('the 100,000th insert at one index costs about what the 10,000th does', async () => {
  const [early, late] = await runProbe('one-index');
  expect(late / early).toBeLessThan(2);
});
