import * as toolkit from '@reduxjs/toolkit';
import { kindOf } from '../../support/values';
import { devToolsOptions } from '../redux/dev-tools';
import { middlewareOptions } from '../redux/middleware';
import { autosaveEnhancer } from '../storage/enhancer';

// Bundlers replace this expression, as they do in Redux Toolkit.
declare const process: { env: { NODE_ENV?: string } };

type Options = Record<string, unknown>;
type Callback = (argument?: unknown) => unknown;

function withChecks(given: Options = {}): Options {
  const options = { ...given };
  for (const [check, tests] of Object.entries<Options>(middlewareOptions)) {
    if (given[check] === false) continue;
    const merged: Options = (options[check] = { ...tests, ...(given[check] as Options) });
    // A test of the user's own is asked about all but our values.
    for (const name of Object.keys(tests)) {
      const [ours, theirs] = [tests[name], merged[name]] as Callback[];
      merged[name] = (value: unknown) => (kindOf(value) ? ours : theirs)(value);
    }
  }
  return options;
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
export const configureStore = ((options: Options = {}) =>
  toolkit.configureStore({
    ...options,
    // So a bundler leaves the serializer out of a production build, where DevTools is on only if it is asked for.
    devTools:
      process.env.NODE_ENV === 'production' ? (options.devTools ?? false) : withSerializer(options.devTools),
    middleware: wrapped(options.middleware, (build, defaults) =>
      build((given?: Options) => defaults(process.env.NODE_ENV === 'production' ? given : withChecks(given))),
    ),
    enhancers: wrapped(options.enhancers, (build, defaults) => withAutosave(build(defaults))),
  } as never)) as unknown as typeof toolkit.configureStore;

/** For an option that builds a list from the defaults. What is no function is left for Redux Toolkit to refuse. */
function wrapped(option: unknown, wrap: (build: Callback, defaults: Callback) => unknown): unknown {
  const build = option === undefined ? (defaults: Callback) => defaults() : option;
  return typeof build === 'function' ? (defaults: Callback) => wrap(build as Callback, defaults) : build;
}

const withAutosave = (enhancers: unknown): unknown =>
  Array.isArray(enhancers) && !enhancers.includes(autosaveEnhancer)
    ? [...(enhancers as []), autosaveEnhancer]
    : enhancers;
