import { expect, it } from 'vitest';
import { Dictionary, getIn, hasIn, List, modifyIn } from '../../../src/index';
import { deepFreeze } from '../../support/deep-freeze';

const root = deepFreeze({ rows: List.of({ note: undefined }), byId: Dictionary.fromObject({ a: [null] }) });

it.each([
  [['rows', 0, 'note'], undefined],
  [['byId', 'a', '0'], null],
  [[], root],
])('%j leads to a value', (path, value) => {
  expect([hasIn(root, path), getIn(root, path, 'fallback')]).toEqual([true, value]);
  expect(
    getIn(
      modifyIn(root, path, (old) => [old]),
      path,
    ),
  ).toEqual([value]);
  expect(modifyIn(root, path, (old) => old)).toBe(root);
});

it.each([
  [['rows', 1]],
  [['rows', 'size']],
  [['rows', 0, 'note', 'text']],
  [['byId', 'b', 'c']],
  [['byId', 'a', 0, 'x']],
  [['constructor']],
])('%j leads nowhere', (path) => {
  expect([hasIn(root, path), getIn(root, path, 'fallback')]).toEqual([false, 'fallback']);
  expect(modifyIn(root, path, expect.unreachable)).toBe(root);
});

it('wrong arguments are refused, even where the path is missing', () => {
  expect(() => hasIn(root, 'rows')).toThrow('hasIn: path must be an array');
  expect(() => modifyIn(root, ['none'])).toThrow('modifyIn: callback must be a function');
});
