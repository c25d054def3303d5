// What release 615503a wrote. It must always open, and a value that needs nothing newer is still written in the same way.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import {
  createReplacer,
  createReviver,
  openJournal,
  parse,
  reviver,
  stringify,
} from '../../../src/features/serialize/index';
import { persistTransform } from '../../../src/integrations/redux/index';
import { range } from '../../support/sequences';
import { assertSameContent, types } from './helpers';
import { playJournal } from './random-states';
import { releaseOptions, releaseSample, WRITERS } from './release-samples';
import { journalSample, newerSample, taggedSample } from './sample';

const read = (name) => readFileSync(new URL(`fixtures/615503a/${name}`, import.meta.url), 'utf8');

it('opens its document, tags and slice', () => {
  assertSameContent(parse(read('document.json'), releaseOptions), releaseSample());
  assertSameContent(JSON.parse(read('tags.json'), reviver), taggedSample());
  assertSameContent(JSON.parse(read('named-tags.json'), createReviver(releaseOptions)), newerSample());
  const slice = persistTransform.withOptions(releaseOptions).out(JSON.parse(read('slice.json')), 'a');
  assertSameContent(slice, releaseSample());
});

it('opens its journal at every line', () => {
  const lines = read('journal.jsonl').split('\n');
  [...journalSample(), releaseSample()].forEach((value, i) =>
    assertSameContent(openJournal(lines.slice(0, i + 1), releaseOptions).value, value),
  );
});

it.each(Object.keys(WRITERS))('writes %s as it did', (name) => expect(WRITERS[name]()).toBe(read(name)));

it('writes random states as it did', () => {
  const digests = range(12).map((seed) => {
    const { entries, value } = playJournal(seed, 25);
    const texts = [...entries, stringify(value, { types }), JSON.stringify(value, createReplacer({ types }))];
    return createHash('sha256').update(texts.join('\n')).digest('hex').slice(0, 12);
  });
  expect(digests).toMatchInlineSnapshot(`
    [
      "283e9cdf3c69",
      "ed9424c78df4",
      "639d0b8715e4",
      "6d1fa3fd014c",
      "6c30d4e6d2e4",
      "723dcd71e538",
      "5120d669f34b",
      "1d92cdc7c5e8",
      "91fb11c8e35a",
      "da12d5bc263f",
      "dfede60f7bc7",
      "072924d5d985",
    ]
  `);
});
