import type { AnyCollection } from '../../collections/base/protocol';
import type { KeyComparer } from '../../equality/comparer';
import type { HashSetBuilder } from '../../collections/sets/hash-set-builder';
import type { TryAddResult } from '../../collections/keyed/keyed-builder';
import { checkFunction, checkIterable } from '../../support/arguments';
import { Editor } from './editor';
import { Undrafter } from './undraft';

/**
 * A `HashSetBuilder` whose elements are drafts. A draft cannot sit in the set, where a change might alter its
 * hash. So the element stays there, the draft is kept beside it, and `freeze` swaps in those that changed.
 */
export class HashSetEditor extends Editor<unknown, HashSetBuilder<unknown>> {
  private readonly draftsByElement = new Map<unknown, unknown>();
  private readonly elementsByDraft = new Map<unknown, unknown>();

  protected read(element: unknown): unknown {
    const draft = this.draftsByElement.get(element) ?? this.draft(element);
    if (!Object.is(draft, element)) {
      this.draftsByElement.set(element, draft);
      this.elementsByDraft.set(draft, element);
    }
    return draft;
  }

  get comparer(): KeyComparer<unknown> | undefined {
    return this.builder.comparer;
  }

  has(value: unknown): boolean {
    return this.builder.has(this.toKey(value));
  }

  override keys(): IterableIterator<unknown> {
    return this.values();
  }

  override entries(): IterableIterator<[unknown, unknown]> {
    return this.scan(this.builder.keys(), ([, draft]) => [draft, draft]);
  }

  add(value: unknown): this {
    this.write().add(this.store(this.toKey(value)));
    return this;
  }

  tryAdd(value: unknown): TryAddResult<unknown> {
    const result = this.write().tryAdd(this.store(this.toKey(value)));
    return { ...result, value: this.read(result.value) };
  }

  addRange(items: Iterable<unknown>): this {
    checkIterable('addRange', items);
    const all = Array.from(items, (item) => this.store(this.toKey(item)));
    this.write().addRange(all);
    return this;
  }

  remove(value: unknown): boolean {
    return this.write().remove(this.toKey(value));
  }

  toggle(value: unknown): this {
    return this.remove(value) ? this : this.add(value);
  }

  override removeAll(predicate: (value: unknown, key: unknown) => unknown): number {
    checkFunction('removeAll', predicate);
    return this.write().removeAll((element) => predicate(this.read(element), this.read(element)));
  }

  override freeze(): AnyCollection {
    const builder = this.builder.clone();
    const undrafter = new Undrafter(this.originals);
    const replacements = [];
    for (const [element, draft] of this.draftsByElement) {
      // Under a comparer, an equal element may have taken this one's place.
      if (!builder.has(element) || builder.tryAdd(element).value !== element) continue;
      const value = undrafter.clean(draft);
      if (value !== element && builder.remove(element)) replacements.push(value);
    }
    return this.settle(builder.addRange(replacements).freeze(), undrafter);
  }

  override _walk(visit: (value: unknown, key: unknown) => unknown): boolean {
    return super._walk((draft) => visit(draft, draft));
  }

  protected override toKey(value: unknown): unknown {
    return this.elementsByDraft.get(value) ?? super.toKey(value);
  }
}
