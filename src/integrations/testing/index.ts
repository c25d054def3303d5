export { equalityTester } from './equality-tester';
export { snapshotSerializer } from './snapshot-serializer';
