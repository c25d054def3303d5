// One program may load both the ESM and the CommonJS build, whose classes differ.
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { bundle } from '../support/bundle';
import { checkInvariants } from '../support/invariants';
import { inTemporaryFolder } from '../support/probe';
import { numbered, range } from '../support/sequences';

const entry = fileURLToPath(new URL('../../src/index.ts', import.meta.url));
const [esm, cjs] = await inTemporaryFolder(async (folder) => [
  await import(pathToFileURL(await bundle(entry, join(folder, 'copy.mjs')))),
  createRequire(import.meta.url)(await bundle(entry, join(folder, 'copy.cjs'))),
]);

const OBJECT = {};

describe.each([
  ['List', 'concat', (keys) => keys],
  ['Dictionary', 'merge', (keys) => keys.map((key) => [key, key])],
  ['OrderedDictionary', 'merge', (keys) => keys.map((key) => [key, key])],
  ['HashSet', 'union', (keys) => keys],
])('%s', (name, combine, toItems) => {
  describe.each([
    ['ESM', esm, cjs],
    ['CommonJS', cjs, esm],
  ])('of the %s copy', (_, mine, theirs) => {
    const make = (copy, keys) => copy[name].from(toItems([OBJECT, copy.List.of('nested'), ...keys]));

    it('equals and hashes like one of the other copy', () => {
      const [a, b] = [make(mine, range(100)), make(theirs, range(100))];
      expect(b).not.toBeInstanceOf(mine[name]);
      expect([a.equals(b), mine.equals(a, b), a.equals(make(theirs, range(1, 101)))]).toEqual([
        true,
        true,
        false,
      ]);
      expect(mine.hash(a)).toBe(theirs.hash(b));
      expect([mine[`is${name}`](b), mine.isCollection(b)]).toEqual([true, true]);
    });

    it(`takes one of the other copy in from and ${combine}`, () => {
      const combined = make(mine, range(100))[combine](make(theirs, range(50, 200)));
      const expected = make(mine, range(100))[combine](make(mine, range(50, 200)));
      for (const result of [combined, mine[name].from(theirs[name].from(combined))]) {
        checkInvariants(result);
        expect(result).toBeInstanceOf(mine[name]);
        expect(result.equals(expected)).toBe(true);
      }
    });
  });
});

it('a class that was frozen before its first use works', () => {
  expect(Object.freeze(cjs.SortedDictionary).empty().set(1, 2).size).toBe(1);
});

it('the ignoreCase of one copy is that of the other', () => {
  const [a, b] = [esm, cjs].map((copy) =>
    copy.Dictionary.from(numbered(['a']), { comparer: copy.ignoreCase }),
  );
  expect([a.equals(b), a.hashCode()]).toEqual([true, b.hashCode()]);
});

it('diff compares a Dictionary with one from a release that hashes differently', async () => {
  const load = async ({ path }) => ({
    contents: (await readFile(path, 'utf8')).replace(/SEED = \w+/, 'SEED = 1'),
    loader: 'ts',
  });
  const reseed = { name: 'reseed', setup: (hooks) => hooks.onLoad({ filter: /\bhash\.ts$/ }, load) };
  const other = await inTemporaryFolder(
    async (folder) =>
      await import(pathToFileURL(await bundle(entry, join(folder, 'other.mjs'), 5, [reseed]))),
  );
  expect(other.hash('key')).not.toBe(esm.hash('key'));
  const entries = numbered(range(100).map((n) => `key ${n}`));
  const [mine, theirs] = [esm, other].map((copy) => copy.Dictionary.from(entries));
  const expected = esm.diff(mine, mine.set('key 5', 'x'));
  expect(expected).toHaveLength(1);
  expect(esm.diff(mine, theirs.set('key 5', 'x'))).toEqual(expected);
  expect(esm.diff(theirs, mine.set('key 5', 'x'))).toEqual(expected);
});
