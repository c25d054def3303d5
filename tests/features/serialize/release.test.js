// What release 615503a wrote must always open.
import { readFileSync } from 'node:fs';
import { it } from 'vitest';
import {
  createReviver,
  fromReduxPersist,
  openJournal,
  parse,
  reviver,
} from '../../../src/features/serialize/index';
import { assertSameContent } from './helpers';
import { journalSample, newerOptions, newerSample, sample, sampleOptions, taggedSample } from './sample';

const read = (name) => readFileSync(new URL(`fixtures/615503a/${name}`, import.meta.url), 'utf8');

const releaseOptions = {
  types: newerOptions.types,
  comparers: { ...sampleOptions.comparers, ...newerOptions.comparers },
};

const releaseSample = () => ({ older: sample(), newer: newerSample() });

it('opens its document, tags and slice', () => {
  assertSameContent(parse(read('document.json'), releaseOptions), releaseSample());
  assertSameContent(JSON.parse(read('tags.json'), reviver), taggedSample());
  assertSameContent(JSON.parse(read('named-tags.json'), createReviver(releaseOptions)), newerSample());
  const { slice } = fromReduxPersist(JSON.stringify({ slice: read('slice.json') }), releaseOptions);
  assertSameContent(slice, releaseSample());
});

it('opens its journal at every line', () => {
  const lines = read('journal.jsonl').split('\n');
  [...journalSample(), releaseSample()].forEach((value, i) =>
    assertSameContent(openJournal(lines.slice(0, i + 1), releaseOptions).value, value),
  );
});
