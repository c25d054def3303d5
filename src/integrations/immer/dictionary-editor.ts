import type { DictionaryBuilder } from '../../collections/dictionary/dictionary-builder';
import type { KeyComparer } from '../../equality/comparer';
import type { TryAddResult } from '../../collections/keyed/keyed-builder';
import type { TryGetResult } from '../../collections/keyed/keyed-reader';
import { checkFunction, checkIterable, wrongArgument } from '../../support/arguments';
import type { Ref } from '../../collections/base/builder';
import { Editor } from './editor';

type AnyBuilder = DictionaryBuilder<unknown, unknown>;

/** A `DictionaryBuilder` whose values are drafts: see Note [Lending]. Its keys are never drafts. */
export class DictionaryEditor extends Editor<unknown, AnyBuilder> {
  protected read(key: unknown): unknown {
    return this.lend(key, this.builder.get(key));
  }

  get comparer(): KeyComparer<unknown> | undefined {
    return this.builder.comparer;
  }

  get(key: unknown, fallback?: unknown): unknown {
    const value = this.read(this.toKey(key));
    return value === undefined && fallback !== undefined && !this.has(key) ? fallback : value;
  }

  has(key: unknown): boolean {
    return this.builder.has(this.toKey(key));
  }

  tryGet(key: unknown): TryGetResult<unknown> {
    key = this.toKey(key);
    const result = this.builder.tryGet(key);
    return result.found ? { ...result, value: this.lend(key, result.value) } : result;
  }

  findKey(predicate: (value: unknown, key: unknown) => unknown): unknown {
    checkFunction('findKey', predicate);
    return this.search(this.builder.keys(), predicate)?.[0];
  }

  override [Symbol.iterator](): IterableIterator<[unknown, unknown]> {
    return this.entries();
  }

  toObject(): Record<string, unknown> {
    this.forEach(() => {}); // Drafts every value.
    return this.builder.toObject();
  }

  valueRef(key: unknown): Ref<unknown> | undefined {
    key = this.toKey(key);
    const ref = this.builder.valueRef(key);
    return ref && this.refer(key, ref);
  }

  valueRefOrAdd(key: unknown, initial: unknown): Ref<unknown> {
    key = this.storeKey(key);
    return this.refer(key, this.write().valueRefOrAdd(key, this.store(initial)));
  }

  set(key: unknown, value: unknown): this {
    this.write().set(this.storeKey(key), this.store(value));
    return this;
  }

  add(key: unknown, value: unknown): this {
    this.write().add(this.storeKey(key), this.store(value));
    return this;
  }

  tryAdd(key: unknown, value: unknown): TryAddResult<unknown> {
    key = this.storeKey(key);
    const result = this.write().tryAdd(key, this.store(value));
    return { ...result, value: this.lend(key, result.value) };
  }

  update(key: unknown, updater: (value: unknown, key: unknown) => unknown): this {
    checkFunction('update', updater);
    return this.set(key, updater(this.get(key), key));
  }

  /** Resolves every entry before it sets any, so that `resolve` may read this editor, and throw. */
  merge(
    entries: Iterable<unknown>,
    resolve?: (mine: unknown, theirs: unknown, key: unknown) => unknown,
  ): this {
    checkIterable('merge', entries, 'entries');
    if (resolve !== undefined) checkFunction('merge', resolve, 'resolve');
    const resolved = this.base.clear().toBuilder() as AnyBuilder;
    for (const entry of entries) {
      if (!Array.isArray(entry) || entry.length !== 2)
        wrongArgument('merge', 'each entry', 'a [key, value] pair', entry);
      const key = this.storeKey(entry[0]);
      let value: unknown = entry[1];
      if (resolve && resolved.has(key)) value = resolve(this.draft(resolved.get(key)), value, key);
      else if (resolve && this.has(key)) value = resolve(this.read(key), value, key);
      resolved.set(key, this.store(value));
    }
    this.write().merge(resolved.freeze());
    return this;
  }

  remove(key: unknown): boolean {
    return this.write().remove(this.toKey(key));
  }

  removeKeys(keys: Iterable<unknown>): this {
    checkIterable('removeKeys', keys, 'keys');
    const all = Array.from(keys, (key) => this.toKey(key));
    this.write().removeKeys(all);
    return this;
  }

  protected storeKey(key: unknown): unknown {
    return this.store(this.toKey(key));
  }
}
