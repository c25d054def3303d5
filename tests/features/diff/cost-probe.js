// Prints the steps that `diff` takes, and the size of its patch, at a small and at a large size.
import { countSteps } from '../../guarantees/probes/steps';
import { Dictionary, diff, HashSet, List, OrderedDictionary } from '../../../src/index';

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

console.log(
  JSON.stringify({ related: [3000, 300_000].map(related), unrelated: [1000, 10_000].map(unrelated) }),
);
