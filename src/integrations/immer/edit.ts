import type { Draft } from 'immer';
import { isSnapshot } from '../../collections/base/protocol';
import type { Dictionary } from '../../collections/dictionary/dictionary';
import type { DictionaryBuilder } from '../../collections/dictionary/dictionary-builder';
import type { HashSet } from '../../collections/sets/hash-set';
import type { HashSetBuilder } from '../../collections/sets/hash-set-builder';
import type { List } from '../../collections/list/list';
import type { ListBuilder } from '../../collections/list/list-builder';
import type { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import type { OrderedDictionaryBuilder } from '../../collections/ordered-dictionary/ordered-dictionary-builder';
import type { SortedDictionary } from '../../collections/sorted-dictionary/sorted-dictionary';
import type { OrderedSet } from '../../collections/sets/ordered-set';
import type { SortedSet } from '../../collections/sets/sorted-set';
import type { SortedDictionaryBuilder } from '../../collections/sorted-dictionary/sorted-dictionary-builder';
import type { OrderedSetBuilder } from '../../collections/sets/ordered-set-builder';
import type { SortedSetBuilder } from '../../collections/sets/sorted-set-builder';
import { checkFunction, wrongArgument } from '../../support/arguments';
import { refusePromise } from '../../features/drafts/recipe';
import { Editor } from './editor';

/** A function that changes a builder and the drafts in it. Its result is ignored, but must not be a promise. */
export type Recipe<Builder> = (
  builder: Builder,
) => void | null | boolean | number | bigint | string | symbol | (object & { then?: never });

/** The members of a builder that take values. Beside those of a builder of drafts, they let any value go in. */
type Taking<Builder> = Pick<
  Builder,
  keyof Builder &
    (
      | 'set'
      | 'setAt'
      | 'add'
      | 'tryAdd'
      | 'update'
      | 'merge'
      | 'valueRefOrAdd'
      | 'push'
      | 'unshift'
      | 'insert'
      | 'insertRange'
      | 'addRange'
      | 'splice'
      | 'has'
      | 'indexOf'
      | 'lastIndexOf'
      | 'includes'
      | 'remove'
      | 'toggle'
      | 'rank'
      | 'floor'
      | 'ceiling'
      | 'lower'
      | 'higher'
    )
>;

/**
 * The List that `recipe` makes of this one. The recipe gets a builder whose elements are immer drafts, made when
 * they are read, so it may change them by plain mutation. O(log n) for each element read or written.
 *
 * The result holds no draft, and is `collection` itself if nothing changed. A recipe that throws changes nothing.
 * @throws TypeError if the recipe is async.
 */
export function edit<T>(
  collection: List<T>,
  recipe: NoInfer<Recipe<ListBuilder<Draft<T>> & Taking<ListBuilder<T | Draft<T>>>>>,
): List<T>;
/** The OrderedDictionary that `recipe` makes of this one, by mutating drafts of its values. O(log n) for each. */
export function edit<K, V>(
  collection: OrderedDictionary<K, V>,
  recipe: NoInfer<
    Recipe<OrderedDictionaryBuilder<K, Draft<V>> & Taking<OrderedDictionaryBuilder<K, V | Draft<V>>>>
  >,
): OrderedDictionary<K, V>;
/** The Dictionary that `recipe` makes of this one, by mutating drafts of its values. O(log n) for each. */
export function edit<K, V>(
  collection: Dictionary<K, V>,
  recipe: NoInfer<Recipe<DictionaryBuilder<K, Draft<V>> & Taking<DictionaryBuilder<K, V | Draft<V>>>>>,
): Dictionary<K, V>;
/** The SortedDictionary that `recipe` makes of this one, by mutating drafts of its values. O(log n) for each. */
export function edit<K, V>(
  collection: SortedDictionary<K, V>,
  recipe: NoInfer<
    Recipe<SortedDictionaryBuilder<K, Draft<V>> & Taking<SortedDictionaryBuilder<K, V | Draft<V>>>>
  >,
): SortedDictionary<K, V>;
/** The OrderedSet that `recipe` makes of this one, by mutating drafts of its elements. O(log n) for each. */
export function edit<T>(
  collection: OrderedSet<T>,
  recipe: NoInfer<Recipe<OrderedSetBuilder<Draft<T>> & Taking<OrderedSetBuilder<T | Draft<T>>>>>,
): OrderedSet<T>;
/** The SortedSet that `recipe` makes of this one, by mutating drafts of its elements. O(log n) for each. */
export function edit<T>(
  collection: SortedSet<T>,
  recipe: NoInfer<Recipe<SortedSetBuilder<Draft<T>> & Taking<SortedSetBuilder<T | Draft<T>>>>>,
): SortedSet<T>;
/** The HashSet that `recipe` makes of this one, by mutating drafts of its elements. O(log n) for each. */
export function edit<T>(
  collection: HashSet<T>,
  recipe: NoInfer<Recipe<HashSetBuilder<Draft<T>> & Taking<HashSetBuilder<T | Draft<T>>>>>,
): HashSet<T>;
export function edit(collection: unknown, recipe: (builder: never) => unknown): unknown {
  if (!isSnapshot(collection))
    wrongArgument('edit', 'collection', 'a List, Dictionary or other collection', collection);
  checkFunction('edit', recipe, 'recipe');
  const editor = new Editor(collection);
  try {
    refusePromise('edit', recipe(editor.handle as never));
    return editor.freeze();
  } finally {
    editor.isClosed = true;
  }
}
