// Random recipes on what recipes.js leaves out: values of every sort in one collection, comparers, keys that are objects,
// and recipes three deep. The model is the real collections, holding objects that it mutates.
import fc from 'fast-check';
import { setAutoFreeze } from 'immer';
import { afterEach, expect, inject, it } from 'vitest';
import {
  Dictionary,
  ignoreCase,
  isCollection,
  List,
  OrderedDictionary,
  SortedDictionary,
} from '../../../src/index';
import { current, produce } from '../../../src/integrations/immer/index';
import { expectNoDraft } from '../../integrations/immer/support';
import { range } from '../../support/sequences';

afterEach(() => setAutoFreeze(true));

const isRow = (value) => value?.id !== undefined;
const rank = (value) => (isRow(value) ? (value.id + value.n) % 7 : 3);
const valueOf = (id) =>
  [id, new Date(id), undefined, null][id % 9] ?? (id % 9 < 4 ? undefined : { id, n: 0 });

/** Each call makes a key anew, and keys that are equal may differ. */
const KINDS = [
  [(entries) => List.from(entries.map(([, value]) => value)), (i) => i],
  [(entries) => Dictionary.from(entries), (i) => List.of(i)],
  [(entries) => Dictionary.from(entries, { comparer: ignoreCase }), (i, j) => `${j % 2 ? 'k' : 'K'}${i}`],
  [
    (entries) => OrderedDictionary.from(entries, { comparer: ignoreCase }),
    (i, j) => `${j % 2 ? 'k' : 'K'}${i}`,
  ],
  [(entries) => SortedDictionary.from(entries), (i) => new Date(i)],
];

const slotIn = (c, h, i) => (c.push ? i % c.size : h.key(i % (h.size + 3), i >> 3));
const isOrdered = (c) => !c.push && !!c.move;

/** Each gives the next version of a collection, or the draft that it has changed. It gives nothing if it does not apply. */
const WRITES = {
  set: (c, h, i) => c.size && c.set(slotIn(c, h, i), h.given(i >> 2)),
  remove: (c, h, i) => c.size && c[c.push ? 'removeAt' : 'remove'](slotIn(c, h, i)),
  insert: (c, h, i) =>
    c.push
      ? c.insert(i % (c.size + 1), h.given(i))
      : isOrdered(c) && !c.has(slotIn(c, h, i)) && c.insert(i % (c.size + 1), slotIn(c, h, i), h.given(i)),
  update: (c, h, i) => c.size && c.update(slotIn(c, h, i), (value) => (i % 2 && value) || h.given(i) || 0),
  modify: (c, h, i) => c.modify?.(slotIn(c, h, i), (value) => (isRow(value) ? { ...value, n: i } : 1)),
  rename: (c, h, i) =>
    c.rename &&
    c.has(slotIn(c, h, i)) &&
    !c.has(slotIn(c, h, i >> 1)) &&
    c.rename(slotIn(c, h, i), slotIn(c, h, i >> 1)),
  merge: (c, h, i) =>
    c.merge?.(h.other(i), i % 2 ? (mine, theirs) => (isRow(mine) ? mine : theirs) : undefined),
  move: (c, _, i) => c.size && c.move?.(i % c.size, (i >> 3) % c.size),
  reverse: (c) => c.reverse?.(),
  sortBy: (c) => c.sortBy?.(rank),
  sort: (c) => c.push && c.sort((a, b) => rank(a) - rank(b)),
  removeAll: (c, _, i) => c.removeAll((value) => rank(value) === i % 7),
  clear: (c, _, i) => i % 4 === 0 && c.clear(),
};

const DERIVATIONS = {
  filter: (c, _, i) => c.filter((value) => rank(value) !== i % 7),
  keepPrimitives: (c) => c.filter((value) => Object(value) !== value),
  slice: (c, _, i) => c.slice?.(i % 3, -(i % 4) || undefined),
  concat: (c, h, i) => c.size < 150 && c.concat?.(h.other(i), [h.given(i)]),
  map: (c, _, i) => c.map((value) => (rank(value) === i % 7 ? i : value)),
  withBuilder: (c, h, i) => c.size && c.withBuilder((builder) => void builder.set(slotIn(c, h, i), i)),
  remake: (c) => (c.push ? List.from([...c]) : undefined),
};

