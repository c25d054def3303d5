// Prints the steps that `diff` takes, and the size of its patch, at a small and at a large size. Likewise for a deep patch.
import { countSteps } from '../../guarantees/probes/steps';
import {
  applyPatch,
  Dictionary,
  diff,
  diffDeep,
  HashSet,
  List,
  OrderedDictionary,
  OrderedSet,
} from '../../../src/index';

function measure(before, after) {
  let patch;
  const steps = countSteps(() => (patch = diff(before, after)));
  return { steps, changes: patch.length };
}

function related(size) {
  const [a, b, c] = [0.013, 0.47, 0.91].map((share) => Math.floor(share * size));
  const list = List.range(0, size);
  const repeated = List.repeat(0, size);
  const ordered = OrderedDictionary.from(list.entries());
  const dictionary = Dictionary.from(list.entries());
  const set = HashSet.from(list);
  return {
    List: measure(list, list.insert(a, 'x').set(b, 'y').removeAt(c)),
    'List, at its ends': measure(list, list.unshift('x').set(b, 'y').push('z')),
    'List.repeat': measure(repeated, repeated.insert(a, 'x').set(b, 'y').insert(c, 'z')),
    Dictionary: measure(dictionary, dictionary.set('x', 0).set(b, 'y').remove(c)),
    OrderedDictionary: measure(ordered, ordered.insert(a, 'x', 0).set(b, 'y').remove(c)),
    'OrderedDictionary, moved': measure(
      ordered,
      ordered
        .move(a, c)
        .move(b, 0)
        .move(size - 1, b),
    ),
    HashSet: measure(set, set.add('x').remove(b).remove(c)),
  };
}

function unrelated(size) {
  const list = List.range(0, size);
  const shuffled = list.map((n) => (n * 7919) % size);
  const coins = (salt) => list.map((n) => Math.imul(n * n + salt, 0x9e3779b1) >>> 31);
  const pairs = (keys) => keys.map((key, index) => [key, index]);
  return {
    'List, shuffled': measure(list, shuffled),
    'List, disjoint': measure(list, list.map(String)),
    'List of two values': measure(coins(1), coins(2).reverse()),
    Dictionary: measure(Dictionary.from(pairs(list)), Dictionary.from(pairs(shuffled))),
    OrderedDictionary: measure(OrderedDictionary.from(pairs(list)), OrderedDictionary.from(pairs(shuffled))),
    HashSet: measure(HashSet.from(list), HashSet.from(list.map(String))),
  };
}

/** The steps of `action`, and the elements that `splice` shifts meanwhile, which no count of steps sees. */
function work(action) {
  const { splice } = Array.prototype;
  let shifted = 0;
  Array.prototype.splice = function (...args) {
    shifted += this.length - args[0];
    return splice.apply(this, args);
  };
  const steps = countSteps(action);
  Array.prototype.splice = splice;
  return { steps: steps + shifted };
}

function resorted(size) {
  const rows = Array.from({ length: size }, (_, id) => ({ id }));
  const shuffled = rows.map(({ id }) => rows[(id * 7919) % size]);
  const entries = (all) => all.map((row) => [row.id, row]);
  const kinds = {
    array: (all) => all,
    'array without ids': (all) => all.map(({ id }) => id),
    Map: (all) => new Map(entries(all)),
    Set: (all) => new Set(all),
    List: (all) => List.from(all),
    OrderedDictionary: (all) => OrderedDictionary.from(entries(all)),
    OrderedSet: (all) => OrderedSet.from(all),
  };
  const results = {};
  for (const [name, from] of Object.entries(kinds)) {
    const [before, after] = [from(rows), from(shuffled)];
    let patch;
    results[`diffDeep, ${name}`] = work(() => (patch = diffDeep(before, after)));
    results[`applyPatch, ${name}`] = work(() => applyPatch(before, patch));
  }
  return results;
}

console.log(
  JSON.stringify({
    related: [3000, 300_000].map(related),
    unrelated: [1000, 10_000].map(unrelated),
    resorted: [1000, 10_000].map(resorted),
  }),
);
