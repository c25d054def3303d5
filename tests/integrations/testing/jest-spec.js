// Bundled and run under Jest by jest.test.js.
import { beforeAll, describe, expect, it } from '@jest/globals';
import { changedLines, failures, matcherSuite } from './matcher-suite';

matcherSuite({ describe, it, expect, beforeAll });

it.each(failures())('a failure shows only the field that differs: %#', (expected, actual) => {
  let message;
  try {
    expect(actual).toEqual(expected);
  } catch (error) {
    ({ message } = error);
  }
  expect(changedLines(message)).toEqual(['- "id": 35,', '+ "id": "odd one",']);
});
