// Note [Exact sums]
// Adding 0.1 to 1e20 and taking 1e20 away again leaves 0, not 0.1, and adding a NaN can never be undone. So a running
// total is not kept as one number. What an addition rounds away can be worked out exactly, and is itself a number, so a
// second total collects that. What the second rounds away, which is seldom anything, goes to a bigint. Infinities are
// counted, and a NaN as one of each sign. Only the answer is rounded, once.

/** Every finite number is an integer times two to this power. */
const LOWEST = -1074;

/** Numbers below this can be added to each other without overflowing. */
const SAFE = 2 ** 1000;

/** What was rounded away when `a + b` gave `sum`: Knuth's two-sum. */
function roundedAway(a: number, b: number, sum: number): number {
  const ofB = sum - a;
  return a - (sum - ofB) + (b - ofB);
}

/** A finite number in units of 2^LOWEST. It has 53 bits, and the logarithm may be off by one. */
function exactly(term: number): bigint {
  const exponent = Math.max(Math.floor(Math.log2(Math.abs(term))) - 53, LOWEST);
  return BigInt(term / 2 ** exponent) << BigInt(exponent - LOWEST);
}

/** A sum from which a term can be taken out again, leaving no trace. */
export class ExactSum {
  // The total of the finite terms is `coarse + fine + rest × 2^LOWEST`.
  private coarse = 0;
  private fine = 0;
  private rest = 0n;
  private highs = 0;
  private lows = 0;

  copy(): ExactSum {
    return Object.assign(new ExactSum(), this);
  }

  /** Puts a term in if `times` is 1, and takes it out if it is -1. */
  add(term: number, times: 1 | -1): void {
    if (Math.abs(term) + Math.abs(this.coarse) < SAFE) this.addQuickly(times * term);
    else if (Number.isFinite(term)) this.rest += exactly(times * term);
    else {
      if (term !== -Infinity) this.highs += times;
      if (term !== Infinity) this.lows += times;
    }
  }

  /** The number that is nearest to the true sum. */
  value(): number {
    if (this.highs > 0) return this.lows > 0 ? NaN : Infinity;
    if (this.lows > 0) return -Infinity;
    if (this.rest === 0n) return this.coarse + this.fine;
    const total = exactly(this.coarse) + exactly(this.fine) + this.rest;
    const magnitude = total < 0n ? -total : total;
    // `Number` rounds correctly, but would overflow. So the lowest bits go, leaving a 1 if any of them was set.
    const dropped = Math.max(4 * magnitude.toString(16).length - 64, 0);
    const kept = magnitude >> BigInt(dropped);
    const rounded = Number(kept << BigInt(dropped) === magnitude ? kept : kept | 1n);
    return (total < 0n ? -rounded : rounded) * 2 ** (LOWEST + dropped);
  }

  private addQuickly(term: number): void {
    const { coarse, fine } = this;
    const lost = roundedAway(coarse, term, (this.coarse += term));
    const lostAgain = roundedAway(fine, lost, (this.fine += lost));
    if (lostAgain !== 0) this.rest += exactly(lostAgain);
  }
}
