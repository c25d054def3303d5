import { inject, it } from 'vitest';
import { WIDTH } from '../../src/trees/nodes/branching';
import { FAMILIES, findFailure } from './families';

/** Scripts over a leaf or two, over two levels, and over as many levels as a quick test can afford. */
const SCALES =
  WIDTH === 4
    ? [
        { maxSize: 12, runs: 10 },
        { maxSize: 70, runs: 10 },
        { maxSize: 300, runs: 3 },
      ]
    : [
        { maxSize: 70, runs: 6 },
        { maxSize: 1100, runs: 2 },
      ];

for (const { maxSize, runs } of SCALES) {
  FAMILIES.forEach((family, seed) => {
    if (family.maxSize * 2 < maxSize) return;
    it(`${family.title} follows its model, in steps of up to ${maxSize} elements`, () => {
      const failure = findFailure(family, {
        seed: seed + maxSize,
        runs: family.name === 'List' ? 10 * runs : runs,
        maxSteps: 50,
        maxSize: Math.min(maxSize, family.maxSize ?? Infinity),
        shrink: !inject('mutating'),
      });
      if (failure) throw new Error(failure);
    });
  });
}
