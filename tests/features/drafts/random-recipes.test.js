import { describe, inject, it } from 'vitest';
import { seeded } from '../../support/sequences';
import { expectAsInImmer, WORLDS } from './oracle';
import { stateOf, STEPS } from './steps';

const NAMES = Object.keys(STEPS);
const ROUNDS = inject('mutating') ? 40 : Number(process.env.ROUNDS ?? 150);

function check(world, seed, names, size = [6, 6, 6, 70][seed % 4]) {
  const recipe = (draft, $) => {
    const [pick, held] = [seeded(seed), []];
    for (const name of names) STEPS[name](draft, $, pick, held);
  };
  // Most states have come out of a recipe, and so are frozen.
  const makeBase = ($) => (seed % 3 ? $.produce(stateOf($, size), () => {}) : stateOf($, size));
  try {
    expectAsInImmer(world, makeBase, recipe, seed % 5 > 0);
  } catch (error) {
    error.message = `Seed ${seed}, ${names.join(' ')}: ${error.message}`;
    throw error;
  }
}

describe.each(Object.keys(WORLDS))('on %s', (world) => {
  it.each(NAMES)('%s does what it does under Immer', (name) => {
    for (const seed of [1, 2, 5]) check(world, seed, [name, name]);
  });

  it('so do random recipes', () => {
    for (let seed = 1; seed <= ROUNDS; seed++) {
      const pick = seeded(7919 * seed);
      check(
        world,
        seed,
        Array.from({ length: 2 + pick(9) }, () => NAMES[pick(NAMES.length)]),
      );
    }
  });
});
