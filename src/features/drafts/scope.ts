import { isSnapshot } from '../../collections/base/protocol';
import { hasDraftableFields } from '../../support/draftable';
import { isHistory } from '../history/is-history';
import { HandledCollection } from './collection-handle';
import { isDraft } from '../../support/is-draft';
import { type Tracker, draftOf, type Immer, type Source } from './draft';
import { Held } from './held';
import { NativeTracker } from './native-draft';
import { PlainTracker } from './plain-draft';
import { settle, type SettlingScope } from './settle';

/** Decides which values of a recipe get which Tracker: see Note [Drafts]. */
export class RecipeScope implements SettlingScope {
  isClosed = false;
  readonly owned = new Map<unknown, Tracker>();
  readonly reached: unknown[] = [];

  constructor(
    readonly immer: Immer,
    readonly freezes = false,
  ) {}

  create(value: object, source: Source): Tracker | undefined {
    if (isDraft(value) || isHistory(value)) return new Held(this, value, source);
    if (hasDraftableFields(value)) return new PlainTracker(this, value, source);
    if (isSnapshot(value)) return new HandledCollection(this, value, source);
    return (value as object) instanceof Map || (value as object) instanceof Set
      ? new NativeTracker(this, value, source)
      : undefined;
  }

  lend(value: unknown, source: Source): unknown {
    if (typeof value !== 'object' || value === null) return value;
    const known = draftOf(value) ?? (source === 'own' ? this.owned.get(value) : undefined);
    if (known?.scope === this) return known;
    if (source === 'base') {
      // A draft got into the base by mistake. A write to it would change every version that holds it.
      if (isDraft(value)) return this.lend(this.snapshot(value), source);
      if (isHistory(value) || isSnapshot(value)) this.reached.push(value);
    }
    // What cannot be changed in place is a mere value, so each place that it is put in has a Tracker of its own.
    if (source === 'own' && (Object.isFrozen(value) || isSnapshot(value))) source = 'foreign';
    const draft = this.create(value, source);
    if (draft && source === 'own') this.owned.set(value, draft);
    return draft ?? value;
  }

  store(value: unknown): unknown {
    return this.lend(value, 'own');
  }

  assign(value: unknown): unknown {
    return this.store(value);
  }

  snapshot(value: unknown): unknown {
    return isDraft(value) ? settle(this, value, {}) : value;
  }
}
