// The main tables. They also run in a browser, so nothing here may import from Node.

import {
  integers,
  nanoids,
  objectIds,
  objects,
  paths,
  randomIntegers,
  shortStrings,
  unorderedChecksum,
  uuids,
} from '../harness/data.mjs';
import { atLeast, leadOver, ratioOf } from '../harness/score.mjs';
import {
  ARRAY,
  EFFECT,
  FROSTWORK,
  FUNKIA,
  HAMT_PLUS,
  IMMUTABLE,
  MAP,
  RIMBU,
  SEEDTACTICS,
} from './columns.mjs';
import * as keyed from './keyed-workloads.mjs';
import * as list from './list-workloads.mjs';
import { rowsOf } from './rows.mjs';
import { sortedTable } from './sorted.mjs';
import { callTable } from './calls.mjs';
import { draftTable, turnsTable } from './drafts.mjs';
import { freshPageTable } from './fresh-page.mjs';
import { recipeTable } from './recipes.mjs';
import { wholeTable } from './whole-table.mjs';

const sizes = [10, 1_000, 100_000];

const shared = {
  sizes,
  means: { 10: 1.25, 1_000: 1.6, 100_000: 2 },
  targets: (result) => [atLeast(0.9, ratioOf(result))],
};

// `list` appends into an array that its versions share, which frostwork never does.
const appendTargets = (result) => [
  atLeast(0.8, leadOver(result, FUNKIA.label), FUNKIA.label),
  atLeast(0.9, Math.min(leadOver(result, IMMUTABLE.label), leadOver(result, RIMBU.label)), 'the others'),
];

const listRow = rowsOf('List', objects);
const dictionaryRow = rowsOf('Dictionary', shortStrings);
const orderedRow = rowsOf('OrderedDictionary', shortStrings);

const KEYS = { integer: integers, 'random integer': randomIntegers, string: shortStrings, UUID: uuids };

export const mainTables = [
  {
    ...shared,
    title: 'List',
    about: `The elements are small objects unless the row says otherwise. \`push\` and \`unshift\` grow a list from empty, one
      version an element; \`filter\` keeps half; \`concat\` joins two lists of the size. \`get\`, \`set\`, \`slice\`, \`concat\`,
      \`insert\` and \`removeAt\` are timed per call, at random positions, and the rest per element.`,
    collection: 'list',
    columns: [FROSTWORK, IMMUTABLE, FUNKIA, RIMBU, ARRAY],
    rows: [
      listRow('from', list.from, 'fill'),
      listRow('from integers', list.from, 'fill', integers),
      listRow('builder fill', list.fill, 'fill'),
      { ...listRow('push', list.push, 'push'), targets: appendTargets },
      { ...listRow('unshift', list.unshift, 'unshift'), targets: appendTargets },
      listRow('get', list.get),
      listRow('set', list.set, 'set'),
      listRow('for-of', list.forOf),
      ...['map', 'filter', 'slice', 'concat', 'insert', 'removeAt'].map((name) =>
        listRow(name, list[name], name),
      ),
    ],
  },
  {
    ...shared,
    title: 'Dictionary',
    about: `The values are small objects, and the keys are strings such as \`id-41\` unless the row says otherwise. Those and the plain
      integers are consecutive, and fill frostwork's trie more evenly than random keys do.
 \`add\` grows a dictionary from empty and \`remove\` takes out a random half, one version a key;
      \`removeAll\` drops half; \`merge\` takes a second dictionary of the size with half its keys in common. \`get\` and
      \`set\` are timed per call, on random present keys, and the rest per entry.`,
    collection: 'dictionary',
    checksum: unorderedChecksum,
    columns: [FROSTWORK, IMMUTABLE, HAMT_PLUS, SEEDTACTICS, EFFECT, RIMBU, MAP],
    rows: [
      ...Object.entries({ get: 'get', set: 'set', from: 'fill' }).flatMap(([name, needs]) =>
        Object.entries(KEYS).map(([kind, keys]) =>
          dictionaryRow(`${name} ${kind}`, keyed[name], needs, keys),
        ),
      ),
      dictionaryRow('add', keyed.add, 'set'),
      dictionaryRow('remove', keyed.remove, 'remove'),
      dictionaryRow('builder fill', keyed.fill, 'fill'),
      dictionaryRow('for-of', keyed.forOf),
      dictionaryRow('removeAll', keyed.removeAll, 'removeAll'),
      dictionaryRow('merge', keyed.merge, 'merge'),
    ],
  },
  {
    ...shared,
    title: 'OrderedDictionary',
    about:
      'The rows of Dictionary, on short strings. Of the other libraries, only Immutable.js has an ordered map.',
    collection: 'ordered',
    columns: [FROSTWORK, IMMUTABLE, MAP],
    rows: [
      orderedRow('get', keyed.get),
      orderedRow('set', keyed.set, 'set'),
      orderedRow('from', keyed.from, 'fill'),
      orderedRow('add', keyed.add, 'set'),
      { ...orderedRow('remove', keyed.remove, 'remove'), targets: (result) => [atLeast(1, ratioOf(result))] },
      orderedRow('for-of', keyed.forOf),
      orderedRow('removeAll', keyed.removeAll, 'removeAll'),
    ],
  },
  {
    title: 'OrderedDictionary by position',
    about: `Time per call. Immutable.js's \`OrderedMap\` has no positions: it scans for \`indexOf\` and \`getAt\`, and is
      rebuilt for \`move\`. So these rows count in no mean.`,
    sizes,
    collection: 'ordered',
    columns: [FROSTWORK, IMMUTABLE],
    rows: ['indexOf', 'getAt', 'move'].map((name) => orderedRow(name, keyed[name], name)),
  },
  sortedTable,
];

const longKeyTable = {
  title: 'Long keys',
  about: `A Dictionary's \`get\`, on random present keys. frostwork remembers recent hashes of long keys for dictionaries
    of up to 2,048 entries, and Immutable.js remembers 255.`,
  sizes: [1_000, 100_000],
  collection: 'dictionary',
  columns: [FROSTWORK, IMMUTABLE, HAMT_PLUS, EFFECT, RIMBU, MAP],
  targets: (result) => [atLeast(2, ratioOf(result))],
  rows: Object.entries({ UUID: uuids, nanoid: nanoids, ObjectId: objectIds, path: paths }).map(
    ([kind, keys]) => rowsOf('long keys:', keys)(kind, keyed.get),
  ),
};

/** All that runs on any engine. */
export const portableTables = [
  ...mainTables,
  longKeyTable,
  freshPageTable,
  callTable,
  wholeTable,
  recipeTable,
  draftTable,
  turnsTable,
];
