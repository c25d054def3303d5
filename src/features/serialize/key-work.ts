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

  /** Goes down into nested collections without recursion, and remembers what each costs. */
  private chargeCollection(key: AnyCollection): void {
    const open: { collection: AnyCollection; spentBefore: number; items: Iterator<unknown> }[] = [];
    for (let item: unknown = key; ;) {
      if (!isSnapshot(item)) this.charge(item);
      else if (this.costs.has(item)) this.spend(this.costs.get(item)!);
      else open.push({ collection: item, spentBefore: this.spent++, items: itemsOf(item) });
      let step;
      while (open.length > 0 && (step = open.at(-1)!.items.next()).done) {
        const { collection, spentBefore } = open.pop()!;
        this.costs.set(collection, this.spent - spentBefore);
      }
      if (open.length === 0) return this.spend(0);
      item = step?.value;
    }
  }

  private spend(steps: number): void {
    this.spent += steps;
    if (this.spent > this.limit) this.refuse();
  }
}

function* itemsOf(collection: AnyCollection): Iterator<unknown> {
  if (isMap(collection)) for (const entry of collection) yield* entry;
  else yield* collection;
}
