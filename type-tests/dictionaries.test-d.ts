import {
  Dictionary,
  type DictionaryBuilder,
  ignoreCase,
  isDictionary,
  isOrderedDictionary,
  type List,
  OrderedDictionary,
  type OrderedDictionaryBuilder,
  type Ref,
} from 'frostwork';
import { expectAssignable, expectError, expectNotAssignable, expectType } from 'tsd';
import { type Animal, type Dog, isDog } from './animals.js';

declare const counts: Dictionary<string, number>;
declare const ranks: OrderedDictionary<string, number>;
declare const animals: Dictionary<string, Animal>;
declare const queue: OrderedDictionary<string, Animal>;

// Inference
expectType<Dictionary<string, number>>(Dictionary.from([['a', 1]]));
expectType<Dictionary<number, Dog>>(Dictionary.from(new Map<number, Dog>()));
expectType<Dictionary<string, number>>(Dictionary.fromObject({ a: 1 }));
expectType<Dictionary<string, string>>(Dictionary.fromObject(/(?<a>.)/.exec('a')!.groups!));
expectType<OrderedDictionary<string, number>>(OrderedDictionary.from(counts, { comparer: ignoreCase }));
expectError(Dictionary.from([['a']]));
expectError(Dictionary.empty<number, number>({ comparer: ignoreCase }));

// Reads
expectType<number | undefined>(counts.get('a'));
expectType<number>(counts.get('a', 0));
expectType<number | null>(counts.get('a', null));
expectType<string | undefined>(counts.findKey((count) => count > 0));
expectType<[string, number][]>([...counts]);
expectType<Record<string, number>>(counts.toObject());
expectType<[string, number] | undefined>(ranks.entryAt(0));
expectType<number | undefined>(ranks.getAt(0));
expectType<[string, number][]>(ranks.toJSON());
expectError(counts.get(1));

// Writes keep the kind
expectType<Dictionary<string, number>>(
  counts
    .set('a', 1)
    .update('a', (count = 0) => count + 1)
    .merge(ranks),
);
expectType<OrderedDictionary<string, number>>(
  ranks.set('a', 1).removeAll(Boolean).move(0, 1).rename('a', 'b'),
);
expectType<OrderedDictionary<string, number>>(ranks.sort(([, a], [, b]) => a - b));
expectType<Dictionary<string, string>>(counts.map((count, key) => key + count));
expectType<OrderedDictionary<string, boolean>>(ranks.map((rank) => rank > 0));
expectError(counts.set('a', 'b'));
expectError(counts.update('a', (count) => count));
expectError(counts.getAt(0));

// Narrowing
expectType<Dictionary<string, Dog>>(animals.filter(isDog));
expectType<OrderedDictionary<string, Dog>>(queue.filter(isDog));
expectType<Dog | undefined>(animals.find(isDog));
const lookup = counts.tryGet('a');
if (lookup.found) expectType<number>(lookup.value);
else expectError(lookup.value);
const placed = ranks.tryGet('a');
if (placed.found) expectType<number>(placed.index);
else expectType<-1>(placed.index);
declare const mixed: Dictionary<string, number> | OrderedDictionary<string, Dog> | List<number>;
if (isDictionary(mixed)) expectType<Dictionary<string, number>>(mixed);
else if (isOrderedDictionary(mixed)) expectType<OrderedDictionary<string, Dog>>(mixed);
else expectType<List<number>>(mixed);

// Covariance
expectAssignable<Dictionary<string, Animal>>(animals.filter(isDog));
expectAssignable<OrderedDictionary<string, Animal>>(queue.filter(isDog));
expectAssignable<Dictionary<string, Dog>>(Dictionary.empty());
expectNotAssignable<Dictionary<string, Dog>>(animals);
expectNotAssignable<OrderedDictionary<string, Dog>>(queue);
expectNotAssignable<Dictionary<string, number>>(ranks);

// A view is a ReadonlyMap. The dictionary is none, or Immer's Draft would turn it into a Map.
expectType<ReadonlyMap<string, number>>(counts.asReadonlyMap());
expectType<ReadonlyMap<string, number>>(ranks.asReadonlyMap());
expectNotAssignable<ReadonlyMap<string, number>>(counts);
expectNotAssignable<ReadonlyMap<string, number>>(ranks);

// Builders
const builder = counts.toBuilder();
const ordered = ranks.toBuilder();
expectType<DictionaryBuilder<string, number>>(builder.set('a', 1).clone());
expectType<OrderedDictionaryBuilder<string, number>>(ordered.set('a', 1).move(0, 1));
expectType<Ref<number> | undefined>(builder.valueRef('a'));
expectType<Ref<number>>(builder.valueRefOrAdd('a', 0));
expectType<number>(ordered.tryAdd('a', 1).index);
expectError(builder.tryAdd('a', 1).index);
expectType<Dictionary<string, number>>(builder.freeze());
expectType<OrderedDictionary<string, number>>(ordered.freeze());
expectNotAssignable<Dictionary<string, number>>(builder);
expectNotAssignable<OrderedDictionary<string, number>>(ordered);
expectNotAssignable<DictionaryBuilder<string, number>>(counts);
expectNotAssignable<OrderedDictionaryBuilder<string, number>>(ranks);
