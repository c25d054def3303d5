// An amortised bound is no use here: the caller may keep the version before the dear step, and take that step
// again and again. So each script finds its dearest single step, which must itself be cheap every time.
import { expect, it } from 'vitest';
import { List, OrderedDictionary } from '../../src/index';
import { countSlots, nodesOf } from '../support/nodes';
import { numbered, range } from '../support/sequences';

/** Every node is full at this size, so one more element splits a whole path. */
const FULL = 32 ** 3;

const list = () => List.range(0, FULL);
const ordered = () => OrderedDictionary.from(numbered(range(FULL)));

it.each([
  ['List.push', list, (target) => target.push(0)],
  ['List.unshift', list, (target) => target.unshift(0)],
  ['List.pop', list, (target) => target.pop()],
  ['List.shift', list, (target) => target.shift()],
  ['List.insert', list, (target) => target.insert(5000, 0)],
  ['List.removeAt', list, (target) => target.removeAt(5000)],
  ['OrderedDictionary.add', ordered, (target, turn) => target.add(~turn, 0)],
  ['OrderedDictionary.insert', ordered, (target, turn) => target.insert(1, ~turn, 0)],
  [
    'OrderedDictionary.insert between the last two',
    ordered,
    (target, turn) => target.insert(5000 + (turn >> 1), ~turn, 0),
  ],
  ['OrderedDictionary.removeAt', ordered, (target) => target.removeAt(5000)],
  ['OrderedDictionary.move', ordered, (target) => target.move(FULL - 1, 1)],
])('the dearest of 1,100 calls of %s is cheap, however often it is repeated', (_, make, step) => {
  let current = make();
  const known = nodesOf(current);
  let dearest = { slots: 0 };
  for (const turn of range(1100)) {
    const next = step(current, turn);
    const slots = countSlots(next, known);
    if (slots > dearest.slots) dearest = { slots, before: current, turn };
    for (const node of nodesOf(next, known)) known.add(node);
    current = next;
  }
  const old = nodesOf(dearest.before);
  const repeats = range(5).map(() => countSlots(step(dearest.before, dearest.turn), old));
  expect(Math.max(dearest.slots, ...repeats)).toBeLessThan(FULL / 8);
});
