import { type AnyCollection, isMap, isSequence, isSnapshot } from '../../../collections/base/protocol';
import { isValueObject } from '../../../equality/equals';
import { isObject } from '../../../support/arguments';
import { kindOf } from '../../../support/brand';
import { isPlainObject } from '../../../support/plain-object';
import { type AnyHistory, isHistory } from '../../history/is-history';
import { builtInName, className, dateToText, isViewName } from '../values/built-ins';
import { keyingName } from '../values/comparer-names';
import { errorClassOf } from '../values/errors';
import { temporalClassOf } from '../values/temporal';
import { isKeptOnlyIfExact } from './exact';
import { TEMPORAL, TYPED, versionOfKind } from '../format';
import { byJsonRules } from './json-rules';
import { HISTORY_PARTS, OLDEST_PART_COUNT, savedPartsOf } from '../values/histories';
import type { Names } from '../values/options';
import { primitiveToCell } from '../values/primitives';
import { isSparse } from '../values/sparse';
import { write } from '../records/stringify';
import { escapeKey, TYPE } from './tags';

/** A dictionary is three levels of JSON, and serializers recurse over each. */
const MAX_TAG_DEPTH = 300;

export function typeName(value: object): string {
  return (
    kindOf(value) ?? builtInName(value) ?? errorClassOf(value) ?? (temporalClassOf(value) ? TEMPORAL : '')
  );
}

/** Copies one value into a tagged tree. */
export class Tagger {
  /** The oldest version of the format that can hold the tree. */
  version = 1;
  private readonly ancestors = new Set<object>();

  /**
   * @param isForDisplay DevTools serializes on every dispatch, so there a value that cannot be restored is shown, not refused.
   * @param isExact Whether to keep Errors, URLs and Temporal values, and to refuse a key that would come back as plain data.
   */
  constructor(
    private readonly names: Names,
    private readonly isForDisplay: boolean,
    private readonly isExact: boolean,
  ) {}

  tag(value: unknown, key = '', savedBy?: string): unknown {
    if (typeof value !== 'object' || value === null) return tagPrimitive(value);
    if (this.ancestors.has(value)) return this.unrestorable('a cycle');
    if (this.ancestors.size === MAX_TAG_DEPTH)
      return this.unrestorable(`nesting deeper than ${MAX_TAG_DEPTH}`, RangeError);
    this.ancestors.add(value);
    const name = this.names.types.nameOf(value, savedBy);
    const tree = name === undefined ? this.tagObject(value, key) : this.typed(name, value);
    this.ancestors.delete(value);
    return tree;
  }

  private typed(name: string, value: object): object {
    this.version = Math.max(this.version, 2);
    return { [TYPE]: TYPED, name, value: this.tag(this.names.types.save(name, value), '', name) };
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
    if (
      type === 'RegExp' ||
      type === 'ArrayBuffer' ||
      isViewName(type) ||
      (this.isExact && isKeptOnlyIfExact(value))
    )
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
    const comparer = this.names.comparers.toCell(collection);
    this.version = Math.max(this.version, versionOfKind(type));
    if (comparer !== null) {
      tree.comparer =
        comparer ??
        this.unrestorable(
          `a ${type} with a custom ${keyingName(collection._traits.sorted)} (name it for createReplacer)`,
        );
    }
    const isChecked = this.isExact || (collection._traits.sorted && !this.isForDisplay);
    const untyped = isChecked && !isSequence(collection) && this.untypedKey(collection);
    if (untyped)
      return this.unrestorable(
        `a key that is an instance of ${className(untyped)}: describe its class in options.types`,
      );
    if (isMap(collection)) tree.entries = this.entries(collection);
    else tree.items = this.items(collection);
    return tree;
  }

  /** A key, or a part of one, that would come back as plain data although it is compared by what its class knows. */
  private untypedKey(collection: AnyCollection): object | undefined {
    const isRead = collection._traits.sorted || collection.comparer;
    const keys = new Set<object>();
    const addAll = (values: Iterable<unknown>): void => {
      for (const value of values) if (isObject(value)) keys.add(value);
    };
    addAll((collection as unknown as Set<unknown>).keys());
    for (const key of keys) {
      if (this.names.types.nameOf(key) !== undefined) continue;
      if (isSequence(key) || (isRead && Array.isArray(key))) addAll(key as Iterable<unknown>);
      else if (!typeName(key) && (isValueObject(key) || (isRead && !isPlainObject(key)))) return key;
    }
    return undefined;
  }

  private history(history: AnyHistory): object {
    const tree: Record<string, unknown> = { [TYPE]: kindOf(history), present: this.tag(history.present) };
    // Written out one by one, a thousand versions would be a thousand times the size.
    const saved = this.saved(kindOf(history)!, history);
    if (saved) return { ...tree, ...saved };
    // Keys that only JSON's rules accept may turn out the same, which a saved text does not allow.
    const parts = savedPartsOf(history);
    if (parts.length > OLDEST_PART_COUNT) this.version = 3;
    parts.forEach((part, i) => {
      const name = HISTORY_PARTS[i];
      if (name !== 'present')
        tree[name] = name !== 'group' && isSequence(part) ? this.items(part) : this.tag(part);
    });
    return tree;
  }

  /** A tag that holds the text of `stringify`, if that can save the value with the help of JSON's rules. */
  private saved(type: string, value: object): object | undefined {
    try {
      const { text, version } = write(
        value,
        this.names,
        byJsonRules(
          (part) => this.isExact && (isKeptOnlyIfExact(part) || this.names.types.nameOf(part) !== undefined),
        ),
      );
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
