// The part of a store that is saved, as a Map of its top-level fields. A state that is no plain object is one field.
import { describe } from '../../support/arguments';
import { isPlainData } from '../../support/values';

/** A store that `autosave` can follow: zustand's as it is, or a Redux store that was made with `autosaveEnhancer`. */
export interface AutosaveStore<State> {
  /** The current state. */
  getState(): State;
  /** Replaces the whole state. The type of a Redux store does not show it. */
  setState?(state: NoInfer<State>, replace: true): unknown;
  /** Calls `listener` after each change, and gives the function that stops that. */
  subscribe(listener: () => void): () => void;
}

/** @internal */
export type Fields = Map<string, unknown>;

/** @internal The types of the actions by which `autosave` changes a store. */
export const LOADED = 'frostwork/loaded';
/** @internal */
export const MERGED = 'frostwork/merged';

interface Instrumented {
  readonly liftedStore: { getState(): { computedStates: { state: unknown }[] } };
}

/** @internal */
export class StoreFields {
  readonly initial: Fields;

  constructor(
    private readonly store: AutosaveStore<unknown>,
    private readonly keys: readonly string[] | undefined,
  ) {
    this.initial = this.get();
  }

  /** The latest state. While Redux DevTools shows an earlier one, `getState` gives that, and actions still follow the latest. */
  private get state(): unknown {
    const lifted = (this.store as Partial<Instrumented>).liftedStore?.getState().computedStates.at(-1);
    return lifted ? lifted.state : this.store.getState();
  }

  saves(key: string): boolean {
    return this.keys?.includes(key) ?? true;
  }

  /** All the fields of a state. */
  split(state: unknown): Fields {
    if (!this.keys) return new Map([['', state]]);
    if (isPlainData(state)) return new Map(Object.entries(state));
    throw new TypeError(
      `autosave: the store began with a plain object, so its state cannot be ${describe(state)}`,
    );
  }

  join(fields: Fields): unknown {
    return this.keys ? Object.fromEntries(fields) : fields.get('');
  }

  /** The fields that this store saves, of its own state or of another. */
  get(state = this.state): Fields {
    const fields = this.split(state);
    for (const key of fields.keys()) if (!this.saves(key)) fields.delete(key);
    return fields;
  }

  /** Puts `fields` in the place of `old`, and leaves the rest of the state. */
  set(old: Fields, fields: Fields, type: string): void {
    const all = this.split(this.state);
    for (const key of old.keys()) if (!fields.has(key)) all.delete(key);
    for (const [key, value] of fields) all.set(key, value);
    // zustand's devtools take the third argument for the action.
    (this.store as { setState(...args: unknown[]): unknown }).setState(this.join(all), true, { type });
  }
}
