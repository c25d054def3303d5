import { HashSet, type HashSetBuilder, ignoreCase, isHashSet } from 'frostwork';
import { expectAssignable, expectError, expectNotAssignable, expectType } from 'tsd';
import { type Animal, type Dog, isDog } from './animals.js';

declare const tags: HashSet<string>;
declare const animals: HashSet<Animal>;

// Inference
expectType<HashSet<number>>(HashSet.of(1, 2));
expectType<HashSet<string>>(HashSet.from(['a'], { comparer: ignoreCase }));
expectType<HashSet<string>>(HashSet.empty({ comparer: ignoreCase }));
expectType<HashSet<number>>(tags.map((tag) => tag.length));
expectType<HashSet<string | number>>(tags.union([1]));
expectType<HashSet<string>>(
  tags
    .toggle('a')
    .intersection(new Set(['a']))
    .difference(tags),
);
expectType<string[]>([...tags]);
expectError(tags.add(1));

// Narrowing and covariance
expectType<HashSet<Dog>>(animals.filter(isDog));
expectAssignable<HashSet<Animal>>(animals.filter(isDog));
expectNotAssignable<HashSet<Dog>>(animals);
declare const either: HashSet<string> | Set<string>;
if (isHashSet(either)) expectType<HashSet<string>>(either);
else expectType<Set<string>>(either);

// A view is a ReadonlySet. The set is none, or Immer's Draft would turn it into a Set.
expectType<ReadonlySet<string>>(tags.asReadonlySet());
expectNotAssignable<ReadonlySet<string>>(tags);

// Builders
const builder = tags.toBuilder();
expectType<HashSetBuilder<string>>(builder.add('a'));
expectType<boolean>(builder.tryAdd('a').added);
expectType<HashSet<string>>(builder.freeze());
expectNotAssignable<HashSet<string>>(builder);
expectNotAssignable<HashSetBuilder<string>>(tags);
