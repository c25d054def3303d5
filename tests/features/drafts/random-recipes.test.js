import fc from 'fast-check';
import { setAutoFreeze } from 'immer';
import * as model from 'immer-model';
import { afterEach, expect, it } from 'vitest';
import { isCollection, isDictionary, isHashSet, isList } from '../../../src/index';
import { current, produce } from '../../../src/integrations/immer/index';
import { expectNoDraft } from '../../integrations/immer/support';
import { checkInvariants } from '../../support/invariants';
import { createBoard, FROSTWORK, NATIVE, recipeOf, STEPS } from './recipes';

model.enableMapSet();
const plainImmer = new model.Immer();

afterEach(() => setAutoFreeze(true));

const isContainer = (value) => typeof value === 'object' && value !== null;
const isListed = (value) => Array.isArray(value) || isList(value);

/** The `[key, child]` pairs of either board's containers, in one order. */
function childrenOf(value, name) {
  if (isListed(value)) return [...value.entries()];
  if (value instanceof Set || isHashSet(value)) return [...value].sort().map((tag) => [tag, true]);
  if (!(Symbol.iterator in value)) return Object.entries(value);
  return name === 'table' || isDictionary(value) ? [...value].sort(([a], [b]) => a - b) : [...value];
}

const contentsOf = (value, name) =>
  isContainer(value) ? childrenOf(value, name).map(([key, child]) => [key, contentsOf(child, key)]) : value;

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

const step = fc.tuple(fc.constantFrom(...Object.keys(STEPS)), fc.nat(11), fc.nat(999));
const scripts = fc.array(fc.array(step, { maxLength: 14, size: 'max' }), { minLength: 1, maxLength: 3 });

it.each([
  ['small boards', 4, true, 400],
  ['boards of several leaves', 70, true, 40],
  ['boards that are not frozen', 4, false, 200],
])('random recipes do to %s what they do to arrays and Maps under Immer', (_, size, freezes, numRuns) => {
  setAutoFreeze(freezes);
  const property = fc.property(scripts, (recipes) => {
    let [ours, theirs] = [createBoard(FROSTWORK, size), createBoard(NATIVE, size)];
    const earlier = [];
    for (const script of recipes) {
      earlier.push([ours, JSON.stringify(contentsOf(ours))]);
      const before = { ours: partsOf(ours), theirs: partsOf(theirs), freezes };
      let midway;
      ours = produce(ours, (draft) => {
        recipeOf(FROSTWORK, script)(draft);
        midway = current(draft);
      });
      theirs = plainImmer.produce(theirs, recipeOf(NATIVE, script));
      expectNoDraft([ours, midway]);
      const expected = JSON.stringify(contentsOf(theirs));
      expect([ours, midway].map((board) => JSON.stringify(contentsOf(board)))).toEqual([expected, expected]);
      checkParts(ours, theirs, 'the board', before);
    }
    for (const [board, text] of earlier) expect(JSON.stringify(contentsOf(board))).toBe(text);
  });
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 12),
    numRuns: numRuns * Number(process.env.TIMES ?? 1),
  });
});
