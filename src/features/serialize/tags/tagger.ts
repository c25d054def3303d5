import { type AnyCollection, isMap, isSet, isSnapshot } from '../../../collections/base/protocol';
import { describe } from '../../../support/arguments';
import { isObject, isPlainObject, kindOf, ownKeys } from '../../../support/values';
import { isHistory } from '../../history/is-history';
import { TYPED } from '../format';
import { write } from '../records/stringify';
import { addedProperty, builtInName, className, dateToText, mayHaveHoles } from '../values/built-ins';
import { keyingName, type Names } from '../values/options';
import { primitiveToCell } from '../values/primitives';
import { byJsonRules, loosen } from './json-rules';
import { escapeKey, TYPE } from './tags';

/** A dictionary is three levels of JSON, and serializers recurse over each. */
const MAX_TAG_DEPTH = 300;

/** Copies one value into a tagged tree. */
export class Tagger {
  /** They are few, so a search is quicker than a Set, which would give each a hash. */
  private readonly ancestors: object[] = [];
  /** How many values have been shown that would not come back as they are. */
  private losses = 0;

  /** @param isForDisplay DevTools serializes on every dispatch, so there a value that cannot be restored is shown, not refused. */
  constructor(
    private readonly names: Names,
    private readonly isForDisplay: boolean,
  ) {}

  tag(value: unknown, key = '', savedBy?: string): unknown {
    if (typeof value !== 'object' || value === null) return this.primitive(value);
    if (this.ancestors.includes(value)) return this.unrestorable('a cycle');
    if (this.ancestors.length === MAX_TAG_DEPTH)
      return this.unrestorable(`nesting deeper than ${MAX_TAG_DEPTH}`, RangeError);
    this.ancestors.push(value);
    const name = this.names.typeOf(value, savedBy);
    const tree =
      name === undefined
        ? this.object(value, key)
        : { [TYPE]: TYPED, name, value: this.tag(this.names.type(name).save(value), '', name) };
    this.ancestors.pop();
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
    if (isPlainObject(value)) return this.fields(value, key);
    const [type, added] = [kindOf(value) ?? builtInName(value), addedProperty(value)];
    if (added !== undefined)
      this.refuse(`the property ${describe(added)} of ${className(value)}: keep it in a plain object`);
    if (!type)
      this.refuse(`an instance of ${className(value)}: describe its class in createReplacer's options.types`);
    if (Array.isArray(value)) {
      const hasHoles = mayHaveHoles(value) && Object.values(value).length < value.length;
      return hasHoles ? this.saved('Array', value) : this.items(value);
    }
    if (!type) return this.fields(value, key);
    if (type === 'Set') return { [TYPE]: type, items: this.items(value as Set<unknown>) };
    if (type === 'Map')
      return {
        [TYPE]: type,
        entries: Array.from(value as Map<unknown, unknown>, (entry) => this.items(entry)),
      };
    if (type === 'Date') return { [TYPE]: type, text: dateToText(value as Date) };
    if (isSnapshot(value)) return this.collection(type, value);
    // Written out one by one, a thousand versions would be a thousand times the size.
    if (isHistory(value))
      return { [TYPE]: type, present: this.tag(value.present), ...this.saved(type, value) };
    return kindOf(value)
      ? this.unrestorable(`a builder (${type}): freeze it first`)
      : this.saved(type, value);
  }

  private fields(value: object, key: string): unknown {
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
    return [...items].map((item) => this.tag(item));
  }

  private collection(type: string, collection: AnyCollection): object {
    const tree: Record<string, unknown> = { [TYPE]: type };
    const comparer = this.names.keyingToCell(collection);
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
    try {
      const substitute = this.isForDisplay ? byJsonRules(this.names) : undefined;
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
