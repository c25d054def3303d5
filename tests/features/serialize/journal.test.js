import { readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { checksum } from '../../../src/features/serialize/journal/checksum';
import { openJournal, stringify } from '../../../src/features/serialize/index';
import { HashSet, keyBy, List, UndoHistory } from '../../../src/index';
import { current, produce } from '../../../src/integrations/immer/index';
import { range } from '../../support/sequences';
import { assertSameContent, Point, slotsHeldBy, types } from './helpers';
import { playDamage, playJournal } from './random-states';
import { journalSample, newerOptions } from './sample';

function entriesFor(...values) {
  const journal = openJournal();
  return values.map((value) => journal.append(value));
}

it('starts empty', () => {
  for (const entries of [undefined, null, [], '', ['']])
    expect({ ...openJournal(entries) }).toMatchObject({ value: undefined, dropped: 0 });
});

it('opens the fixture of version 1', () => {
  const text = readFileSync(new URL('fixtures/journal-1.jsonl', import.meta.url), 'utf8');
  journalSample().forEach((value, i) =>
    assertSameContent(openJournal(text.split('\n').slice(0, i + 1), newerOptions).value, value),
  );
});

it('follows random histories that are reopened and compacted at random', () => {
  for (let seed = 1; seed <= 60; seed++) expect(playJournal(seed, 25).entries).not.toEqual([]);
});

it('meets random damage with a documented error', () => {
  for (let seed = 1; seed <= 25; seed++) expect(() => playDamage(seed, 40)).not.toThrow();
});

describe('an entry holds only what is new', () => {
  const rows = range(2000).map((id) => ({ id, title: `Row ${id}`, tags: List.of('a') }));
  const row = (n) => ({ ...rows[n], title: 'Edited' });
  const long = 'long '.repeat(2000);
  const STATES = {
    'a List': [List.from(rows), (list, n) => list.insert(n, row(n))],
    'a rebuilt dictionary': [keyBy(rows, ({ id }) => id), (map, n) => map.removeAll((_, id) => id === n)],
    'nested collections': [
      List.of(List.from(rows), List.from(rows)),
      (lists, n) => lists.update(n % 2, (list) => list.filter(({ id }) => id !== n)),
    ],
    'a collection in a new place': [
      { 0: List.from(rows) },
      (state, n) => ({ [n]: Object.values(state)[0].push(n) }),
    ],
    'a plain array': [{ rows }, (state, n) => ({ rows: state.rows.toSpliced(n, 0, row(n)) })],
    'a plain table': [
      Object.fromEntries(rows.map((each) => [`k${each.id}`, each])),
      (table, n) => ({ ...table, [`k${n}`]: row(n) }),
    ],
    'a Map': [new Map(rows.entries()), (map, n) => new Map(map).set(n, row(n))],
    'rows with long strings': [
      List.of({ long, n: 0 }, long),
      (list, n) => list.update(0, (each) => ({ ...each, n })),
    ],
    'a history': [
      UndoHistory.of({ rows: List.from(rows), plain: rows }, { limit: 20 }),
      (history, n) => {
        const step = ({ rows, plain }) => ({ rows: rows.set(n, row(n)), plain: plain.with(n, null) });
        return n % 5 === 0
          ? history.undo(3)
          : n % 5 === 1
            ? history.update(step).update(step)
            : history.update(step);
      },
    ],
  };

  it.each(Object.entries(STATES))('for %s, also after reopening and compacting', (_, [initial, edit]) => {
    let journal = openJournal();
    let entries = [journal.append(initial)];
    for (let n = 1; n <= 40; n++) {
      const next = edit(journal.value, n);
      entries.push(journal.append(next));
      expect(entries.at(-1).length).toBeLessThan(600);
      if (n === 20) entries = [journal.compact()];
      if (n % 15 === 0) journal = openJournal(entries);
    }
    assertSameContent(openJournal(entries).value, journal.value);
  });

  it('and versions share their structure again when loaded', () => {
    let history = UndoHistory.of(List.range(0, 20_000));
    const entries = entriesFor(
      history,
      ...range(50).map((n) => (history = history.update((list) => list.set(99 * n, -1)))),
    );
    expect(slotsHeldBy(openJournal(entries).value)).toBeLessThan(1.1 * slotsHeldBy(history));
  });
});

describe('damage', () => {
  const values = [List.of('a'), List.of('a', '</script>\n"}'), { done: '🙂' }];
  const entries = entriesFor(...values);

  it('a last entry that is cut anywhere is dropped, and the journal goes on', () => {
    for (let length = 1; length < entries[2].length; length++) {
      const torn = [...entries.slice(0, 2), entries[2].slice(0, length)];
      const journal = openJournal(torn);
      expect([journal.dropped, journal.value.size]).toEqual([1, 2]);
      const next = journal.append('next');
      // The torn entry may be removed, stay in its array, or stay in its file with no line break.
      for (const stored of [[...entries.slice(0, 2), next], [...torn, next], torn.join('\n') + next + '\n'])
        expect({ ...openJournal(stored) }).toMatchObject({ value: 'next', dropped: 0 });
    }
  });

  it('any other entry that is cut is named', () => {
    for (const index of [0, 1]) {
      for (let length = 1; length < entries[index].length; length++)
        expect(() => openJournal(entries.with(index, entries[index].slice(0, length)))).toThrow(
          `entry ${index} is cut short`,
        );
    }
  });

  it('a character that is altered anywhere is named', () => {
    entries.forEach((entry, index) => {
      for (let at = 0; at < entry.length; at++) {
        for (const other of ['0', '9', '"', 'x'].filter((each) => each !== entry[at]))
          expect(() =>
            openJournal(entries.with(index, entry.slice(0, at) + other + entry.slice(at + 1))),
          ).toThrow(`openJournal: entry ${index} `);
      }
    });
  });

  it('a gap, a repeat or a second writer is named', () => {
    const [other, fresh] = [openJournal(entries.slice(0, 1)), openJournal()];
    const cases = [
      [entries.slice(1), 'entry 0 is not the first'],
      [[entries[0], entries[2]], 'entry 1 does not follow'],
      [[...entries, entries[2]], 'entry 3 does not follow'],
      [[...entries, other.compact()], 'entry 3 does not follow'],
      [[...entries.slice(0, 2), openJournal(entries.slice(0, 1)).append(1)], 'two writers'],
      [[...entries, fresh.append(1)], 'two writers'],
    ];
    for (const [stored, message] of cases) expect(() => openJournal(stored)).toThrow(message);
  });

  it.each(['\r', '\n', '\r\n', ''])(
    'a tear within the opening of a line is dropped, after the line end %j',
    (end) => {
      for (let length = 1; length < 14; length++) {
        const text = [...entries.slice(0, 2), entries[2].slice(0, length)].join(end);
        for (const stored of [text, [text], text + entries[2].slice(0, 3)])
          expect({ ...openJournal(stored) }).toMatchObject({ value: values[1], dropped: 1 });
        expect({ ...openJournal(text + entries[2]) }).toMatchObject({ value: values[2], dropped: 0 });
      }
    },
  );

  it('a compacted line makes up for any that were lost or torn before it', () => {
    const journal = openJournal(entries);
    const [compacted, next] = [journal.compact(), journal.append('next')];
    for (const old of [[0], [0, 1], [0, 2], [1, 2], [2]].flatMap((kept) => [
      kept.map((i) => entries[i]),
      entries.map((entry, i) => (kept.includes(i) ? entry : entry.slice(0, 40))),
    ])) {
      expect(openJournal([...old, compacted]).value).toEqual(values[2]);
      expect({ ...openJournal([...old, compacted, next]) }).toMatchObject({ value: 'next', dropped: 0 });
    }
    for (const stored of [
      [compacted, next, compacted],
      [compacted, next, openJournal(entries).append(1)],
    ])
      expect(() => openJournal(stored)).toThrow('entry 2 does not follow');
  });

  it('is told from what a file or an editor adds', () => {
    expect(entries.join('')).not.toMatch(/[\n<]/);
    expect(openJournal('\uFEFF' + entries.join('\r\n\r\n') + '\r\n\0\0').value).toEqual(values[2]);
  });

  it('is told from other text, and from a newer release', () => {
    const summed = entries[0].slice(0, -26).replace(':3,', ':4,');
    expect(() => openJournal([`${summed},"sum":"${checksum(summed)}"}`])).toThrow(
      /version 4.*update frostwork/,
    );
    expect(() => openJournal([stringify(1)])).toThrow('load it with parse');
    expect(() => openJournal([{}])).toThrow('entry 0 must be a string');
  });
});

it('is as it was after an append that throws', () => {
  const journal = openJournal();
  const list = List.range(0, 100);
  const entries = [journal.append({ list })];
  const [next, row] = [list.push(1), { nested: [] }];
  expect(() => journal.append({ list: next, row, bad() {} })).toThrow(
    'append: cannot save a function at value.bad',
  );
  expect(journal.value.list).toBe(list);
  entries.push(journal.append({ other: next.push(2), list: next, row }));
  assertSameContent(openJournal(entries).value, { other: next.push(2), list: next, row });
});

it('saves plain data that was changed in place', () => {
  const state = {
    list: List.of(1),
    settings: { sizes: range(50), at: new Date(0), seen: new Set() },
    ...range(40),
  };
  const journal = openJournal();
  const entries = [journal.append(state)];
  const changes = [
    () => (state.list = state.list.push(2)),
    () => state.settings.sizes.push(1),
    () => state.settings.at.setTime(5),
    () => state.settings.seen.add(1),
  ];
  for (const next of [() => state, () => ({ ...state })]) {
    for (const change of changes) {
      change();
      expect(() => journal.append({ ...state, bad() {} })).toThrow(/a function/);
      entries.push(journal.append(next()));
      assertSameContent(openJournal(entries).value, state);
    }
  }
});

it('saves an instance that was changed in place, by what its type saves', () => {
  class Cart {
    #total;
    constructor(total, items) {
      [this.#total, this.items] = [total, items];
    }
    add = (amount) => (this.#total += amount);
    toSaved = () => [this.#total, this.items];
  }
  let salt = 0;
  const options = {
    types: {
      Cart: {
        is: (value) => value instanceof Cart,
        save: (cart) => cart.toSaved(),
        load: (saved) => new Cart(...saved),
      },
      Salted: { ...types.Point, save: ({ x, y }) => [x, y, salt++] },
    },
  };
  const state = { cart: new Cart(0, []), salted: new Point(1, 2) };
  const journal = openJournal([], options);
  const entries = [journal.append(state)];
  for (const change of [
    () => state.cart.add(5),
    () => state.cart.items.push('tea'),
    () => (state.cart.items = []),
  ]) {
    expect(entries[entries.push(journal.append({ ...state })) - 1]).toContain('"full":false');
    change();
    entries.push(journal.append({ ...state }));
    expect(openJournal(entries, options).value.cart.toSaved()).toEqual(state.cart.toSaved());
  }
});

it('saves a mutated object wherever it is held', () => {
  const [style, holed, draft] = [{ colour: 'red' }, Array(3), { text: 'old' }];
  const [first, second, chosen] = [{ style }, { style }, HashSet.of(style, 1, 2)];
  const steps = [
    () => ({ page: first, chosen, holed, draft }),
    () => ((style.colour = 'blue'), { page: second, chosen, holed, draft }),
    () => ({ page: first, chosen: chosen.remove(style), holed, draft }),
    () => ((holed[0] = 1), { holed, draft }),
    () => ((draft.text = 'new'), { posted: List.of(draft) }),
  ];
  const journal = openJournal();
  const entries = [];
  for (const step of steps) {
    entries.push(journal.append(step()));
    assertSameContent(openJournal(entries).value, journal.value);
  }
});

it('compacts a history of plain data to about the size of its entries', () => {
  let history = UndoHistory.of({ cells: range(5000) });
  const journal = openJournal();
  const entries = range(50).map((n) =>
    journal.append((history = history.update(({ cells }) => ({ cells: cells.with(n, -1) })))),
  );
  const last = journal.append(history.undo(9));
  const compacted = journal.compact();
  expect(compacted.length).toBeLessThan(entries.join('').length + last.length);
  assertSameContent(openJournal([compacted]).value, history.undo(9));
});

it('saves edits to what a type saves, and many removals from an array', () => {
  const journal = openJournal([], { types });
  const cells = range(5000);
  journal.append(new Point(cells, 0));
  expect(journal.append(new Point([...cells.slice(300), 'new'], 0)).length).toBeLessThan(300);
});

it('saves a row that was mutated and then copied', () => {
  const row = { note: 'long '.repeat(20), done: false };
  const journal = openJournal();
  const entries = [journal.append(List.of(row))];
  row.done = true;
  entries.push(journal.append(List.of({ ...row })));
  expect(openJournal(entries).value.first().done).toBe(true);
});

it('never writes more edits of a large plain array than it will load', () => {
  const journal = openJournal();
  let array = Object.freeze(Array(100_000).fill(0));
  const entries = range(260).map((n) => journal.append((array = Object.freeze(array.with(n, 1)))));
  expect(entries.filter((entry) => entry.length > 1000)).toHaveLength(2);
  expect(openJournal(entries).value.lastIndexOf(1)).toBe(259);
});

it('saves a mutation of an object that has been frozen since', () => {
  const entries = entriesFor({ settings: { theme: 'dark' }, count: 0 });
  const journal = openJournal(entries);
  journal.value.settings.font = 12;
  const next = produce(journal.value, (draft) => void draft.count++);
  expect(() => journal.append({ ...next, unsaved() {} })).toThrow('a function');
  entries.push(journal.append(next));
  expect(openJournal(entries).value).toEqual({ settings: { theme: 'dark', font: 12 }, count: 1 });
});

it.each([
  ['value', (draft) => draft],
  ['value.list', (draft) => ({ list: draft.list })],
  ['value.row', (draft) => ({ row: draft.row })],
])('refuses a draft at %s, and carries on', (path, pick) => {
  const journal = openJournal();
  const entries = [journal.append({ list: List.of(1), row: { n: 1 } })];
  const next = produce(journal.value, (draft) => {
    expect(() => journal.append(pick(draft))).toThrow(`append: cannot save a draft at ${path}: pass current`);
    entries.push(journal.append(current(draft)));
    draft.list.push(2);
  });
  entries.push(journal.append(next));
  assertSameContent(openJournal(entries).value, next);
});

it.each([(journal) => journal.append(1), (journal) => journal.compact()])(
  'refuses %s from inside a save, and carries on',
  (write) => {
    const save = (point) => (point.x < 0 && write(journal), [point.x, point.y]);
    const journal = openJournal([], { types: { Point: { ...types.Point, save } } });
    const entries = [journal.append([new Point(1, 1)])];
    expect(() => journal.append([{}, new Point(-1, 1)])).toThrow('from inside its own save');
    entries.push(journal.append([new Point(2, 2)]));
    expect(openJournal(entries, { types }).value).toEqual([new Point(2, 2)]);
  },
);

it('loads only the versions that its value holds, wherever they are', () => {
  let loads = 0;
  const counted = {
    types: { Point: { ...types.Point, load: (saved) => (loads++, types.Point.load(saved)) } },
  };
  const wrappers = [
    (point) => List.range(0, 20).set(3, point),
    (point) => keyBy([point], () => 'long '.repeat(20)),
    (point) => new Map([...range(40).entries(), ['at', point]]),
  ];
  const journal = openJournal([], counted);
  let history = UndoHistory.of(undefined, { limit: 4 });
  const entries = range(40).map((n) =>
    journal.append(
      (history = history.record(wrappers.map((wrap) => wrap(new Point(range(99).with(n, -1), n))))),
    ),
  );
  assertSameContent(openJournal(entries, counted).value, history);
  expect(loads).toBe(5 * wrappers.length);
});

it('saves and opens on an engine that has no WeakRef', () => {
  vi.stubGlobal('WeakRef', undefined);
  onTestFinished(() => vi.unstubAllGlobals());
  const list = List.range(0, 500);
  const entries = entriesFor({ list }, { list: list.push(1) });
  expect([
    entries[1].length < 300,
    openJournal(entries).value.list.size,
    stringify([list, list.pop()]).length < 2200,
  ]).toEqual([true, 501, true]);
});
