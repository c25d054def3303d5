// Runs one recipe twice: under Immer on arrays, Maps and Sets, and under frostwork on the same data. A recipe is given `$`,
// which makes the containers of its world and spells the few things that a collection spells differently.
import * as immer from 'immer';
import { expect } from 'vitest';
import {
  Dictionary,
  HashSet,
  isCollection,
  isList,
  List,
  OrderedDictionary,
  OrderedSet,
  SortedDictionary,
  SortedSet,
} from '../../../src/index';
import * as ours from '../../../src/integrations/immer/index';
import { expectNoDraft } from '../../integrations/immer/support';

immer.enableMapSet();

const SPELLING = {
  size: (all) => (Array.isArray(all) ? all.length : all.size),
  put: (list, index, value) =>
    Array.isArray(list) ? void (list[index] = value) : void list.set(index, value),
  remove: (keyed, key) => void (isCollection(keyed) ? keyed.remove(key) : keyed.delete(key)),
  removeAll(all, test) {
    if (isCollection(all)) return void all.removeAll(test);
    if (Array.isArray(all)) return void all.splice(0, all.length, ...all.filter((each, i) => !test(each, i)));
    for (const [key, value] of [...all.entries()]) if (test(value, key)) all.delete(key);
  },
  move: (list, from, to) =>
    void (isList(list) ? list.move(from, to) : list.splice(to, 0, ...list.splice(from, 1))),
};

const NATIVE = {
  list: (items) => [...items],
  map: (entries) => new Map(entries),
  set: (items) => new Set(items),
};
const collections = (Keyed, Elements) => ({
  list: (items) => List.from(items),
  map: (entries) => Keyed.from(entries),
  set: (items) => Elements.from(items),
});

/** In a world that is not `ordered`, a recipe must not depend on the order of a dictionary or a set. */
export const WORLDS = {
  'plain data': { ...NATIVE, ordered: true },
  'ordered collections': { ...collections(OrderedDictionary, OrderedSet), ordered: true },
  'hashed collections': collections(Dictionary, HashSet),
  'sorted collections': collections(SortedDictionary, SortedSet),
};

/** Contents alone, in order if that counts. */
export function plain(value, ordered = true) {
  if (typeof value !== 'object' || value === null) return value;
  const inner = (each) => plain(each, ordered);
  if (Array.isArray(value) || isList(value)) return Array.from(value, inner);
  if (!(Symbol.iterator in value))
    return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, inner(v)]));
  const items = Array.from(value, (each) => JSON.stringify(inner(each)));
  return { items: ordered ? items : items.sort() };
}

function observe(api, containers, ordered, freezes, makeBase, recipe) {
  const [seen, payloads] = [[], []];
  const $ = {
    ...SPELLING,
    ...containers,
    ...{ ordered, produce: api.produce, current: api.current, original: api.original, isDraft: api.isDraft },
    see: (value) => void seen.push(plain(value, ordered)),
    own: (value) => (payloads.push(value), value),
  };
  const base = makeBase($);
  const before = plain(base, ordered);
  api.setAutoFreeze(freezes);
  try {
    const next = api.produce(base, (draft) => recipe(draft, $));
    if (api === ours) expectNoDraft([next, payloads]);
    expect(plain(base, ordered)).toEqual(before);
    return { next, shown: { next: plain(next, ordered), seen, payloads: plain(payloads, ordered) }, base };
  } finally {
    api.setAutoFreeze(true);
  }
}

/** The objects and arrays in `value` that are not frozen. */
function thawed(value) {
  if (typeof value !== 'object' || value === null) return [];
  const children = Symbol.iterator in value ? [...value.values()] : Object.values(value);
  return [...(Object.isFrozen(value) ? [] : [value]), ...children.flatMap(thawed)];
}

/** Compares the result, what the recipe has seen and what it has put in, and checks that the base is as it was. */
export function expectAsInImmer(world, makeBase, recipe, freezes = true) {
  const { ordered = false, ...containers } = WORLDS[world];
  const expected = observe(immer, NATIVE, ordered, freezes, makeBase, recipe);
  const actual = observe(ours, containers, ordered, freezes, makeBase, recipe);
  expect(actual.shown).toEqual(expected.shown);
  if (expected.next === expected.base) expect(actual.next === actual.base).toBe(true);
  if (freezes) expect(thawed(actual.next)).toEqual([]);
  else expect(Object.isFrozen(actual.next)).toBe(Object.isFrozen(expected.next));
}
