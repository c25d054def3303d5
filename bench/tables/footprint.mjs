import {
  checksum,
  entriesOf,
  integers,
  randomPositions,
  shortStrings,
  shuffled,
  times,
  uuids,
} from '../harness/data.mjs';
import { retainedBytes } from '../harness/memory.mjs';
import { atMost, ratioOf } from '../harness/score.mjs';
import {
  FROSTWORK,
  FUNKIA,
  HAMT_PLUS,
  IMMER,
  IMMUTABLE,
  SEEDTACTICS,
  SORTED_BTREE,
  variants,
} from './columns.mjs';

const contentsFor = (collection, keys) => (collection === 'list' ? keys : entriesOf(keys));

const fromAll = (library, contents) => library.from(contents);

const heapRow = (type, collection, goal, { build = fromAll, keysOf = shortStrings } = {}) => ({
  name: `heap: ${type}`,
  collection,
  targets: ({ cells }) => [{ ...atMost(goal, cells.frostwork?.value), unit: 'bytes' }],
  prepare(library, size) {
    const keys = collection === 'list' ? integers(size) : keysOf(size);
    const contents = contentsFor(collection, keys);
    return {
      elements: size,
      step: () => build(library, contents),
      checksum: (built) => checksum(Array.from(randomPositions(size), (at) => library.get(built, keys[at]))),
    };
  },
});

export const heapTable = {
  title: 'Memory per element',
  about:
    'What a collection holds beyond its elements, which are integers. Unless the row says otherwise, it is made by `from`, with keys such as `id-41`.',
  sizes: [1_000_000],
  meter: retainedBytes,
  columns: [FROSTWORK, IMMUTABLE, FUNKIA, HAMT_PLUS, SEEDTACTICS, SORTED_BTREE],
  rows: [
    heapRow('List', 'list', 10),
    heapRow('Dictionary', 'dictionary', 48),
    heapRow('Dictionary, of UUIDs', 'dictionary', 48, { keysOf: uuids }),
    heapRow('OrderedDictionary', 'ordered', 80),
    heapRow('OrderedDictionary, of UUIDs', 'ordered', 80, { keysOf: uuids }),
    heapRow('SortedDictionary', 'sorted', 24),
    heapRow('SortedDictionary, by random adds', 'sorted', 24, {
      build: (library, entries) =>
        shuffled(entries).reduce((map, [key, value]) => library.set(map, key, value), library.empty()),
    }),
  ],
};

const COPIES = 5_000;

export const slackTable = {
  title: 'Memory past a power of two',
  about: 'The bytes of one List, where a doubling buffer would be half empty.',
  collection: 'list',
  meter: retainedBytes,
  columns: variants('257 elements', '256 elements'),
  costs: true,
  targets: (result) => [atMost(1.1, ratioOf(result))],
  rows: ['from', 'fill'].map((operation) => ({
    name: `heap of 257: ${operation === 'fill' ? 'builder fill' : operation}`,
    prepare(library, _, variant) {
      const items = integers(parseInt(variant));
      return {
        elements: COPIES,
        step: () => times(COPIES, () => library[operation](items)),
        checksum: (lists) => checksum(library.slice(lists.at(-1), 0, 256)),
      };
    },
  })),
};

const VERSIONS = 1_000;

const versionsRow = (type, collection) => ({
  name: `versions: ${type}`,
  collection,
  prepare(library, size) {
    const at = randomPositions(size);
    function keepVersions(length) {
      const versions = [library.from(contentsFor(collection, integers(length)))];
      for (let i = 1; i < VERSIONS; i++) versions.push(library.set(versions.at(-1), at[i] % length, -i));
      return versions;
    }
    // A rehearsal, so that compiled code is not counted.
    times(5, () => keepVersions(100));
    return {
      elements: 1,
      step: () => keepVersions(size),
      checksum: (versions) =>
        checksum(
          versions.map((version, i) => [library.get(version, at[i]), library.get(version, at[i + 1])]),
        ),
    };
  },
});

export const versionsTable = {
  title: 'Memory of 1,000 versions',
  about: `All the versions together, each one edit from the last. Keys are integers, which suits Immer best: it
    holds an array, a plain object and a Map.`,
  sizes: [10_000],
  meter: retainedBytes,
  warmUp: false,
  columns: [FROSTWORK, IMMUTABLE, IMMER],
  rows: [
    versionsRow('List', 'list'),
    versionsRow('Dictionary', 'dictionary'),
    versionsRow('OrderedDictionary', 'ordered'),
  ],
};
