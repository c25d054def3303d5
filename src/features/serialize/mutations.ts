import { builtInName, isUrlName } from './built-ins';
import { slotsOf } from './slots';

/**
 * Notices plain data that has been changed in place, which a journal would otherwise take for saved. It reads what can be
 * reached without passing through anything frozen or through a collection, whose contents must never be mutated.
 */
export class MutationWatch {
  private readonly lastSeen = new WeakMap<object, readonly unknown[]>();

  /** Whether anything under `roots` differs from when this watch first saw it. */
  findsChange(...roots: unknown[]): boolean {
    const reached = new Set(roots.filter(isWatched));
    for (const value of reached) {
      const parts = partsOf(value);
      if (!parts) continue;
      const before = this.lastSeen.get(value);
      if (!before) this.lastSeen.set(value, parts);
      else if (before.length !== parts.length || parts.some((part, i) => !Object.is(part, before[i])))
        return true;
      for (const part of parts) if (isWatched(part)) reached.add(part);
    }
    return false;
  }
}

const isWatched = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Object.isFrozen(value);

function partsOf(value: object): readonly unknown[] | undefined {
  const slots = slotsOf(value)?.slots;
  if (slots) return slots;
  if (Array.isArray(value)) return [value.length, ...Object.entries<unknown>(value).flat()];
  const name = builtInName(value) ?? '';
  return name === 'Date'
    ? [+value]
    : isUrlName(name)
      ? [(value as { toString(): string }).toString()]
      : undefined;
}
