import { Dictionary, HashSet, List, OrderedDictionary } from '../../src/index';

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

/**
 * The four collections behind one face, for tests of what they all promise. `of` makes a collection of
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
  {
    name: 'HashSet',
    Type: HashSet,
    of: (items, options) => HashSet.from(items, options),
    put: (target, item) => target.add(item),
    items: (source) => [...source],
  },
];

export const HASHED_KINDS = KINDS.slice(1);
export const DICTIONARY_KINDS = KINDS.slice(1, 3);

export const ascending = (numbers) => [...numbers].sort((a, b) => a - b);
