import { replacer, reviver } from '../../features/serialize/index';

type Visitor = (key: string, value: unknown) => unknown;

/**
 * For `configureStore({ devTools: process.env.NODE_ENV !== 'production' && devToolsOptions })`, where the condition keeps
 * the serializer out of a production build. Redux DevTools then shows the contents of collections and histories, and an
 * import brings back real ones. While open, it serializes the whole state for each action: O(n).
 */
export const devToolsOptions: { serialize: { replacer: Visitor; reviver: Visitor; immutable: object } } = {
  serialize: {
    replacer,
    reviver,
    // The extension calls a reviver only if `immutable` is set. It is meant to be Immutable.js, but with
    // a replacer and a reviver of our own it is never read.
    immutable: {},
  },
};
