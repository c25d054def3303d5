// The steps that 50,000 strings with one hash take, beside those of ordinary strings of the same length.
import { countSteps } from './steps';
import { Dictionary, hash, HashSet, OrderedDictionary } from '../../../src/index';
import { collidingStrings } from '../../support/colliding-strings';
import { numbered } from '../../support/sequences';

const colliding = collidingStrings(50_000);
const ordinary = colliding.map((key, index) => String(index).padEnd(key.length, 'x'));

function measure(keys) {
  const entries = numbered(keys);
  const some = keys.filter((_, index) => index % 25 === 0);
  let dictionary, found;
  const steps = {
    'Dictionary.from': countSteps(() => (dictionary = Dictionary.from(entries))),
    'OrderedDictionary.from': countSteps(() => OrderedDictionary.from(entries)),
    'builder fill': countSteps(() =>
      keys.reduce((builder, key) => builder.add(key), HashSet.builder()).freeze(),
    ),
    get: countSteps(() => (found = keys.filter((key, index) => dictionary.get(key) === index).length)),
    set: countSteps(() => some.forEach((key) => dictionary.set(key, 'x'))),
    remove: countSteps(() => some.forEach((key) => dictionary.remove(key))),
  };
  return { steps, found, hashes: new Set(keys.map(hash)).size };
}

console.log(JSON.stringify({ colliding: measure(colliding), ordinary: measure(ordinary) }));
