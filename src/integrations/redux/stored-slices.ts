// redux-persist writes all of a reducer's slices as one item, and leaves out any that a transform has thrown for.
// So the only way to keep a stored slice is to give it back in place of the new one, and for that the transform
// must remember what it loaded. It is not told which reducer it serves, so it pairs each load with the state that
// it is then asked to save.

/** What one persisted reducer has in its storage. */
export class StoredSlices {
  /** Each slice as it is stored. */
  readonly stored = new Map<PropertyKey, unknown>();
  /** Each slice as it was loaded, until the load has been paired with a state. */
  readonly loaded = new Map<PropertyKey, unknown>();
  /** Why nothing was loaded. The state is then the initial one, which must not replace what is stored. */
  failure: Error | undefined = undefined;
  /** A mistake in the configuration that ruins the state, so that nothing may be written at all. */
  refusal: Error | undefined = undefined;
}

/** A load that no store follows, as by `getStoredState`, is forgotten after this many others. */
const MAX_UNPAIRED = 64;

export class Storages {
  /** By the raw item that is being loaded, oldest first. */
  private readonly unpaired = new Map<object, StoredSlices>();
  /** By the `_persist` field of a state, which stays the same object after rehydration. */
  private readonly paired = new WeakMap<object, StoredSlices>();

  forLoading(item: object): StoredSlices {
    const { unpaired } = this;
    if (!unpaired.has(item)) unpaired.set(item, new StoredSlices());
    if (unpaired.size > MAX_UNPAIRED) unpaired.delete(unpaired.keys().next().value!);
    return unpaired.get(item)!;
  }

  forSaving(state: { _persist: object }): StoredSlices {
    if (!this.paired.has(state._persist))
      this.paired.set(state._persist, this.takeLikeliest(state) ?? new StoredSlices());
    return this.paired.get(state._persist)!;
  }

  private takeLikeliest(state: Record<PropertyKey, unknown>): StoredSlices | undefined {
    let best: [item: object, slices: StoredSlices] | undefined;
    let bestScore = 0;
    for (const [item, slices] of this.unpaired) {
      let score = 0;
      for (const key of slices.stored.keys()) {
        const value = slices.loaded.get(key);
        // A state that holds the very object that was loaded leaves no doubt. Otherwise the names decide.
        if (key !== '_persist')
          score += !(key in state)
            ? -0.001
            : typeof value === 'object' && value && value === state[key]
              ? 1e6
              : 1;
      }
      if (score > bestScore) [best, bestScore] = [[item, slices], score];
    }
    if (best) this.unpaired.delete(best[0]);
    best?.[1].loaded.clear();
    return best?.[1];
  }
}
