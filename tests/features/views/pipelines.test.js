// Random pipelines over random edits to two tables, jumps through history, unrelated states and a second store, against arrays.
import { deepStrictEqual, ok, strictEqual } from 'node:assert/strict';
import { it } from 'vitest';
import { view } from '../../../src/features/views/index';
import {
  Dictionary,
  HashSet,
  List,
  OrderedDictionary,
  OrderedSet,
  SortedDictionary,
  SortedSet,
} from '../../../src/index';
import { checkInvariants } from '../../support/invariants';
import { range } from '../../support/sequences';

const TYPES = { List, Dictionary, OrderedDictionary, SortedDictionary, HashSet, OrderedSet, SortedSet };
const kindOf = (collection) => collection[Symbol.toStringTag];
const isMap = (kind) => kind.endsWith('Dictionary');
const isHashed = (kind) => kind === 'Dictionary' || kind === 'HashSet';

function createRandom(seed) {
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  return { below, pick: (items) => items[below(items.length)] };
}

function make(kind, size, { below }) {
  const items = range(size).map(() => below(4 * size));
  return TYPES[kind].from(isMap(kind) ? items.map((key) => [key, below(50)]) : items);
}

function edit(source, random) {
  const { below, pick } = random;
  const { size } = source;
  const [item, value, index] = [below(4 * size + 9), below(50), below(size + 1)];
  const kind = kindOf(source);
  const present = size > 0 && [...source.keys()][index % size];
  const edits = [
    () => source.push?.(item) ?? source.set?.(item, value) ?? source.add(item),
    () => source.filter((_, key) => key !== present),
  ];
  if (size > 0) {
    edits.push(() => source.removeAt?.(index % size) ?? source.remove(present));
    if (source.set)
      edits.push(
        () => source.set(present, value),
        () => source.set(present, value),
      );
    if (source.move)
      edits.push(
        () => source.move(index % size, below(size)),
        () => source.move(index % size, Math.max(0, (index % size) - 1)),
      );
    if (source.insert && !source.has?.(item)) edits.push(() => source.insert(index, item, value));
  }
  if (below(12) === 0) {
    edits.push(
      () => source.reverse?.() ?? source.clear(),
      () => source.map((each) => (each % 9 ? each : each + 1)),
      () => source.slice?.(2, -2) ?? source,
    );
    edits.push(() => TYPES[kind].from([...source]));
  }
  return pick(edits)();
}

/** A model is `{ kind, pairs }`. A List's pairs have no key, and a set's have the element as theirs. */
function modelOf(collection) {
  const kind = kindOf(collection);
  return {
    kind,
    pairs: kind === 'List' ? [...collection].map((value) => [undefined, value]) : [...collection.entries()],
  };
}

/** Any value as a number, so that every stage can follow every other. */
const numberOf = (value = -1) => (typeof value === 'number' ? value : (value.size ?? value.pairs.length));

/** A callback throws when this has counted down to zero. */
let fuse = Infinity;
function burn(value) {
  if (fuse-- === 0) throw new Error('burnt');
  return value;
}

/**
 * A random stage on top of `parent`. Both are `{ select, kind, expect }`, where `expect(state, group)` gives the model.
 * `others` are the views that it may be joined to, and `group` has the models of the groups that it is inside.
 */
