import { MAX_DEPTH, MAX_RECURSION } from './limits';

/** A result that took less work than this is quicker to make again than to remember. */
export const WORTH_REMEMBERING = 64;

/** The result of a value whose children are not yet done. */
const OPEN = {};

type Task = [value: object, partner: unknown, isListed?: boolean];

/** Runs a recursive function on nested values. It needs little of the stack, and a part that is reached often costs little. */
export class Recursion<Partner> {
  /** Each step adds its own work to this, such as the number of its children. */
  work = 0;
  private depth = 0;
  private results: Map<unknown, Map<object, unknown>> | undefined = undefined;
  /** While it is set, a step is run only to learn which children it asks for. */
  private listed: Task[] | undefined = undefined;

  /** @param step Calls `visit` for children. It may be run twice, so it has no effects. */
  constructor(
    private readonly step: (value: object, partner: Partner) => unknown,
    private readonly refuse: (isCycle: boolean) => void,
  ) {}

  visit(value: object, partner: Partner): unknown {
    const known = this.results?.get(partner)?.get(value);
    if (known) return known === OPEN ? this.refuse(true) : known;
    if (this.listed) {
      this.listed.push([value, partner]);
      return value;
    }
    if (this.depth >= MAX_RECURSION) return this.withoutRecursion(value, partner);
    const { work } = this;
    this.depth++;
    const result = this.step(value, partner);
    this.depth--;
    if (this.work - work >= WORTH_REMEMBERING) this.resultsWith(partner).set(value, result);
    return result;
  }

  private resultsWith(partner: unknown): Map<object, unknown> {
    const results = (this.results ??= new Map<unknown, Map<object, unknown>>());
    return results.get(partner) ?? results.set(partner, new Map()).get(partner)!;
  }

  /** Slower, as each step is run once to list the children, and again when they are done. */
  private withoutRecursion(top: object, topPartner: Partner): unknown {
    for (const pending: Task[] = [[top, topPartner]]; pending.length > 0;) {
      const [value, partner, isListed] = pending.pop()!;
      const results = this.resultsWith(partner);
      if (isListed) {
        results.set(value, this.step(value, partner as Partner));
        this.depth--;
      } else if (!results.has(value)) {
        if (++this.depth > MAX_DEPTH) this.refuse(false);
        results.set(value, OPEN);
        pending.push([value, partner, true]);
        this.listed = pending;
        this.step(value, partner as Partner);
        this.listed = undefined;
      }
    }
    return this.resultsWith(topPartner).get(top);
  }
}
