import {
  createRandom,
  flatten,
  integers,
  shuffled,
  times,
  unorderedChecksum,
  uuids,
} from '../harness/data.mjs';
import { atMost, ratioOf } from '../harness/score.mjs';
import { variants } from './columns.mjs';
import * as keyed from './keyed-workloads.mjs';
import * as list from './list-workloads.mjs';

function afterSplices(library, size) {
  const random = createRandom();
  let spliced = library.from(integers(size));
  for (let i = 0; i < 10_000; i++) {
    const inserted = times(random(20), () => random(size));
    spliced = library.splice(spliced, random(spliced.size), random(20), inserted);
  }
  return spliced;
}

export const splicedTable = {
  title: 'A much-edited List',
  about: `A List after 10,000 random splices, each of which removes and inserts up to 19 elements, against a
    fresh one with the same contents. Time per element read.`,
  sizes: [100_000],
  collection: 'list',
  columns: variants('spliced', 'fresh'),
  costs: true,
  targets: (result) => [atMost(2, ratioOf(result))],
  rows: Object.entries({ get: list.get, 'for-of': list.forOf }).map(([name, workload]) => ({
    name: `spliced: ${name}`,
    prepare(library, size, variant) {
      const spliced = afterSplices(library, size);
      const items = spliced.toArray();
      return workload(library, items, variant === 'spliced' ? spliced : library.from(items));
    },
  })),
};

async function floodKeys(hash, size, variant) {
  const { collidingStrings } = await import('../../tests/support/colliding-strings.js');
  const colliding = collidingStrings(size);
  const withOwnPrefix = (key, i) => i.toString(36).padStart(4, '0') + key.slice(4);
  const keys = flatten(variant === 'colliding' ? colliding : colliding.map(withOwnPrefix));
  const hashes = new Set(keys.map((key) => hash(key))).size;
  if (variant === 'colliding' ? hashes !== 1 : hashes < size * 0.99) {
    throw new Error(`${size} ${variant} keys have ${hashes} different hashes`);
  }
  return keys;
}

export const floodingTable = {
  title: 'Hash flooding',
  about: `A Dictionary of strings that all have the same default hash, against ordinary strings of the same
    length. Time per key.`,
  sizes: [50_000],
  columns: variants('colliding', 'ordinary'),
  costs: true,
  // The two columns have different keys, and the same values.
  checksum: (result) => unorderedChecksum(result.values?.() ?? result),
  targets: (result) => [atMost(20, ratioOf(result))],
  rows: Object.entries({
    from: keyed.from,
    'builder fill': keyed.fill,
    'set one by one': keyed.add,
    get: keyed.get,
  }).map(([name, workload]) => ({
    name: `flooding: ${name}`,
    prepare: async ({ api, dictionary }, size, variant) =>
      workload(dictionary, await floodKeys(api.hash, size, variant)),
  })),
};

export const repeatsTable = {
  title: 'Repeated keys',
  about: `\`Dictionary.from\` on entries whose keys each come several times in a random order, against as many entries with
    distinct keys. The keys are UUIDs. Time per entry.`,
  collection: 'dictionary',
  sizes: [100_000],
  columns: variants('repeated', 'distinct'),
  costs: true,
  rows: [2, 10, 1_000].map((repeats) => ({
    name: `repeated keys: ${repeats.toLocaleString('en')} times each`,
    prepare(library, size, variant) {
      const count = variant === 'repeated' ? size / repeats : size;
      const ids = uuids(count);
      const keys = flatten(shuffled(times(size, (i) => ids[i % count])));
      // Each column must come to its own size.
      return { ...keyed.from(library, keys), checksum: (built) => built.size / count };
    },
  })),
};
