// Compiles only if iterating gives the type of the elements, and not `any`.
import {
  Dictionary,
  HashSet,
  List,
  OrderedDictionary,
  OrderedSet,
  SortedDictionary,
  SortedSet,
} from 'frostwork';
import type { Draft } from 'frostwork/immer';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function yields<Wanted>(): <T>(
  items: Iterable<T>,
  ...wrong: Same<T, Wanted> extends true ? [] : [never]
) => void;

const numbers = yields<number>();
const list = List.of<number>(1);
for (const each of list) numbers([each]);
numbers([...list]);
numbers(list.keys());
numbers(list.values());
numbers(list.toBuilder());
numbers([...HashSet.of<number>(1)]);
numbers([...OrderedSet.of<number>(1)]);
numbers(SortedSet.of<number>(1).reversed());
numbers(Dictionary.empty<string, number>().values());
numbers(OrderedDictionary.empty<number, string>().keys());
for (const [, value] of SortedDictionary.empty<string, number>()) numbers([value]);
yields<number | undefined>()([list.values().next().value]);

declare const draft: Draft<List<{ readonly count: number }>>;
for (const each of draft) numbers([each.count++]);

// @ts-expect-error: the check must refuse `any`
numbers([JSON.parse('1')]);
