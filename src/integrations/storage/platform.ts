// Servers, workers and React Native each lack some of the globals that the DOM's types promise.
import { attempt } from '../../support/attempt';

export const sleep = (delay: number): Promise<void> =>
  new Promise((resolve) => globalThis.setTimeout(resolve, delay));

const isPage = (): boolean => typeof globalThis.document === 'object';

/** `undefined` outside a page, or where the user or a sandbox forbids it. */
export const browserStorage = (name: 'localStorage' | 'sessionStorage'): Storage | undefined =>
  isPage() ? attempt(() => globalThis[name]) : undefined;

/** On a server, an uncaught error would stop the process. */
export function reportUncaught(error: unknown): void {
  if (isPage() && typeof globalThis.reportError === 'function') globalThis.reportError(error);
  else globalThis.console.error(error);
}
