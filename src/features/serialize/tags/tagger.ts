import { type AnyCollection, isMap, isSet, isSnapshot } from '../../../collections/base/protocol';
import { describe, isObject } from '../../../support/arguments';
import { kindOf } from '../../../support/brand';
import { ownKeys } from '../../../support/own-property';
import { isPlainObject } from '../../../support/plain-object';
import { isHistory } from '../../history/is-history';
import { TEMPORAL, TYPED } from '../format';
import { write } from '../records/stringify';
import {
  addedProperty,
  builtInName,
  className,
  dateToText,
  isUrlName,
  isViewName,
} from '../values/built-ins';
import { keyingName } from '../values/comparer-names';
import { errorClassOf } from '../values/errors';
import type { Names } from '../values/options';
import { primitiveToCell } from '../values/primitives';
import { temporalClassOf } from '../values/temporal';
import { byJsonRules, loosen } from './json-rules';
import { escapeKey, TYPE } from './tags';

/** A dictionary is three levels of JSON, and serializers recurse over each. */
const MAX_TAG_DEPTH = 300;

/** The type in the tag of an object that JSON would change and we can keep. A builder has one too, by which it is refused. */
export function typeName(value: object): string | undefined {
  const name = builtInName(value) ?? '';
  if (/^(Map|Set|Date|RegExp|ArrayBuffer)$/.test(name) || isViewName(name) || isUrlName(name)) return name;
  return kindOf(value) ?? errorClassOf(value) ?? (temporalClassOf(value) && TEMPORAL);
}

/** Copies one value into a tagged tree. */
export class Tagger {
  private readonly ancestors = new Set<object>();
  /** How many values have been shown that would not come back as they are. */
  private losses = 0;

  /** @param isForDisplay DevTools serializes on every dispatch, so there a value that cannot be restored is shown, not refused. */
  constructor(
    private readonly names: Names,
    private readonly isForDisplay: boolean,
  ) {}

  tag(value: unknown, key = '', savedBy?: string): unknown {
    if (typeof value !== 'object' || value === null) return this.primitive(value);
    if (this.ancestors.has(value)) return this.unrestorable('a cycle');
    if (this.ancestors.size === MAX_TAG_DEPTH)
      return this.unrestorable(`nesting deeper than ${MAX_TAG_DEPTH}`, RangeError);
    this.ancestors.add(value);
    const { types } = this.names;
    const name = types.nameOf(value, savedBy);
    const tree =
      name === undefined
        ? this.object(value, key)
        : { [TYPE]: TYPED, name, value: this.tag(types.save(name, value), '', name) };
    this.ancestors.delete(value);
    return tree;
  }

  private primitive(value: unknown): unknown {
    const cell = primitiveToCell(value);
    if (cell === undefined) {
      this.refuse(isObject(value) ? 'a function' : describe(value));
      return this.primitive(undefined);
    }
    if (!Array.isArray(cell)) return cell;
    const [type, text] = cell as readonly string[];
    return text === undefined ? { [TYPE]: type } : { [TYPE]: type, text };
  }

  private object(value: object, key: string): unknown {
    const [type, added] = [typeName(value), addedProperty(value)];
    if (added !== undefined)
      this.refuse(`the property ${describe(added)} of ${className(value)}: keep it in a plain object`);
    if (!type) return this.data(value, key);
    if (type === 'Set') return { [TYPE]: type, items: this.items(value as Set<unknown>) };
    if (type === 'Map') return { [TYPE]: type, entries: this.entries(value as Map<unknown, unknown>) };
    if (type === 'Date') return { [TYPE]: type, text: dateToText(value as Date) };
    if (isSnapshot(value)) return this.collection(type, value);
    // Written out one by one, a thousand versions would be a thousand times the size.
    if (isHistory(value))
      return { [TYPE]: type, present: this.tag(value.present), ...this.saved(type, value) };
    return kindOf(value)
      ? this.unrestorable(`a builder (${type}): freeze it first`)
      : this.saved(type, value);
  }

  private data(value: object, key: string): unknown {
    if (!isPlainObject(value) && builtInName(value) !== 'Array')
      this.refuse(`an instance of ${className(value)}: describe its class in createReplacer's options.types`);
    if (Array.isArray(value))
      return Object.values(value).length < value.length ? this.saved('Array', value) : this.items(value);
    const fields = this.isForDisplay ? loosen(value, key) : value;
    if (fields !== value) return this.tag(fields, key);
    const tree: Record<string, unknown> = {};
    for (const name of ownKeys(value)) {
      if (typeof name === 'string') tree[escapeKey(name)] = this.tag(value[name as never], name);
      else this.refuse(`the property ${describe(name)}`);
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
    if (comparer !== null) {
      tree.comparer =
        comparer ??
        this.unrestorable(
          `a ${type} with a custom ${keyingName(collection._traits.sorted)} (name it for createReplacer)`,
        );
    }
    const tagKey = (key: unknown): unknown => {
      const [losses, tagged] = [this.losses, this.tag(key)];
      if (this.losses > losses) tree.comparer ??= this.unrestorable(`a key of this ${type}`);
      return tagged;
    };
    if (isMap(collection))
      tree.entries = Array.from(collection, ([key, value]) => [tagKey(key), this.tag(value)]);
    else tree.items = isSet(collection) ? Array.from(collection, tagKey) : this.items(collection);
    return tree;
  }

  /** A tag that holds the text of `stringify`. */
  private saved(type: string, value: object): object {
    const isKept = (part: object): boolean =>
      builtInName(part) === 'Array' || (typeName(part) ?? this.names.types.nameOf(part)) !== undefined;
    try {
      const substitute = this.isForDisplay ? byJsonRules(isKept) : undefined;
      return { [TYPE]: type, saved: write(value, this.names, substitute, 'replacer') };
    } catch (error) {
      if (!this.isForDisplay) throw error;
      return this.unrestorable(`this ${type} (${(error as Error).message})`);
    }
  }

  /** Throws, unless the tree is for display. */
  private refuse(what: string, Failure: new (message: string) => Error = TypeError): void {
    if (!this.isForDisplay) throw new Failure(`replacer: cannot save ${what}`);
    this.losses++;
  }

  private unrestorable(what: string, Failure?: new (message: string) => Error): object {
    this.refuse(what, Failure);
    return { [TYPE]: 'Unrestorable', what };
  }
}
