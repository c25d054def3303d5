import { MAX_RECURSION, refuseDepth } from '../support/limits';

/** A pair that has taken more steps than this is remembered. */
const FEW_STEPS = 64;

/** Results by the second of a pair, and then by the first. */
type Results = Map<object, Map<object, unknown>>;

const remember = (results: Results, a: object, b: object, result: unknown): unknown =>
  results.set(b, (results.get(b) ?? new Map<object, unknown>()).set(a, result));

/**
 * Combines two values by plain recursion, which is several times as fast as a walk with a stack of its own. Yet it needs
 * little of the engine's stack: pairs that lie too deep are put off, settled from the top, and found by a second pass.
 * So `combine` must have no effects. Parts that are referred to many times cost no more than the others.
 */
export abstract class PairWalk {
  private readonly settled: Results = new Map();
  private known: Results = new Map();
  private putOff: [object, object][] = [];
  private depth = 0;
  private deepest = 0;
  private steps = 0;

  constructor(private readonly method: string) {}

  /** The result for two different objects. It calls `visit` for their children. */
  protected abstract combine(a: object, b: object): unknown;

  run(a: unknown, b: unknown, depth = 0): unknown {
    for (;;) {
      const putOff = (this.putOff = []);
      this.known = new Map();
      this.deepest = (this.depth = depth) + MAX_RECURSION;
      const result = this.visit(a, b);
      if (putOff.length === 0) return result;
      for (const [x, y] of putOff as [object, object][])
        if (!this.settled.get(y)?.has(x)) remember(this.settled, x, y, this.run(x, y, depth + MAX_RECURSION));
    }
  }

  /** The result for any two values, which is `b` unless they are different objects. */
  protected visit(a: unknown, b: unknown): unknown {
    if (typeof b !== 'object' || typeof a !== 'object' || a === b || !a || !b) return b;
    const results = this.depth < this.deepest ? this.known : this.settled;
    const known = results.size > 0 && results.get(b)?.get(a);
    if (known) return known;
    refuseDepth(this.method, this.depth);
    if (results === this.settled) return (this.putOff.push([a, b]), b);
    const start = this.steps++;
    this.depth++;
    const result = this.combine(a, b);
    this.depth--;
    if (this.steps - start > FEW_STEPS) remember(results, a, b, result);
    return result;
  }
}