const READS = {
  get: (c, h, i) => c.size && h.hold(c.get(slotIn(c, h, i))),
  find: (c, h, i) => c.first && h.hold(c.find((value) => rank(value) === i % 7)),
  all: (c) => c.forEach((value) => void (isRow(value) && value.n++)),
  write: (_, h, i) => h.held.length && h.held[i % h.held.length].n++,
  writeLast: (_, h) => h.held.length && h.held.at(-1).n++,
  search(c, h, i) {
    const value = c.push && c.at(-1 - (i % 5));
    if (c.push) h.notes.push(c.indexOf(value), c.lastIndexOf(value), c.includes(value));
  },
};

const shown = (value) =>
  isRow(value) ? `${value.id}:${value.n}` : String(value instanceof Date ? +value : value);
const textOf = (value) =>
  isCollection(value)
    ? Array.from(value.entries(), ([key, each]) => `${shown(key)}=${shown(each)}`).join()
    : value.map(textOf).join('\n');

/** What `depth` recipes inside each other make of a collection, when the innermost changes the row at `slot` and writes. */
function nest(isDraft, c, slot, depth, write) {
  if (isDraft) {
    const recipe = (inner) => (isRow(inner.get(slot)) && inner.get(slot).n++, void write(inner));
    return produce(c, (inner) => (depth > 1 ? nest(true, inner, slot, depth - 1, write) : recipe(inner)));
  }
  const row = c.get(slot);
  const copy = isRow(row) ? { ...row, n: row.n + 1 } : row;
  const next = c.map((value) => (value === row ? copy : value));
  return write(next) || next;
}

function run(state, script, isDraft, size, key) {
  let id = 1000;
  const h = {
    size,
    key,
    held: [],
    notes: [],
    looks: [],
    hold: (value) => isRow(value) && h.held.push(value),
    given: (i) => (i % 3 || !h.held.length ? valueOf(id++) : h.held[i % h.held.length]),
    other: (i) => state[i % state.length],
  };
  for (const [name, which, i] of script) {
    const c = state[which];
    if (name in WRITES) state[which] = WRITES[name](c, h, i) || c;
    else if (name in DERIVATIONS) state[i % 3] = DERIVATIONS[name](c, h, i) || state[i % 3];
    else if (name in READS) READS[name](c, h, i);
    else if (name === 'look') h.looks.push(isDraft ? current(state) : textOf(state));
    else if (c.size) {
      const write = (inner) =>
        WRITES[['remove', 'reverse', 'removeAll', 'move', 'rename'][i % 5]](inner, h, i >> 1);
      const next = nest(isDraft, c, slotIn(c, h, i), 1 + (i % 3), write);
      state[i % 3] = next.filter(() => true);
    }
  }
  return h;
}

const NAMES = [WRITES, DERIVATIONS, READS, READS].flatMap(Object.keys).concat('look', 'look', 'nest', 'nest');

it.each(KINDS.flatMap((_, kind) => [true, false].map((freezes) => [kind, freezes])))(
  'random recipes on mixed values in collection %i, with auto-freezing %s',
  (kind, freezes) => {
    setAutoFreeze(freezes);
    const [make, key] = KINDS[kind];
    const step = fc.tuple(fc.constantFrom(...NAMES), fc.nat(2), fc.nat(999));
    const property = fc.property(
      fc.constantFrom(9, 9, 70),
      fc.array(step, { maxLength: 25, size: 'max' }),
      (size, script) => {
        const [base, model] = [0, 1].map(() =>
          range(3).map((n) => make(range(size).map((i) => [key(i, 0), valueOf(n * 99 + i)]))),
        );
        const before = textOf(base);
        const theirs = run(model, script, false, size, key);
        let ours;
        const next = produce(base, (draft) => void (ours = run(draft, script, true, size, key)));
        expectNoDraft([next, ours.looks]);
        expect([textOf(next), ours.looks.map(textOf), ours.notes, textOf(base)]).toEqual([
          textOf(model),
          theirs.looks,
          theirs.notes,
          before,
        ]);
      },
    );
    fc.assert(property, {
      seed: Number(process.env.SEED ?? 5),
      endOnFailure: inject('mutating'),
      numRuns: 60 * Number(process.env.TIMES ?? (inject('mutating') ? 0.1 : 1)),
    });
  },
);
