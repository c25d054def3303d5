import { readFileSync } from 'node:fs';
import { createReplacer, openJournal, replacer, stringify } from '../../../src/features/serialize/index';
import { persistTransform } from '../../../src/integrations/redux/index';
import { journalSample, newerOptions, newerSample, sample, sampleOptions, taggedSample } from './sample';

export const read = (name) => readFileSync(new URL(`fixtures/615503a/${name}`, import.meta.url), 'utf8');

export const releaseOptions = {
  types: newerOptions.types,
  comparers: { ...sampleOptions.comparers, ...newerOptions.comparers },
};

export const releaseSample = () => ({ older: sample(), newer: newerSample() });

/** Writes each file of fixtures/615503a/ with today's code. */
export const WRITERS = {
  'document.json': () => stringify(releaseSample(), releaseOptions),
  'tags.json': () => JSON.stringify(taggedSample(), replacer),
  'named-tags.json': () => JSON.stringify(newerSample(), createReplacer(releaseOptions)),
  'slice.json': () => JSON.stringify(persistTransform.withOptions(releaseOptions).in(releaseSample(), 'a')),
  'journal.jsonl'() {
    const journal = openJournal([], releaseOptions);
    return [...journalSample(), releaseSample()].map((value) => journal.append(value) + '\n').join('');
  },
};
