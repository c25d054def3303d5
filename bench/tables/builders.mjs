import {
  checksum,
  entriesOf,
  integers,
  randomPositions,
  shortStrings,
  times,
  unorderedChecksum,
} from '../harness/data.mjs';
import { allocatedBytes } from '../harness/memory.mjs';
import { atLeast, ratioOf } from '../harness/score.mjs';
import { FROSTWORK, IMMUTABLE, variants } from './columns.mjs';

const COLLECTIONS = { List: 'list', Dictionary: 'dictionary', OrderedDictionary: 'ordered' };

const sessionRow = (type, collection, edits) => ({
  name: `session: ${type}, ${edits.toLocaleString('en')} ${edits === 1 ? 'edit' : 'edits'}`,
  collection,
  prepare(library, size) {
    const keys = collection === 'list' ? integers(size) : shortStrings(size);
    const base = library.from(collection === 'list' ? keys : entriesOf(keys));
    const at = randomPositions(size);
    const batches = times(128, (batch) => times(edits, (i) => keys[at[batch * edits + i]]));
    return {
      step: (_, i) => library.setMany(base, batches[i & 127], -1),
      checksum: collection === 'dictionary' ? unorderedChecksum : checksum,
    };
  },
});

export const sessionTable = {
  title: 'Builder sessions',
  about:
    'Opening a builder, replacing random elements and freezing, against `withMutations`. Time per session.',
  sizes: [100_000],
  columns: [FROSTWORK, IMMUTABLE],
  targets: (result) => [atLeast(1, ratioOf(result))],
  rows: Object.entries(COLLECTIONS).flatMap(([type, collection]) =>
    [1, 10, 1_000].map((edits) => sessionRow(type, collection, edits)),
  ),
};

const setKey = (builder, key) => builder.set(key, 1);

const ADDERS = {
  List: (builder, item) => builder.push(item),
  Dictionary: setKey,
  OrderedDictionary: setKey,
  HashSet: (builder, item) => builder.add(item),
};

const capacityTable = (measure) => ({
  title: `Reserved capacity: ${measure}`,
  sizes: [100_000],
  collection: 'api',
  columns: variants('reserved', 'grown'),
  rows: Object.entries(ADDERS).map(([type, add]) => ({
    name: `capacity ${measure}: ${type}`,
    type,
    prepare(api, size, variant) {
      const items = shortStrings(size);
      return {
        elements: size,
        step() {
          const builder = api[type].builder();
          if (variant === 'reserved') builder.ensureCapacity(size);
          for (let i = 0; i < size; i++) add(builder, items[i]);
          return builder.freeze();
        },
      };
    },
  })),
});

/** A smaller gain could be noise. */
const MEASURABLE_GAIN = 1.05;

export const capacityTables = [
  {
    ...capacityTable('time'),
    about:
      'Filling a builder with short strings and freezing it, with and without `ensureCapacity`, per element.',
  },
  {
    ...capacityTable('allocation'),
    about: 'The bytes that the same work allocates per element, garbage included.',
    meter: allocatedBytes,
    targets({ row }, results) {
      const gains = results.filter((result) => result.row.type === row.type).map(ratioOf);
      return [atLeast(MEASURABLE_GAIN, Math.max(...gains), 'time or allocation')];
    },
  },
];
