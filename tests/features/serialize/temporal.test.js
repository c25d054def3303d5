import { readFileSync } from 'node:fs';
import { Temporal } from 'temporal-polyfill';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import {
  createReplacer,
  createReviver,
  openJournal,
  parse,
  replacer,
  reviver,
  stringify,
} from '../../../src/features/serialize/index';
import { List, UndoHistory } from '../../../src/index';

beforeEach(() => void vi.stubGlobal('Temporal', Temporal));
afterEach(() => void vi.unstubAllGlobals());

const values = [
  Temporal.Instant.from('2031-02-03T04:05:06.123456789Z'),
  // The second of the two half past twos of that night.
  Temporal.ZonedDateTime.from('2030-10-27T02:30+01:00[Europe/Paris]'),
  Temporal.PlainDate.from('2031-02-03[u-ca=gregory]'),
  Temporal.PlainTime.from('04:05:06.7'),
  Temporal.PlainDateTime.from('2031-02-03T04:05'),
  Temporal.PlainYearMonth.from('2031-02'),
  Temporal.PlainMonthDay.from('02-29'),
  Temporal.Duration.from({ days: -2, milliseconds: -1500 }),
];
const shown = (items) => Array.from(items, (item) => [item.constructor, item.toString(), item.milliseconds]);

it('every class comes back from every format', () => {
  const [replace, revive] = [createReplacer(), createReviver()];
  const tagged = (value) => JSON.parse(JSON.stringify(value, replace), revive);
  const copies = [
    parse(stringify(values)),
    openJournal([openJournal().append(values)]).value,
    tagged(values),
    tagged(List.from(values)),
    tagged(UndoHistory.of(values)).present,
  ];
  for (const copy of copies) expect(shown(copy)).toEqual(shown(values));
});

it('opens the fixtures', () => {
  const read = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
  const copies = [
    parse(read('version-3-temporal.json')),
    JSON.parse(read('version-3-temporal-tags.json'), reviver),
    openJournal(read('journal-2-temporal.jsonl')).value,
  ];
  for (const copy of copies) expect(shown(copy)).toEqual(shown(values));
});

it('replacer keeps them too', () => {
  expect([...JSON.parse(JSON.stringify(List.of(values[3]), replacer), reviver)]).toStrictEqual([values[3]]);
});

it('a moment stays the same if the rules of its zone have changed', () => {
  const text = stringify(values[1]).replace('+01:00', '+05:00');
  expect(parse(text).toInstant().toString()).toBe('2030-10-26T21:30:00Z');
});

it('names a damaged one, and an engine that has none', () => {
  const text = stringify(values);
  for (const damaged of [
    text.replace('"Instant"', '"Now"'),
    text.replace('02-29', '02-30x'),
    text.replace('-1500', ''),
  ])
    expect(() => parse(damaged)).toThrow(/^parse: cannot load record/);
  vi.stubGlobal('Temporal', undefined);
  expect(() => parse(text)).toThrow('this engine has no Temporal');
  expect(() => stringify(values)).toThrow('describe its class in options.types');
});
