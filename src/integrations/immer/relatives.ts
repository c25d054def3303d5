import { type AnyCollection } from '../../collections/base/protocol';
import { isDraftable } from 'immer';
import { kindOf } from '../../collections/base/brand';

/** A collection of up to this many elements is quicker to walk than to look up or to remember. */
const SMALL = 64;

/** The most values that one search looks at. */
const SEARCH_LIMIT = 1000;

/** Large collections known to hold no draft. Collections never change, so this stays true. */
const knownClean = /* @__PURE__ */ new WeakSet<AnyCollection>();

/** Notes that `collection` holds no draft, and returns it. */
export function rememberClean(collection: AnyCollection): AnyCollection {
  if (collection.size > SMALL) knownClean.add(collection);
  return collection;
}

/**
 * A collection free of drafts from which `collection` was probably made, so that only their difference need be
 * searched for drafts. A wrong guess costs time, never correctness.
 * @param before What was in the same place before.
 * @param places Lists of values free of drafts, in which to look further.
 */
export function findRelative(
  collection: AnyCollection,
  before: unknown,
  ...places: (readonly unknown[])[]
): AnyCollection {
  if (knownClean.has(collection)) return collection;
  const candidates = collection.size > SMALL ? [before, ...valuesNear(places)] : [before];
  if (candidates.includes(collection)) return collection;
  return candidates.find((candidate) => resembles(candidate, collection)) ?? collection.clear();
}

function resembles(candidate: unknown, collection: AnyCollection): candidate is AnyCollection {
  const [a, b] = [candidate, collection] as { size: number; comparer?: unknown }[];
  return kindOf(a) === kindOf(b) && a.comparer === b.comparer && Math.abs(a.size - b.size) <= b.size / 2;
}

/** The latest values of each place, and then their fields, breadth first. */
function valuesNear(places: (readonly unknown[])[]): unknown[] {
  const values = places.flatMap((place) => place.slice(-SMALL).reverse());
  for (let i = 0; i < values.length && values.length < SEARCH_LIMIT; i++) {
    const value = values[i];
    if (!isDraftable(value)) continue;
    const fields: unknown[] = Array.isArray(value) ? value : Object.values(value as object);
    values.push(...fields.slice(0, SEARCH_LIMIT));
  }
  return values;
}
