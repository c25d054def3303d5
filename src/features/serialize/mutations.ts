import { MAX_DEPTH } from '../../support/limits';
import { builtInName } from './built-ins';
import { slotsOf } from './slots';

/**
 * Notices plain data that has been changed in place, which a journal would otherwise take for saved. It reads what can be
 * reached without passing through anything frozen or through a collection, whose contents must never be mutated.
 */
export class MutationWatch {
  private readonly lastSeen = new WeakMap<object, readonly unknown[]>();

  /** Gives the objects that differ from when they were last accepted, and all those that lead to one. */
  check(root: unknown): { mutated: Set<object>; accept: () => void } {
    const fresh = new Map<object, readonly unknown[]>();
    const mutated = new Set<object>();
    const visited = new Set<object>();
    const visit = (value: unknown, depth: number): boolean => {
      if (typeof value !== 'object' || value === null || depth > MAX_DEPTH || Object.isFrozen(value))
        return false;
      if (visited.has(value)) return mutated.has(value);
      visited.add(value);
      const slots = slotsOf(value)?.slots ?? (builtInName(value) === 'Date' ? [+value] : undefined);
      if (!slots) return false;
      const before = this.lastSeen.get(value) ?? slots;
      let differs = before.length !== slots.length;
      slots.forEach(
        (slot, i) => (differs = visit(slot, depth + 1) || differs || !Object.is(slot, before[i])),
      );
      if (differs || before === slots) fresh.set(value, slots);
      if (differs) mutated.add(value);
      return differs;
    };
    visit(root, 0);
    return { mutated, accept: () => fresh.forEach((slots, value) => this.lastSeen.set(value, slots)) };
  }
}
