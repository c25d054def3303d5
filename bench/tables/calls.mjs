// Every call that does real work and has no table of its own, against what a user would pick instead.

import {
  CYCLE,
  checksum,
  nanoids,
  objectIds,
  paths,
  randomPositions,
  shuffled,
  times,
  uuids,
} from '../harness/data.mjs';
import { atLeast, ratioOf } from '../harness/score.mjs';

const KEYS = { UUID: uuids, nanoid: nanoids, ObjectId: objectIds, path: paths };

const POSITIONS = randomPositions(2 ** 30);

const copyOf = (value) => JSON.parse(JSON.stringify(value));
const entriesOf = (rows) => rows.map((row) => [row.id, row]);
const idsOf = (rows) => rows.map((row) => row.id);
const tick = (row) => ({ ...row, done: !row.done });
const isOpen = (row) => !row.done;
const dueOf = (row) => row.due;
const byDue = (a, b) => a.due - b.due;

/** Rows as a server sends them, and the other things that calls are given. */
function inputsOf(size, makeKeys, moreFields) {
  const dues = shuffled(times(2 * size, (i) => 1_000_000 + 7 * i));
  const all = copyOf(
    makeKeys(2 * size).map((id, i) => ({
      ...moreFields,
      id,
      title: `Row number ${i}`,
      done: i % 3 === 0,
      due: dues[i],
      owner: { name: `User ${i % 20}` },
      tags: [`t${i % 10}`, `u${i % 7}`],
    })),
  );
  const rows = all.slice(0, size);
  const at = (step) => POSITIONS[step & CYCLE] % size;
  return {
    size,
    rows,
    ids: idsOf(rows),
    at,
    rowAt: (step) => rows[at(step)],
    idAt: (step) => rows[at(step)].id,
    last: rows.at(-1),
    extra: all.at(-1),
    few: all.slice(-10),
    tenth: rows.filter((_, i) => i % 10 === 0),
    overlapping: all.slice(size >> 1, size + (size >> 1)),
    refetched: copyOf(rows.map((row, i) => (i % 100 === 50 ? tick(row) : row))),
  };
}

/**
 * Rows that are given the same things. `setUp(api, inputs, isOurs)` adds to the inputs, and each call takes them all and
 * the number of its step. A pair of calls is frostwork's and then the other's. `read` makes their results comparable.
 */
const group = (title, setUp, calls, { keys = nanoids, peer, read = (result) => result } = {}) =>
  Object.entries(calls).map(([name, sides]) => {
    const label = `${title} ${name}${peer ? ` (${peer})` : ''}`.trim();
    return {
      name: `call: ${label}`,
      label,
      prepare({ api }, size, variant, moreFields) {
        const isOurs = variant === 'frostwork';
        const inputs = inputsOf(size, keys, moreFields);
        const given = { api, ...inputs, ...setUp(api, inputs, isOurs) };
        const call = [sides].flat().at(isOurs ? 0 : -1);
        return { step: (_, step) => call(given, step), checksum: (result) => digest(read(result, given)) };
      },
    };
  });

/** The text of a collection starts with its kind, in both libraries. */
const isUnordered = (collection) =>
  !Array.isArray(collection) && /^(Dictionary|HashSet|Map|Set)\b/.test(collection);

/** A checksum of the contents at every depth, whichever library holds them. */
function digest(value) {
  if (typeof value !== 'object' || value === null) return checksum(String(value));
  const isIterable = Symbol.iterator in value;
  const parts = Array.from(isIterable ? value : Object.entries(value), digest);
  return checksum(isIterable && !isUnordered(value) ? parts : parts.sort());
}

/** A collection of each of three arrays: the rows, the same again, and as many of which half are new. */
const collectionsOf =
  (type, itemsOf) =>
  (api, { rows, overlapping }) => {
    const [a, twin, b] = [rows, rows, overlapping].map((each) => api[type].from(itemsOf(each)));
    return { a, twin, b, Type: api[type] };
  };

const lists = collectionsOf('List', (rows) => rows);

