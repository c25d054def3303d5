/// <reference lib="esnext.iterator" />
import { Dictionary, List, type CollectionIterator } from 'frostwork';
import { expectAssignable, expectType } from 'tsd';

const values = List.of(1, 2).values();
expectType<string[]>(values.map(String).take(1).toArray());
expectType<number | undefined>(values.next().value);
expectType<string | undefined>(Dictionary.empty<string, number>().keys().find(Boolean));

// The type can stand for the compiler's own, and the other way round.
declare const engine: IteratorObject<number, undefined>;
expectAssignable<IteratorObject<number, undefined>>(values);
expectAssignable<ArrayIterator<number>>(values);
expectAssignable<CollectionIterator<number>>(engine);
expectAssignable<CollectionIterator<number>>(values.filter(Boolean));
expectAssignable<CollectionIterator<unknown>>(values);
