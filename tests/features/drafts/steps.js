// The steps that apps write, from which random recipes are made. Each takes the draft, `$` (see oracle.js), a source of
// random integers, and the rows that earlier steps have kept hold of.
import { range } from '../../support/sequences';

export const rowOf = ($, id) => ({ id, n: id % 5, notes: [], tags: $.list([id % 3]) });

const nodeOf = ($, id, depth) => ({
  id,
  n: 0,
  kids: $.list(depth > 0 ? [1, 2].map((i) => nodeOf($, 3 * id + i, depth - 1)) : []),
});

export const stateOf = ($, size = 6) => ({
  a: $.list(range(size).map((id) => rowOf($, id))),
  b: $.list([rowOf($, 100)]),
  numbers: $.list([1, 1, 1, 1]),
  table: $.map(range(size).map((id) => [id, rowOf($, 200 + id)])),
  ids: $.set([1, 2, 3]),
  tree: nodeOf($, 0, 2),
  array: [rowOf($, 300)],
  chosen: null,
});

export function search(node, id) {
  if (node.id === id) return node;
  let hit;
  node.kids.some((kid) => (hit = search(kid, id)));
  return hit;
}

const anyList = (s, pick) => [s.a, s.b, s.array][pick(3)];
const anyRow = (list, $, pick) => list.at(pick($.size(list) + 1));
const fresh = ($, pick) => $.own(rowOf($, 1000 + pick(1000)));
const touch = (row, pick) =>
  row && [() => row.n++, () => row.notes.push(row.n), () => row.tags.push(row.n)][pick(3)]();

