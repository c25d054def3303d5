import { expect, inject, it } from 'vitest';
import { WIDTH } from '../../src/trees/nodes/branching';

it('runs at the branching factor that its project is named for', () => {
  expect(WIDTH).toBe(inject('width'));
});
