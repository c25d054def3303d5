import { expectDeprecated, expectError, expectNotDeprecated, expectType } from 'tsd';
import { Dictionary, HashSet, List } from 'frostwork';

const [list, set, dictionary] = [List.of('a'), HashSet.of('a'), Dictionary.fromObject({ a: 1 })];

// A string is split into its characters, so the editor strikes the call out. Its type stays as it was.
expectDeprecated(list.concat('ab'));
expectDeprecated(list.insertRange(0, 'ab'));
expectDeprecated(list.toBuilder().addRange('ab'));
expectDeprecated(set.union('ab'));
expectDeprecated(set.difference('ab'));
expectDeprecated(set.isSupersetOf('ab'));
expectDeprecated(dictionary.removeKeys('12'));
expectDeprecated(dictionary.toBuilder().removeKeys('12'));
expectType<List<number | string>>(List.of(1).concat('ab'));
expectError(Dictionary.from([[1, 1]]).removeKeys('12'));

expectNotDeprecated(list.concat(['ab']));
expectNotDeprecated(list.concat());
expectNotDeprecated(set.union(JSON.parse('[]')));
expectNotDeprecated(dictionary.removeKeys(['12']));
expectNotDeprecated(dictionary.removeKeys(JSON.parse('[]')));
