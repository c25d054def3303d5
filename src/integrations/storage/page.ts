// The life of the page, and word from other tabs.
// Servers, workers and React Native each lack some of the globals that the DOM's types promise.
import { attempt } from '../../support/attempt';
import type { Log } from './log';

export const sleep = (delay: number): Promise<void> =>
  new Promise((resolve) => globalThis.setTimeout(resolve, delay));

/** Gives the function that stops listening. */
export function listen<E extends Event>(
  target: Partial<EventTarget> | undefined,
  type: string,
  listener: (event: E) => void,
): () => void {
  target?.addEventListener?.(type, listener as EventListener);
  return () => target?.removeEventListener?.(type, listener as EventListener);
}

const isPage = (): boolean => typeof globalThis.document === 'object';

/** `undefined` outside a page, or where the user or a sandbox forbids it. */
export const browserStorage = (name: 'localStorage' | 'sessionStorage'): Storage | undefined =>
  isPage() ? attempt(() => globalThis[name]) : undefined;

/** On a server, an uncaught error would stop the process. */
export function reportUncaught(error: unknown): void {
  if (isPage() && typeof globalThis.reportError === 'function') globalThis.reportError(error);
  else globalThis.console.error(error);
}

export interface Page {
  readonly isHidden: () => boolean;
  readonly isLeaving: () => boolean;
  readonly tellOthers: () => void;
  readonly stop: () => void;
}

/**
 * @param onNews Another tab may have written, if it is known then under this key of web storage.
 * @param onLeave This may be the page's last chance to run.
 */
export function watchPage({ name, prefix }: Log, onNews: (key?: string) => void, onLeave: () => void): Page {
  const { document, BroadcastChannel } = globalThis;
  let channel: (BroadcastChannel & { unref?(): void }) | undefined;

  let isLeaving = false;

  function connect(): void {
    if (channel || !BroadcastChannel) return;
    channel = new BroadcastChannel(name);
    channel.onmessage = () => onNews();
    // On Node, an open channel would keep the process from ending.
    channel.unref?.();
  }

  function disconnect(): void {
    channel?.close();
    channel = undefined;
  }

  const stops = [
    listen(document, 'visibilitychange', () =>
      document.visibilityState === 'hidden' ? onLeave() : onNews(),
    ),
    listen<StorageEvent>(globalThis, 'storage', ({ key }) => {
      if (!key || key.startsWith(prefix) || key.startsWith(`${name}:`)) onNews(key ?? undefined);
    }),
    listen(document, 'freeze', onLeave),
    // Firefox may stop a script in `pagehide` when the tab is closed, but waits for this one.
    listen(globalThis, 'beforeunload', onLeave),
    listen(document, 'resume', () => onNews()),
    // A message would throw the page out of the back/forward cache.
    listen(globalThis, 'pagehide', () => ((isLeaving = true), onLeave(), disconnect())),
    listen(globalThis, 'pageshow', () => ((isLeaving = false), connect(), onNews())),
    disconnect,
  ];
  connect();
  return {
    isHidden: () => isLeaving || document?.visibilityState === 'hidden',
    isLeaving: () => isLeaving,
    tellOthers() {
      const sender = channel ?? (BroadcastChannel && new BroadcastChannel(name));
      sender?.postMessage(undefined);
      if (sender !== channel) sender?.close();
    },
    stop: () => stops.forEach((stop) => stop()),
  };
}
