// Random recipes that run on two boards: one of collections, and one of arrays, Maps and Sets.
import { Dictionary, HashSet, List, OrderedDictionary } from '../../../src/index';

/** How a recipe writes to collections. */
export const FROSTWORK = {
  list: (items) => List.from(items),
  table: (entries) => Dictionary.from(entries),
  ordered: (entries) => OrderedDictionary.from(entries),
  tags: (items) => HashSet.from(items),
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
  tags: (items) => new Set(items),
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
  note: (h, i) => h.card(i).notes.push({ n: i }),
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

/** A recipe that runs `script`, a list of `[step, which list or table, any number]`. */
export const recipeOf = (kit, script) => (board) => {
  const cards = [];
  let which;
  let serial = 1000;
  const h = {
    kit,
    board,
    lists: [],
    hold: (card) => card && cards.push(card),
    list(choice = which) {
      const own = [
        () => board.archive,
        () => board.columns.get('a').cards,
        () => board.columns.get('b').cards,
      ];
      return choice % 2 && h.lists.length
        ? h.lists.at(-1 - ((choice >> 1) % h.lists.length))
        : own[choice % 3]();
    },
    table: () => (which % 2 ? board.table : board.queue),
    size: () => kit.size(h.list()),
    index: (i) => i % (h.size() || 1),
    test: (i) => (card) => (card.id + card.n) % 3 === i % 3,
    card: (i) => cards.at(-1 - (i % cards.length)) ?? board.array[0],
    /** A card to put in: one that has been reached, a spread of one, or a new one. */
    given: (i) =>
      [() => h.card(i), () => h.card(i), () => ({ ...h.card(i) }), () => newCard(kit, serial++)][i % 4](),
  };
  for (const [name, choice, i] of script) {
    which = choice;
    STEPS[name](h, i);
  }
};
