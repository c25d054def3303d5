import { BRAND } from '../../support/brand';
import { type AnyCollection, type AnyMap, isSet, isSnapshot } from '../../collections/base/protocol';
import { haveSameContents } from '../../changes/same-contents';
import { Held } from '../../features/drafts/held';
import type { CollectionTracker } from '../../features/drafts/collection-tracker';
import type { MapTracker } from '../../features/drafts/map-tracker';
import { call, type Members, WRITTEN } from '../../features/drafts/members/member';
import { rekey, type Replacements } from '../../features/drafts/rekey';
import { RecipeScope } from '../../features/drafts/scope';
import { BASE, draftOf, FOREIGN, type Source, type Tracker, trackerOf } from '../../features/drafts/tracker';
import { checkCapacity, isObject } from '../../support/arguments';
import { INSPECT } from '../../support/inspect';
import { BUILDER_MEMBERS } from './builder-members';
import { immer } from './immer';

/**
 * The drafts of `edit` differ from those of `produce`. A nested collection is not one, nor is what the recipe
 * assigns to a field. And none is ever revoked, so one may go on into the next `edit`.
 */
class EditScope extends RecipeScope {
  override get nests(): boolean {
    return false;
  }

  override lend(value: unknown, source: Source): Tracker | undefined {
    if (!isSnapshot(value)) return this.track(value, source);
    if (source !== BASE) return new Held(this, value, FOREIGN);
    this.reached.push(value);
    return undefined;
  }

  override store(value: unknown): Tracker | undefined {
    return this.lend(value, FOREIGN);
  }

  override assign(value: unknown): Tracker | undefined {
    if (trackerOf(value)?.scope === this) return this.track(value, FOREIGN);
    return isObject(value) ? new Held(this, value, FOREIGN) : undefined;
  }

  // Every value that a callback is shown is a draft.

  override seals(): boolean {
    return false;
  }

  override showsBase(): boolean {
    return false;
  }
}

/** Node prints the target of a proxy, so the target asks the editor. */
const TARGET = /* @__PURE__ */ (() =>
  new (class Builder {
    [INSPECT](): unknown {
      return this[INSPECT]();
    }
  })())();

/** Gives a collection's tracker the members of its builder. A set is edited as the map from each element to its draft. */
export class Editor implements ProxyHandler<object> {
  isClosed = false;
  readonly handle: object;
  private readonly base: AnyCollection;
  private readonly tracker: CollectionTracker;
  /** An empty builder of the same kind, which knows the names of the members. */
  private readonly model: object;
  /** A tracker writes straight into its tree, so it needs no room. It only remembers what was asked for. */
  private reserved = 0;

  constructor(collection: AnyCollection) {
    const scope = new EditScope(immer);
    const base = (this.base = scope.snapshot(collection) as AnyCollection);
    this.tracker = scope.create(isSet(base) ? base._elements : base, BASE) as CollectionTracker;
    draftOf(this.tracker);
    this.model = base.toBuilder() as object;
    this.handle = new Proxy(TARGET, this);
  }

  /** The collection as it now is, free of drafts. The drafts stay in use. */
  freeze(): AnyCollection {
    const { base, tracker } = this;
    const edited = tracker.scope.snapshot(tracker) as AnyMap;
    if (!isSet(base)) return edited;
    // An element that has changed may have another hash or order.
    const replacements: Replacements = new Map();
    for (const { key } of (tracker as MapTracker).loans.log) {
      const element = edited.get(key, key);
      if (!Object.is(element, key)) replacements.set(key, [element, element]);
    }
    const set = rekey(base._with(edited), replacements);
    return haveSameContents(base, set) ? base : set;
  }

  /** All editors share their target, so nothing may be written to it. */
  defineProperty(): boolean {
    return false;
  }

  has(_: object, name: PropertyKey): boolean {
    return name in this.model;
  }

  get(target: object, name: PropertyKey): unknown {
    if (name === 'constructor') return target.constructor;
    if (name === INSPECT) return () => (this.isClosed ? this.base.clear() : this.freeze()).toBuilder();
    if (name === BRAND || name === Symbol.toStringTag || name === '_traits')
      return Reflect.get(this.model, name);
    if (!(name in this.model)) return undefined;
    this.checkOpen();
    const { contents } = this.tracker;
    if (name === 'capacity') return Math.max(this.reserved, contents.size);
    if (name === 'compare' || typeof Reflect.get(this.model, name) !== 'function')
      return Reflect.get(contents, name);
    return (...args: unknown[]): unknown => {
      this.checkOpen();
      const result = this.run(name, args);
      return result === WRITTEN ? this.handle : result;
    };
  }

  private run(name: PropertyKey, args: unknown[]): unknown {
    const members: Members = BUILDER_MEMBERS[this.base._traits.shape];
    if (Object.hasOwn(members, name)) return members[name]!(this.tracker as never, args, name as string);
    switch (name) {
      case 'ensureCapacity':
        checkCapacity(name, args[0] as number);
        return Math.max(
          (this.reserved = Math.max(this.reserved, args[0] as number)),
          this.tracker.contents.size,
        );
      case 'trimExcess':
        this.reserved = 0;
        return WRITTEN;
      case 'freeze':
        return this.freeze();
      case 'clone':
        return new Editor(this.freeze()).handle;
      default:
        return call(this.freeze().toBuilder(), name, ...args);
    }
  }

  private checkOpen(): void {
    if (this.isClosed)
      throw new TypeError('edit: the builder must not be used after its recipe has returned');
  }
}
