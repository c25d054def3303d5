// Random recipes that run on two boards: one of collections, and one of arrays, Maps and Sets.
import * as model from 'immer-model';
import { Dictionary, HashSet, List, OrderedDictionary, SortedDictionary } from '../../../src/index';
import { current, produce } from '../../../src/integrations/immer/index';

model.enableMapSet();

/** An Immer whose settings the tests leave alone. */
export const plainImmer = new model.Immer();

/** How a recipe writes to collections. */
export const FROSTWORK = {
  list: (items) => List.from(items),
  table: (entries) => Dictionary.from(entries),
  ordered: (entries) => OrderedDictionary.from(entries),
  sorted: (entries) => SortedDictionary.from(entries),
  tags: (items) => HashSet.from(items),
  produce,
  look: current,
  range: (table, from, to) => table.range({ from, to }),
  mapTable: (table, mapper) => table.map(mapper),
  size: (list) => list.size,
  get: (list, index) => list.get(index),
  set: (list, index, value) => list.set(index, value),
  insert: (list, index, value) => list.insert(index, value),
  removeAt: (list, index) => list.removeAt(index),
  remove: (list, value) => list.remove(value),
  removeAll: (list, test) => list.removeAll(test),
  move: (list, from, to) => list.move(from, to),
  append: (list, items) => list.insertRange(list.size, items),
  drop: (keyed, key) => keyed.remove(key),
  toggle: (set, value) => set.toggle(value),
  filterTable: (table, test) => table.filter(test),
  sift: (table, test) => table.removeAll(test),
  merge: (table, other) => table.merge(other),
};

/** The same writes on built-in containers. */
export const NATIVE = {
  list: (items) => [...items],
  table: (entries) => new Map(entries),
  ordered: (entries) => new Map(entries),
  sorted: (entries) => new Map(entries),
  tags: (items) => new Set(items),
  produce: plainImmer.produce,
  look: (draft) => draft,
  range: (table, from, to) => new Map([...table].filter(([key]) => key >= from && key < to)),
  mapTable: (table, mapper) => new Map([...table].map(([key, value]) => [key, mapper(value)])),
  size: (list) => list.length,
  get: (list, index) => list[index],
  set: (list, index, value) => (list[index] = value),
  insert: (list, index, value) => list.splice(index, 0, value),
  removeAt: (list, index) => list.splice(index, 1),
  remove: (list, value) => list.splice(list.indexOf(value), 1),
  removeAll: (list, test) => list.splice(0, list.length, ...list.filter((value) => !test(value))),
  move: (list, from, to) => list.splice(to, 0, ...list.splice(from, 1)),
  append: (list, items) => list.push(...items),
  drop: (keyed, key) => keyed.delete(key),
  toggle: (set, value) => set.delete(value) || set.add(value),
  filterTable: (table, test) => new Map([...table].filter(([, value]) => test(value))),
  sift: (table, test) => [...table].forEach(([key, value]) => test(value) && table.delete(key)),
  merge: (table, other) => [...other].forEach(([key, value]) => table.set(key, value)),
};

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

const newCard = (kit, id) => ({
  id,
  n: 0,
  meta: { hits: 0 },
  tags: kit.tags([id % 3]),
  notes: kit.list([{ n: 0 }]),
});

export function createBoard(kit, size) {
  let id = 0;
  const cards = (count) => times(count, () => newCard(kit, id++));
  const byId = (count) => cards(count).map((card, key) => [key, card]);
  const row = kit.list([0]);
  return {
    columns: kit.ordered(['a', 'b'].map((name) => [name, { cards: kit.list(cards(size)) }])),
    archive: kit.list([...cards(2), ...Array(3).fill(cards(1)[0])]),
    table: kit.table(byId(size)),
    queue: kit.ordered(byId(size)),
    calendar: kit.sorted(byId(size)),
    grid: kit.list([row, row, row]),
    array: cards(3),
    map: new Map(byId(3)),
    selected: null,
  };
}

