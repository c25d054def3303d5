// `SharedHistory.amend`. The change goes from the present through the versions, each time by a merge with the one before. A
// version that differs from its neighbour in a place keeps its own value, so that part of the change goes no further. Laying
// the whole change over every version would also rewrite an older step that happens to have written the same value.
import { haveSameId } from '../../changes/ids';
import { areSameValues } from '../../changes/likeness';
import type { List } from '../../collections/list/list';
import { ABSENT } from '../../support/values';
import type { Timeline } from '../history/timeline';
import { areComparable } from './containers';
import { merge } from './merge';
import type { Rules } from './rules';

/** `history` has two versions for each step. */
export function amend<History extends Timeline<unknown>>(
  history: History,
  next: unknown,
  rules: Rules,
): History {
  const { _past: past, _present: present, _group: group, _limit: limit, index } = history;
  if (group !== undefined) {
    // The group's step is taken off and put back, so that what it has displaced is amended with the rest.
    const [end, start, isEmptied] = carryOver(past.at(-1), past.at(-2), present, next, rules);
    const rest = amend(history._beforeGroup(), start, rules);
    const whole = isEmptied ? rest.withLimit(limit) : rest._addStep(end, group, history.undoLabel);
    return whole._change({ present: next });
  }
  const [amendedPast, emptiedPast] = carry(past, -1, present, next, rules);
  const [future, emptiedFuture] = carry(history._future, 1, present, next, rules);
  const labels =
    history._labels &&
    without(history._labels, [...emptiedPast, ...emptiedFuture.map((step) => index + step)], 1);
  return history._change({
    past: without(amendedPast, emptiedPast, 2),
    present: next,
    future: without(future, emptiedFuture, 2),
    labels,
  });
}

/** Carries a change through steps, from the first or from the last. It gives their versions, and the steps that it emptied. */
function carry(
  versions: List<unknown>,
  direction: 1 | -1,
  from: unknown,
  to: unknown,
  rules: Rules,
): [versions: List<unknown>, emptied: number[]] {
  const emptied: number[] = [];
  let at = direction > 0 ? 0 : versions.size - 1;
  for (; at >= 0 && at < versions.size && !Object.is(from, to); at += 2 * direction) {
    const far = versions.get(at + direction);
    const [newNear, newFar, isEmptied] = carryOver(versions.get(at), far, from, to, rules);
    versions = versions.set(at, newNear).set(at + direction, newFar);
    if (isEmptied) emptied.push(at >> 1);
    [from, to] = [far, newFar];
  }
  return [versions, emptied];
}

/** Carries a change over one step, whose version `near` it meets first. A step that was empty already is not its to drop. */
function carryOver(
  near: unknown,
  far: unknown,
  from: unknown,
  to: unknown,
  rules: Rules,
): [near: unknown, far: unknown, isEmptied: boolean] {
  const newNear = withChange(near, from, to, rules);
  const newFar = withChange(far, near, newNear, rules);
  const isEmptied = !Object.is(newNear, near) && areSameValues(newNear, newFar) && !areSameValues(near, far);
  return [newNear, newFar, isEmptied];
}

/** In a conflict the version keeps what it has, unless that is an edit inside a row that the change removes. */
const withChange = (version: unknown, from: unknown, to: unknown, rules: Rules): unknown =>
  merge([from, version, to], rules, ([old, own, changed]) =>
    changed === ABSENT && areComparable(old, own) && haveSameId(rules.idFields, old, own) !== false
      ? 'theirs'
      : 'ours',
  );

/** The list without these steps, of which each has `width` elements. */
const without = <T>(list: List<T>, steps: number[], width: number): List<T> =>
  [...steps].sort((a, b) => b - a).reduce((rest, step) => rest.removeRange(width * step, width), list);
