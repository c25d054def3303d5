import { BRAND } from '../../support/brand';
import { type AnyCollection, type AnyMap, isSet, isSnapshot } from '../../collections/base/protocol';
import { haveSameContents } from '../../changes/same-contents';
import type { CollectionTracker } from '../../features/drafts/collection-draft';
import { draftOf, type Source } from '../../features/drafts/draft';
import { Held } from '../../features/drafts/held';
import { call, WRITTEN } from '../../features/drafts/members/member';
import { rekey, type Replacements } from '../../features/drafts/rekey';
import { RecipeScope } from '../../features/drafts/scope';
import { checkCapacity, isObject } from '../../support/arguments';
import { INSPECT } from '../../support/inspect';
import { BUILDER_MEMBERS } from './builder-members';
import { immer } from './immer';

/**
 * The drafts of `edit` differ from those of `produce`. A nested collection is not one, nor is what the recipe
 * assigns to a field. And none is ever revoked, so one may go on into the next `edit`.
 */
class EditScope extends RecipeScope {
  override lend(value: unknown, source: Source): unknown {
    if (!isSnapshot(value)) return super.lend(value, source);
    if (source !== 'base') return new Held(this, value, source);
    this.reached.push(value);
    return value;
  }

  override store(value: unknown): unknown {
    return this.lend(value, 'foreign');
  }

  override assign(value: unknown): unknown {
    const draft = draftOf(value);
    return draft?.scope === this ? draft : isObject(value) ? new Held(this, value, 'foreign') : value;
  }
}

/** Node prints the target of a proxy, so the target asks the editor. */
const TARGET = /* @__PURE__ */ (() =>
  new (class Builder {
    [INSPECT](): unknown {
      return this[INSPECT]();
    }
  })())();

/** Gives a collection's Tracker the members of its builder. A set is edited as the map from each element to its draft. */
export class Editor implements ProxyHandler<object> {
  isClosed = false;
  readonly handle: object;
  private readonly base: AnyCollection;
  private readonly draft: CollectionTracker;
  /** An empty builder of the same kind, which knows the names of the members. */
  private readonly model: object;
  /** A Tracker writes straight into its tree, so it needs no room. It only remembers what was asked for. */
  private reserved = 0;

  constructor(collection: AnyCollection) {
    const scope = new EditScope(immer);
    const base = (this.base = scope.snapshot(collection) as AnyCollection);
    this.draft = scope.create(isSet(base) ? base._elements : base, 'base') as CollectionTracker;
    this.draft.handle = this.draft.createHandle();
    this.model = base.toBuilder() as object;
    this.handle = new Proxy(TARGET, this);
  }

  /** The collection as it now is, free of drafts. The drafts stay in use. */
  freeze(): AnyCollection {
    const { base, draft } = this;
    const edited = draft.scope.snapshot(draft) as AnyMap;
    if (!isSet(base)) return edited;
    // An element that has changed may have another hash or order.
    const replacements: Replacements = new Map();
    for (const key of draft.slots ?? []) {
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
    const { contents } = this.draft;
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
    const members = BUILDER_MEMBERS[this.base._traits.shape];
    if (Object.hasOwn(members, name)) return members[name]!(this.draft, args, name);
    switch (name) {
      case 'ensureCapacity':
        checkCapacity(name, args[0] as number);
        return Math.max(
          (this.reserved = Math.max(this.reserved, args[0] as number)),
          this.draft.contents.size,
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
