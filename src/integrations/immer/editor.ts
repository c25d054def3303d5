// Note [Lending]
// An editor is the builder that a recipe sees: a real builder behind a layer that hands out drafts. The first
// read of a slot, which is an index or a key, makes a draft of its value and puts the draft in the slot. From
// then on the draft goes wherever the builder's own methods move it, and `freeze` finds it again with `diff`.
// Drafts belong to slots, not to values, so an object that is in two slots can change in one alone.
import { type AnyCollection, isSequence, type Traits } from '../../collections/base/protocol';
import { createDraft, isDraft, isDraftable, original } from 'immer';
import { diffExactly } from '../../features/diff/diff';
import { applyPatch } from '../../features/diff/patch';
import { checkFunction, checkIterable, isObject } from '../../support/arguments';
import type { Ref } from '../../collections/base/builder';
import { Container } from '../../collections/base/container';
import { mapChanges } from './map-changes';
import { undraft, Undrafter } from './undraft';

/** Up to this many drafts are quickly found by `diff`, wherever they are. */
const FEW_LOANS = 256;

/** What every builder has. */
interface AnyBuilder<Slot> {
  readonly size: number;
  readonly capacity: number;
  ensureCapacity(capacity: number): number;
  trimExcess(): unknown;
  clear(): unknown;
  freeze(): unknown;
  keys(): IterableIterator<Slot>;
  removeAll(predicate: (value: unknown, slot: Slot) => unknown): number;
}

/** What the lists and dictionaries, and their builders, have. */
interface Slots<Slot> {
  set(slot: Slot, value: unknown): this;
}

/** An iteration under way, with the entries that it has yet to give. */
interface Scan<Slot> {
  rest: IterableIterator<[Slot, unknown]>;
}

/** What the editors of all four collections share. Each public member is the builder's of the same name. */
export abstract class Editor<Slot, B extends AnyBuilder<Slot>> extends Container<Slot, unknown> {
  private inner: B | undefined;
  /** Whether the recipe has called a method that writes. Until then, each draft is in the slot it was made for. */
  private written = false;
  /** The slot that each draft was made for. */
  private readonly loans = new Map<unknown, Slot>();
  /** The values that drafts were made of. */
  protected readonly originals: unknown[] = [];
  /** The objects that the recipe put in. Unlike those of `base`, they may hold drafts. */
  private stored: Set<unknown> | undefined = undefined;
  private scans: Set<Scan<Slot>> | undefined = undefined;

  constructor(protected readonly base: AnyCollection) {
    super();
    this.inner = base.toBuilder() as B;
  }

  /** The value in `slot`, as a draft if it can be one. */
  protected abstract read(slot: Slot): unknown;

  get [Symbol.toStringTag](): string {
    return this.base[Symbol.toStringTag] + 'Builder';
  }

  get _traits(): Traits {
    return this.base._traits;
  }

  get size(): number {
    return this.builder.size;
  }

  get capacity(): number {
    return this.builder.capacity;
  }

  ensureCapacity(capacity: number): number {
    return this.builder.ensureCapacity(capacity);
  }

  trimExcess(): this {
    this.builder.trimExcess();
    return this;
  }

  clear(): this {
    this.write().clear();
    return this;
  }

  removeAll(predicate: (value: unknown, slot: Slot) => unknown): number {
    checkFunction('removeAll', predicate);
    return this.writeAll().removeAll(predicate);
  }

  keys(): IterableIterator<unknown> {
    return this.builder.keys();
  }

  values(): IterableIterator<unknown> {
    return this.scan(this.builder.keys(), (entry) => entry[1]);
  }

  entries(): IterableIterator<[unknown, unknown]> {
    return this.scan(this.builder.keys(), (entry) => entry);
  }

  [Symbol.iterator](): IterableIterator<unknown> {
    return this.values();
  }

  toArray(): unknown[] {
    return [...this];
  }

  clone(): this {
    return new (this.constructor as new (base: AnyCollection) => this)(this.freeze());
  }

  /** The collection as it now is, free of drafts. The drafts stay in use. */
  freeze(): AnyCollection {
    const { builder } = this;
    const undrafter = new Undrafter(this.originals);
    if (this.written) return this.settle(builder.freeze() as AnyCollection, undrafter);

    let result = this.base as AnyCollection & Slots<Slot>;
    for (const [draft, slot] of this.loans) {
      const value = undrafter.clean(draft);
      if (value !== original(draft)) result = result.set(slot, value);
    }
    return result;
  }

  /** Ends the editor's life, so that a callback which outlives its recipe fails rather than write into nothing. */
  _close(): void {
    this.inner = undefined;
  }

  _walk(visit: (value: unknown, slot: Slot) => unknown): boolean {
    return this.search(this.builder.keys(), visit) !== undefined;
  }

