import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { ignoreCase, List, OrderedDictionary, UndoHistory } from '../../../src/index';
import { parse, replacer, reviver, stringify } from '../../../src/features/serialize/index';
import { bundle } from '../../support/bundle';

// A second copy of the package, with four slots to a node: what is saved must not depend on the layout.
const folder = mkdtempSync(join(tmpdir(), 'frostwork-serialize-'));
afterAll(() => rmSync(folder, { recursive: true }));
const entry = fileURLToPath(new URL('../../../src/index.ts', import.meta.url));
const other = createRequire(import.meta.url)(await bundle(entry, join(folder, 'other.cjs'), 2));

function edited({ ignoreCase, List, OrderedDictionary, UndoHistory }) {
  const entries = List.range(0, 300).map((i) => ['key' + i, i]);
  let history = UndoHistory.of(OrderedDictionary.from(entries, { comparer: ignoreCase }));
  for (let i = 0; i < 20; i++) history = history.record(history.present.setAt(i * 7, List.of(i)));
  return history.undo(5);
}

test('a history from another copy saves as the same text, and loads into this copy', () => {
  const text = stringify(edited(other));
  expect(text).toBe(stringify(edited({ ignoreCase, List, OrderedDictionary, UndoHistory })));
  expect(parse(text).present.get('KEY7')).toBeInstanceOf(List);
});

test('replacer tags the collections of another copy', () => {
  const loaded = JSON.parse(JSON.stringify(edited(other).present, replacer), reviver);
  expect(loaded.comparer).toBe(ignoreCase);
  expect(loaded.get('KEY7').toArray()).toEqual([1]);
});
