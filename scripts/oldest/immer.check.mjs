// Runs our drafts beside those of the oldest Immer that we accept.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { buildSync } from 'esbuild';
import { root } from '../package/entries.mjs';

const { outputFiles } = buildSync({
  stdin: {
    contents: "export * as immer from 'immer'; export * from 'frostwork'; export * from 'frostwork/immer';",
    resolveDir: root,
  },
  alias: { immer: join(import.meta.dirname, 'node_modules/immer-10/dist/immer.production.mjs') },
  bundle: true,
  format: 'esm',
  write: false,
});
const { immer, List, produce } = await import(
  `data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`
);

const state = () => ({ list: List.of({ n: 0 }), row: { n: 1 } });

test("a write to an element throws in Immer 10's own draft", () =>
  assert.throws(() => immer.produce(state(), (draft) => void draft.list.get(0).n++), /read only/));

test('a recipe of ours takes its drafts', () => {
  const next = immer.produce(state(), (draft) => {
    draft.row.n++;
    draft.list = produce(draft.list, (list) => list.push(draft.row));
  });
  assert.deepEqual([...next.list], [{ n: 0 }, { n: 2 }]);
});

test('its current refuses our drafts', () => {
  for (const pick of [(draft) => draft, (draft) => draft.list])
    assert.throws(() => produce(state(), (draft) => void immer.current(pick(draft))), /frostwork\/immer/);
});
