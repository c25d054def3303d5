// Passes 200,000 elements through every bulk method, and prints how many come out of each.
// A spread of so many arguments overflows the stack, so no method may use one inside.
import { Dictionary, HashSet, List, OrderedDictionary } from '../../../src/index';
import { numbered, range } from '../../support/sequences';

const items = range(200_000);
const [list, one] = [List.from(items), List.of(0)];
const set = HashSet.of(0).union(items);

const results = [
  one.concat(items).shift(),
  one.insertRange(0, items).pop(),
  one.flatMap(() => items),
  list.reverse().sort().toArray(),
  list
    .map(() => 'x')
    .filter(Boolean)
    .join(''),
  List.builder().addRange(items).reverse().sort(),
  List.builder().insertRange(0, list.values()),
  set
    .intersection(items)
    .map((member) => -member)
    .toArray(),
  set.difference(items).symmetricDifference(items),
  HashSet.builder().addRange(items),
];

// These take as many arguments as the engine can pass, and must not pass them on again.
const half = items.slice(100_000);
for (const make of [List.empty, List.builder]) {
  results.push(
    make()
      .push(...half)
      .unshift(...half),
    make()
      .splice(0, 0, ...half)
      .splice(1, 0, ...half),
  );
}

for (const Type of [Dictionary, OrderedDictionary]) {
  const full = Type.empty().set(0, 0).merge(numbered(items));
  results.push(
    Type.fromObject(full.toObject()),
    full.map(String).filter(Boolean).toJSON(),
    { size: full.size - full.removeKeys(items).size },
    { size: full.toBuilder().removeAll(() => true) },
  );
  if (full.sort)
    results.push(
      full
        .set(-1, 0)
        .reverse()
        .slice(1)
        .sort(([a], [b]) => a - b),
    );
}

console.log(JSON.stringify(results.map((result) => result.size ?? result.length)));
