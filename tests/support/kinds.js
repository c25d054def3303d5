import {
  Dictionary,
  HashSet,
  List,
  OrderedDictionary,
  OrderedSet,
  SortedDictionary,
  SortedSet,
} from '../../src/index';

const dictionaryKind = (name, Type) => ({
  name,
  Type,
  of: (items, options) =>
    Type.from(
      items.map((item) => [item, item]),
      options,
    ),
  put: (target, item) => target.set(item, item),
  items: (source) => [...source.values()],
});

const setKind = (name, Type) => ({
  name,
  Type,
  of: (items, options) => Type.from(items, options),
  put: (target, item) => target.add(item),
  items: (source) => [...source],
});

/**
 * All the collections behind one face, for tests of what they all promise. `of` makes a collection of
 * items, `put` adds an item to a snapshot or a builder, and `items` reads them back.
 * A dictionary maps each item to itself.
 */
export const KINDS = [
  {
    name: 'List',
    Type: List,
    of: (items) => List.from(items),
    put: (target, item) => target.push(item),
    items: (source) => [...source],
  },
  dictionaryKind('Dictionary', Dictionary),
  dictionaryKind('OrderedDictionary', OrderedDictionary),
  dictionaryKind('SortedDictionary', SortedDictionary),
  setKind('HashSet', HashSet),
  setKind('OrderedSet', OrderedSet),
  setKind('SortedSet', SortedSet),
];

const named = (pattern) => KINDS.filter(({ name }) => pattern.test(name));

export const HASHED_KINDS = named(/^(?!List|Sorted)/);
export const SORTED_KINDS = named(/Sorted/);
export const DICTIONARY_KINDS = named(/Dictionary/);
export const SET_KINDS = named(/Set/);

export const ascending = (numbers) => [...numbers].sort((a, b) => a - b);
