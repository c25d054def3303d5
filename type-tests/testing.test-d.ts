import { expect as jestExpect } from '@jest/globals';
import { expect } from 'vitest';
import { equalityTester, snapshotSerializer } from 'frostwork/testing';

expect.addEqualityTesters([equalityTester]);
expect.addSnapshotSerializer(snapshotSerializer);
jestExpect.addEqualityTesters([equalityTester]);
jestExpect.addSnapshotSerializer(snapshotSerializer);
