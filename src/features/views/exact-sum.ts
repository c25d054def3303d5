// Note [Exact sums]
// Adding 0.1 to 1e20 and taking 1e20 away again leaves 0, not 0.1, and adding a NaN can never be undone. So a running
// total is not kept as a number. Every finite number is an integer times a power of two, and those are added as
// bigints, with no rounding at all. NaNs and infinities are counted. Only the answer is rounded, once.

const bits = /* @__PURE__ */ (() => new DataView(new ArrayBuffer(8)))();

/** Integers below this can be added to each other without rounding. */
const SMALL = 2 ** 52;

/** A sum from which a term can be taken out again, leaving no trace. */
export class ExactSum {
  // The total of the finite terms is `small + mantissa × 2^exponent`. Most sums need only `small`.
  private small = 0;
  private mantissa = 0n;
  private exponent = 0;
  private nans = 0;
  private highs = 0;
  private lows = 0;

  copy(): ExactSum {
    return Object.assign(new ExactSum(), this);
  }

  /** Puts a term in if `times` is 1, and takes it out if it is -1. */
  add(term: number, times: 1 | -1): void {
    if (Number.isInteger(term) && Math.abs(term) < SMALL && Math.abs(this.small) < SMALL)
      this.small += times * term;
    else if (Number.isFinite(term)) this.addExactly(times * term);
    else if (term > 0) this.highs += times;
    else if (term < 0) this.lows += times;
    else this.nans += times;
  }

  /** The number that is nearest to the true sum. */
  value(): number {
    if (this.nans > 0 || (this.highs > 0 && this.lows > 0)) return NaN;
    if (this.highs > 0 || this.lows > 0) return this.highs > 0 ? Infinity : -Infinity;
    const total = this.mantissa + (BigInt(this.small) << BigInt(-this.exponent));
    const magnitude = total < 0n ? -total : total;
    // `Number` rounds correctly, but would overflow. So the lowest bits go, leaving a 1 if any of them was set.
    const dropped = Math.max(4 * magnitude.toString(16).length - 64, 0);
    const kept = magnitude >> BigInt(dropped);
    const rounded = Number(kept << BigInt(dropped) === magnitude ? kept : kept | 1n);
    return (total < 0n ? -rounded : rounded) * 2 ** (this.exponent + dropped);
  }

  private addExactly(term: number): void {
    if (term === 0) return;
    bits.setFloat64(0, term);
    const exponent = Math.max((bits.getUint16(0) >> 4) & 0x7ff, 1) - 1075;
    if (exponent < this.exponent) {
      this.mantissa <<= BigInt(this.exponent - exponent);
      this.exponent = exponent;
    }
    this.mantissa += BigInt(term / 2 ** exponent) << BigInt(exponent - this.exponent);
  }
}
