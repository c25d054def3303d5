import { isList, List, type ListBuilder, type Ref } from 'frostwork';
import { expectAssignable, expectError, expectNotAssignable, expectType } from 'tsd';
import { type Animal, type Dog, isDog } from './animals.js';

declare const numbers: List<number>;
declare const animals: List<Animal>;
declare const dogs: List<Dog>;

// Inference
expectType<List<number>>(List.of(1, 2));
expectType<List<string>>(List.from(new Set(['a'])));
expectType<List<number>>(List.from('ab', (letter, index) => letter.length + index));
expectType<List<number>>(List.range(0, 3));
expectType<List<string>>(List.repeat('a', 3));
expectType<List<never>>(List.empty());
// @ts-expect-error: the constructor is private
new List();

// Reads may miss
expectType<number | undefined>(numbers.get(0));
expectType<number | undefined>(numbers.at(-1));
expectType<number | undefined>(numbers.last());
expectType<number[]>([...numbers]);
expectType<[number, Dog][]>([...dogs.entries()]);
expectType<number[]>(numbers.toJSON());
expectType<number>(numbers.reduce((sum, n) => sum + n));
expectType<string>(numbers.reduceRight((text, n) => text + n, ''));

// Writes keep or compute the element type
expectType<List<number>>(numbers.push(1).pop().splice(0, 1, 2).move(0, 1).sort());
expectType<List<string>>(numbers.map(String));
expectType<List<number | string>>(numbers.concat(['a']));
expectType<List<number>>(numbers.flatMap((n) => [n, n]));
expectType<List<number>>(numbers.flatMap((n) => List.of(n)));
expectType<List<string>>(numbers.flatMap((n) => String(n)));
expectError(numbers.push('a'));
expectError(numbers.update(0, String));
expectError((numbers.size = 0));
expectError(numbers.forEach((n: number, index: number, list: unknown) => [n, index, list]));

// Narrowing
expectType<List<Dog>>(animals.filter(isDog));
expectType<Dog | undefined>(animals.find(isDog));
expectType<Dog | undefined>(animals.findLast(isDog));
expectType<List<number>>(List.of(1, null).filter((n) => n !== null));
declare const either: List<number> | number[];
if (isList(either)) expectType<List<number>>(either);
else expectType<number[]>(either);

// Covariance
expectAssignable<List<Animal>>(dogs);
expectAssignable<List<Dog>>(List.empty());
expectNotAssignable<List<Dog>>(animals);

// Builders
const builder = numbers.toBuilder();
expectType<ListBuilder<string>>(List.builder<string>({ capacity: 8 }));
expectType<ListBuilder<number>>(builder.push(1).set(0, 2).addRange([3]).clone());
expectType<number | undefined>(builder.pop());
expectType<number>(builder.removeAt(0));
expectType<boolean>(builder.remove(0));
expectType<number>(builder.removeAll((n) => n > 0));
expectType<Ref<number>>(builder.itemRef(0));
expectType<List<number>>(builder.freeze());
expectType<List<number>>(numbers.withBuilder((draft) => draft.push(1)));
expectNotAssignable<List<number>>(builder);
expectNotAssignable<ListBuilder<number>>(numbers);