/** Immutable.js has no binary search. */
function bisect(list, row) {
  let [low, high] = [0, list.size];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (byDue(list.get(middle), row) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

const listRows = [
  ...group('List', lists, {
    update: ({ a, at }, i) => a.update(at(i), tick),
    'pop, shift': ({ a }) => a.pop().shift(),
    insertRange: [
      ({ a, at, few }, i) => a.insertRange(at(i), few),
      ({ a, at, few }, i) => a.splice(at(i), 0, ...few),
    ],
    splice: ({ a, at, extra }, i) => a.splice(at(i), 2, extra),
    remove: [({ a, rowAt }, i) => a.remove(rowAt(i)), ({ a, rowAt }, i) => a.remove(a.indexOf(rowAt(i)))],
    move: [
      ({ a, at }, i) => a.move(at(i), at(i + 1)),
      ({ a, at }, i) => a.remove(at(i)).insert(at(i + 1), a.get(at(i))),
    ],
    flatMap: ({ a }) => a.flatMap((row) => row.tags),
    reverse: ({ a }) => a.reverse(),
    sort: ({ a }) => a.sort(byDue),
    sortBy: ({ a }) => a.sortBy(dueOf),
    'sortBy text': ({ a }) => a.sortBy((row) => row.id),
    indexOf: ({ a, last }) => a.indexOf(last),
    find: ({ a, last }) => a.find((row) => row.id === last.id),
    findLast: ({ a, ids }) => a.findLast((row) => row.id === ids[0]),
    reduce: ({ a }) => a.reduce((count, row) => count + row.tags.length, 0),
    toArray: ({ a }) => a.toArray(),
    equals: ({ a, twin }) => a.equals(twin),
    range: ({ Type, size }) => Type.range(0, size),
  }),
  ...group('List', collectionsOf('List', idsOf), {
    join: ({ a }) => a.join(),
    // A collection remembers its hash, so each is a new one.
    hashCode: ({ a, twin }) => a.pop().hashCode() === twin.pop().hashCode(),
  }),
  ...group('List', (api, { rows }) => ({ a: api.List.from(rows.toSorted(byDue)) }), {
    binarySearch: [
      ({ a, rowAt }, i) => a.binarySearch(rowAt(i), byDue),
      ({ a, rowAt }, i) => bisect(a, rowAt(i)),
    ],
    insertSorted: [
      ({ a, extra }) => a.insertSorted(extra, byDue),
      ({ a, extra }) => a.insert(bisect(a, extra), extra),
    ],
  }),
];

const byKey = (type) =>
  Object.entries(KEYS).flatMap(([kind, keys]) =>
    group(
      type,
      collectionsOf(type, entriesOf),
      {
        [`get by ${kind}`]: ({ a, idAt }, i) => a.get(idAt(i)),
        [`set by ${kind}`]: ({ a, idAt, extra }, i) => a.set(idAt(i), extra),
      },
      { keys },
    ),
  );

const DICTIONARY_CALLS = {
  update: ({ a, idAt }, i) => a.update(idAt(i), tick),
  removeKeys: [({ a, tenth }) => a.removeKeys(idsOf(tenth)), ({ a, tenth }) => a.deleteAll(idsOf(tenth))],
  merge: ({ a, b }) => a.merge(b),
  'merge 10 pairs': ({ a, few }) => a.merge(entriesOf(few)),
  map: ({ a }) => a.map(dueOf),
  filter: ({ a }) => a.filter(isOpen),
  reduce: ({ a }) => a.reduce((count, row) => count + row.tags.length, 0),
  toObject: ({ a }) => a.toObject(),
  equals: ({ a, twin }) => a.equals(twin),
};

const dictionaryRows = [
  ...byKey('Dictionary'),
  ...group('Dictionary', collectionsOf('Dictionary', entriesOf), DICTIONARY_CALLS),
  ...group('Dictionary', (_, { rows }) => ({ object: copyOf(Object.fromEntries(entriesOf(rows))) }), {
    fromObject: ({ api, object }) => api.Dictionary.fromObject(object),
  }),
  ...group(
    'Dictionary',
    (api, { rows }, isOurs) => ({
      a: isOurs
        ? api.Dictionary.from(entriesOf(rows), { comparer: api.ignoreCase })
        : api.Dictionary.from(rows.map((row) => [row.id.toLowerCase(), row])),
    }),
    {
      'get, ignoring case': [
        ({ a, idAt }, i) => a.get(idAt(i)),
        ({ a, idAt }, i) => a.get(idAt(i).toLowerCase()),
      ],
    },
  ),
  ...group(
    'Dictionary',
    collectionsOf('Dictionary', entriesOf),
    { toJSON: ({ a }) => JSON.stringify(a) },
    { read: (text) => JSON.parse(text) },
  ),
  ...byKey('OrderedDictionary'),
  ...group('OrderedDictionary', collectionsOf('OrderedDictionary', entriesOf), {
    ...DICTIONARY_CALLS,
    sortBy: ({ a }) => a.sortBy(dueOf),
    reverse: ({ a }) => a.reverse(),
    slice: ({ a, size }) => a.slice(size >> 2, size >> 1),
    insert: [
      ({ a, at, extra }, i) => a.insert(at(i), extra.id, extra),
      ({ Type, a, at, extra }, i) => Type.from(a.toArray().toSpliced(at(i), 0, [extra.id, extra])),
    ],
    rename: [
      ({ a, idAt }, i) => a.rename(idAt(i), 'new'),
      ({ a, idAt }, i) => a.mapKeys((id) => (id === idAt(i) ? 'new' : id)),
    ],
    values: ({ a }) => [...a.values()],
    toArray: ({ a }) => a.toArray(),
  }),
];

const SET_CALLS = {
  from: ({ Type, ids }) => Type.from(ids),
  'add, remove': ({ a, idAt, extra }, i) => a.add(extra.id).remove(idAt(i)),
  union: ({ a, b }) => a.union(b),
  intersection: [({ a, b }) => a.intersection(b), ({ a, b }) => a.intersect(b)],
  difference: [({ a, b }) => a.difference(b), ({ a, b }) => a.subtract(b)],
};

const setRows = [
  ...group('HashSet', collectionsOf('HashSet', idsOf), {
    ...SET_CALLS,
    has: ({ a, idAt }, i) => a.has(idAt(i)),
    symmetricDifference: [
      ({ a, b }) => a.symmetricDifference(b),
      ({ a, b }) => a.union(b).subtract(a.intersect(b)),
    ],
    isSubsetOf: [({ a, twin }) => a.isSubsetOf(twin), ({ a, twin }) => a.isSubset(twin)],
    map: ({ a }) => a.map((id) => id.slice(0, 8)),
  }),
  ...group('OrderedSet', collectionsOf('OrderedSet', idsOf), { ...SET_CALLS, sort: ({ a }) => a.sort() }),
];

const keepTheirs = (key, mine, theirs) => theirs;

const sortedRows = [
  ...group(
    'SortedDictionary',
    collectionsOf('SortedDictionary', entriesOf),
    {
      merge: [({ a, b }) => a.merge(b), ({ a, b }) => a.union(b, keepTheirs)],
      map: [({ a }) => a.map(dueOf), ({ a }) => a.mapValues(dueOf)],
    },
    { peer: 'sorted-btree', read: (map) => map.toArray() },
  ),
  ...group(
    'SortedSet',
    collectionsOf('SortedSet', idsOf),
    {
      union: [({ a, b }) => a.union(b), ({ a, b }) => a.union(b, keepTheirs)],
      intersection: [({ a, b }) => a.intersection(b), ({ a, b }) => a.intersect(b, keepTheirs)],
    },
    { peer: 'sorted-btree', read: (set) => [...set.keys()] },
  ),
];

const states = (api, { rows }) => ({
  state: { user: 'Ann', rows: api.OrderedDictionary.from(entriesOf(rows)) },
});

/** Immutable.js's `fromJS` makes unordered Maps. */
const DICTIONARIES = { objects: 'Dictionary' };

const nestedRows = [
  ...group('', states, {
    getIn: ({ api, state, idAt }, i) => api.getIn(state, ['rows', idAt(i), 'owner', 'name']),
    setIn: ({ api, state, idAt }, i) => api.setIn(state, ['rows', idAt(i), 'owner', 'name'], 'Bo'),
    updateIn: ({ api, state, idAt }, i) => api.updateIn(state, ['rows', idAt(i), 'due'], (due) => due + 1),
    removeIn: ({ api, state, idAt }, i) => api.removeIn(state, ['rows', idAt(i), 'tags', 0]),
    'mergeDeep of a field': ({ api, state, idAt }, i) =>
      api.mergeDeep(state, { rows: { [idAt(i)]: { owner: { name: 'Bo' } } } }),
    'toJS of plain rows': ({ api, state }) => api.toJS(state.rows),
  }),
  ...group(
    '',
    (api, inputs) => ({
      ...states(api, inputs),
      patch: { rows: Object.fromEntries(inputs.tenth.map(({ id }) => [id, { owner: { name: 'Bo' } }])) },
    }),
    { 'mergeDeep of a tenth': ({ api, state, patch }) => api.mergeDeep(state, patch) },
  ),
  ...group('', (api, { rows }) => ({ converted: api.fromJS(rows) }), {
    'toJS of collections': ({ api, converted }) => api.toJS(converted),
    fromJS: [({ api, rows }) => api.fromJS(rows, DICTIONARIES), ({ api, rows }) => api.fromJS(rows)],
  }),
  ...group('', lists, {
    groupBy: [
      ({ api, a }) => api.groupBy(a, (row) => row.owner.name),
      ({ a }) => a.groupBy((row) => row.owner.name),
    ],
    keyBy: [
      ({ api, rows }) => api.keyBy(rows, (row) => row.id),
      ({ api, rows }) =>
        api.OrderedDictionary.from().withMutations((map) => rows.forEach((row) => map.set(row.id, row))),
    ],
  }),
  ...group(
    '',
    lists,
    { 'replacer, reviver': ({ api, a }) => JSON.parse(JSON.stringify(a, api.replacer), api.reviver) },
    { peer: 'Redux DevTools' },
  ),
];

/** The rows and their refetched copy, which frostwork has in what `make` gives, and the others in arrays. */
const versionsIn =
  (make) =>
  (api, { rows, refetched }, isOurs) => {
    const [before, after, copy] = [rows, refetched, copyOf(rows)].map((each) =>
      isOurs ? make(api, each) : each,
    );
    return { before, after, copy };
  };

const VERSIONS = {
  'an array': versionsIn((_, rows) => rows),
  'a List': versionsIn((api, rows) => api.List.from(rows)),
  'a table': versionsIn((api, rows) => api.keyBy(rows, (row) => row.id)),
};

const comparingRows = [
  ...Object.entries(VERSIONS).flatMap(([kind, setUp]) => [
    ...group(
      'share',
      setUp,
      { [`of ${kind}`]: ({ api, before, after }) => api.share(before, after) },
      {
        peer: 'TanStack Query',
        read: (shared, { rows }) => Array.from(shared.values(), (row, i) => [row, row === rows[i]]),
      },
    ),
    ...group(
      'diffDeep',
      setUp,
      {
        [`of ${kind}`]: [
          ({ api, before, after }) => api.diffDeep(before, after),
          ({ api, before, after }) => api.microdiff(before, after),
        ],
      },
      { peer: 'microdiff', read: (patch) => patch.map(({ oldValue, value }) => [oldValue, value]) },
    ),
  ]),
  ...group(
    'share',
    (_, { rows }) => ({ after: copyOf(rows.map(tick)) }),
    { 'if every row changed': ({ api, rows, after }) => api.share(rows, after) },
    {
      peer: 'TanStack Query',
      read: (shared, { rows }) => shared.map((row, i) => [row, row.tags === rows[i].tags]),
    },
  ),
  ...group(
    'fast-deep-equal',
    VERSIONS['a List'],
    { 'of a List': ({ api, before, copy }) => api.deepEqual(before, copy) },
    { peer: 'of an array' },
  ),
  ...group(
    'applyPatch',
    (api, { rows, refetched, size }, isOurs) => ({
      patch: isOurs
        ? api.diffDeep(rows, refetched)
        : times(Math.floor(size / 100), (i) => 100 * i + 50).map((i) => ({
            op: 'replace',
            path: [i, 'done'],
            value: refetched[i].done,
          })),
    }),
    {
      'to an array': [
        ({ api, rows, patch }) => api.applyPatch(rows, patch),
        ({ api, rows, patch }) => api.immer.applyPatches(rows, patch),
      ],
    },
    { peer: 'Immer' },
  ),
];

const STEPS = 100;

const historyRows = group(
  'UndoHistory',
  (api, _, isOurs) => {
    const reducer = api.undoable?.((state, action) => action.next ?? state, { limit: STEPS + 1 });
    const record = isOurs
      ? (history, next) => history.record(next)
      : (history, next) => reducer(history, { type: 'record', next });
    const first = isOurs ? api.UndoHistory.of(0, { limit: STEPS }) : reducer(0, { type: 'start' });
    return { reducer, record, history: times(STEPS, (i) => i + 1).reduce(record, first) };
  },
  {
    jump: [
      ({ history }) => history.jump(STEPS / 2),
      ({ history, reducer }) => reducer(history, { type: '@@redux-undo/JUMP', index: -STEPS / 2 }),
    ],
    'record, undo': [
      ({ record, history }, i) => record(history, ~i).undo(),
      ({ record, history, reducer }, i) => reducer(record(history, ~i), { type: '@@redux-undo/UNDO' }),
    ],
  },
  { peer: 'redux-undo', read: ({ past, present, future }) => [past, present, future] },
);

const poolRows = group(
  'ArrayPool',
  (api) => ({ pool: api.ArrayPool?.create({ allocate: (length) => new Float64Array(length) }) }),
  {
    'rent, return': [
      ({ pool, size }, i) => {
        const array = pool.rent(size);
        const last = array.fill(i, 0, size)[size - 1];
        pool.return(array);
        return last;
      },
      ({ size }, i) => new Float64Array(size).fill(i)[size - 1],
    ],
  },
  { peer: 'a new array' },
);

const adapters =
  (options) =>
  ({ toolkit }, { rows }) => {
    const adapter = toolkit.createEntityAdapter(options);
    const state = adapter.setAll(adapter.getInitialState(), rows);
    return { adapter, state, selectors: adapter.getSelectors() };
  };

/** A reducer freezes the rows that it is given, and is quicker with frozen ones. So each call gets its own. */
const fresh = (rows) => rows.map((row) => ({ ...row, owner: { ...row.owner }, tags: row.tags.slice() }));

const ADAPTER_CALLS = {
  setAll: ({ adapter, state, overlapping }) => adapter.setAll(state, fresh(overlapping)),
  addMany: ({ adapter, state, overlapping }) => adapter.addMany(state, fresh(overlapping)),
  setMany: ({ adapter, state, overlapping }) => adapter.setMany(state, fresh(overlapping)),
  upsertMany: ({ adapter, state, overlapping }) => adapter.upsertMany(state, fresh(overlapping)),
  addOne: ({ adapter, state, extra }) => adapter.addOne(state, fresh([extra])[0]),
};

const OF_TOOLKIT = { peer: 'Redux Toolkit', read: (state, { selectors }) => selectors.selectAll(state) };

const adapterRows = [
  ...group(
    'adapter',
    adapters(),
    {
      ...ADAPTER_CALLS,
      'setAll of frozen rows': ({ adapter, state, overlapping }) => adapter.setAll(state, overlapping),
      updateMany: ({ adapter, state, tenth }) =>
        adapter.updateMany(
          state,
          tenth.map(({ id }) => ({ id, changes: { title: 'New' } })),
        ),
      removeMany: ({ adapter, state, tenth }) => adapter.removeMany(state, idsOf(tenth)),
    },
    OF_TOOLKIT,
  ),
  ...group('sorted adapter', adapters({ sortComparer: byDue }), ADAPTER_CALLS, OF_TOOLKIT),
  ...group(
    'adapter',
    adapters(),
    {
      selectById: ({ selectors, state, idAt }, i) => selectors.selectById(state, idAt(i)),
      selectByIds: ({ selectors, state, tenth }) => selectors.selectByIds(state, idsOf(tenth)),
      'first selectAll': ({ adapter, state }) => adapter.getSelectors().selectAll(state),
    },
    { peer: 'Redux Toolkit' },
  ),
];

const rows = [
  listRows,
  dictionaryRows,
  setRows,
  sortedRows,
  nestedRows,
  comparingRows,
  historyRows,
  poolRows,
  adapterRows,
].flat();

export const callTable = {
  title: 'Other calls',
  about: `The calls that no other table times, against Immutable.js unless the row names another library. The rows have six
    fields, among them an object and an array, and their keys are nanoids unless the row says otherwise. Members that share
    their code, such as \`find\`, \`some\` and \`every\`, have one row. The second operand of \`merge\`, of the set operations and of
    the adapter's writes is as large as the first, and half new. \`share\` and \`diffDeep\` get a copy in which one row in 100 has
    changed, and the other libraries get it as an array. microdiff is several times as slow with the engine flags of these
    benchmarks as without, so its rows overstate the lead. Time per call.`,
  sizes: [100, 20_000],
  columns: [
    { label: 'frostwork', library: 'calls', variant: 'frostwork' },
    { label: 'alternative', library: 'alternatives' },
  ],
  means: { 100: 1.7, 20_000: 2.8 },
  targets: (result) => [atLeast(0.9, ratioOf(result))],
  rows,
  /** An app has rows of many shapes. So every call first sees several, and a row that is run alone meets the same code. */
  exercise(library, variant) {
    for (const field of 'abcde') {
      for (const row of rows) {
        const { step } = row.prepare(library, 20, variant, { [field]: field });
        for (let i = 0; i < 4; i++) step(undefined, i);
      }
    }
  },
};
