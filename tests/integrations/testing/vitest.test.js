import { format } from '@vitest/pretty-format';
import { processError } from '@vitest/utils/error';
import { beforeAll, describe, expect, it } from 'vitest';
import { HashSet, List } from '../../../src/index';
import { snapshotSerializer } from '../../../src/integrations/testing/index';
import { changedLines, failures, matcherSuite } from './matcher-suite';

matcherSuite({ describe, it, expect, beforeAll });

it.each(failures())('a failure shows only the field that differs: %#', (expected, actual) => {
  let diff;
  try {
    expect(actual).toEqual(expected);
  } catch (error) {
    ({ diff } = processError(error));
  }
  expect(changedLines(diff)).toEqual(['- "id": 35,', '+ "id": "odd one",']);
});

it('the serializer obeys the options of pretty-format, and stops at a cycle', () => {
  const print = (value, options) => format(value, { plugins: [snapshotSerializer], min: true, ...options });
  expect(print(List.of(1, HashSet.of(2).toBuilder()))).toBe('List [1, HashSetBuilder {2}]');
  expect(print(List.of(List.of(1)), { maxDepth: 1 })).toBe('List [[List]]');
  const element = {};
  element.owner = List.of(element);
  expect(print(element.owner)).toBe('List [{"owner": [Circular]}]');
});
