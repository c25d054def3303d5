// A value that needs nothing newer is still written as release 615503a wrote it.
import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { createReplacer, stringify } from '../../../src/features/serialize/index';
import { range } from '../../support/sequences';
import { types } from './helpers';
import { playJournal } from './random-states';
import { read, WRITERS } from './release-samples';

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