/** The steps of a recipe. `h` holds what earlier steps have reached, and picks among it by the numbers drawn. */
export const STEPS = {
  // Reaching cards
  get: (h, i) => h.hold(h.kit.get(h.list(), h.index(i))),
  find: (h, i) => h.hold(h.list().find(h.test(i))),
  findLast: (h, i) => h.hold(h.list().findLast(h.test(i))),
  lookUp: (h, i) => h.hold(h.table().get(i % 8)),
  fromArray: (h, i) => h.hold(h.board.array[i % 4]),
  fromMap: (h, i) => h.hold(h.board.map.get(i % 4)),
  fromField: (h) => h.hold(h.board.selected),
  iterateTo(h, i) {
    for (const card of h.list()) if (h.test(i)(card)) return h.hold(card);
  },

  // Changing cards
  count: (h, i) => h.card(i).n++,
  hit: (h, i) => h.card(i).meta.hits++,
  tag: (h, i) => h.kit.toggle(h.card(i).tags, i % 3),
  addNote: (h, i) => h.card(i).notes.push({ n: i }),
  editNote: (h, i) => h.card(i).notes.at(-1).n++,
  shareMeta: (h, i) => (h.card(i).meta = h.card(i >> 3).meta),
  countAll: (h) => h.list().forEach((card) => card.n++),
  countSome: (h, i) =>
    h
      .list()
      .filter(h.test(i))
      .forEach((card) => card.meta.hits++),
  readAll: (h) => h.list().reduce((sum, card) => sum + card.n, 0),
  countTable: (h) => h.table().forEach((card) => card.n++),

  // Changing lists
  push: (h, i) => h.list().push(h.given(i)),
  unshift: (h, i) => h.list().unshift(h.given(i)),
  insert: (h, i) => h.kit.insert(h.list(), i % (h.size() + 1), h.given(i)),
  set: (h, i) => h.size() && h.kit.set(h.list(), h.index(i), h.given(i)),
  splice: (h, i) => h.list().splice(h.index(i), i % 3, h.given(i), h.given(i >> 2)),
  pop: (h) => h.list().pop(),
  shift: (h) => h.list().shift(),
  removeAt: (h, i) => h.size() && h.kit.removeAt(h.list(), h.index(i)),
  remove: (h, i) => h.size() && h.kit.remove(h.list(), h.kit.get(h.list(), h.index(i))),
  removeAll: (h, i) => h.kit.removeAll(h.list(), h.test(i)),
  move: (h, i) => h.size() && h.kit.move(h.list(), h.index(i), h.index(i >> 4)),
  sort: (h) => h.list().sort((a, b) => a.n - b.n || (a.id % 5) - (b.id % 5)),
  reverse: (h) => h.list().reverse(),
  append: (h, i) => h.kit.append(h.list(), h.list(i).slice(0, 3)),

  // New lists
  filter: (h, i) => h.lists.push(h.list().filter(h.test(i))),
  without: (h, i, card = h.card(i)) => h.lists.push(h.list().filter((other) => other !== card)),
  onlyFirst: (h) => h.kit.removeAll(h.list(), (card) => card !== h.kit.get(h.list(), 0) && card.id % 2),
  slice: (h, i) => h.lists.push(h.list().slice(i % 4, -(i % 3) || undefined)),
  concat: (h, i) =>
    h.lists.push(h.list().concat([h.given(i)], h.list(i).slice(-2), h.list(i >> 4).slice(0, 1))),
  map: (h, i) => h.lists.push(h.list().map((card) => (h.test(i)(card) ? { ...card, n: i } : card))),
  flatMap: (h, i) => h.lists.push(h.list().flatMap((card) => (h.test(i)(card) ? [] : [card]))),
  gather: (h, i) =>
    h.lists.push((h.board.archive = h.kit.list([h.card(i), h.card(i >> 2)])) && h.board.archive),
  assignArchive: (h) => (h.board.archive = h.list()),
  assignColumn: (h, i) => (h.board.columns.get(i % 2 ? 'a' : 'b').cards = h.list()),
  addColumn: (h) => h.board.columns.set('c', { cards: h.list() }),

  overlap: (h, i) =>
    h.size() < 200 && h.lists.push(h.list().filter(h.test(i)).concat(h.list(), h.list().slice(1))),
  cutOut: (h, i) =>
    (h.board.archive = h
      .list()
      .slice(0, i % 5)
      .concat(h.list().slice(i % 7))),
  twice: (h, i) =>
    h.size() < 200 && h.lists.push(h.list().flatMap((card) => (h.test(i)(card) ? [card, card] : [card]))),
  search: (h, i, card = h.kit.get(h.list(), h.index(i))) =>
    card && h.note(h.list().indexOf(card), h.list().lastIndexOf(card)),

  // Reads, which must change nothing
  look: (h) => h.note(JSON.stringify(contentsOf(h.kit.look(h.board)))),
  lookAtPart: (h, i) => [h.card(i), h.list(), h.table()].forEach((part) => h.isOwn(part) || h.kit.look(part)),
  tally: (h, i) =>
    h.note(
      h.list().findIndex(h.test(i)),
      h.list().some((card) => card.meta.hits > i % 2),
    ),

  // New tables
  range: (h, i) =>
    h.ranges.push(h.kit.range(h.ranges.at(-1 - (i % 3)) ?? h.board.calendar, i % 3, 3 + (i % 50))),
  fromRange: (h, i) => h.hold(h.ranges.at(-1 - (i % 2))?.get(i % 5)),
  intoRange: (h, i) => h.ranges.at(-1)?.set(i % 5, h.given(i)),
  assignRange: (h, i) => (h.board.calendar = h.ranges.at(-1 - (i % 2)) ?? h.board.calendar),
  mapTable: (h, i) =>
    (h.board.table = h.kit.mapTable(h.board.table, (card) => (h.test(i)(card) ? { ...card } : card))),

  // Tables, and plain data
  put: (h, i) => h.table().set(i % 8, h.given(i)),
  drop: (h, i) => h.kit.drop(h.table(), i % 8),
  sift: (h, i) => h.kit.sift(h.table(), h.test(i)),
  filterTable: (h, i) => (h.board.table = h.kit.filterTable(h.board.table, h.test(i))),
  merge: (h) => h.kit.merge(h.board.table, h.board.queue),
  select: (h, i) => (h.board.selected = h.given(i)),
  toArray: (h, i) => h.board.array.splice(i % 3, i % 2, h.given(i)),
  toMap: (h, i) => h.board.map.set(i % 4, h.given(i)),
  addToRow: (h, i) => h.kit.get(h.board.grid.slice(1), i % 2).push(i),
};

