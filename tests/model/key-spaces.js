import { collidingStrings } from '../support/colliding-strings';
import { Key, ODD_KEYS } from '../support/keys';

// A key space turns numbers into keys. `idOf` gives what a native Map may hold for a key: equal keys have
// one id. A `twin` is equal to the plain key yet told from it, which shows which of the two was stored.

const byWholePart = (title, hash, maxSize) => ({
  title,
  maxSize,
  options: {
    comparer: {
      hash: (key) => hash(Math.floor(key)),
      equals: (a, b) => Math.floor(a) === Math.floor(b),
    },
  },
  keyFor: (number, twin) => (twin ? number + 0.5 : number),
  idOf: Math.floor,
});

const flood = collidingStrings(256);
const valueObjects = [];

function mixedKey(number, twin) {
  if (number < ODD_KEYS.length) return ODD_KEYS[number];
  if (number % 4 > 0) return [`key ${number}`, number + 0.25, BigInt(number)][(number % 4) - 1];
  valueObjects[number] ??= [new Key(number, number >> 4), new Key(number, number >> 4)];
  return valueObjects[number][twin ? 1 : 0];
}

export const KEY_SPACES = [
  { title: 'integer keys', keyFor: (number) => number, idOf: (key) => key },
  {
    title: 'keys of every type',
    keyFor: mixedKey,
    idOf: (key) => (key instanceof Key ? `value object ${key.id}` : key),
  },
  {
    title: 'strings that collide under the default hash',
    maxSize: 150,
    keyFor: (number) => (number % 5 === 4 ? number : (flood[number] ?? `key ${number}`)),
    idOf: (key) => key,
  },
  byWholePart('hashes that share their low bits', (id) => (id << 22) | (id & 1), 400),
  byWholePart('hashes that collide in threes', (id) => Math.floor(id / 3), 400),
  byWholePart('three hashes in all', (id) => (id % 3) << 30, 60),
  byWholePart('one hash for all keys', () => 7, 40),
];

const byId = (a, b) => a - b;

/** For the sorted collections. `order` compares two ids, as the collection must compare their keys. */
export const SORTED_KEY_SPACES = [
  { title: 'integer keys', keyFor: (number) => number, idOf: (key) => key, order: byId },
  {
    title: 'numbers, Dates, strings and tuples',
    keyFor(number, twin) {
      if (number % 3 === 0) return twin ? new Date(number) : number;
      return number % 3 === 1 ? String(1e6 + number) : [number >> 3, String(number & 7)];
    },
    idOf: (key) => (Array.isArray(key) ? 2e6 + 8 * key[0] + Number(key[1]) : Number(key)),
    order: byId,
  },
  {
    title: 'a descending order of whole parts',
    options: { compare: (a, b) => Math.floor(b) - Math.floor(a) },
    keyFor: (number, twin) => (twin ? number + 0.5 : number),
    idOf: Math.floor,
    order: (a, b) => b - a,
  },
];
