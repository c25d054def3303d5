/** The exponent of the least power of two that is at least `length`. */
export function exponentFor(length: number): number {
  return length > 1 ? 32 - Math.clz32(length - 1) : 0;
}

/** Spare arrays in power-of-two sizes: the storage of an `ArrayPool`, without its checks on the caller. */
export class Buckets<A extends { readonly length: number }> {
  private readonly spare: (A[] | undefined)[] = [];

  constructor(
    private readonly allocate: (length: number) => A,
    private readonly maxLength: number,
    private readonly maxPerBucket: number,
  ) {}

  take(minLength: number): A {
    if (minLength > this.maxLength) return this.allocate(minLength);
    const exponent = exponentFor(minLength);
    return this.spare[exponent]?.pop() ?? this.allocate(1 << exponent);
  }

  give(array: A): void {
    if (array.length > this.maxLength) return;
    const bucket = (this.spare[exponentFor(array.length)] ??= []);
    if (bucket.length < this.maxPerBucket) bucket.push(array);
  }
}