function addStage(parent, others, random, depth = 0) {
  const { below, pick } = random;
  const { kind } = parent;
  const modulus = pick([1, 2, 3, 7, 1000]);
  const usesKey = isMap(kind) && below(3) === 0;
  const plain = (value, key) => (numberOf(value) + (usesKey ? key : 0)) % modulus;
  const f = (value, key) => burn(plain(value, key));
  const of = ([key, value]) => plain(value, key);
  const descending = below(2) === 0;
  // A Dictionary's own order decides where its values go in a List.
  const inOrder = (pairs) => (isHashed(kind) ? [...Dictionary.from(pairs)] : pairs);
  const column = (side) => (pairs) => inOrder(pairs).map((pair) => [undefined, pair[side]]);

  function grouping(method, callback, groupsOf) {
    let inner = { expect: (_, group) => group[depth] };
    function inside(select) {
      const chain = [{ ...inner, select, kind }];
      for (let count = below(4); count > 0; count--)
        chain.push(addStage(chain.at(-1), [...others, ...chain], random, depth + 1));
      const { expect } = (inner = chain.at(-1));
      if (below(4)) return inner.select;
      inner = { select: inner.select.sum(numberOf), expect: (...args) => sumOf(expect(...args)) };
      return inner.select;
    }
    // `with` makes its stages again and again, so the random ones are made here, once.
    const isPlain = depth > 1 || below(3) === 0;
    const made = !isPlain && parent.select[method](callback, inside);
    return [
      'Dictionary',
      (v) => made || v[method](callback),
      (pairs, state, group) =>
        [...new Set(pairs.flatMap(groupsOf))].map((each) => {
          const part = { kind, pairs: pairs.filter((pair) => groupsOf(pair).includes(each)) };
          return [each, inner.expect(state, [...group.slice(0, depth), part])];
        }),
    ];
  }
  const several = (n) => (n % 16 === 15 ? range(n % 3, 12) : [[], [n % 5], [n % 3, n % 4]][n % 3]);

  const stages = [
    () => [kind, (v) => v.filter(f), (pairs) => pairs.filter(of)],
    () => [
      isMap(kind) ? 'OrderedDictionary' : 'List',
      (v) => v.sortBy(f, { descending }),
      (pairs) =>
        pairs.toSorted(
          (a, b) => (of(a) - of(b)) * (descending ? -1 : 1) || (isHashed(kind) ? a[0] - b[0] : 0),
        ),
    ],
    () => grouping('groupBy', f, (pair) => [of(pair)]),
    () =>
      grouping(
        'groupByEach',
        (...item) => several(Math.abs(f(...item))),
        (pair) => several(Math.abs(of(pair))),
      ),
    () => ['List', (v) => v.values(), column(1)],
    // Stages that depend on the state, or on the group.
    () => [
      kind,
      (v) =>
        v.with(
          (state) => state.tick >> 2,
          (all, n) => all.filter((...item) => (f(...item) + n) % 3),
        ),
      (pairs, state) => pairs.filter((pair) => (of(pair) + (state.tick >> 2)) % 3),
    ],
    () => [
      kind,
      (v) => v.with(v.count(), (all, n) => all.filter((...item) => (f(...item) + n) % 3)),
      (pairs) => pairs.filter((pair) => (of(pair) + pairs.length) % 3),
    ],
  ];
  if (kind !== 'List') stages.push(() => ['List', (v) => v.keys(), column(0)]);
  if (!isHashed(kind)) {
    const bounds = pick([[0, 3], [2], [-40], [5, -5], [10, 70], [-60, -1], [4, 2], []]);
    const slicing = () => [kind, (v) => v.slice(...bounds), (pairs) => pairs.slice(...bounds)];
    stages.push(slicing, slicing);
  }
  if (!kind.endsWith('Set')) {
    const other = pick(others.filter((each) => isMap(each.kind)));
    const joining = () => [
      kind,
      (v) => v.join(other.select, f, (value, entry) => burn(numberOf(value) + 3 * numberOf(entry))),
      (pairs, ...args) => {
        const entries = new Map(other.expect(...args).pairs);
        return pairs.map((pair) => [pair[0], numberOf(pair[1]) + 3 * numberOf(entries.get(of(pair)))]);
      },
    ];
    stages.push(joining, joining, () => [
      kind,
      (v) => v.map(f),
      (pairs) => pairs.map((pair) => [pair[0], of(pair)]),
    ]);
  }
  const [nextKind, toView, toPairs] = pick([stages[0], stages[1], ...stages])();
  return {
    kind: nextKind,
    select: below(5) ? toView(parent.select) : parent.select.with((state) => state.tick >> 2, toView),
    expect: (state, group) => ({
      kind: nextKind,
      pairs: toPairs(parent.expect(state, group).pairs, state, group),
    }),
  };
}

