// The three main tables. They also run in a browser, so nothing here may import from Node.

import { integers, shortStrings, unorderedChecksum, uuids } from '../harness/data.mjs';
import { atLeast, leadOver, ratioOf } from '../harness/score.mjs';
import { ARRAY, FROSTWORK, FUNKIA, HAMT_PLUS, IMMUTABLE, MAP, SEEDTACTICS } from './columns.mjs';
import * as keyed from './keyed-workloads.mjs';
import * as list from './list-workloads.mjs';
import { rowsOf } from './rows.mjs';

const LARGE = 100_000;

const shared = {
  sizes: [10, 1_000, LARGE],
  means: { 10: 1, 1_000: 1.5, [LARGE]: 2 },
  targets: (result) => (result.size === LARGE ? [atLeast(1, ratioOf(result))] : []),
};

// `list` appends into an array that its versions share, which frostwork never does.
const appendTargets = (result) =>
  result.size === LARGE
    ? [
        atLeast(0.6, leadOver(result, FUNKIA.label), FUNKIA.label),
        atLeast(3, leadOver(result, IMMUTABLE.label), IMMUTABLE.label),
      ]
    : [];

const listRow = rowsOf('List', integers);
const dictionaryRow = rowsOf('Dictionary', shortStrings);
const orderedRow = rowsOf('OrderedDictionary', shortStrings);

export const mainTables = [
  {
    ...shared,
    title: 'List',
    about: `Lists of integers. \`push\` and \`unshift\` grow a list from empty, one version an element; \`filter\`
      keeps half; \`concat\` joins two lists of the size. \`get\`, \`set\`, \`slice\`, \`concat\`, \`insert\` and
      \`removeAt\` are timed per call, at random positions, and the rest per element.`,
    collection: 'list',
    columns: [FROSTWORK, IMMUTABLE, FUNKIA, ARRAY],
    rows: [
      listRow('from', list.from, 'fill'),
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
    about: `Keys are short strings unless the row says otherwise; integer keys are consecutive. \`add\` grows a
      dictionary from empty and \`remove\` takes out a random half, one version a key; \`removeAll\` drops half;
      \`merge\` takes a second dictionary of the size with half its keys in common. \`get\` and \`set\` are timed
      per call, on random present keys, and the rest per entry.`,
    collection: 'dictionary',
    checksum: unorderedChecksum,
    columns: [FROSTWORK, IMMUTABLE, HAMT_PLUS, SEEDTACTICS, MAP],
    rows: [
      ...Object.entries({ get: 'get', set: 'set', from: 'fill' }).flatMap(([name, needs]) =>
        Object.entries({ integer: integers, string: shortStrings, UUID: uuids }).map(([kind, keys]) =>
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
    about: `The rows of Dictionary, on short strings, and three by position, timed per call. Immutable.js's
      \`OrderedMap\` has no positions: it scans for \`indexOf\` and \`getAt\`, and is rebuilt for \`move\`.`,
    collection: 'ordered',
    columns: [FROSTWORK, IMMUTABLE, MAP],
    rows: [
      orderedRow('get', keyed.get),
      orderedRow('set', keyed.set, 'set'),
      orderedRow('from', keyed.from, 'fill'),
      orderedRow('add', keyed.add, 'set'),
      orderedRow('remove', keyed.remove, 'remove'),
      orderedRow('for-of', keyed.forOf),
      ...['removeAll', 'indexOf', 'getAt', 'move'].map((name) => orderedRow(name, keyed[name], name)),
    ],
  },
];
