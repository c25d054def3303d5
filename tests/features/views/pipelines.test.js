// Random pipelines over random edits, jumps through history and unrelated states, against arrays.
import { deepStrictEqual, ok } from 'node:assert/strict';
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
const numberOf = (value) => (typeof value === 'number' ? value : (value.size ?? value.pairs.length));

/** A stage as `[apply to a view, apply to a model]`, or nothing if it does not suit the kind. */
function randomStage(kind, { below, pick }) {
  const modulus = pick([1, 2, 3, 7, 1000]);
  const usesKey = isMap(kind) && below(3) === 0;
  const f = (value, key) => (numberOf(value) + (usesKey ? key : 0)) % modulus;
  const of = ([key, value]) => f(value, key);
  const descending = below(2) === 0;
  // A Dictionary's own order decides where its values go in a List.
  const inOrder = ({ kind, pairs }) => (isHashed(kind) ? [...Dictionary.from(pairs)] : pairs);
  const column = (side) => (model) => ({
    kind: 'List',
    pairs: inOrder(model).map((pair) => [undefined, pair[side]]),
  });
  const stages = [
    [(v) => v.filter(f), ({ kind, pairs }) => ({ kind, pairs: pairs.filter(of) })],
    [
      (v) => v.sortBy(f, { descending }),
      ({ kind, pairs }) => ({
        kind: isMap(kind) ? 'OrderedDictionary' : 'List',
        pairs: pairs.toSorted(
          (a, b) => (of(a) - of(b)) * (descending ? -1 : 1) || (isHashed(kind) ? a[0] - b[0] : 0),
        ),
      }),
    ],
    [
      (v) => v.groupBy(f),
      ({ kind, pairs }) => ({
        kind: 'Dictionary',
        pairs: [...new Set(pairs.map(of))].map((group) => [
          group,
          { kind, pairs: pairs.filter((pair) => of(pair) === group) },
        ]),
      }),
    ],
    [(v) => v.values(), column(1)],
  ];
  if (kind !== 'List') stages.push([(v) => v.keys(), column(0)]);
  if (!kind.endsWith('Set'))
    stages.push([
      (v) => v.map(f),
      ({ kind, pairs }) => ({ kind, pairs: pairs.map((pair) => [pair[0], of(pair)]) }),
    ]);
  const [toView, toModel] = pick([stages[0], stages[1], ...stages]);
  return [below(5) ? toView : (v) => v.with((state) => state.tick >> 2, toView), toModel];
}

/** The form in which a model and a collection are compared. */
function canonical(value) {
  if (typeof value === 'number') return value;
  const { kind, pairs } = value.pairs ? value : (checkInvariants(value), modelOf(value));
  const rows = pairs.map(([key, each]) => [kind === 'List' ? 0 : key, canonical(each)]);
  return [kind, isHashed(kind) ? rows.sort((a, b) => a[0] - b[0]) : rows];
}

function haveSameItems(a, b) {
  const [left, right] = [a, b].map((each) => [...each.entries()].flat());
  return left.length === right.length && left.every((item, i) => item === right[i]);
}

function play(kind, seed) {
  const random = createRandom(seed);
  const { below, pick } = random;
  const size = pick([0, 5, 40, 40, 300, 1500]);
  const history = [make(kind, size, random)];
  // Each view branches off an earlier one, so stages are shared.
  const views = [{ select: view((state) => state.source), expect: modelOf }];
  while (views.length < 6) {
    const parent = pick([views.at(-1), ...views]);
    const [toView, toModel] = randomStage(parent.expect(history[0]).kind, random);
    const select = toView(parent.select);
    views.push({
      select,
      expect: (source) => toModel(parent.expect(source)),
      total: select.sum(numberOf),
      odd: select.count((value) => numberOf(value) % 2),
    });
  }
  for (let tick = 0; tick < (size > 300 ? 8 : 25); tick++) {
    let source = below(6) ? history.at(-1) : below(3) ? pick(history) : make(kind, size, random);
    for (let edits = pick([0, 1, 1, 1, 4]); edits > 0; edits--) source = edit(source, random);
    history.push(source);
    for (const each of views.slice(1).filter(() => below(4))) {
      const [result, model] = [each.select({ source, tick }), each.expect(source)];
      deepStrictEqual(canonical(result), canonical(model), `seed ${seed}, step ${tick}`);
      const numbers = model.pairs.map(([, value]) => numberOf(value));
      deepStrictEqual(
        [each.total, each.odd, each.select.count()].map((select) => select({ source, tick })),
        [numbers.reduce((a, b) => a + b, 0), numbers.filter((n) => n % 2).length, numbers.length],
      );
      // A stage that others share may have gone through another result since this view was last asked.
      if (each.lastTick === tick - 1 && haveSameItems(each.last, result))
        ok(each.last === result, `seed ${seed}: a new object at step ${tick}`);
      Object.assign(each, { last: result, lastTick: tick });
    }
  }
}

it.each(Object.keys(TYPES))('views of a %s equal arrays that are computed from scratch', (kind) => {
  for (let seed = 1; seed <= 30; seed++) play(kind, 7919 * seed + kind.length);
});
