// A fingerprint is a flat list that is the same only for the same input of a view. It has a token in place of each
// object, so it keeps no part of an old state alive.
import { type AnyCollection, isMap, isSnapshot } from '../../collections/base/protocol';
import { hash, mix } from '../../equality/hash';
import { isObject } from '../../support/arguments';
import { kindOf } from '../../support/brand';
import { partsOf } from './inputs';

export type Fingerprint = unknown[];

class Token {
  constructor(readonly id: number) {}
}

const TOKENS = /* @__PURE__ */ new WeakMap<object, Token>();
let tokenCount = 0;

/** What stands for a value that counts by its identity. */
export function tokenOf(value: unknown): unknown {
  if (!isObject(value)) return value;
  let token = TOKENS.get(value);
  if (!token) TOKENS.set(value, (token = new Token(tokenCount++ | 0)));
  return token;
}

/** A larger collection or frozen object counts by its identity, which saves reading it on every call. */
const MOST_READ = 64;

/** Adds a value that may be made anew for each call, and so counts by its parts as an input of `with` does. */
export function addInput(print: Fingerprint, parts: readonly unknown[], isBuilt = false): Fingerprint {
  print.push(parts.length);
  if (parts.length > MOST_READ && Object.isFrozen(parts) && !isBuilt) print.push(tokenOf(parts));
  else for (const part of parts) addPart(print, part, isBuilt);
  return print;
}

// A part that is read out starts with the token of a function, so that no list of other parts looks like it.

function addPart(print: Fingerprint, part: unknown, isBuilt: boolean): void {
  if (part instanceof Date) print.push(tokenOf(addPart), +part);
  else if (isSnapshot(part) && (isBuilt || part.size <= MOST_READ)) addContents(print, part);
  else print.push(tokenOf(part));
}

/** Adds a collection that counts by its contents. O(n). */
export function addContents(print: Fingerprint, collection: AnyCollection): void {
  const { comparer, compare, size } = collection;
  print.push(tokenOf(addContents), kindOf(collection), tokenOf(comparer), tokenOf(compare), size);
  if (isMap(collection)) collection.forEach((value, key) => print.push(tokenOf(key), tokenOf(value)));
  else for (const value of collection) print.push(tokenOf(value));
}

export const fingerprintOf = (values: readonly unknown[]): Fingerprint =>
  values.reduce<Fingerprint>((print, value) => addInput(print, partsOf(value)), []);

export const hashOf = (print: Fingerprint): number =>
  print.reduce<number>((state, item) => mix(state + 1, item instanceof Token ? item.id : hash(item)), 0);
