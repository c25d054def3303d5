import { objects, shortStrings, unorderedChecksum } from '../harness/data.mjs';
import { FIRST_CALLS, firstCalls } from '../harness/first-calls.mjs';
import { atLeast, ratioOf } from '../harness/score.mjs';
import { EFFECT, FROSTWORK, FUNKIA, IMMUTABLE, SORTED_BTREE } from './columns.mjs';
import * as keyed from './keyed-workloads.mjs';
import * as list from './list-workloads.mjs';
import { rowsOf } from './rows.mjs';

const rowsFor = (kind, collection, workloads, makeItems, names) =>
  names.map((name) => ({
    ...rowsOf('fresh page:', makeItems)(`${kind} ${name}`, workloads[name]),
    collection,
  }));

const KEYED = ['from', 'get', 'set', 'add', 'remove'];

export const freshPageTable = {
  title: 'On a fresh page',
  about: `Each sample is taken in a new page or process, which has run nothing of the library but the \`from\` that a row needs.
    It is the mean time of the first ${FIRST_CALLS.toLocaleString('en')} calls, or for \`from\` elements, and includes compiling them.`,
  sizes: [10],
  isFresh: true,
  warmUp: false,
  meter: firstCalls,
  checksum: unorderedChecksum,
  columns: [FROSTWORK, IMMUTABLE, FUNKIA, EFFECT, SORTED_BTREE],
  targets: (result) => [atLeast(0.9, ratioOf(result))],
  rows: [
    ...rowsFor('List', 'list', list, objects, ['from', 'get', 'set', 'push', 'removeAt']),
    ...rowsFor('Dictionary', 'dictionary', keyed, shortStrings, KEYED),
    ...rowsFor('OrderedDictionary', 'ordered', keyed, shortStrings, KEYED),
    ...rowsFor('SortedDictionary', 'sorted', keyed, shortStrings, KEYED),
  ],
};