const sumOf = ({ pairs }) => pairs.reduce((total, [, value]) => total + numberOf(value), 0);

/** The form in which a model and a collection are compared. */
function canonical(value) {
  if (typeof value === 'number') return value;
  const { kind, pairs } = value.pairs ? value : (checkInvariants(value), modelOf(value));
  const rows = pairs.map(([key, each]) => [kind === 'List' ? 0 : key, canonical(each)]);
  return [kind, isHashed(kind) ? rows.sort((a, b) => a[0] - b[0]) : rows];
}

function haveSameItems(a, b) {
  const [left, right] = [a, b].map((each) => [...each.entries()].flat());
  return left.length === right.length && left.every((item, i) => Object.is(item, right[i]));
}

function play(kind, seed) {
  const random = createRandom(seed);
  const { below, pick } = random;
  const size = pick([0, 5, 40, 40, 300, 1500]);
  const otherKind = pick(Object.keys(TYPES).filter(isMap));
  const makers = {
    source: () => make(kind, size, random),
    other: () => make(otherKind, pick([0, 3, 60]), random),
  };
  const history = [{ source: makers.source(), other: makers.other(), tick: 0 }];
  const stores = Array(pick([1, 1, 2])).fill(history[0]);
  const other = { select: (state) => state.other, kind: otherKind, expect: (state) => modelOf(state.other) };
  // Each view branches off an earlier one, so stages are shared.
  const views = [{ select: view((state) => state.source), kind, expect: (state) => modelOf(state.source) }];
  while (views.length < 6) {
    const { select, ...rest } = addStage(pick([views.at(-1), ...views]), [other, other, ...views], random);
    views.push({
      ...rest,
      select,
      total: select.sum(numberOf),
      odd: select.count((value) => numberOf(value) % 2),
    });
  }
  for (let tick = 0; tick < (size > 300 ? 8 : 25); tick++) {
    const store = below(stores.length);
    const state = { ...stores[store], tick };
    for (const table of pick([['source'], ['source'], ['other'], ['source', 'other']])) {
      if (below(6) === 0) state[table] = below(3) ? pick(history)[table] : makers[table]();
      for (let edits = pick([0, 1, 1, 1, 4]); edits > 0; edits--) state[table] = edit(state[table], random);
    }
    history.push((stores[store] = state));
    for (const each of views.slice(1).filter(() => below(4))) {
      if (below(5) === 0) {
        fuse = below(4);
        try {
          each.select(state);
        } catch (error) {
          strictEqual(error.message, 'burnt');
        }
        fuse = Infinity;
      }
      const [result, model] = [each.select(state), each.expect(state, [])];
      deepStrictEqual(canonical(result), canonical(model), `seed ${seed}, step ${tick}`);
      deepStrictEqual(
        [each.total, each.odd, each.select.count()].map((select) => select(state)),
        [sumOf(model), model.pairs.filter(([, value]) => numberOf(value) % 2).length, model.pairs.length],
      );
      // A stage that others share may have gone through another result since this view was last asked.
      if (stores.length === 1 && each.lastTick === tick - 1 && haveSameItems(each.last, result))
        ok(each.last === result, `seed ${seed}: a new object at step ${tick}`);
      if (each.lastTick === tick - 1 && below(4) === 0) {
        ok(each.select(history.at(-2)) === each.last, `seed ${seed}: a state is forgotten at step ${tick}`);
        ok(each.select(state) === result, `seed ${seed}: a state is forgotten at step ${tick}`);
      }
      Object.assign(each, { last: result, lastTick: tick });
    }
  }
}

const SEEDS = Number(process.env.SEEDS ?? 30);

it.each(Object.keys(TYPES))('views of a %s equal arrays that are computed from scratch', (kind) => {
  for (let seed = 1; seed <= SEEDS; seed++) play(kind, 7919 * seed + kind.length);
});
