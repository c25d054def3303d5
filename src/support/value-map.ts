/** V8 hashes a longer string by its length alone, so a Map of many such keys is searched in linear time. */
const LONGEST_HASHED = 16_000;

/** With up to this many long keys of one length, the engine's search is quicker than reading a key in full. */
const FEW = 8;

/** A `Map` whose cost stays linear for very long strings. */
export class ValueMap<V> {
  private readonly map = new Map<unknown, V>();
  /** For long strings that are not in `map`: a map from the first part to a map of the rest. */
  private byStart: Map<string, ValueMap<V>> | undefined = undefined;
  private countByLength: Map<number, number> | undefined = undefined;

  get(key: unknown): V | undefined {
    let found = this.map.get(key);
    if (found !== undefined || !isLong(key)) return found;
    let rest = key;
    for (let level = this.byStart; level && found === undefined;) {
      const next = level.get(rest.slice(0, LONGEST_HASHED));
      rest = rest.slice(LONGEST_HASHED);
      [found, level] = [next?.map.get(rest), next?.byStart];
    }
    return found;
  }

  set(key: unknown, value: V): void {
    if (isLong(key) && !this.map.has(key)) {
      const count = (this.countByLength ??= new Map<number, number>()).get(key.length) ?? 0;
      this.countByLength.set(key.length, count + 1);
      if (count >= FEW) return this.setByParts(key, value);
    }
    this.map.set(key, value);
  }

  private setByParts(key: string, value: V): void {
    let level = (this.byStart ??= new Map<string, ValueMap<V>>());
    for (;;) {
      const start = key.slice(0, LONGEST_HASHED);
      const next = level.get(start) ?? level.set(start, new ValueMap()).get(start)!;
      key = key.slice(LONGEST_HASHED);
      if (key.length <= LONGEST_HASHED) return void next.map.set(key, value);
      level = next.byStart ??= new Map<string, ValueMap<V>>();
    }
  }
}

const isLong = (key: unknown): key is string => typeof key === 'string' && key.length > LONGEST_HASHED;
