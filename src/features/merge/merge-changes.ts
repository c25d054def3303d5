import { type IdOptions, readIdFields } from '../../changes/ids';
import type { Sides } from '../../changes/walk-pairs';
import { ABSENT, isObject } from '../../support/values';
import { checkOptions, wrongArgument } from '../../support/arguments';
import { merge } from './merge';
import type { Choice, Rules } from './rules';

/** A place that the two sides have changed in different ways. A side that has nothing there has no field here. */
export interface Conflict {
  /** The keys that lead to it in `base`, as `getIn` takes them. */
  readonly path: unknown[];
  /** What was there. */
  readonly base?: unknown;
  /** What we have there. */
  readonly ours?: unknown;
  /** What they have there. */
  readonly theirs?: unknown;
}

/** The options of {@link mergeChanges}. */
export interface MergeOptions extends IdOptions {
  /** Who wins a conflict: `'ours'`, which is the default, `'theirs'`, or a function that decides each or gives another value. */
  readonly prefer?:
    'ours' | 'theirs' | ((conflict: Conflict) => 'ours' | 'theirs' | { readonly value: unknown }) | undefined;
}

/**
 * The state that has both sides' edits since `base`, and every conflict between them. It merges inside plain objects,
 * arrays, Maps, Sets, collections and the presents of histories, at any depth. What neither side changed keeps its identity.
 *
 * O(log n) for each edit to a collection, plus a reading of each plain container that they have changed. Versions that
 * share no structure give the same result in O(n).
 * @throws TypeError for a draft, or collections with different comparers; RangeError for a cycle, or nesting deeper than 1,000.
 * @example
 * ```ts
 * const base = { title: 'Plan', tags: List.of('a') };
 * const { value } = mergeChanges(base, { ...base, title: 'Budget' }, { ...base, tags: List.of('a', 'b') });
 * [value.title, ...value.tags]; // => ['Budget', 'a', 'b']
 * ```
 */
export function mergeChanges<T>(
  base: T,
  ours: T,
  theirs: T,
  options?: MergeOptions,
): { value: T; conflicts: Conflict[] } {
  const method = 'mergeChanges';
  checkOptions(method, options);
  const { prefer = 'ours' } = options ?? {};
  if (prefer !== 'ours' && prefer !== 'theirs' && typeof prefer !== 'function')
    wrongArgument(method, 'prefer', '"ours", "theirs" or a function', prefer);
  const idFields = readIdFields(method, options);
  const conflicts: Conflict[] = [];

  function resolve(sides: Sides, path: readonly unknown[]): Choice {
    const conflict: Record<string, unknown> & Conflict = { path: [...path] };
    ['base', 'ours', 'theirs'].forEach((name, i) => sides[i] === ABSENT || (conflict[name] = sides[i]));
    conflicts.push(conflict);
    const choice = typeof prefer === 'function' ? prefer(conflict) : prefer;
    if (choice !== 'ours' && choice !== 'theirs' && !(isObject(choice) && 'value' in choice))
      wrongArgument(method, 'what prefer gives', '"ours", "theirs" or { value }', choice);
    return choice;
  }

  const rules: Rules = { method, idFields, prefersTheirs: prefer === 'theirs', purpose: 'merge' };
  return { value: merge([base, ours, theirs], rules, resolve) as T, conflicts };
}
