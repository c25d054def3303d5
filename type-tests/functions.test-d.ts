import {
  ArrayPool,
  clamp,
  type Collection,
  equals,
  hash,
  ignoreCase,
  isCollection,
  type KeyComparer,
  List,
  type ValueObject,
} from 'frostwork';
import { expectAssignable, expectError, expectNotAssignable, expectType } from 'tsd';

expectType<boolean>(equals(1, 'a'));
expectType<number>(hash(Symbol()));
expectType<KeyComparer<string>>(ignoreCase);
expectAssignable<ValueObject>(List.of(1));
expectNotAssignable<ValueObject>(List.builder());
expectNotAssignable<Collection>(List.builder());
declare const value: unknown;
if (isCollection(value)) expectType<Collection>(value);

expectType<number>(clamp(1, 0, 2));
expectType<bigint>(clamp(1n, 0n, 2n));
expectError(clamp(1n, 0, 2));

expectType<unknown[]>(ArrayPool.create().rent(8));
const pool = ArrayPool.create({ allocate: (length) => new Int32Array(length) });
expectType<Int32Array<ArrayBuffer>>(pool.rent(8));
expectError(pool.return(new Float64Array(8)));
