// The manual states the versions that the other checks use.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../package/entries.mjs';
import { REACT, REACT_NATIVE, SAFARI, TYPESCRIPT } from './versions.mjs';

const read = (page) => readFileSync(join(root, page), 'utf8').replace(/\s+/g, ' ');
const HEADLINE = { Safari: SAFARI, 'React Native': REACT_NATIVE, TypeScript: TYPESCRIPT };

test('the table of supported versions has those that are checked', () => {
  for (const [name, version] of Object.entries({ ...HEADLINE, React: REACT }))
    assert.ok(read('docs/guarantees.md').includes(`| ${name} | ${version} |`), `${name} ${version}`);
});

test('the README agrees', () => {
  for (const [name, version] of Object.entries(HEADLINE))
    assert.ok(read('README.md').includes(`${name} ${version}`), `${name} ${version}`);
});
