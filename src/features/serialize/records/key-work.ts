import { type AnyCollection, isMap, isSnapshot } from '../../../collections/base/protocol';
import { isValueObject } from '../../../equality/equals';
import { isPlainObject } from '../../../support/plain-object';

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
 * to write what the reader would refuse. Copying the base of an edited plain container is charged in the same way.
 */
export class KeyWork {
  spent = 0;
  /** What each container costs where it is hashed, and where it is compared. */
  private readonly costs = [new WeakMap<object, number>(), new WeakMap<object, number>()];

  /** The parts of each value object of a user's type, which its `hashCode` and `equals` are taken to read. */
  private partsOf = new WeakMap<object, unknown[]>();

  constructor(
    private readonly limit: number,
    private readonly refuse: () => never,
  ) {}

  /** Takes over from the meter that a journal was loaded with. */
  continueFrom(other: KeyWork): void {
    this.spent = other.spent;
    this.partsOf = other.partsOf;
  }

  noteSaved(value: unknown, saved: unknown): void {
    if (isValueObject(value))
      this.partsOf.set(value, isPlainObject(saved) || Array.isArray(saved) ? Object.values(saved) : [saved]);
  }

  /** An order looks into arrays too, which a hash takes by identity. */
  charge(key: unknown, isSorted = false): void {
    if (typeof key === 'string') this.spend(1 + key.length / CHARACTERS_PER_STEP);
    else if (typeof key === 'bigint') this.spend(key.toString(16).length);
    else if (typeof key === 'symbol') this.charge(key.description);
    else if (this.isOpened(key, isSorted)) this.chargeContainer(key, isSorted);
    else this.spend(1);
  }

  private isOpened(key: unknown, isSorted: boolean): key is Container {
    return isSnapshot(key) || (isSorted && Array.isArray(key)) || this.partsOf.has(key as object);
  }

  /** Goes down into nested containers without recursion, and remembers what each costs. */
  private chargeContainer(key: Container, isSorted: boolean): void {
    const open: { container: Container; isSorted: boolean; spentBefore: number; items: Iterator<unknown> }[] =
      [];
    for (let item: unknown = key; ;) {
      isSorted = (open.at(-1)?.isSorted ?? isSorted) || (isSnapshot(item) && !!item._traits.sorted);
      const known = this.costs[+isSorted].get(item as object);
      if (!this.isOpened(item, isSorted)) this.charge(item);
      else if (known !== undefined) this.spend(known);
      else
        open.push({
          container: item,
          isSorted,
          spentBefore: this.spent++,
          items: itemsOf(this.partsOf.get(item) ?? item),
        });
      let step;
      while (open.length > 0 && (step = open.at(-1)!.items.next()).done) {
        const done = open.pop()!;
        this.costs[+done.isSorted].set(done.container, this.spent - done.spentBefore);
      }
      if (open.length === 0) return this.spend(0);
      item = step?.value;
    }
  }

  spend(steps: number): void {
    this.spent += steps;
    if (this.spent > this.limit) this.refuse();
  }
}

type Container = AnyCollection | unknown[];

function* itemsOf(collection: Container): Iterator<unknown> {
  if (isMap(collection)) for (const entry of collection) yield* entry;
  else yield* collection;
}
