// Note [Immer's state]
// Immer and Redux Toolkit know a draft by the state that it gives under IMMER_STATE, so each of our drafts gives
// one. That makes `isDraft`, `original`, `current` and the entity adapter work on it.
//
// Immer's `current` could not copy a draft of ours, as it cannot see into collections. But it asks whether its argument
// is frozen just before it takes the state, and then reads two fields: whether the draft is modified and, if not, its
// base. So a state that is taken after that question says "no", and then gives the current value. That needs no names,
// which differ from one build of Immer to the next.
import { IMMER_STATE } from '../../support/is-draft';
import type { Fields, Immer, Tracker } from './tracker';

/** What is known of one build of Immer. A production build renames its fields, so they are found by experiment. */
interface Build {
  /** The state of a draft that has ended. */
  readonly model: Fields;
  /** The name in this build of each field that we answer, by its name in the source. */
  readonly names: Record<'modified_' | 'copy_' | 'base_' | 'type_', string | undefined>;
  /** The value of `setAutoFreeze` or `setUseStrictShallowCopy`, for which Immer has no getters. */
  readonly freezes: () => unknown;
  readonly copiesStrictly: () => unknown;
}

const builds = /* @__PURE__ */ new WeakMap<Immer, Build>();

export function buildOf(immer: Immer): Build {
  if (!builds.has(immer)) {
    const base: unknown[] = [];
    immer.produce(base, (draft) => {
      const model = draft[IMMER_STATE] as Fields;
      const before = { ...model };
      draft[0] = 0;
      const named = (test: (now: unknown, old: unknown) => unknown): string | undefined =>
        Object.keys(model).find((field) => test(model[field], before[field]));
      const instance = Object.values(model)
        .flatMap((field) => Object.values(Object(field) as Fields))
        .find((part) => (part as Fields | undefined)?.setAutoFreeze) as
        Record<string, (value: unknown) => void> | undefined;
      const setting = (setter: string): (() => unknown) | undefined => {
        const probe = {};
        instance?.[setter]?.call(probe, true);
        const [field] = Object.keys(probe);
        return field ? () => instance![field] : undefined;
      };
      builds.set(immer, {
        model,
        names: {
          modified_: named((now, old) => now === true && !old),
          copy_: named((now, old) => !old && (now as unknown[] | undefined)?.[0] === 0),
          base_: named((now) => now === base),
          type_: named((now) => now === 1),
        },
        freezes: setting('setAutoFreeze') ?? (() => Object.isFrozen(immer.produce(0, () => ({})))),
        copiesStrictly: setting('setUseStrictShallowCopy') ?? (() => false),
      });
    });
  }
  return builds.get(immer)!;
}

/** Whether one of Immer's own drafts is sure to be unchanged. One from another build of Immer never is. */
export function isUntouched(immer: Immer, draft: Fields): boolean {
  const { model, names } = buildOf(immer);
  const state = draft[IMMER_STATE] as Fields;
  return state[names.modified_!] === false && Object.keys(state).join() === Object.keys(model).join();
}

export function immerStateOf(tracker: Tracker, isBeingCopied: boolean): object {
  const { scope, base } = tracker;
  let reads = 0;
  return new Proxy(tracker, {
    get(_, field: string) {
      const { model, names } = buildOf(scope.immer);
      const is = (name: keyof typeof names): boolean => field === name || field === names[name];
      if (isBeingCopied && reads++ > 0) return currentCopy(tracker);
      if (is('base_')) return base;
      if (is('copy_')) return tracker.draft;
      if (isBeingCopied) return false;
      if (is('type_')) return base instanceof Map ? 2 : base instanceof Set ? 3 : +Array.isArray(base);
      // Immer only compares the rest with its own, or takes it to mean "modified", which is always safe.
      return field in model || field.endsWith('_') ? [] : refuseImmer();
    },
    set: refuseImmer,
  });
}

/** The present value of a draft. Later passes reuse what this one makes, so the caller gets a copy of the top to change. */
export function currentCopy(tracker: Tracker): unknown {
  const value = tracker.scope.snapshot(tracker, true) as Fields;
  if (value === tracker.base || '_traits' in value) return value;
  return value instanceof Map
    ? new Map(value)
    : value instanceof Set
      ? new Set(value)
      : tracker.scope.copy(value);
}

function refuseImmer(): never {
  throw new Error(
    'This Immer cannot read a draft of frostwork: install one version of Immer, and update frostwork',
  );
}
