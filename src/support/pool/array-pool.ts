import { checkCount, checkFunction, checkOptions, wrongArgument, refuseNew } from '../arguments';
import { MAX_CAPACITY, MAX_SIZE } from '../limits';

/** What a pool can hold: an array or a typed array. */
export interface PooledArray {
  /** The number of slots. */
  readonly length: number;
  /** Sets every slot. */
  fill(value: never): unknown;
}

/** Options for {@link ArrayPool.create}. */
export interface ArrayPoolOptions<A> {
  /** Makes an array of exactly `length` slots. By default, a plain array. */
  readonly allocate?: ((length: number) => A) | undefined;
  /** The shortest array handed out, rounded up to a power of two. By default 16, or the maximum if that is less. */
  readonly minArrayLength?: number | undefined;
  /** The longest array kept, rounded up to a power of two. By default 2^20, and at most 2^26. */
  readonly maxArrayLength?: number | undefined;
  /** How many spare arrays of each length are kept. By default 8. */
  readonly maxArraysPerBucket?: number | undefined;
}

/** The options, checked and with their defaults. */
interface Limits<A> {
  readonly allocate: (length: number) => A;
  readonly minLength: number;
  readonly maxLength: number;
  readonly maxPerBucket: number;
}

/** Lends arrays in power-of-two lengths. It pays for typed arrays; engines allocate small plain ones faster. */
export class ArrayPool<A extends PooledArray> {
  /** @internal */
  declare readonly _limits: Limits<A>;
  /** @internal The spare arrays, by the exponent of their length. */
  readonly _spare: (A[] | undefined)[] = [];
  /** @internal The arrays on loan, with the length that each left with. */
  readonly _lent = new WeakMap<A, number>();

  private constructor(limits: Limits<A>) {
    if (!limits?.maxLength) refuseNew('ArrayPool.create');
    this._limits = limits;
  }

  /** A new, empty pool. O(1). */
  static create<A extends PooledArray = unknown[]>(options?: ArrayPoolOptions<A>): ArrayPool<A> {
    const method = 'ArrayPool.create';
    checkOptions(method, options);
    const {
      allocate = (length: number): A => new Array(length) as unknown as A,
      maxArrayLength = 0x100000,
      minArrayLength,
      maxArraysPerBucket = 8,
    } = options ?? {};
    checkFunction(method, allocate, 'allocate');
    checkCount(method, 'maxArrayLength', maxArrayLength, MAX_CAPACITY);
    if (minArrayLength !== undefined) checkCount(method, 'minArrayLength', minArrayLength, maxArrayLength);
    checkCount(method, 'maxArraysPerBucket', maxArraysPerBucket, MAX_SIZE);
    const minLength = minArrayLength ?? Math.min(16, maxArrayLength);
    const maxLength = 1 << exponentFor(maxArrayLength);
    return new ArrayPool({ allocate, minLength, maxLength, maxPerBucket: maxArraysPerBucket });
  }

  /**
   * An array of at least `minLength` slots, which may hold what its last borrower left. O(1) if one is spare.
   * Above the pool's maximum, you get a new array of exactly that length, which the pool will not keep.
   */
  rent(minLength: number): A {
    checkCount('rent', 'minLength', minLength, MAX_SIZE);
    const { allocate, maxLength } = this._limits;
    const exponent = exponentFor(Math.max(minLength, this._limits.minLength));
    const length = minLength > maxLength ? minLength : 1 << exponent;
    const array = this._spare[exponent]?.pop() ?? allocate(length);
    if (array?.length !== length)
      wrongArgument('allocate', 'the result', `an array of length ${length}`, array);
    this._lent.set(array, length);
    return array;
  }

  /**
   * Takes an array back. O(1), or O(length) with `clear`, which wipes it. One whose length has changed is not kept.
   * @throws TypeError if the array is not on loan from this pool.
   */
  return(array: A, options?: { readonly clear?: boolean | undefined }): void {
    checkOptions('return', options);
    const length = this._lent.get(array);
    if (length === undefined) {
      wrongArgument('return', 'array', 'rented from this pool and not already returned', array);
    }
    if (options?.clear) array.fill(blankOf(array) as never);
    this._lent.delete(array);
    if (array.length !== length || length > this._limits.maxLength) return;
    const bucket = (this._spare[exponentFor(length)] ??= []);
    if (bucket.length < this._limits.maxPerBucket) bucket.push(array);
  }
}

/** The exponent of the least power of two that is at least `length`. */
const exponentFor = (length: number): number => (length > 1 ? 32 - Math.clz32(length - 1) : 0);

function blankOf(array: PooledArray): undefined | 0 | 0n {
  if (!ArrayBuffer.isView(array)) return undefined;
  return typeof (array as unknown as unknown[])[0] === 'bigint' ? 0n : 0;
}
