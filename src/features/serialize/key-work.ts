import { type AnyCollection, isMap, isSnapshot } from '../../collections/base/protocol';

/** Hashing this many characters counts as one step. */
const CHARACTERS_PER_STEP = 16;

/** The steps that loading a text of `length` characters may spend on keys. */
export function allowedKeyWork(length: number): number {
  return 10_000_000 + 60 * length;
}

/**
 * A meter of the work that keys can cause.
 *
 * Loading does little for each character of text, with one exception: a key is hashed and compared in full,
 * while its text may be one reference. Forty Lists that each hold the one before twice make a key of 2^40
 * elements. So the reader charges every key before using it, and the writer does the same, in order never
 * to write what the reader would refuse.
 */
export class KeyWork {
  spent = 0;
  private readonly costs = new Map<unknown, number>();

  constructor(
    private readonly limit: number,
    private readonly refuse: () => never,
  ) {}

  charge(key: unknown): void {
    if (typeof key === 'string') this.spend(1 + key.length / CHARACTERS_PER_STEP);
    else if (typeof key === 'bigint') this.spend(key.toString(16).length);
    else if (typeof key === 'symbol') this.charge(key.description);
    else if (isSnapshot(key)) this.chargeCollection(key);
    else this.spend(1);
  }

  private chargeCollection(key: AnyCollection): void {
    const known = this.costs.get(key);
    if (known !== undefined) return this.spend(known);
    const before = this.spent;
    const hasPairs = isMap(key);
    this.spend(1);
    for (const element of key) {
      if (hasPairs) for (const half of element as unknown[]) this.charge(half);
      else this.charge(element);
    }
    this.costs.set(key, this.spent - before);
    // A collection remembers its hash. Taking them innermost first keeps a deep key from overflowing the stack.
    key.hashCode();
  }

  private spend(steps: number): void {
    this.spent += steps;
    if (this.spent > this.limit) this.refuse();
  }
}
