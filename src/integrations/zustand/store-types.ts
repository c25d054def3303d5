import type { StoreMutatorIdentifier } from 'zustand/vanilla';
import type { Draft } from '../../features/drafts/draft-types';

declare module 'zustand/vanilla' {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Merged declarations must have the same parameters.
  interface StoreMutators<S, A> {
    'frostwork/drafts': WithDrafts<S>;
  }
}

/** The middleware around a state creator, or within it, as zustand lists them. */
export type Mutators = [StoreMutatorIdentifier, unknown][];

/** The arguments that other middleware have added to `setState`, such as the name of an action. */
type AfterReplace<Args> = Args extends [unknown?, unknown?, ...infer Added] ? Added : [];

/** Some fields of a state, each as it is or as its draft. A state that is not merged has none to give. */
type SomeFields<T> = T extends Iterable<unknown> | { readonly [Symbol.toStringTag]: string }
  ? never
  : { [K in keyof T]?: T[K] | Draft<T[K]> };

/**
 * `Store` with a `setState` that takes recipes. Its two overloads keep zustand's order, which other middleware rely on.
 * It uses no alias from another file but `Draft`, since the declaration of a user's store must be able to name each.
 */
type WithDrafts<Store> = Store extends {
  getState(): infer T;
  setState: { (...args: infer Merging): infer Merged; (...args: infer Replacing): infer Replaced };
}
  ? Omit<Store, 'setState'> & {
      setState(
        update: T | SomeFields<T> | ((draft: Draft<T>) => T | Draft<T> | SomeFields<T> | void),
        replace?: false,
        ...added: AfterReplace<Merging>
      ): Merged;
      setState(
        update: T | ((draft: Draft<T>) => T | Draft<T> | void),
        replace: true,
        ...added: AfterReplace<Replacing>
      ): Replaced;
    }
  : never;
