// Workloads (see harness/timer.mjs) on a dictionary that maps the given keys to small objects.

import { CYCLE, numberOf, objects, randomPositions, shuffled, tally } from '../harness/data.mjs';
import * as list from './list-workloads.mjs';

const entriesOf = (keys) => keys.map((key, n) => [key, { n }]);

const build = (library, keys) => library.from(entriesOf(keys));

export const from = (library, keys) => list.from(library, entriesOf(keys));

export const fill = (library, keys) => list.fill(library, entriesOf(keys));

export function get(library, keys) {
  const map = build(library, keys);
  const at = randomPositions(keys.length);
  return { step: (total, i) => tally(total, numberOf(library.get(map, keys[at[i & CYCLE]]))) };
}

export function set(library, keys) {
  const at = randomPositions(keys.length);
  return {
    initial: build(library, keys),
    step: (map, i) => library.set(map, keys[at[i & CYCLE]], { n: ~i }),
  };
}

export function add(library, keys) {
  const values = objects(keys.length);
  return {
    elements: keys.length,
    step() {
      let map = library.empty();
      for (let i = 0; i < keys.length; i++) map = library.set(map, keys[i], values[i]);
      return map;
    },
  };
}

export function remove(library, keys) {
  const full = build(library, keys);
  const doomed = shuffled(keys).slice(0, keys.length >> 1);
  return {
    elements: doomed.length,
    step() {
      let map = full;
      for (let i = 0; i < doomed.length; i++) map = library.remove(map, doomed[i]);
      return map;
    },
  };
}

export function forOf(library, keys) {
  const map = build(library, keys);
  return {
    elements: keys.length,
    step(total) {
      for (const [key, value] of map) total = tally(total, key === undefined ? 0 : numberOf(value));
      return total;
    },
  };
}

export function removeAll(library, keys) {
  const map = build(library, keys);
  const isOdd = (value) => numberOf(value) % 2 === 1;
  return { elements: keys.length, step: () => library.removeAll(map, isOdd) };
}

export function merge(library, keys) {
  const mine = build(library, keys);
  const halfNew = keys.toReversed().map((key, i) => (i % 2 === 0 ? key : key.toUpperCase()));
  const theirs = build(library, halfNew);
  return { elements: keys.length, step: () => library.merge(mine, theirs) };
}

export function indexOf(library, keys) {
  const map = build(library, keys);
  const at = randomPositions(keys.length);
  return { step: (total, i) => tally(total, library.indexOf(map, keys[at[i & CYCLE]])) };
}

export function getAt(library, keys) {
  const map = build(library, keys);
  const at = randomPositions(keys.length);
  return { step: (total, i) => tally(total, numberOf(library.getAt(map, at[i & CYCLE]))) };
}

export function move(library, keys) {
  const at = randomPositions(keys.length);
  return {
    initial: build(library, keys),
    step: (map, i) => library.move(map, at[(2 * i) & CYCLE], at[(2 * i + 1) & CYCLE]),
  };
}
