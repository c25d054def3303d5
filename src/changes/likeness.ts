// When two values count as the same, although they are not the same object, as after a trip through saved text.
import {
  type AnyCollection,
  isSequence,
  isSet,
  isSnapshot,
  persistent,
  sameKeying,
} from '../collections/base/protocol';
import { equals } from '../equality/equals';
import { isObject, kindOf, ownKeys } from '../support/values';
import { childOf, childrenOf, containerKind } from './children';
import { isCopy } from './copies';
import { someChangedEntry } from './entries';

const tagOf = (value: unknown): string => Object.prototype.toString.call(value);

/** What tells a leaf from others of its class, if it is one of those that say so. */
function textOf(value: object): string | undefined {
  const tag = tagOf(value);
  if (tag === '[object Date]') return tag + Number(value);
  const isText = / (RegExp|URL|URLSearchParams|Temporal\.\w+)]/.test(tag);
  return isText ? tag + (value as { toString(): string }).toString() : undefined;
}

/** The bytes of an ArrayBuffer, or those that a typed array or a DataView shows. */
export function bytesOf(value: object): Uint8Array | undefined {
  const isView = ArrayBuffer.isView(value);
  if (!isView && tagOf(value) !== '[object ArrayBuffer]') return undefined;
  const buffer = isView ? value.buffer : (value as ArrayBuffer);
  // A buffer that has been transferred is empty, and refuses to be viewed.
  if (buffer.byteLength === 0) return new Uint8Array();
  return isView ? new Uint8Array(buffer, value.byteOffset, value.byteLength) : new Uint8Array(buffer);
}

/** The class of a standard error. A subclass may have more to it than its properties. */
function errorKind(value: object): string | undefined {
  const name = tagOf(value) === '[object Error]' && value.constructor.name;
  return name && name in globalThis ? name : undefined;
}

/**
 * Whether two values are the same without looking into a container: `equals` says so, or they are of one built-in class
 * that `stringify` saves, and have the same contents. The stack of an error does not count. O(size of the leaf).
 */
export function areSameLeaves(a: unknown, b: unknown): boolean {
  if (equals(a, b)) return true;
  if (!isObject(a) || !isObject(b) || tagOf(a) !== tagOf(b)) return false;
  if (errorKind(a)) return errorKind(a) === errorKind(b) && areSameValues(a, b);
  const [bytes, others] = [bytesOf(a), bytesOf(b)];
  if (!bytes || !others) return (textOf(a) ?? a) === textOf(b);
  return bytes.length === others.length && bytes.every((byte, i) => byte === others[i]);
}

/**
 * Whether two values are the same at every depth. Of a history only the present counts. It costs the differences between
 * versions that share their other parts, and at most O(n), even with cycles.
 */
export function areSameValues(a: unknown, b: unknown, areSameLeaf: Test<object> = areSameLeaves): boolean {
  const pending: [object, object][] = [];
  const met = new Map<object, Set<object>>();
  /** Two objects are taken to be the same until their turn comes. */
  const mayBeSame: Test = (x, y) => {
    if (!isObject(x) || !isObject(y)) return equals(x, y);
    if (isCopy(x, y)) return true;
    const partners = met.get(x) ?? new Set();
    if (!partners.has(y)) pending.push([x, y]);
    met.set(x, partners.add(y));
    return true;
  };
  if (!mayBeSame(a, b)) return false;
  for (const [x, y] of pending) if (!(haveSameParts(x, y, mayBeSame) ?? areSameLeaf(x, y))) return false;
  return true;
}

type Test<T = unknown> = (a: T, b: T) => boolean;

/**
 * What an error has although `Object.keys` does not list it, in the order in which it is saved. The stack is left out: it is
 * long, and tells where the program was installed.
 */
export const ERROR_FIELDS = ['name', 'message', 'cause', 'errors'];

/** `undefined` if the two cannot be compared part by part. */
function haveSameParts(a: object, b: object, areSame: Test): boolean | undefined {
  const [kind, other] = [a, b].map((value) => containerKind(value) ?? kindOf(value) ?? errorKind(value));
  if (!kind || kind !== other || kind.endsWith('Builder')) return undefined;
  const areSameAt = (key: unknown): boolean => areSame(childOf(a, key), childOf(b, key));
  if (kind.endsWith('History')) return areSameAt('present');
  if (isSnapshot(a)) return haveSameItems(persistent(a), persistent(b as typeof a), areSame);
  if (Symbol.iterator in a && kind !== 'Object')
    return areSameInOrder([...(a as [])], [...(b as [])], areSame);
  const keys = ownKeys(a);
  return keys.length === ownKeys(b).length && keys.concat(errorKind(a) ? ERROR_FIELDS : []).every(areSameAt);
}

const areSameInOrder = (xs: unknown[], ys: unknown[], areSame: Test): boolean =>
  xs.length === ys.length && xs.every((x, i) => areSame(x, ys[i]));

function haveSameItems(a: AnyCollection, b: AnyCollection, areSame: Test): boolean {
  if (a.size !== b.size || !sameKeying(a, b)) return false;
  if (isSequence(a)) return a._matches(b as typeof a, areSame);
  if (isSet(a)) return haveSameItems(a._elements, (b as typeof a)._elements, areSame);
  // The copy of a key that is hashed by identity cannot be looked up, so such entries are paired by their sketches.
  const [gone, come]: unknown[][][] = [[], []];
  const differ = someChangedEntry(a, b as typeof a, (old, entry) => {
    if (old && entry) return !areSame(old.key, entry.key) || !areSame(old.value, entry.value);
    const { key, value, index } = (old ?? entry)!;
    if (isObject(key)) (old ? gone : come).push([sketchOf([key, value]), index, key, value]);
    return !isObject(key);
  });
  return !differ && areSameInOrder(gone.sort(byKey), come.sort(byKey), areSame);
}

const byKey = ([a]: readonly unknown[], [b]: readonly unknown[]): number => (String(a) < String(b) ? -1 : 1);

/** A sketch reads this many parts, so that it costs little however large its value is. */
const PARTS_SKETCHED = 200;

/** A text that is the same for equal values, and seldom for others. It only proposes which elements to compare. */
export function sketchOf(root: object): string {
  const parts: unknown[] = [root];
  let text = '';
  for (const part of parts) {
    const kind = containerKind(part);
    text += ` ${kind ?? (isObject(part) ? (textOf(part) ?? tagOf(part) + bytesOf(part)?.subarray(0, 64).join()) : String(part)).slice(0, 200)}`;
    if (!kind) continue;
    let children = kind === 'Array' ? (part as unknown[]).entries() : childrenOf(part as object);
    if (kind === 'Object') children = [...children].sort(byKey);
    for (const [key, child] of children) {
      if (parts.length > PARTS_SKETCHED) break;
      parts.push(key, child);
    }
  }
  return text;
}
