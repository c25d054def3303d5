import { isMap, isSnapshot, traitsOf } from '../../../collections/base/protocol';
import { isValueObject } from '../../../equality/equals';
import { isObject, isPlainObject } from '../../../support/values';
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

  /** An order looks into arrays too, which a hash takes by identity. It does not recurse. */
  charge(key: unknown, isSorted = false): void {
    if (!isObject(key)) return this.spend(costOfPrimitive(key));
    for (const open = [this.walk(key, isSorted)]; open.length > 0;) {
      const inner = open.at(-1)!.next().value;
      if (inner) open.push(inner);
      else open.pop();
    }
  }

  /** Charges an object, and remembers what that costs. It gives the walk of each object in it, to be run before it goes on. */
  private *walk(key: object, isSorted: boolean): Walk {
    isSorted ||= !!traitsOf(key)?.sorted;
    const isOpened = isSnapshot(key) || (isSorted && Array.isArray(key));
    const parts = this.partsOf.get(key) ?? (isOpened ? (key as Iterable<unknown>) : undefined);
    const known = parts ? this.costs[+isSorted].get(key) : 1;
    const before = this.spent;
    this.spend(known ?? 1);
    if (known) return;
    for (const part of isMap(parts) ? [...parts].flat() : parts!) {
      if (isObject(part)) yield this.walk(part, isSorted);
      else this.charge(part);
    }
    this.costs[+isSorted].set(key, this.spent - before);
  }

  spend(steps: number): void {
    this.spent += steps;
    if (this.spent > this.limit) throw new Excessive(this.refusal);
  }
}

type Walk = Generator<Walk, undefined>;

function costOfPrimitive(key: unknown): number {
  if (typeof key === 'symbol') key = key.description;
  if (typeof key === 'string') return 1 + key.length / CHARACTERS_PER_STEP;
  return typeof key === 'bigint' ? key.toString(16).length : 1;
}
