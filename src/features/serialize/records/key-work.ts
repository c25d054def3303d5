import { type AnyCollection, isMap, isSnapshot } from '../../../collections/base/protocol';
import { isValueObject } from '../../../equality/equals';
import { isPlainObject } from '../../../support/plain-object';
import { Excessive } from '../format';

/** Hashing this many characters counts as one step. */
const CHARACTERS_PER_STEP = 16;

/** Longer than any string that an engine makes. */
const MAX_TEXT_LENGTH = 2 ** 31;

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
  private limit = 0;
  private refusal = '';
  /** What each container costs where it is hashed, and where it is compared. */
  private readonly costs = [new WeakMap<object, number>(), new WeakMap<object, number>()];

  /** The parts of each value object of a user's type, which its `hashCode` and `equals` are taken to read. */
  private readonly partsOf = new WeakMap<object, unknown[]>();

  /** Sets the limit for loading a text of `length` characters. */
  limitLoading(method: string, length: number): void {
    this.limit = allowedKeyWork(length);
    this.refusal = `${method}: the text has keys that expand to far more than its own size, or edits that do`;
  }

  /** Sets the limit for writing, and checks it. The length is known only at the end. */
  limitWriting(method: string, length = MAX_TEXT_LENGTH): void {
    this.limit = allowedKeyWork(length);
    this.refusal = `${method}: the keys are so large, for so little text, that parse would refuse them`;
    this.spend(0);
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
    if (this.spent > this.limit) throw new Excessive(this.refusal);
  }
}

type Container = AnyCollection | unknown[];

function* itemsOf(collection: Container): Iterator<unknown> {
  if (isMap(collection)) for (const entry of collection) yield* entry;
  else yield* collection;
}
