import { expectError, expectType } from 'tsd';
import { Dictionary, HashSet, List } from 'frostwork';

const [list, set, dictionary] = [List.of('a'), HashSet.of('a'), Dictionary.fromObject({ a: 1 })];

// A string would be split into its characters.
expectError(list.concat('ab'));
expectError(list.insertRange(0, 'ab'));
expectError(list.toBuilder().addRange('ab'));
expectError(set.union('ab'));
expectError(set.difference('ab'));
expectError(set.isSupersetOf('ab'));
expectError(dictionary.removeKeys('12'));
expectError(dictionary.toBuilder().removeKeys('12'));

expectType<List<string>>(list.concat());
expectType<List<number | string>>(List.of(1).concat(['ab']));
expectType<List<string>>(list.concat(['ab'] as Iterable<string>));
expectType<Dictionary<string, number>>(dictionary.removeKeys(JSON.parse('[]')));
export const withoutAll = <Keys extends Iterable<string>>(keys: Keys) => dictionary.removeKeys(keys);
