// Seeded inputs, the same in every process, and checksums of results.

/** Returns a function that draws an integer below its argument (a Lehmer generator). */
export function createRandom(seed = 2_024) {
  return (limit) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % limit;
  };
}

export function times(count, make) {
  const items = [];
  for (let i = 0; i < count; i++) items.push(make(i));
  return items;
}

export const integers = (count) => times(count, (i) => i);

/** Small objects, as most elements are. */
export const objects = (count) => times(count, (n) => ({ n }));

/** The number that an element stands for. */
export const numberOf = (element) => (typeof element === 'number' ? element : element.n);

/** Distinct, and small enough for every engine to store unboxed. */
export function randomIntegers(count) {
  const random = createRandom(7);
  const drawn = new Set();
  while (drawn.size < count) drawn.add(random(2 ** 30 - 1));
  return [...drawn];
}

/** Joined strings are ropes in V8. Parsing makes them flat, like keys that came from a server. */
export const flatten = (strings) => JSON.parse(JSON.stringify(strings));

export const shortStrings = (count) => flatten(times(count, (i) => `id-${i}`));

export function uuids(count) {
  const random = createRandom();
  const hex = () => (0x10000 + random(0x10000)).toString(16).slice(1);
  return flatten(times(count, () => `${hex()}${hex()}-${hex()}-${hex()}-${hex()}-${hex()}${hex()}${hex()}`));
}

const ALPHABET = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_-';

export function nanoids(count) {
  const random = createRandom();
  return flatten(times(count, () => times(21, () => ALPHABET[random(64)]).join('')));
}

/** MongoDB's: the second, the process, and a counter. */
export function objectIds(count) {
  const hex = (number) => number.toString(16);
  return flatten(times(count, (i) => `${hex(0x6788_0000 + (i >> 3))}9f3c41d07b${hex(0x4e_2a10 + i)}`));
}

/** File paths, which have much in common at both ends. */
export function paths(count) {
  const random = createRandom();
  const pick = (...words) => words[random(words.length)];
  const folder = () => `${pick('web', 'admin', 'shared')}/src/${pick('components', 'hooks', 'routes')}`;
  return flatten(
    times(
      count,
      (i) => `packages/${folder()}/${pick('Table', 'Form', 'Menu')}${i}/${pick('index.tsx', 'styles.css')}`,
    ),
  );
}

/** Pairs each key with its position. */
export const entriesOf = (keys) => keys.map((key, index) => [key, index]);

export function shuffled(items) {
  const random = createRandom();
  const result = items.slice();
  for (let i = result.length - 1; i > 0; i--) {
    const j = random(i + 1);
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}

/** Step `i` of a row works at `positions[i & CYCLE]`: a cycle too long for a branch predictor to learn. */
export const CYCLE = 2 ** 17 - 1;

export function randomPositions(size) {
  const random = createRandom();
  return new Int32Array(CYCLE + 1).map(() => random(size));
}

/** A running total that stays a small integer in every engine, so that it never allocates. */
export const tally = (total, value) => (total + value) & 0xfffffff;

/** The checksum of a number, a string, one of `objects`, or any nesting of iterables, in order. */
export function checksum(value) {
  if (typeof value === 'number') return value;
  if (!(Symbol.iterator in Object(value))) return value.n;
  let sum = 1;
  if (typeof value === 'string') {
    for (let i = 0; i < value.length; i++) sum = (Math.imul(sum, 31) + value.charCodeAt(i)) | 0;
  } else {
    for (const item of value) sum = (Math.imul(sum, 1_000_003) + checksum(item)) | 0;
  }
  return sum;
}

/** The same for a collection whose order is unspecified. */
export function unorderedChecksum(value) {
  return typeof value === 'number' ? value : checksum(Int32Array.from(value, checksum).sort());
}
