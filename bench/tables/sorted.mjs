import { CYCLE, entriesOf, randomIntegers, randomPositions, tally, uuids } from '../harness/data.mjs';
import { atLeast, ratioOf } from '../harness/score.mjs';
import { FROSTWORK, RIMBU, SEEDTACTICS, SORTED_BTREE } from './columns.mjs';
import * as keyed from './keyed-workloads.mjs';
import { rowsOf } from './rows.mjs';

const ascendingIntegers = (count) => randomIntegers(count).sort((a, b) => a - b);

const RANGE_LENGTH = 100;

function floor(library, keys) {
  const map = library.from(entriesOf(keys));
  const at = randomPositions(keys.length);
  return { step: (total, i) => tally(total, library.floor(map, keys[at[i & CYCLE]] + 1)) };
}

function range(library, keys) {
  const map = library.from(entriesOf(keys));
  const at = randomPositions(keys.length - RANGE_LENGTH);
  return {
    step(total, i) {
      const start = at[i & CYCLE];
      for (const entry of library.range(map, keys[start], keys[start + RANGE_LENGTH]))
        total = tally(total, entry[1]);
      return total;
    },
  };
}

const row = rowsOf('SortedDictionary', randomIntegers);

export const sortedTable = {
  title: 'SortedDictionary',
  about: `The rows of Dictionary, on random integers unless the row says otherwise. \`append\` adds keys in ascending
    order, one version a key, and \`range\` finds and reads ${RANGE_LENGTH} neighbouring entries. Every library has its
    default order, and keeps its old versions.`,
  collection: 'sorted',
  sizes: [1_000, 100_000],
  means: { 1_000: 1.3, 100_000: 1.3 },
  targets: (result) => [atLeast(0.8, ratioOf(result))],
  columns: [FROSTWORK, SORTED_BTREE, RIMBU, SEEDTACTICS],
  rows: [
    row('get', keyed.get),
    row('get UUID', keyed.get, 'get', uuids),
    row('set', keyed.set),
    row('set UUID', keyed.set, 'set', uuids),
    row('from', keyed.from),
    row('from sorted', keyed.from, 'from', ascendingIntegers),
    row('add', keyed.add),
    row('append', keyed.add, 'set', ascendingIntegers),
    row('remove', keyed.remove),
    row('for-of', keyed.forOf),
    row('removeAll', keyed.removeAll),
    row('floor', floor, 'floor'),
    row('getAt', keyed.getAt, 'getAt'),
    row('range', range, 'range', ascendingIntegers),
  ],
};
