// The steps that operations take, and the slots that they allocate, at 100,000 and at 1,000,000 elements.
import { countSteps } from './steps';
import { Dictionary, HashSet, List, OrderedDictionary } from '../../../src/index';
import { countSlots, nodesOf } from '../../support/nodes';
import { numbered, range, seeded } from '../../support/sequences';

const BY_KEY = {
  get: (dictionary, at) => dictionary.get(at),
  set: (dictionary, at) => dictionary.set(at, 'x'),
  add: (dictionary, at) => dictionary.add(~at, 'x'),
  remove: (dictionary, at) => dictionary.remove(at),
  'edit in a builder': (dictionary, at) =>
    dictionary.withBuilder((builder) => builder.set(~at, 'x').remove(at)),
  'equals a relative': (dictionary, at) => dictionary.equals(dictionary.set(at, 'x').set(at, at)),
};

const SUBJECTS = {
  List: {
    build: (items) => List.from(items),
    get: (list, at) => list.get(at),
    set: (list, at) => list.set(at, 'x'),
    push: (list) => list.push('x'),
    pop: (list) => list.pop(),
    unshift: (list) => list.unshift('x'),
    shift: (list) => list.shift(),
    insert: (list, at) => list.insert(at, 'x'),
    removeAt: (list, at) => list.removeAt(at),
    splice: (list, at) => list.splice(at >> 1, at >> 1, 'x', 'y'),
    move: (list, at) => list.move(at, at >> 1),
    slice: (list, at) => list.slice(at >> 1, at),
    concat: (list, at) => list.slice(0, at).concat(list),
    'edit in a builder': (list, at) => list.withBuilder((builder) => builder.set(at, 'x').push('y')),
    'equals a relative': (list, at) => list.equals(list.set(at, 'x').set(at, at)),
  },
  Dictionary: {
    build: (items) => Dictionary.from(numbered(items)),
    ...BY_KEY,
    'merge a relative': (dictionary, at) => dictionary.merge(dictionary.set(at, 'x')),
  },
  OrderedDictionary: {
    build: (items) => OrderedDictionary.from(numbered(items)),
    ...BY_KEY,
    indexOf: (ordered, at) => ordered.indexOf(at),
    getAt: (ordered, at) => ordered.getAt(at),
    setAt: (ordered, at) => ordered.setAt(at, 'x'),
    insert: (ordered, at) => ordered.insert(at, 'key', 'x'),
    removeAt: (ordered, at) => ordered.removeAt(at),
    move: (ordered, at) => ordered.move(at, at >> 1),
    rename: (ordered, at) => ordered.rename(at, 'key'),
  },
  HashSet: {
    build: (items) => HashSet.from(items),
    add: (set, at) => set.add(~at),
    remove: (set, at) => set.remove(at),
    'union with a relative': (set, at) => set.union(set.add(~at)),
    'intersection with a relative': (set, at) => set.intersection(set.remove(at)),
    'difference from a relative': (set, at) => set.difference(set.remove(at)),
    'subset of a relative': (set, at) => set.isSubsetOf(set.add(~at)),
  },
};

const SAMPLES = 20;

function measure({ build, ...operations }, size) {
  const items = range(size);
  let collection;
  const buildSteps = countSteps(() => (collection = build(items)));
  const known = nodesOf(collection);
  const costs = {};
  for (const [name, operation] of Object.entries(operations)) {
    const random = seeded(1);
    let results;
    const steps = countSteps(() => (results = range(SAMPLES).map(() => operation(collection, random(size)))));
    costs[name] = { steps: steps / SAMPLES, slots: countSlots(results, known) / SAMPLES };
  }
  return { buildSteps, costs };
}

const subject = SUBJECTS[process.argv[2]];
console.log(JSON.stringify([100_000, 1_000_000].map((size) => measure(subject, size))));
