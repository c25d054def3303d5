import { type AnyCollection, isMap, isSnapshot } from '../../collections/base/protocol';
import { isHistory } from '../history/is-history';
import { lastingGroup } from './lasting-group';
import type { UndoHistory } from '../history/undo-history';
import { kindOf } from '../../support/brand';
import { builtInName, dateToText, isViewName } from './built-ins';
import { ComparerNames, keyingName } from './comparer-names';
import { versionOfKind } from './format';
import { byJsonRules } from './json-rules';
import { isSparse } from './sparse';
import { primitiveToCell } from './primitives';
import { write } from './stringify';
import { escapeKey, ROOT, TYPE } from './tags';

/** A dictionary is three levels of JSON, and serializers recurse over each. */
const MAX_TAG_DEPTH = 300;

/**
 * A replacer for `JSON.stringify` and Redux DevTools. It writes collections, histories, Maps and Sets as
 * readable tagged objects that `reviver` restores, and leaves all other data to the serializer. O(n).
 *
 * Only a history keeps the sharing between its versions; `stringify` keeps all of it.
 * @throws TypeError, under `JSON.stringify`, for a cycle, a builder or a custom comparer, and RangeError for
 * nesting deeper than 300.
 */
export function replacer(this: unknown, key: string, value: unknown): unknown {
  // JSON.stringify has already called toJSON, but passes the holder. DevTools does neither.
  // (A bundle that is not in strict mode turns a missing `this` into the global object.)
  const holder = (this === globalThis ? undefined : this) as Record<string, unknown> | undefined;
  const original = typeof value === 'object' ? holder?.[key] : undefined;
  const subject = isTagged(original) ? original : value;
  if (!isTagged(subject) && !looksTagged(subject)) return value;
  const tagger = new Tagger(holder === undefined);
  const tree = tagger.tag(subject, key);
  return isTagged(subject)
    ? { [ROOT]: tagger.version, ...(tree as object) }
    : { [ROOT]: tagger.version, [TYPE]: 'Object', tree };
}

/**
 * Map and Set are here because DevTools would not run the reviver on a collection inside one, and builders
 * because the serializer would write out their internal fields.
 */
function isTagged(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return kindOf(value) !== undefined || ['Map', 'Set'].includes(typeName(value));
}

function looksTagged(value: unknown): boolean {
  return typeof value === 'object' && value !== null && Object.hasOwn(value, ROOT);
}

function typeName(value: object): string {
  return kindOf(value) ?? builtInName(value) ?? '';
}

/** Copies one value into a tagged tree. */
class Tagger {
  /** The oldest version of the format that can hold the tree. */
  version = 1;
  private readonly ancestors = new Set<object>();

  /** DevTools serializes on every dispatch, so there a value that cannot be restored is shown, not refused. */
  constructor(private readonly isForDisplay: boolean) {}

  tag(value: unknown, key = ''): unknown {
    if (typeof value !== 'object' || value === null) return tagPrimitive(value);
    if (this.ancestors.has(value)) return this.unrestorable('a cycle');
    if (this.ancestors.size === MAX_TAG_DEPTH)
      return this.unrestorable(`nesting deeper than ${MAX_TAG_DEPTH}`, RangeError);
    this.ancestors.add(value);
    const tree = this.tagObject(value, key);
    this.ancestors.delete(value);
    return tree;
  }

  private tagObject(value: object, key: string): unknown {
    if (Array.isArray(value)) return (isSparse(value) && this.saved('Array', value)) || this.items(value);
    const type = typeName(value);
    if (type === 'Set') return { [TYPE]: type, items: this.items(value as Iterable<unknown>) };
    if (type === 'Map') return { [TYPE]: type, entries: this.entries(value as Map<unknown, unknown>) };
    if (isSnapshot(value)) return this.collection(type, value);
    if (isHistory(value)) return this.history(value);
    if (kindOf(value)) return this.unrestorable(`a builder (${type}): freeze it first`);
    if (type === 'Date') return { [TYPE]: type, text: dateToText(value as Date) };
    if (type === 'RegExp' || type === 'ArrayBuffer' || isViewName(type))
      return this.saved(type, value) ?? this.unrestorable(`this ${type}`);

    // Any other object is written as JSON would write it.
    const { toJSON } = value as { toJSON?: unknown };
    const json: unknown = typeof toJSON === 'function' ? toJSON.call(value, key) : value;
    if (json !== value) return this.tag(json, key);
    const tree: Record<string, unknown> = {};
    for (const [name, item] of Object.entries(value)) {
      if (typeof item !== 'function') tree[escapeKey(name)] = this.tag(item, name);
    }
    return tree;
  }

  private items(items: Iterable<unknown>): unknown[] {
    const trees: unknown[] = [];
    for (const item of items) trees.push(this.tag(item));
    return trees;
  }

  private entries(entries: Iterable<unknown>): unknown[] {
    const trees: unknown[] = [];
    for (const entry of entries) trees.push(this.items(entry as unknown[]));
    return trees;
  }

  private collection(type: string, collection: AnyCollection): object {
    const tree: Record<string, unknown> = { [TYPE]: type };
    const comparer = new ComparerNames('replacer').toCell(collection);
    this.version = Math.max(this.version, versionOfKind(type));
    if (comparer !== null) {
      tree.comparer =
        comparer ??
        this.unrestorable(`a ${type} with a custom ${keyingName(collection._traits.sorted)} (stringify can)`);
    }
    if (isMap(collection)) tree.entries = this.entries(collection);
    else tree.items = this.items(collection);
    return tree;
  }

  private history(history: UndoHistory<unknown>): object {
    const tree = { [TYPE]: 'UndoHistory', present: this.tag(history.present) };
    // Written out one by one, a thousand versions would be a thousand times the size.
    const saved = this.saved('UndoHistory', history);
    if (saved) return { ...tree, ...saved };
    // Keys that only JSON's rules accept may turn out the same, which a saved text does not allow.
    const { past, future, limit } = history;
    const group = this.tag(lastingGroup(history));
    return { ...tree, past: this.items(past), future: this.items(future), limit: this.tag(limit), group };
  }

  /** A tag that holds the text of `stringify`, if that can save the value with the help of JSON's rules. */
  private saved(type: string, value: object): object | undefined {
    try {
      const { text, version } = write(value, undefined, byJsonRules());
      this.version = Math.max(this.version, version);
      return { [TYPE]: type, saved: text };
    } catch {
      return undefined;
    }
  }

  private unrestorable(what: string, Failure: new (message: string) => Error = TypeError): object {
    if (!this.isForDisplay) throw new Failure(`replacer: cannot save ${what}`);
    return { [TYPE]: 'Unrestorable', what };
  }
}

/** A function or a unique symbol becomes `undefined`, much as in JSON. */
function tagPrimitive(value: unknown): unknown {
  const cell = primitiveToCell(value);
  if (cell === undefined) return tagPrimitive(undefined);
  if (typeof cell !== 'object' || cell === null) return cell;
  const [type, text] = cell as readonly string[];
  return text === undefined ? { [TYPE]: type } : { [TYPE]: type, text };
}
