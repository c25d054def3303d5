import type { OrderedDictionaryBuilder } from '../../collections/ordered-dictionary/ordered-dictionary-builder';
import { checkFunction, isIndex } from '../../support/arguments';
import { toBound } from '../../support/positions';
import { DictionaryEditor } from './dictionary-editor';

type Builder = OrderedDictionaryBuilder<unknown, unknown>;
type Entry = readonly [key: unknown, value: unknown];

/** An `OrderedDictionaryBuilder` whose values are drafts. Its slots are keys, which a move does not change. */
export class OrderedDictionaryEditor extends DictionaryEditor {
  indexOf(key: unknown): number {
    return this.ordered.indexOf(this.toKey(key));
  }

  keyAt(index: number): unknown {
    return this.ordered.keyAt(index);
  }

  getAt(index: number): unknown {
    return this.entryAt(index)?.[1];
  }

  entryAt(index: number): Entry | undefined {
    if (!isIndex(index, this.size)) return undefined;
    const key = this.keyAt(index);
    return [key, this.read(key)];
  }

  first(): Entry | undefined {
    return this.entryAt(0);
  }

  last(): Entry | undefined {
    return this.entryAt(this.size - 1);
  }

  findIndex(predicate: (value: unknown, key: unknown) => unknown, from?: number): number {
    checkFunction('findIndex', predicate);
    const snapshot = this.ordered.freeze();
    const found = this.search(keysFrom(snapshot, toBound(from, this.size)), predicate);
    return found ? snapshot.indexOf(found[0]) : -1;
  }

  setAt(index: number, value: unknown): this {
    this.writeOrdered().setAt(index, this.store(value));
    return this;
  }

  insert(index: number, key: unknown, value: unknown): this {
    this.writeOrdered().insert(index, this.storeKey(key), this.store(value));
    return this;
  }

  removeAt(index: number): this {
    this.writeOrdered().removeAt(index);
    return this;
  }

  move(from: number, to: number): this {
    this.writeOrdered().move(from, to);
    return this;
  }

  rename(oldKey: unknown, newKey: unknown): this {
    this.writeOrdered().rename(this.toKey(oldKey), this.storeKey(newKey));
    return this;
  }

  sort(compare: (a: Entry, b: Entry) => number): this {
    this.writeAll();
    this.ordered.sort(compare);
    return this;
  }

  reverse(): this {
    this.writeOrdered().reverse();
    return this;
  }

  private get ordered(): Builder {
    return this.builder as unknown as Builder;
  }

  private writeOrdered(): Builder {
    this.write();
    return this.ordered;
  }
}

function* keysFrom(snapshot: ReturnType<Builder['freeze']>, start: number): Iterable<unknown> {
  for (let index = start; index < snapshot.size; index++) yield snapshot.keyAt(index);
}