/** Steps that only Immer can be the model for. */
export const NESTING_STEPS = {
  tidyCard(h, i) {
    const tidied = h.kit.produce(h.card(i), (card) => void (i % 3 && card.meta.hits++));
    tidied.n++;
    h.board.selected = tidied;
    h.hold(h.board.selected);
  },
  tidyList(h, i) {
    if (h.hasRepeats(h.list())) return;
    const edit = (list) => {
      for (const card of list.slice(i % 3, i % 5)) card.n++;
      if (i % 2) list.shift();
      if (i % 7 < 2) list.push(h.card(i));
    };
    h.lists.push(h.kit.produce(h.list(), edit));
  },
  tidyBoard(h, i) {
    if (h.hasRepeats(h.board)) return;
    const script = [0, 1, 2].map((n) => [INNER[(i + n * h.size()) % INNER.length], i % 12, i >> n]);
    const next = h.kit.produce(h.board, recipeOf(h.kit, script, [], h.repeats));
    for (const name of i % 2 ? ['archive', 'table'] : ['columns', 'queue', 'map']) h.board[name] = next[name];
  },
  storeThrough: (h, i) =>
    (h.board.selected = h.kit.produce(
      { ...newCard(h.kit, 2000 + i) },
      (card) => void (card.meta = h.card(i).meta),
    )),
};

