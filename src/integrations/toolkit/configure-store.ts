import * as toolkit from '@reduxjs/toolkit';
import { kindOf } from '../../support/brand';
import { devToolsOptions } from '../redux/dev-tools';
import { middlewareOptions } from '../redux/middleware';
import { autosaveEnhancer } from '../storage/enhancer';

// Bundlers replace this expression, as they do in Redux Toolkit.
declare const process: { env: { NODE_ENV?: string } };

type Options = Record<string, unknown>;

function withChecks(given: Options = {}): Options {
  const { serializableCheck, immutableCheck } = middlewareOptions;
  const own = (name: string): Options => Object(given[name]) as Options;
  // A test of the user's own is asked about all but our values.
  const asking = (ours: Options, name: string): Options => {
    const merged = { ...ours, ...own(name) };
    for (const [key, test] of Object.entries(ours) as [string, (value: unknown) => unknown][]) {
      const theirs = merged[key] as typeof test;
      merged[key] = (value: unknown) => (kindOf(value) ? test : theirs)(value);
    }
    return merged;
  };
  return {
    ...given,
    serializableCheck: given.serializableCheck !== false && asking(serializableCheck, 'serializableCheck'),
    immutableCheck: given.immutableCheck !== false && asking(immutableCheck, 'immutableCheck'),
  };
}

function withSerializer(given: unknown): unknown {
  const serialize = {
    ...devToolsOptions.serialize,
    ...((given as Options | undefined)?.serialize as object),
  };
  return given !== false && { ...(given as object), serialize };
}

/**
 * Redux Toolkit's `configureStore`, for a state that holds collections and histories. Its development checks accept them,
 * DevTools shows them, and `autosave` can load the store. Options of your own are added to those. O(1) for each action,
 * and in development the checks cost what has changed.
 */
export const configureStore = ((options: Options = {}) => {
  const {
    middleware = (defaults: () => unknown) => defaults(),
    enhancers = (defaults: () => unknown) => defaults(),
  } = options;
  return toolkit.configureStore({
    ...options,
    // So a bundler leaves the serializer out of a production build, where DevTools is on only if it is asked for.
    devTools:
      process.env.NODE_ENV === 'production' ? (options.devTools ?? false) : withSerializer(options.devTools),
    middleware: wrapped(
      middleware,
      (build) => (defaults: Callback) =>
        build((given?: Options) =>
          defaults(process.env.NODE_ENV === 'production' ? given : withChecks(given)),
        ),
    ),
    enhancers: wrapped(enhancers, (build) => (defaults: Callback) => withAutosave(build(defaults))),
  } as never);
}) as unknown as typeof toolkit.configureStore;

type Callback = (argument?: unknown) => unknown;

/** What is no function is left for Redux Toolkit to refuse. */
const wrapped = (option: unknown, wrap: (build: (defaults: unknown) => unknown) => unknown): unknown =>
  typeof option === 'function' ? wrap(option as never) : option;

const withAutosave = (enhancers: unknown): unknown =>
  Array.isArray(enhancers) && !enhancers.includes(autosaveEnhancer)
    ? [...(enhancers as []), autosaveEnhancer]
    : enhancers;
