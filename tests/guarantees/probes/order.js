// The iteration order of primitive keys. With an argument, the process first hashes other things.
import { Dictionary, hash, HashSet } from '../../../src/index';
import { collidingStrings } from '../../support/colliding-strings';
import { numbered, range } from '../../support/sequences';

const keys = [
  ...range(200).flatMap((index) => [index, index + 0.5, `key ${index}`, BigInt(index)]),
  ...[undefined, null, true, false, NaN, Symbol.for('a'), Symbol('b')],
  ...collidingStrings(200),
];

if (process.argv[2]) [{}, Symbol('c'), () => {}, ...keys.toReversed()].forEach((key) => hash(key));

const positions = new Map(numbered(keys));
const orders = [Dictionary.from(positions), HashSet.from(keys)].map((collection) =>
  Array.from(collection.keys(), (key) => positions.get(key)),
);
console.log(JSON.stringify(orders));