export const STEPS = {
  hold: (s, $, pick, held) => held.push(anyRow(anyList(s, pick), $, pick), s.table.get(pick(8))),
  writeHeld: (s, $, pick, held) => touch(held[pick(held.length + 1)], pick),
  writeRow: (s, $, pick) => touch(anyRow(anyList(s, pick), $, pick), pick),
  writeEntry: (s, $, pick) => touch(s.table.get(pick(8)), pick),
  writeChosen: (s, $, pick) => touch(s.chosen, pick),
  choose: (s, $, pick) => (s.chosen = anyRow(anyList(s, pick), $, pick) ?? null),
  pushOwn: (s, $, pick) => anyList(s, pick)[pick(2) ? 'push' : 'unshift'](fresh($, pick)),
  pushTwo: (s, $, pick) => anyList(s, pick).push(fresh($, pick), fresh($, pick)),
  putOwn: (s, $, pick) => $.size(s.a) > 0 && $.put(s.a, pick($.size(s.a)), fresh($, pick)),
  setOwn: (s, $, pick) => s.table.set(pick(9), fresh($, pick)),
  writeOwn(s, $, pick) {
    const [list, row] = [anyList(s, pick), fresh($, pick)];
    list.push(row);
    touch(list.at(-1), pick);
    row.n += 10;
    $.see([row.notes.length, list.at(-1) === row, list.indexOf(row), list.includes(row)]);
  },
  dropOwn(s, $, pick) {
    const row = fresh($, pick);
    s.a.push(row);
    s.a = s.a.filter((each) => each !== row);
  },
  popOnto(s, $, pick) {
    const row = anyList(s, pick)[pick(2) ? 'pop' : 'shift']();
    if (row) anyList(s, pick).push(row);
    touch(row, pick);
  },
  spliceOnto(s, $, pick) {
    const [from, to] = [anyList(s, pick), anyList(s, pick)];
    to.splice(pick(9) - 2, pick(2), ...from.splice(pick(9) - 2, pick(3)));
  },
  cutTail: (s, $, pick, held) => held.push(...s.a.splice(3 + pick(30))),
  move: (s, $, pick) => $.size(s.a) > 0 && $.move(s.a, pick($.size(s.a)), pick($.size(s.a))),
  swap(s, $, pick) {
    if ($.size(s.a) === 0) return;
    const [i, j] = [pick($.size(s.a)), pick($.size(s.a))];
    const [x, y] = [s.a.at(i), s.a.at(j)];
    $.put(s.a, i, y);
    $.put(s.a, j, x);
  },
  toTable(s, $, pick) {
    const row = s.a.pop();
    if (row) s.table.set(pick(9), row);
  },
  fromTable(s, $, pick) {
    const id = pick(8);
    if (s.table.has(id)) s.b.push(s.table.get(id));
    $.remove(s.table, id);
  },
  find(s, $, pick) {
    const n = pick(5);
    touch(
      anyList(s, pick)[pick(2) ? 'find' : 'findLast']((row) => row.n === n),
      pick,
    );
  },
  findAndRemove(s, $, pick) {
    const n = pick(5);
    const index = s.a[pick(2) ? 'findIndex' : 'findLastIndex']((row) => row.n === n);
    if (index >= 0) s.a.splice(index, 1);
  },
  writeInTest(s, $, pick) {
    const name = ['some', 'every', 'find', 'findIndex', 'filter', 'map', 'forEach'][pick(7)];
    anyList(s, pick)[name]((row, index) => (touch(row, pick), (row.n + index) % 4 > 0));
  },
  removeAll(s, $, pick) {
    const n = pick(5);
    $.removeAll(pick(2) ? s.a : s.table, (row) => row.n++ === n);
  },
  sort: (s, $, pick) => (pick(2) ? s.a.sort((x, y) => y.n - x.n) : s.a.reverse()),
  filter: (s, $, pick) => (s[pick(2) ? 'a' : 'b'] = s.a.filter((row) => row.id % 4 !== 1)),
  filterAndWrite: (s, $, pick) => s.a.filter((row) => row.n % 2).forEach((row) => touch(row, pick)),
  slice(s, $, pick, held) {
    const part = s.a.slice(pick(4), pick(2) ? undefined : -pick(3));
    held.push(part.at(0));
    touch(part.pop(), pick);
    if (pick(2)) s.b = part;
  },
  concat: (s, $, pick) => (s.b = s.b.concat([fresh($, pick)], s.array).slice(-8)),
  map: (s, $, pick) => (s.a = s.a.map((row) => (pick(3) ? row : { ...row, n: 7 }))),
  flatMap: (s, $, pick) => (s.b = s.b.flatMap((row) => (pick(3) ? row : [fresh($, pick), row]))),
  remake: (s, $) => (s.b = $.list([...s.b].reverse().filter(({ id }) => id < 400))),
  reduce: (s, $) =>
    $.see([s.a.reduce((sum, row) => sum + row.n++, 0), s.b.reduceRight((ids, row) => [...ids, row.id], [])]),
  runningSum: (s, $) =>
    s.numbers.forEach(
      (n, i) => i + 1 < $.size(s.numbers) && $.put(s.numbers, i + 1, s.numbers.at(i + 1) + n),
    ),
  growInLoop(s, $) {
    for (const n of s.numbers) if ($.size(s.numbers) < 9) s.numbers.push(n + 1);
    s.numbers.forEach((n) => $.size(s.numbers) < 12 && s.numbers.push(n));
  },
  shrinkInLoop(s, $, pick) {
    for (const [index, row] of s.a.entries()) if (($.see(row.id), pick(4) === 0)) s.a.splice(index, 1);
  },
  workList(s, $, pick) {
    s.ids.add(4 + pick(4));
    for (const id of s.ids) if (id < 12) s.ids.add(id + 3);
  },
  toggle: (s, $, pick) => (pick(2) ? s.ids.add(pick(9)) : $.remove(s.ids, pick(9))),
  loopOverTable(s, $) {
    s.table.set(50, s.table.get(50) ?? rowOf($, 50));
    s.table.forEach((row) => row.n++);
    if (!$.ordered) return;
    for (const [id, row] of s.table) {
      $.see([id, row.id]);
      if (id % 3 === 0) $.remove(s.table, id + 1);
      if (id === 2) s.table.set(60, rowOf($, 60)).set(5, rowOf($, 61));
    }
  },
  graft(s, $, pick) {
    search(s.tree, pick(9))?.kids.push($.own({ id: 20 + pick(3), n: 0, kids: $.list([]) }));
    search(s.tree, 20 + pick(3))?.kids.push($.own({ id: 30, n: 0, kids: $.list([]) }));
  },
  prune(s, $, pick) {
    const node = search(s.tree, 1 + pick(2))?.kids.shift();
    if (!node) return;
    s.tree.kids.push(node);
    node.n++;
  },
  group(s, $) {
    s.groups = {};
    for (const { n, id } of s.a) {
      s.groups[n] ??= $.list([]);
      s.groups[n].push(id);
    }
  },
  look: (s, $, pick) => $.see(pick(2) ? $.current(s) : s),
  remember: (s, $) => (s.earlier = $.current(s).table),
  nestedRow(s, $, pick) {
    const row = s.a.at(0);
    if ($.isDraft(row))
      $.put(
        s.a,
        0,
        $.produce(row, (inner) => void touch(inner, pick)),
      );
  },
  nestedList(s, $, pick) {
    s.b = $.produce(s.b, (inner) => {
      touch(inner.at(0), pick);
      if (pick(2)) inner.unshift(rowOf($, 400));
    });
  },
  nestedState(s, $, pick) {
    const { table, ids } = $.produce(s, (inner) => {
      touch(inner.table.get(pick(8)), pick);
      if (pick(2)) inner.ids.add(pick(20));
    });
    Object.assign(s, { table, ids });
  },
};
