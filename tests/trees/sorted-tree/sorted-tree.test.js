import { expect, test } from 'vitest';
import { SortedDictionary } from '../../../src/index';
import { checkSortedDictionary } from './invariants';

test('the root is lowered when the halves of a split have both merged with their neighbours', () => {
  const keys = [0, '1000001', [0, '2'], 3, '1000004', [0, '5'], 6];
  const added = [0, [2, '4'], '1000007', 9, [2, '1'], [4, '6'], 39, [3, '2']];
  let dictionary = SortedDictionary.from(keys.map((key) => [key, key]))
    .remove(0)
    .remove(3);
  for (const key of added) checkSortedDictionary((dictionary = dictionary.set(key, key)));
  expect(dictionary.size).toBe(13);
});
