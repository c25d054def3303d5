// What release 615503a wrote must always open.
import { it } from 'vitest';
import { createReviver, openJournal, parse, reviver } from '../../../src/features/serialize/index';
import { persistTransform } from '../../../src/integrations/redux/index';
import { assertSameContent } from './helpers';
import { read, releaseOptions, releaseSample } from './release-samples';
import { journalSample, newerSample, taggedSample } from './sample';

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
