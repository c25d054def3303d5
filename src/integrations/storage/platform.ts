// Servers, workers and React Native each lack some of the globals that the DOM's types promise.
import { attempt } from '../../support/attempt';

export const sleep = (delay: number): Promise<void> =>
  new Promise((resolve) => globalThis.setTimeout(resolve, delay));

/** The document, or `undefined` outside a page. */
export const page = (): Document | undefined =>
  typeof globalThis.document === 'object' ? globalThis.document : undefined;

/** `undefined` outside a page, or where the user or a sandbox forbids it. */
export const browserStorage = (name: 'localStorage' | 'sessionStorage'): Storage | undefined =>
  page() && attempt(() => globalThis[name]);

export const openChannel = (name: string): BroadcastChannel | undefined =>
  typeof globalThis.BroadcastChannel === 'function' ? new globalThis.BroadcastChannel(name) : undefined;

/** On a server, an uncaught error would stop the process. */
export function reportUncaught(error: unknown): void {
  if (page() && typeof globalThis.reportError === 'function') globalThis.reportError(error);
  else globalThis.console.error(error);
}
