// Recipes that are too particular to be drawn at random. Each is written once, and run under Immer too.
import { immerable } from 'immer';
import { describe, expect, it } from 'vitest';
import { range } from '../../support/sequences';
import { expectAsInImmer, WORLDS } from './oracle';
import { rowOf, stateOf } from './steps';

const RECIPES = {
  'reads of every kind'(s, $) {
    const row = s.a.at(2);
    $.see([
      s.a.indexOf(row),
      s.a.lastIndexOf(row),
      s.a.indexOf(row, 3),
      s.a.lastIndexOf(row, 1),
      s.a.includes(row),
    ]);
    $.see([
      s.numbers.lastIndexOf(1, -2),
      s.numbers.join('-'),
      [...s.numbers.keys()],
      [...s.b.entries()],
      s.a.at(9),
    ]);
    $.see([
      s.a.findLast(({ n }) => n > 9),
      s.a.findLastIndex(({ n }) => n === 0),
      s.table.get(99),
      s.ids.has(2),
    ]);
    $.see([[...s.table.keys()].sort(), [...s.ids.entries()].sort(), [...s.ids.keys()].sort(), s.table.size]);
  },
  'writes that change nothing'(s, $) {
    s.chosen = null;
    s.a.splice(1, 0);
    s.a.push();
    s.table.set(1, s.table.get(1));
    s.ids.add(1);
    $.remove(s.table, 99);
    $.remove(s.ids, 99);
    $.put(s.a, 0, s.a.at(0));
    delete s.missing;
  },
  'taking from an empty list'(s, $) {
    s.b.pop();
    $.see([s.b.pop(), s.b.shift(), s.b.splice(0), s.b.splice()]);
  },
  'clearing and filling again'(s, $) {
    const row = s.table.get(1);
    s.table.clear();
    s.ids.clear();
    s.table.set(2, row).set(1, 5);
    row.n = 9;
    $.see(s.table);
  },
  'an entry that is removed and put back during a loop'(s, $) {
    if (!$.ordered) return;
    s.ids.add(4);
    let turns = 0;
    for (const id of s.ids) {
      $.see(id);
      if (turns++ > 1) continue;
      for (const again of [1, 3]) {
        $.remove(s.ids, again);
        s.ids.add(again);
      }
      s.ids.add(9).add(8);
      $.remove(s.ids, 8);
    }
  },
  'putting back what was there'(s, $) {
    const { a, table, tree } = $.original(s);
    for (const row of [s.a.at(0), s.table.get(0), s.tree]) row.n = 50;
    $.put(s.a, 0, a.at(0));
    s.table.set(0, table.get(0));
    s.tree = tree;
    for (const row of [s.a.at(0), s.table.get(0), s.tree]) row.n++;
  },
  'a row that is written after it has been removed'(s) {
    const row = s.a.pop();
    s.a.push(5);
    row.n = 1;
  },
  'one draft in several places'(s) {
    s.chosen = s.a.at(0);
    s.table.set(9, s.chosen);
    s.wrapped = { inner: [new Map([[1, s.chosen]])] };
    s.wrapped.inner[0].get(1).tags.push(7);
  },
  'a new state that is made of drafts': (s, $) => ({ ...s, a: s.a.slice(1), b: $.list([s.a.at(0)]) }),
  'a part as the new state': (s) => s.table,
  'a snapshot that later writes do not reach'(s, $) {
    s.a.at(0).notes.push({ n: 1 });
    const then = $.current(s);
    s.a.at(0).notes[0].n++;
    s.a.at(0).tags.push(1);
    $.see([then, $.original(s.a.at(0)), $.isDraft(then.a), $.isDraft(s.a)]);
  },
  'the ways of an object'(s, $) {
    const row = s.a.at(0);
    row.notes.push(1, 2, 3);
    delete row.notes[0];
    row.notes.length = 2;
    delete row.id;
    row.later = undefined;
    $.see([Object.keys(row), 'id' in row, 'later' in row, { ...row }, Array.isArray(row.notes)]);
    $.see(Object.getOwnPropertyDescriptors(row.notes));
    Object.getOwnPropertyDescriptor(row, 'notes').value.push(4);
  },
  'a large table of its own that is filled in a loop'(s, $) {
    s.groups = {};
    s.byKey = new Map();
    for (const n of range(600)) {
      s.groups[n % 300] ??= $.list([]);
      s.groups[n % 300].push(n);
      if (!s.byKey.has(n % 300)) s.byKey.set(n % 300, { list: $.list([]) });
      s.byKey.get(n % 300).list.push(n);
    }
    s.byKey.set('last', $.list([]));
    s.byKey.forEach((value) => (value.list ?? value).push(-1));
    s.alias = s.groups;
  },
  'a large array of its own, whose rows are still themselves'(s, $) {
    const rows = range(400).map((id) => ({ id }));
    s.rows = [];
    for (const row of rows) s.rows.push(row);
    s.rows = s.rows.filter((row) => row !== rows[7]);
    s.rows[0].n = 1;
    $.own(rows[0]);
  },
  'a list that shrinks during forEach'(s, $) {
    s.a.forEach((row) => $.see([row.id, s.a.pop().id]));
  },
  'a stretch that is taken out after one of its rows has changed'(s, $) {
    s.a.at(2).n = 9;
    $.see([s.a.splice(1, 3), s.a.splice(1, -1), s.a.splice(-1, 9)]);
  },
  'searches in a table, also inside each other, before and after reads by key'(s, $) {
    const rows = [];
    s.table.forEach((row, id) => {
      rows.push(row);
      if (id % 2) s.table.forEach((other) => other.n++);
      row.n++;
    });
    s.table.forEach((row) => $.see(rows.includes(row)));
    $.see(rows.includes(s.table.get(3)));
  },
  'a write to the table after a search'(s) {
    s.table.forEach((row) => row.n++);
    s.table.set(1, 5);
  },
  'several items of which one is a draft'(s) {
    s.numbers.unshift(7, s.tree);
    s.tree.n++;
  },
  'a move to the same place'(s, $) {
    $.see(s.a.at(0));
    $.move(s.a, 1, 1);
  },
  'a map that gives lists'(s, $) {
    s.b = s.a.map((row) => row.notes);
    $.see(s.numbers.lastIndexOf(1, 2) + s.a.lastIndexOf(s.a.at(2), 2));
  },
  'an object of its own that is dropped again'(s, $) {
    s.chosen = $.own(rowOf($, 1));
    s.chosen.tags.push(5);
    s.chosen = null;
  },
};