const INNER = [
  'countSome',
  'countTable',
  'removeAll',
  'put',
  'cutOut',
  'reverse',
  'drop',
  'push',
  'tidyList',
  'look',
  'toMap',
];

/** Steps that may be refused, as they write to something other than a draft. */
export const RISKY_STEPS = {
  changeOwn: (h, i) => h.own.length && h.own.at(-1 - (i % h.own.length)).n++,
  changeOwnPart: (h, i) => h.own.length && h.own.at(-1 - (i % h.own.length)).meta.hits++,
  changeCaught(h, i) {
    let caught;
    if (h.list().some((card) => h.test(i)((caught = card))))
      (i % 2 ? caught : caught.meta)[i % 2 ? 'n' : 'hits']++;
  },
  changeCaughtInside(h, i) {
    let caught;
    for (const column of [h.board.columns.get('a')])
      [column].find(({ cards }) => cards.find((card) => (caught = card.notes.at(0))));
    if (caught) caught.n += i;
  },
};

const ALL_STEPS = { ...STEPS, ...NESTING_STEPS, ...RISKY_STEPS };

/**
 * A recipe that runs `script`, a list of `[step, which list or table, any number]`. It adds what its reads find to `notes`.
 */
export const recipeOf =
  (kit, script, notes = [], repeats = []) =>
  (board) => {
    const cards = [];
    let which;
    const own = (card) => (h.own.push(card), card);
    const h = {
      kit,
      board,
      lists: [],
      ranges: [],
      own: [],
      isOwn: (part) => !model.isDraft(part) && !part[Symbol.for('frostwork.draft')],
      repeats,
      // In an inner recipe, Immer gives each place of one outer draft a draft of its own, and a collection keeps it one.
      // Only the model is asked, so that our board is not read.
      hasRepeats: (part) => (kit === NATIVE ? repeats[repeats.push(hasRepeats(part)) - 1] : repeats.shift()),
      note: (...found) => notes.push(found),
      hold: (card) => card && cards.push(card),
      list(choice = which) {
        const named = [
          () => board.archive,
          () => board.columns.get('a').cards,
          () => board.columns.get('b').cards,
        ];
        return choice % 2 && h.lists.length
          ? h.lists.at(-1 - ((choice >> 1) % h.lists.length))
          : named[choice % 3]();
      },
      table: () => (which % 2 ? board.table : board.queue),
      size: () => kit.size(h.list()),
      index: (i) => i % (h.size() || 1),
      test: (i) => (card) => (card.id + card.n) % 3 === i % 3,
      card: (i) => cards.at(-1 - (i % cards.length)) ?? board.array[0],
      /** A card to put in: one that has been reached, a spread of one, a new one, or one that was put in before. */
      given: (i) =>
        [
          () => h.card(i),
          () => h.card(i),
          () => own({ ...h.card(i) }),
          () => own(newCard(kit, 1000 + h.own.length)),
          () => h.own.at(-1) ?? h.card(i),
        ][i % 5](),
    };
    for (const [name, choice, i] of script) {
      which = choice;
      ALL_STEPS[name](h, i);
    }
  };

function hasRepeats(value, seen = new Set()) {
  if (!isContainer(value)) return false;
  return seen.has(value) || childrenOf(seen.add(value) && value).some(([, child]) => hasRepeats(child, seen));
}

export const isContainer = (value) => typeof value === 'object' && value !== null;

/** The `[key, child]` pairs of either board's containers, in one order. */
export function childrenOf(value, name) {
  if (!(Symbol.iterator in value)) return Object.entries(value);
  if ('push' in value) return [...value.entries()];
  if (!('get' in value)) return [...value].sort().map((tag) => [tag, true]);
  return name === 'table' || name === 'calendar' || value instanceof Dictionary
    ? [...value].sort(([a], [b]) => a - b)
    : [...value];
}

export const contentsOf = (value, name) =>
  isContainer(value) ? childrenOf(value, name).map(([key, child]) => [key, contentsOf(child, key)]) : value;
