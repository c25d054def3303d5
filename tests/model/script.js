import fc from 'fast-check';
import { Dice, MAX_ROLL } from './dice';
import { World } from './world';

const ROLLS_PER_STEP = 8;

/** How often each step of the world's own is drawn, beside once for each operation of the family. */
const WEIGHTS = {
  open: 3,
  openEmpty: 1,
  freeze: 6,
  clone: 1,
  reserve: 1,
  trim: 1,
  iterate: 1,
  takeRef: 1,
  useRef: 3,
  compare: 2,
};

function stepsOf(family) {
  const stepsFor = (table, play) =>
    Object.keys(table).map((name) => (world, dice) => play(world, name, dice));
  return [
    ...stepsFor(family.sources, (world, name, dice) => world.create(family.sources[name], dice)),
    ...stepsFor(family.writes, (world, name, dice) => world.write(name, dice)),
    ...stepsFor(family.edits, (world, name, dice) => world.edit(name, dice)),
    ...Object.entries(WEIGHTS).flatMap(([name, weight]) =>
      Array(weight).fill((world, dice) => world[name](dice)),
    ),
  ];
}

/**
 * Plays `runs` random scripts against a family and its model. `maxSize` bounds what one step puts in.
 * @returns nothing if all pass, or else a report with the shrunk script as code.
 */
export function findFailure(family, { seed, runs, maxSteps, maxSize, shrink = true }) {
  const steps = stepsOf(family);
  const rolls = fc.tuple(...Array(ROLLS_PER_STEP).fill(fc.nat(MAX_ROLL)));
  const step = fc.tuple(fc.nat(steps.length - 1), rolls);
  // Half the scripts keep to a few kinds of step, which then meet each other far more often.
  const menus = fc.option(fc.array(fc.nat(steps.length - 1), { minLength: 3, maxLength: 12 }), { freq: 2 });
  const scripts = fc.noBias(fc.tuple(rolls, menus, fc.array(step, { maxLength: maxSteps, size: 'max' })));

  const play = ([firstRolls, menu, script]) => {
    const world = new World(family, maxSize);
    try {
      world.create(family.sources.from, new Dice(firstRolls));
      for (const [choice, stepRolls] of script) {
        steps[menu ? menu[choice % menu.length] : choice](world, new Dice(stepRolls));
      }
      world.finish();
    } catch (error) {
      throw new Error(`${world.transcript()}\n\n${error.stack}`, { cause: error });
    }
  };

  const outcome = fc.check(fc.property(scripts, play), { seed, numRuns: runs, endOnFailure: !shrink });
  if (!outcome.failed) return undefined;
  return `${family.title} failed with seed ${seed}, shrunk ${outcome.numShrinks} times:\n\n${outcome.errorInstance.message}`;
}