  /** Logs show the values, not the insides of immer's proxies. */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    return (this.inner ? this.freeze() : this.base.clear()).toBuilder();
  }

  protected get builder(): B {
    if (!this.inner) throw new TypeError('edit: the builder must not be used after its recipe has returned');
    return this.inner;
  }

  /** The builder, for a write. An iteration sees the contents at its start, so those under way read ahead first. */
  protected write(): B {
    for (const scan of this.scans ?? []) scan.rest = [...scan.rest].values();
    this.scans = undefined;
    this.written = true;
    return this.builder;
  }

  /** The builder, for a write that shows every value to a callback. No draft can be put in while that runs. */
  protected writeAll(): B {
    for (const slot of this.builder.keys()) this.read(slot);
    return this.write();
  }

  /** A draft of `value`, which is in no slot; or `value`, if it cannot have one or is the recipe's own draft. */
  protected draft(value: unknown): unknown {
    if (!isDraftable(value) || this.loans.has(value)) return value;
    const isStored = this.stored?.has(value);
    if (isStored && isDraft(value)) return value;
    // Any other draft got into `base` by mistake. A write to it would change every version that holds it.
    const clean = isStored || isDraft(value) ? new Undrafter(this.originals).clean(value) : value;
    this.originals.push(clean);
    return createDraft(clean as object);
  }

  /** A draft of `value`, which takes its place in `slot`: see Note [Lending]. */
  protected lend(slot: Slot, value: unknown): unknown {
    const draft = this.draft(value);
    if (Object.is(draft, value)) return value;
    (this.builder as B & Slots<Slot>).set(slot, draft);
    this.loans.set(draft, slot);
    return draft;
  }

  /** Notes that `value` is about to go in. */
  protected store(value: unknown): unknown {
    if (isObject(value)) (this.stored ??= new Set()).add(value);
    return value;
  }

  /** Reads `items` to the end before any write, as they may come from this editor. */
  protected storeAll(method: string, items: Iterable<unknown>): unknown[] {
    checkIterable(method, items);
    return Array.from(items, (item) => this.store(item));
  }

  /** A key is hashed as soon as it is used, so a draft cannot be one. */
  protected toKey(key: unknown): unknown {
    return isDraft(key) ? undraft(key) : key;
  }

  /** A reference to `slot`, around the builder's own, which throws once the slot is gone. */
  protected refer(slot: Slot, ref: Ref<unknown>): Ref<unknown> {
    const get = (): unknown => this.lend(slot, ref.value);
    const set = (value: unknown): void => {
      this.write();
      ref.value = this.store(value);
    };
    return Object.defineProperty({}, 'value', { get, set }) as Ref<unknown>;
  }

  /** The first entry among `slots` that passes the test. Those after it are not drafted. */
  protected search(
    slots: Iterable<Slot>,
    test: (value: unknown, slot: Slot) => unknown,
  ): [Slot, unknown] | undefined {
    for (const entry of this.scan(slots, (entry) => entry)) if (test(entry[1], entry[0])) return entry;
    return undefined;
  }

  /** Reads each of `slots` only when its turn comes, or a write does. */
  protected scan<Item>(
    slots: Iterable<Slot>,
    toItem: (entry: [Slot, unknown]) => Item,
  ): IterableIterator<Item> {
    const scan = { rest: this.readEach(slots) };
    (this.scans ??= new Set()).add(scan);
    return this.drain(scan, toItem);
  }

  /** `snapshot` of the builder, free of drafts. */
  protected settle(snapshot: AnyCollection, undrafter: Undrafter): AnyCollection {
    const clean = (value: unknown, old?: unknown): unknown => {
      if (!isDraft(value)) return this.stored?.has(value) ? undrafter.clean(value, old) : value;
      // The recipe may still hold an object that it stored and then read, and have put a draft in it since.
      const result = undrafter.clean(value);
      return this.stored?.has(original(value)) ? new Undrafter(this.originals).clean(result, old) : result;
    };
    // Where most of a long List is drafts, `diff` would search at length for elements that line up.
    if (isSequence(snapshot) && this.loans.size > Math.max(FEW_LOANS, snapshot.size / 2)) {
      return this.reshare(snapshot.map((value) => clean(value)));
    }
    const patch = diffExactly(this.base, snapshot);
    if (patch.length === 0) return this.base;
    const settled = mapChanges(this.base, snapshot, patch, clean);
    return settled === snapshot ? snapshot : this.reshare(settled);
  }

  /** Lending copied the nodes of values that were only read. Starting again from the base shares them with it. */
  private reshare(settled: AnyCollection): AnyCollection {
    const { base } = this;
    // After so large a change, sharing would save no more than a few times what the change costs anyway.
    if (Math.abs(settled.size - base.size) > base.size / 4) return settled;
    return applyPatch(base as never, diffExactly(base, settled) as never);
  }

  private *readEach(slots: Iterable<Slot>): IterableIterator<[Slot, unknown]> {
    for (const slot of slots) yield [slot, this.read(slot)];
  }

  private *drain<Item>(scan: Scan<Slot>, toItem: (entry: [Slot, unknown]) => Item): IterableIterator<Item> {
    try {
      for (let step = scan.rest.next(); !step.done; step = scan.rest.next()) yield toItem(step.value);
    } finally {
      this.scans?.delete(scan);
    }
  }
}
