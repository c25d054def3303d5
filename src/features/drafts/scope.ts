import { type AnyCollection, isSequence, isSnapshot } from '../../collections/base/protocol';
import { hasDraftableFields } from '../../support/draftable';
import { IMMER_STATE, isDraft } from '../../support/is-draft';
import { copyObject } from '../../support/own-property';
import { isPlainObject } from '../../support/plain-object';
import { isHistory } from '../history/is-history';
import { draftOfCollection } from './collection-draft';
import type { CollectionTracker } from './collection-tracker';
import { Held } from './held';
import { buildOf } from './immer-state';
import { CLEAN, Inspection, SEALED } from './inspection';
import { ListTracker } from './list-tracker';
import { MapTracker } from './map-tracker';
import { NativeTracker } from './native-tracker';
import { PlainTracker } from './plain-tracker';
import { Settling } from './settle';
import {
  BASE,
  type Fields,
  FOREIGN,
  type Immer,
  type Look,
  moved,
  OWN,
  type Scope,
  type Source,
  SPARED,
  type Tracker,
  trackerOf,
} from './tracker';

/** Decides which values of a recipe get which tracker: see Note [Drafts]. */
export class RecipeScope implements Scope {
  isClosed = false;
  hasWrittenOwn = false;
  hasDraftKeys = false;
  /** Whether a test has been shown a value that has no draft. */
  hasSealed = false;
  look: Look | undefined = undefined;
  readonly known = new Map<unknown, Tracker>();
  readonly reached: unknown[] = [];
  readonly strays: Tracker[] = [];

  constructor(
    readonly immer: Immer,
    readonly freezes = false,
    readonly outer: Scope | undefined = undefined,
  ) {}

  get nests(): boolean {
    return true;
  }

  create(value: object, source: Source): Tracker | undefined {
    if (source !== BASE && (isDraft(value) || isHistory(value))) return new Held(this, value, FOREIGN);
    if (hasDraftableFields(value)) return new PlainTracker(this, value as Fields, source);
    if (source === BASE && !this.outer && (isSnapshot(value) || isHistory(value))) this.reached.push(value);
    if (!isSnapshot(value))
      return value instanceof Map || value instanceof Set
        ? new NativeTracker(this, value, source)
        : undefined;
    const tracker: CollectionTracker = new (isSequence(value) ? ListTracker : MapTracker)(
      this,
      value,
      source,
    );
    tracker.outer = trackerOf(value) as CollectionTracker | undefined;
    if (tracker.outer) return tracker.copyFrom(tracker.outer);
    tracker.takeCells();
    return tracker;
  }

  track(value: unknown, source: Source): Tracker | undefined {
    if (typeof value !== 'object' || value === null) return undefined;
    const other = trackerOf(value);
    if (other?.scope === this) return moved(other);
    if (other ?? (value as Fields)[IMMER_STATE]) {
      // Unless it is an outer recipe's, it got into the base by mistake, and a write to it would change every version that holds it.
      if (source === BASE && !(this.outer && other?.scope instanceof RecipeScope && other.scope.nests))
        value = this.snapshot(value);
      return this.create(value as object, source);
    }
    if (source === BASE) return this.create(value, source);
    const known = source === OWN ? this.known.get(value) : undefined;
    if (known) return known;
    // What cannot be changed in place is a mere value, so each place that it is put in has a tracker of its own.
    const isFrozen = Object.isFrozen(value);
    if (isFrozen && new Inspection(this, false, SEALED).grade(value, false) === SEALED)
      return moved(this.create(value, BASE));
    const tracker = this.create(value, isSnapshot(value) ? FOREIGN : isFrozen ? SPARED : source);
    if (tracker?.source === OWN) this.known.set(value, tracker);
    return tracker;
  }

  lend(value: unknown, source: Source): Tracker | undefined {
    return this.track(value, source);
  }

  store(value: unknown): Tracker | undefined {
    return this.track(value, OWN);
  }

  assign(value: unknown): Tracker | undefined {
    return this.track(value, OWN);
  }

  seals(value: object): boolean {
    this.hasSealed = true;
    return new Inspection(this, this.freezes, this.freezes ? CLEAN : SEALED).grade(value, false) === SEALED;
  }

  showsBase({ draft, base }: Tracker): boolean {
    if (draft || !this.hasWrittenOwn) return !draft;
    // A part of it may have been put in somewhere else too, and been written there.
    return new Inspection(this, false, CLEAN).grade({ ...base }, false) > 0;
  }

  snapshot(value: unknown, detaches = false): unknown {
    if (!isDraft(value)) return value;
    const tracker = trackerOf(value);
    if (tracker && tracker.scope !== this)
      return (tracker.checkLive(), tracker.scope.snapshot(value, detaches));
    const settled = new Settling(this, false, detaches).run(value, tracker);
    // That has left the outer recipe's drafts in.
    return this.outer ? new Settling(new RecipeScope(this.immer), false).run(settled) : settled;
  }

  draftOfCollection(tracker: Tracker<AnyCollection>): object {
    return draftOfCollection(tracker as CollectionTracker);
  }

  copy(value: Fields): Fields {
    // Engines are slow to `slice` a frozen array.
    if (Array.isArray(value))
      return (
        Object.isFrozen(value) && value.constructor === Array
          ? [...(value as unknown[])]
          : [].slice.call(value)
      ) as never;
    const copy = copyObject(value);
    const strictness = buildOf(this.immer).copiesStrictly();
    if (strictness === true || (strictness && !isPlainObject(value))) {
      for (const key of Reflect.ownKeys(value))
        if (!Object.hasOwn(copy, key))
          Object.defineProperty(copy, key, { value: value[key], writable: true, configurable: true });
    }
    return copy;
  }
}
