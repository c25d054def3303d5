import {
  Dictionary,
  HashSet,
  ignoreCase,
  List,
  OrderedDictionary,
  OrderedSet,
  SortedDictionary,
  SortedSet,
  UndoHistory,
} from '../../../src/index';
import { byId, Point, types } from './helpers';

export const sampleOptions = { comparers: { byId } };

/** The value in fixtures/version-1.json. It uses every record, cell and change of version 1. */
export function sample() {
  const owner = { id: 1, name: 'Zoë </script> 雪 🙂' };
  const note = 'A string of more than sixty-four characters has a record of its own.';
  const bytes = Uint8Array.from({ length: 16 }, (_, i) => i * 16).buffer;
  const list = List.range(0, 40);
  const pairs = list.map((i) => ['k' + i, i]);
  const dictionary = Dictionary.from(pairs);
  const ordered = OrderedDictionary.from(pairs);
  const set = HashSet.from(list);
  const holed = [1, 2, 3];
  delete holed[1];
  return {
    primitives: [
      null,
      true,
      1.5,
      'text',
      undefined,
      NaN,
      Infinity,
      -Infinity,
      -0,
      -(2n ** 70n),
      Symbol.for('tag'),
    ],
    strings: [note, note],
    owners: [owner, owner, { id: 2, name: 'same keys' }],
    odd: [JSON.parse('{"__proto__":1,"constructor":2}'), Object.assign(Object.create(null), { a: 1 }), holed],
    builtIns: [new Date(86_400_000), new Date(NaN), /a.b/gs, new Map([[owner, 1]]), new Set([2, 1])],
    binary: [bytes, new Uint8Array(bytes, 1, 3), new Float64Array(bytes), new DataView(bytes, 4, 2)],
    keyed: [
      Dictionary.from([[List.of(1, 2), 'a List as key']]),
      OrderedDictionary.from([['Content-Type', 'text/plain']], { comparer: ignoreCase }),
      HashSet.from([owner], { comparer: byId }),
    ],
    lists: [list, list.set(3, 'x').insert(20, 'y').removeAt(35), List.from(list.toArray())],
    dictionaries: [dictionary, dictionary.set('k1', 'x').set('new', 1).remove('k2')],
    ordered: [ordered, ordered.set('k1', 'x').insert(5, 'new', 1).remove('k2').move(10, 30)],
    sets: [set, set.add('new').remove(2)],
    undone: UndoHistory.of('a', { limit: 5 }).record('b').record('c').undo(),
    typing: UndoHistory.of('').record('h', { group: 'word' }),
  };
}

/** The value in fixtures/version-1-tags.json. */
export function taggedSample() {
  const { primitives, builtIns, binary, keyed, undone, typing } = sample();
  return {
    list: List.of(primitives, builtIns, binary, { missing: undefined, $: 1, '~': 2, __x: 3 }),
    keyed: [keyed[0], keyed[1], HashSet.of(1, '1', undefined)],
    order: OrderedDictionary.from([2, 1, '1'].map((key) => [key, List.empty()])),
    histories: [undone, typing],
    lookalike: { $frostwork: 1, $: 'List' },
  };
}

const descending = (a, b) => b - a;

export const newerOptions = { types, comparers: { descending } };

/** The value in fixtures/version-2-kinds.json and version-2-tags.json, which has the records that version 2 added. */
export function newerSample() {
  const numbers = List.range(0, 20);
  const ordered = OrderedSet.from(numbers);
  const sorted = SortedSet.from(numbers, { compare: descending });
  const dictionary = SortedDictionary.from(numbers.map((n) => [[n, 'k'], n]));
  return {
    ordered: [ordered, ordered.insert(3, 'new').remove(5).move(0, 9)],
    sorted: [sorted, sorted.add(0.5).remove(5)],
    dictionaries: [dictionary, dictionary.set([1, 'k'], 'x').set([1], 'y').removeAt(9)],
    grid: Dictionary.from([[new Point(1, 2), 'a type as key']]),
    errors: [Object.assign(new RangeError('outer', { cause: new Error('inner') }), { code: 7 })],
    urls: [new URL('https://example.com/a?b=c'), new URLSearchParams('a=1&a=2')],
  };
}

/** The value after each line of fixtures/journal-1.jsonl. The fourth line is from `compact`. */
export function journalSample() {
  const plain = Array.from({ length: 40 }, (_, n) => n);
  const first = UndoHistory.of({ list: List.from(plain), plain, table: { ...plain }, at: new Point(0, 0) });
  const second = first.update((state) => ({
    ...state,
    list: state.list.set(3, 'x'),
    plain: plain.toSpliced(5, 1, 'y', 'z'),
  }));
  const third = second.update((state) => ({
    ...state,
    table: { ...state.table, 7: new Error('e'), new: 1 },
  }));
  return [first, second, third, third, third.undo()];
}
