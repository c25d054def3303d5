// Loads one example of the manual as it stands, on the built package, so that a test can use what it exports.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { examplesIn } from './examples.js';
import { root } from './manual.js';

export function importExample(page, marker) {
  const found = examplesIn(page, readFileSync(new URL(page, root), 'utf8')).filter(({ code }) =>
    code.includes(marker),
  );
  assert.equal(found.length, 1, `${page} must have one example with ${marker}`);
  // Inside the package, its own name can be imported.
  const file = new URL(`reports/examples/${page.replace(/\W/g, '-')}-${found[0].line}.mjs`, root);
  mkdirSync(new URL('.', file), { recursive: true });
  writeFileSync(file, transformSync(found[0].code, { loader: found[0].extension }).code);
  return import(file.href);
}
