import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openJournal, parse, replacer, reviver, stringify } from '../../../src/features/serialize/index';
import { List, SharedHistory } from '../../../src/index';
import { devToolsOptions } from '../../../src/integrations/redux/index';
import { range } from '../../support/sequences.js';
import { historySamples } from './history-samples.js';

const read = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const { serialize } = devToolsOptions;

test.each([
  ['text', (value) => parse(stringify(value))],
  ['a journal', (value) => openJournal([openJournal().append(value)]).value],
  ['tags', (value) => JSON.parse(JSON.stringify(value, replacer), reviver)],
  ['DevTools', (value) => JSON.parse(JSON.stringify(value, serialize.replacer), serialize.reviver)],
  ['the fixture of text', () => parse(read('version-3-histories.json'))],
  ['the fixture of a journal', () => openJournal(read('journal-2-histories.jsonl')).value],
  ['the fixture of tags', () => JSON.parse(read('version-3-histories-tags.json'), reviver)],
])('labels and shared histories come back from %s', (_, reload) => {
  const { shared, labelled } = reload(historySamples());
  const shown = ({ present }) => present.map(({ key, done }) => (done ? key.toUpperCase() : key)).join('');
  expect(shared).toBeInstanceOf(SharedHistory);
  expect([shared.limit, ...shared.labels]).toEqual([9, 'Tick', undefined]);
  expect([shared.undo(), shared, shared.redo()].map(shown)).toEqual(['cba', 'cbA', 'bA']);
  expect([...labelled.record(4, { group: 'open' }).labels]).toEqual([undefined, '<Three>']);
});

test('a journal line for a step, an undo or an absorbed change is short', () => {
  const journal = openJournal();
  let history = SharedHistory.of(List.from(range(5000).map((id) => ({ id }))), { limit: 100 });
  const lines = [journal.append(history)];
  for (const i of range(400)) {
    const next = history.present.set((i * 37) % 5000, { id: (i * 37) % 5000, i });
    history =
      i % 5 === 4
        ? history.undo()
        : i % 2
          ? history.absorb(next)
          : history.record(next, { label: `Step ${i}` });
    lines.push(journal.append(history));
  }
  expect(Math.max(...lines.slice(1).map(({ length }) => length))).toBeLessThan(800);
  const opened = openJournal(lines).value;
  expect([...opened.jump(0).present]).toEqual([...history.jump(0).present]);
  expect(stringify(history).length).toBeLessThan(1.5 * stringify(history.present).length);
});

test.each([
  [
    'half a step',
    ['SharedHistory', [0], 1, [1], 9, ['undefined'], ['undefined'], [2]],
    'the size of past must be even',
  ],
  [
    'too few labels',
    ['UndoHistory', [0], 1, [1], 9, ['undefined'], [1]],
    'labels must be a List with one for each step',
  ],
  ['no id fields', ['SharedHistory', [1], 1, [1], 9, ['undefined'], ['undefined'], 5], 'idField must be'],
])('a record with %s is refused', (_, record, message) => {
  const records = [['List', 0], ['List'], ['Array', 'id'], record];
  expect(() => parse(JSON.stringify({ format: 'frostwork', version: 3, records, value: [3] }))).toThrow(
    message,
  );
});
