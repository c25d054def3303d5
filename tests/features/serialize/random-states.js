// Seeded random histories and random damage, for the tests of the journal and for the fuzzer.
import { ok } from 'node:assert/strict';
import { openJournal, parse, stringify } from '../../../src/features/serialize/index';
import { checksum } from '../../../src/features/serialize/journal/checksum';
import {
  Dictionary,
  HashSet,
  isCollection,
  List,
  OrderedDictionary,
  OrderedSet,
  SortedDictionary,
  SortedSet,
  UndoHistory,
} from '../../../src/index';
import { range, seeded } from '../../support/sequences';
import { assertSameContent, Point, types } from './helpers';

const options = { types };
const pick = (items, below) => items[below(items.length)];

function randomValue(below, depth) {
  const leaves = [
    () => below(9),
    () => 'long '.repeat(14) + below(3),
    () => new Point(below(3), 1),
    () => new Date(below(9)),
    () => new Error(`${below(9)}`),
    () => undefined,
  ];
  if (depth === 0 || below(4) === 0) return pick(leaves, below)();
  const items = range(pick([0, 2, 3, depth > 1 ? 9 : 40], below)).map(() => randomValue(below, depth - 1));
  const pairs = items.map((item, i) => [`k${i}`, item]);
  const keys = range(items.length);
  return pick(
    [
      () => items,
      () => Object.fromEntries(pairs),
      () => new Map(pairs),
      () => new Set(keys),
      () => List.from(items),
      () => pick([Dictionary, OrderedDictionary, SortedDictionary], below).from(pairs),
      () => pick([HashSet, OrderedSet, SortedSet], below).from(keys),
    ],
    below,
  )();
}

/** `value` with one edit somewhere in it. `old` are earlier values, which may come back. */
function edited(value, below, old) {
  const fresh = () => (below(5) ? randomValue(below, below(2)) : pick(old, below));
  const isContainer = isCollection(value) || [Array, Object, Map, Set].includes(value?.constructor);
  if (!isContainer) return fresh();
  const isSet = /Set/.test(value[Symbol.toStringTag]);
  const isSequence = Array.isArray(value) || 'push' in value;
  const entries = value.constructor === Object ? Object.entries(value) : [...value.entries()];
  const [key, item] = pick(entries, below) ?? [];
  const action =
    entries.length === 0
      ? 'add'
      : pick(['add', 'remove', 'move', ...(isSet ? [] : ['set', 'set', 'set'])], below);
  const newKey = isSet
    ? below(99)
    : isSequence
      ? below(entries.length + 1)
      : pick([`k${below(99)}`, `${below(9)}`, '__proto__'], below);
  if (isCollection(value)) {
    if (action === 'set') return value.set(key, edited(item, below, old));
    if (action === 'remove') return isSequence ? value.removeAt(key) : value.remove(key);
    if (action === 'move') return value.move?.(0, value.size - 1) ?? value.filter(() => below(9));
    return isSet
      ? value.add(newKey)
      : isSequence
        ? value.insert(newKey, fresh())
        : value.set(newKey, fresh());
  }
  const index = entries.findIndex((entry) => entry[0] === key);
  if (action === 'set') entries[index] = [key, edited(item, below, old)];
  else if (action === 'add') entries.splice(below(entries.length + 1), 0, [newKey, isSet ? newKey : fresh()]);
  else entries.push(...entries.splice(index, 1).slice(action === 'move' ? 0 : 1));
  if (value instanceof Map) return new Map(entries);
  const items = entries.map((entry) => entry[1]);
  return isSet ? new Set(items) : isSequence ? items : Object.fromEntries(entries);
}

/** Edits, undoes, appends, fails, reopens and compacts at random, checking what loads. Gives the entries and the last value. */
export function playJournal(seed, steps) {
  const below = seeded(seed);
  let history = UndoHistory.of(
    { a: randomValue(below, 2), b: randomValue(below, 2) },
    { limit: pick([3, Infinity], below) },
  );
  let journal = openJournal([], options);
  let entries = [journal.append(history)];
  const old = [history.present.a, history.present.b];
  for (let step = 0; step < steps; step++) {
    for (let count = below(3); count >= 0; count--)
      history = below(5)
        ? history.record(edited(history.present, below, old))
        : history.jump(below(history.size));
    if (below(8) === 0) ok(attempt(() => journal.append([history, () => {}])) instanceof TypeError);
    entries.push(journal.append(history));
    if (below(12) === 0) entries = [...(below(2) ? entries : []), journal.compact()];
    if (below(4) > 0 && step < steps - 1) continue;
    const reopened = openJournal(entries, options);
    assertSameContent(reopened.value, history);
    if (below(2)) [journal, history] = [reopened, reopened.value];
  }
  return { entries, value: history };
}

function attempt(action) {
  try {
    return { value: action() };
  } catch (error) {
    return error;
  }
}

const TOKENS = [
  '0',
  '1',
  '9',
  '-1',
  '1e9',
  '4294967295',
  'null',
  '[]',
  '[0]',
  '"List"',
  '"Edit"',
  '"Type"',
  '"add"',
  '"move"',
  '"__proto__"',
  '"',
  ']',
  ',',
  '',
];

/** Swaps a few tokens for others, which mostly leaves valid JSON. */
function scrambled(text, below) {
  const tokens = text.match(/"(?:[^"\\]|\\.)*"|-?\d+|./g);
  for (let count = below(3); count >= 0; count--)
    tokens[below(tokens.length)] = below(2) ? pick(TOKENS, below) : pick(tokens, below);
  return tokens.join('');
}

function assertDocumented(outcome, method) {
  const isDocumented =
    [SyntaxError, RangeError, TypeError].some((Type) => outcome instanceof Type) &&
    outcome.message.startsWith(`${method}: `);
  ok(!(outcome instanceof Error) || isDocumented, outcome);
}

/** Damaged text gives a documented error or, for a journal, a value that was saved. */
export function playDamage(seed, attempts) {
  const below = seeded(seed);
  const { entries, value } = playJournal(seed, 4);
  const text = stringify(value, options);
  assertSameContent(parse(text, options), value);
  for (let i = 0; i < attempts; i++) {
    assertDocumented(
      attempt(() => parse(scrambled(text, below), options)),
      'parse',
    );
    const index = below(entries.length);
    const damaged = entries.with(index, scrambled(entries[index], below));
    const outcome = attempt(() => openJournal(damaged, options));
    assertDocumented(outcome, 'openJournal');
    if (outcome.value)
      assertSameContent(
        outcome.value.value,
        outcome.value.dropped ? openJournal(entries.slice(0, -1), options).value : value,
      );
    // With a checksum that fits, the damage reaches the records.
    const summed = damaged[index].slice(0, -26);
    assertDocumented(
      attempt(() =>
        openJournal([...entries.slice(0, index), `${summed},"sum":"${checksum(summed)}"}`], options),
      ),
      'openJournal',
    );
  }
}
