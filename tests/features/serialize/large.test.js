// A large text is written and read by ways of its own: nested rows at once, and records a batch at a time.
import { describe, expect, it } from 'vitest';
import { openJournal, parse, stringify } from '../../../src/features/serialize/index';
import { readDocument } from '../../../src/features/serialize/records/parse';
import { keyBy, List } from '../../../src/index';
import { produce } from '../../../src/integrations/immer/index';
import { range, seeded } from '../../support/sequences';

class Point {
  constructor(x) {
    this.x = x;
  }
}
const options = {
  types: {
    Point: { is: (value) => value instanceof Point, save: ({ x }) => [x], load: ([x]) => new Point(x) },
  },
};

function randomRows(below) {
  const made = [[]];
  const valueAt = (depth) => {
    const many = (count) => range(below(count)).map(() => valueAt(depth + 1));
    const leaves = [
      () => below(9),
      () => ['a', '<\u2028', '],[', 'x'.repeat(70), null, undefined, NaN, -0, 5n][below(9)],
      () => made[below(made.length)],
      () => new Date(below(9)),
    ];
    const containers = [
      () => many(4),
      () =>
        Object.fromEntries(
          many(4).map((value) => [['a', 'b', '__proto__', 'toString', '7'][below(5)], value]),
        ),
      () =>
        [
          () => new Point(1),
          () => List.of(1),
          () => Object.assign(Array(3), { 1: 1 }),
          () => range(40),
          () => Object.create(null),
        ][below(5)](),
    ];
    const value = (depth > 5 || below(2) ? leaves[below(4)] : containers[below(3)])();
    if (typeof value === 'object' && value && depth > 3) made.push(value);
    return value;
  };
  return range(6000).map((id) => ({ id, value: valueAt(0), other: valueAt(2) }));
}

/** The structure of a value, with each object numbered as it is first met. */
function outline(root) {
  const seen = new Map();
  return JSON.stringify(root, function (key) {
    const value = this[key];
    if (typeof value !== 'object' || value === null)
      return `${typeof value} ${Object.is(value, -0) ? '-0' : value}`;
    if (seen.has(value)) return seen.get(value);
    seen.set(value, seen.size);
    const entries =
      value instanceof List
        ? [...value.entries()]
        : value instanceof Date
          ? [[0, +value]]
          : Object.entries(value);
    return Object.fromEntries([
      ['class', Object.getPrototypeOf(value)?.constructor.name],
      ...entries.map(([name, part]) => [`.${name}`, part]),
    ]);
  });
}

describe.each([1, 2])('a large List of random rows, from seed %i', (seed) => {
  const rows = List.from(randomRows(seeded(seed)));

  it('loads with every repeated reference', () => {
    expect(outline(parse(stringify(rows, options), options)) === outline(rows)).toBe(true);
  });

  it('is referred to by later lines of a journal, before and after it is opened', () => {
    const lines = [];
    let journal = openJournal(lines, options);
    lines.push(journal.append({ rows, picked: [] }));
    for (const step of range(90)) {
      if (step === 45) journal = openJournal(lines, options);
      const { rows: all, picked } = journal.value;
      lines.push(journal.append({ rows: all, picked: [...picked.slice(-5), all.get(61 * step)] }));
      expect(lines.at(-1).length).toBeLessThan(260);
    }
    expect(outline(openJournal(lines, options).value) === outline(journal.value)).toBe(true);
  });
});

describe('a large table', () => {
  const table = keyBy(
    range(8000).map((id) => ({ id, tags: [id] })),
    ({ id }) => id,
  );
  const text = stringify(table);

  it('names the path of what cannot be saved in a row', () => {
    const cycle = { tags: [] };
    cycle.tags.push(cycle);
    expect(() => stringify(table.set(7000, { tags: [() => {}] }))).toThrow(
      'a function at value.get(7000).tags[0]',
    );
    expect(() => stringify(table.set(7000, cycle))).toThrow('a cycle at value.get(7000).tags[0]');
    produce(
      [1],
      (draft) => void expect(() => openJournal().append(table.set(7000, { draft }))).toThrow('a draft'),
    );
  });

  it('loads however it has been laid out, and names damage wherever that is', () => {
    const { value, records, ...head } = JSON.parse(text);
    for (const other of [
      JSON.stringify({ value, records, ...head }),
      JSON.stringify(JSON.parse(text), null, 1),
    ])
      expect(parse(other).get(7999)).toEqual({ id: 7999, tags: [7999] });
    expect(() => parse(text.replace('["Array",7000]', '["Array",70x0]'))).toThrow(SyntaxError);
    expect(() => parse(text.replace('["Array",7000]', '["Arrow",7000]'))).toThrow(
      'cannot load record 14000 of the text',
    );
    expect(() => parse(text.slice(0, -100))).toThrow('is truncated');
  });
});

describe('a long text, which is cut into batches by guessing', () => {
  const rowsWith = (note) => range(9000).map((id) => ({ id, note: note(id), tags: [id] }));

  it.each([
    ['every string', () => '],[1,"a"],["Array"'],
    ['a few strings', (id) => (id % 7 ? '' : '],[0,')],
  ])('loads where %s look like the start of a record', (_, note) => {
    const rows = rowsWith(note);
    expect(parse(stringify(List.from(rows))).toArray()).toEqual(rows);
    expect(openJournal([openJournal().append(List.from(rows))]).value.toArray()).toEqual(rows);
  });

  it('loads a record whose changes look like records', () => {
    const before = List.range(0, 400_000);
    const after = before.map((n) => (n % 20 ? n : -n - 1));
    const text = stringify([before, before.withBuilder((b) => after.forEach((n, i) => b.set(i, n)))]);
    expect(text).toContain('],[399980,1,');
    expect(parse(text)[1].equals(after)).toBe(true);
  });

  const text = stringify(List.from(rowsWith(() => 'note')));

  it('reads the fields between the records and the value, as in a short text', () => {
    const withFields = (fields, from = text) =>
      from.replace('],"value":', `],${fields},"other" : [],"value":`);
    expect(parse(withFields('"version":1', text.replace('"version":1,', ''))).size).toBe(9000);
    expect(() => parse(withFields('"version":99'))).toThrow('format version 99');
    expect(() => parse(withFields('"records":[["List"]]'))).toThrow('is not an earlier record');
  });

  it('is read twice only if it may have a record of edits', () => {
    const mayHaveEdits = (note) => readDocument(stringify(rowsWith(() => note))).records.mayHaveEdits;
    expect(['canEdit', '12:30', 'Edit'].map(mayHaveEdits)).toEqual([false, false, true]);
  });

  it('names JSON that is broken or too deep, wherever that is', () => {
    const at = text.indexOf('"note"', text.length / 2);
    const withNote = (json) => text.slice(0, at) + json + text.slice(at + 6);
    expect(parse(withNote('null')).size).toBe(9000);
    expect(() => parse(withNote('nul'))).toThrow('parse: the text is not valid JSON');
    expect(() => parse(withNote('['.repeat(2000) + ']'.repeat(2000)))).toThrow(
      new RangeError('parse: the text is nested deeper than 1000'),
    );
  });
});
