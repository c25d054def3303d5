import fc from 'fast-check';
import { setAutoFreeze } from 'immer';
import { afterEach, expect, inject, it } from 'vitest';
import { isCollection } from '../../../src/index';
import { current, produce } from '../../../src/integrations/immer/index';
import { expectNoDraft } from '../../integrations/immer/support';
import { checkInvariants } from '../../support/invariants';
import {
  childrenOf,
  contentsOf,
  createBoard,
  FROSTWORK,
  isContainer,
  NATIVE,
  NESTING_STEPS,
  plainImmer,
  recipeOf,
  RISKY_STEPS,
  STEPS,
} from './recipes';

afterEach(() => setAutoFreeze(true));

const textOf = (board) => JSON.stringify(contentsOf(board));

function partsOf(root) {
  const parts = new Set([root]);
  for (const part of parts)
    for (const [, child] of childrenOf(part)) if (isContainer(child)) parts.add(child);
  return parts;
}

/** Whatever Immer has kept of its last state, we must have kept of ours. All that is new must be frozen. */
function checkParts(ours, theirs, name, before) {
  if (!isContainer(ours)) return;
  if (before.theirs.has(theirs)) return void (before.ours.has(ours) || expect.fail(`${name} is not shared`));
  if (!before.ours.has(ours) && !ours.isEmpty && Object.isFrozen(ours) !== before.freezes)
    expect.fail(`${name} is wrongly frozen, or not`);
  if (isCollection(ours)) checkInvariants(ours);
  const others = childrenOf(theirs, name);
  childrenOf(ours, name).forEach(([key, child], i) => checkParts(child, others[i][1], key, before));
}

function forScripts(steps, numRuns, check) {
  const step = fc.tuple(fc.constantFrom(...steps), fc.nat(11), fc.nat(999));
  const scripts = fc.array(fc.array(step, { maxLength: 16, size: 'max' }), { minLength: 1, maxLength: 3 });
  fc.assert(fc.property(scripts, check), {
    seed: Number(process.env.SEED ?? 12),
    endOnFailure: inject('mutating'),
    numRuns: Math.ceil(numRuns * Number(process.env.TIMES ?? (inject('mutating') ? 0.08 : 1))),
  });
}

const BOARDS = [
  ['small boards', 4, true, 300],
  ['boards of several leaves', 70, true, 25],
  ['boards with auto-freezing off', 4, false, 150],
];

it.each(BOARDS)(
  'random recipes do to %s what they do to arrays and Maps under Immer',
  (_, size, freezes, numRuns) => {
    setAutoFreeze(freezes);
    const nesting = Object.keys(NESTING_STEPS);
    forScripts([...Object.keys(STEPS), ...nesting, ...nesting], numRuns, (recipes) => {
      let [ours, theirs] = [createBoard(FROSTWORK, size), createBoard(NATIVE, size)];
      const earlier = [];
      for (const script of recipes) {
        earlier.push([ours, textOf(ours)]);
        const before = { ours: partsOf(ours), theirs: partsOf(theirs), freezes };
        const notes = [[], []];
        const repeats = [];
        theirs = plainImmer.produce(theirs, recipeOf(NATIVE, script, notes[1], repeats));
        let midway;
        ours = produce(ours, (draft) => {
          recipeOf(FROSTWORK, script, notes[0], repeats)(draft);
          midway = current(draft);
        });
        expectNoDraft([ours, midway]);
        expect([textOf(ours), textOf(midway), notes[0]]).toEqual([textOf(theirs), textOf(theirs), notes[1]]);
        checkParts(ours, theirs, 'the board', before);
      }
      for (const [board, text] of earlier) expect(textOf(board)).toBe(text);
    });
  },
);

/** A copy in which no two places hold one object, as each place of a base has its own draft. */
function unshared(value) {
  if (!isContainer(value)) return value;
  if (value instanceof Set) return new Set(value);
  if (Array.isArray(value)) return value.map(unshared);
  const entries = childrenOf(value).map(([key, child]) => [key, unshared(child)]);
  return value instanceof Map ? new Map(entries) : Object.fromEntries(entries);
}

it.each(BOARDS)(
  'random recipes do to %s what they do to mutable arrays and Maps, or say why not',
  (_, size, freezes, numRuns) => {
    setAutoFreeze(freezes);
    const risky = Object.keys(RISKY_STEPS);
    const counts = { finished: 0, refused: 0 };
    forScripts([...Object.keys(STEPS), ...risky], numRuns, (recipes) => {
      let [ours, theirs] = [createBoard(FROSTWORK, size), createBoard(NATIVE, size)];
      const earlier = [];
      for (const script of recipes) {
        earlier.push([ours, textOf(ours)]);
        const notes = [[], []];
        try {
          ours = produce(ours, recipeOf(FROSTWORK, script, notes[0]));
        } catch (error) {
          if (!script.some(([name]) => risky.includes(name))) throw error;
          expect(error.message).toMatch(/is given is no draft|through its draft and directly/);
          counts.refused++;
          continue;
        }
        recipeOf(NATIVE, script, notes[1])((theirs = unshared(theirs)));
        expectNoDraft(ours);
        expect([textOf(ours), notes[0]]).toEqual([textOf(theirs), notes[1]]);
        counts.finished++;
      }
      for (const [board, text] of earlier) expect(textOf(board)).toBe(text);
    });
    expect(counts.finished).toBeGreaterThan(2 * counts.refused);
  },
);
