import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { isPlainObject } from '../../src/support/values';

it('knows literals of any realm, and objects without a prototype', () => {
  expect([{}, Object.create(null), runInNewContext('({})')].map(isPlainObject)).toEqual([true, true, true]);
});

it('turns down everything else', () => {
  expect([null, undefined, 1, 'a', [], new Map(), new (class {})(), () => {}].filter(isPlainObject)).toEqual(
    [],
  );
});
