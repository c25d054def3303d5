// Note [Exact sums]
// Adding 0.1 to 1e20 and taking 1e20 away again leaves 0, not 0.1, and adding a NaN can never be undone. So a running
// total is not kept as one number. What an addition rounds away can be worked out exactly, and is itself a number, so a
// second total collects that. What the second rounds away, which is seldom anything, goes to a bigint: every finite number
// is an integer times a power of two. NaNs and infinities are counted. Only the answer is rounded, once.

const bits = /* @__PURE__ */ (() => new DataView(new ArrayBuffer(8)))();

/** Numbers below this can be added to each other without overflowing. */
const SAFE = 2 ** 1000;

/** What was rounded away when `a + b` gave `sum`: Knuth's two-sum. */
function roundedAway(a: number, b: number, sum: number): number {
  const ofB = sum - a;
  return a - (sum - ofB) + (b - ofB);
}

/** A sum from which a term can be taken out again, leaving no trace. */
export class ExactSum {
  // The total of the finite terms is `coarse + fine + mantissa × 2^exponent`.
  private coarse = 0;
  private fine = 0;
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
    if (Math.abs(term) + Math.abs(this.coarse) < SAFE) this.addQuickly(times * term);
    else if (Number.isFinite(term)) this.addExactly(times * term);
    else if (term > 0) this.highs += times;
    else if (term < 0) this.lows += times;
    else this.nans += times;
  }

  /** The number that is nearest to the true sum. */
  value(): number {
    if (this.nans > 0 || (this.highs > 0 && this.lows > 0)) return NaN;
    if (this.highs > 0 || this.lows > 0) return this.highs > 0 ? Infinity : -Infinity;
    if (this.mantissa === 0n) return this.coarse + this.fine;
    const all = this.copy();
    all.addExactly(this.coarse);
    all.addExactly(this.fine);
    const { mantissa: total, exponent } = all;
    const magnitude = total < 0n ? -total : total;
    // `Number` rounds correctly, but would overflow. So the lowest bits go, leaving a 1 if any of them was set.
    const dropped = Math.max(4 * magnitude.toString(16).length - 64, 0);
    const kept = magnitude >> BigInt(dropped);
    const rounded = Number(kept << BigInt(dropped) === magnitude ? kept : kept | 1n);
    return (total < 0n ? -rounded : rounded) * 2 ** (exponent + dropped);
  }

  private addQuickly(term: number): void {
    const { coarse, fine } = this;
    const lost = roundedAway(coarse, term, (this.coarse += term));
    if (lost !== 0) this.addExactly(roundedAway(fine, lost, (this.fine += lost)));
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