describe.each(Object.keys(WORLDS))('on %s', (world) => {
  it.each(Object.entries(RECIPES))('%s', (_, recipe) => {
    expectAsInImmer(world, ($) => $.produce(stateOf($), () => {}), recipe);
    expectAsInImmer(world, stateOf, recipe);
    expectAsInImmer(world, stateOf, recipe, false);
  });
});

describe.each(['plain data', 'ordered collections', 'hashed collections'])(
  'a set of objects in %s',
  (world) => {
    const makeBase = ($) => ({ set: $.set(range(3).map((n) => ({ n }))), row: { n: 9 } });

    it.each([
      (s) => s.set.forEach((element) => void element.n++),
      (s, $) => $.removeAll(s.set, (element) => element.n++ === 1),
      (s, $) => {
        for (const element of s.set) $.see(s.set.has(element));
        s.set.add(s.row).add(s.row);
        s.row.n++;
        $.see([s.set.has(s.row), s.set.size]);
      },
      (s, $) => {
        const own = $.own({ n: 5, row: s.row });
        for (const element of s.set.add(own)) element.n *= 2;
        s.row.n++;
        $.see($.current(s.set));
      },
      (s, $) => {
        const element = [...s.set].find(({ n }) => n === 1);
        element.n = 7;
        $.remove(s.set, element);
        $.see(s.set.has(element));
        s.set.add(element);
      },
      (s, $) => {
        s.made = $.set([s.row, ...s.set]);
        $.see(s.made.has(s.row), s.row.n++);
      },
      (s) => {
        s.set.forEach((element) => void element.n++);
        [s.alias, s.holders] = [s.set, [{ set: s.set }, { set: s.set }]];
      },
      (s, $) => {
        const first = [...s.set].find(({ n }) => n === 0);
        s.holders = $.list([{ first }, { inner: $.list([s.set]) }, s.set]);
        s.set.forEach((element) => void element.n++);
        $.see($.current(s));
      },
      (s, $) => {
        s.set.forEach((element) => void element.n++);
        s.set = $.produce(s.set, (inner) => void inner.add(1));
      },
      (s, $) =>
        void (s.set = $.produce(s.set, (inner) => inner.forEach((element) => void (element.n ||= 5)))),
    ])('%#', (recipe) => expectAsInImmer(world, makeBase, recipe));
  },
);

it('an immerable instance has its methods and accessors', () => {
  class Counter {
    [immerable] = true;
    counts = [1];
    get total() {
      return this.counts[0];
    }
    set total(n) {
      this.counts[0] = n;
    }
    add() {
      this.total++;
    }
  }
  expectAsInImmer(
    'plain data',
    () => ({ counter: new Counter() }),
    (s, $) => {
      s.counter.add();
      s.counter.add = 1;
      $.see([s.counter instanceof Counter, $.current(s.counter) instanceof Counter, s.counter.total]);
    },
  );
});

it('a Map and a Set are instances, call back with themselves, and are frozen afterwards', () => {
  const seen = [];
  expectAsInImmer('plain data', stateOf, (s, $) => {
    $.see([
      s.table instanceof Map,
      s.ids instanceof Set,
      s.table.delete(0),
      s.table.delete(0),
      String(s.ids),
    ]);
    s.table.forEach(function (row, id, map) {
      $.see([this, id, map === s.table]);
    }, 'self');
    seen.push($.produce($.current(s.ids), (ids) => void ids.add(9)).size);
  });
  expect(seen).toEqual([4, 4]);
});

it('two places that began with one row have a draft each', () => {
  const makeBase = ($) => ({ rows: $.list(Array(3).fill({ n: 0 })) });
  for (const recipe of [
    ({ rows }, $) => $.see([rows.indexOf(rows.at(1)), rows.lastIndexOf(rows.at(1))]),
    ({ rows }, $) => (rows.at(0).n++, $.move(rows, 0, 2)),
    ({ rows }, $) => void ($.move(rows, 0, 2), rows.at(0).n++),
    ({ rows }, $) => $.put(rows, 0, rows.at(1)),
  ])
    for (const world of Object.keys(WORLDS)) expectAsInImmer(world, makeBase, recipe);
});

it('a Map and a Set that nothing changes are the same ones, and give their values', () => {
  const makeBase = () => ({ map: new Map([[1, { n: 0 }]]), set: new Set([{ n: 0 }]), none: new Set() });
  expectAsInImmer('plain data', makeBase, (s, $) => {
    $.see([s.none.clear(), s.map.delete(2), [...s.map.values()], [...s.map.entries()], [...s.set.keys()]]);
  });
  for (const name of ['values', 'entries'])
    expectAsInImmer('plain data', makeBase, (s) => void [...s.map[name]()].flat().at(-1).n++);
  for (const name of ['keys', 'values'])
    expectAsInImmer('plain data', makeBase, (s) => void s.set[name]().next().value.n++);
});
