// The life of the page, and word from other tabs.
// Servers, workers and React Native each lack some of the globals that the DOM's types promise.

export const pause = (delay: number): Promise<void> =>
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

export interface Page {
  readonly tellOthers: (word?: string) => void;
  readonly stop: () => void;
}

/**
 * @param onNews Another tab may have written. It is given what that tab has said, if anything.
 * @param onLeave This may be the page's last chance to run.
 */
export function watchPage(name: string, onNews: (word?: unknown) => void, onLeave: () => void): Page {
  const { document, BroadcastChannel } = globalThis;
  let channel: (BroadcastChannel & { unref?(): void }) | undefined;

  function connect(): void {
    if (channel || !BroadcastChannel) return;
    channel = new BroadcastChannel(name);
    channel.onmessage = ({ data }) => onNews(data);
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
    listen(document, 'freeze', onLeave),
    listen(document, 'resume', () => onNews()),
    // A message would throw the page out of the back/forward cache.
    listen(globalThis, 'pagehide', () => (onLeave(), disconnect())),
    listen(globalThis, 'pageshow', () => (connect(), onNews())),
    disconnect,
  ];
  connect();
  return {
    tellOthers(word) {
      const sender = channel ?? (BroadcastChannel && new BroadcastChannel(name));
      sender?.postMessage(word);
      if (sender !== channel) sender?.close();
    },
    stop: () => stops.forEach((stop) => stop()),
  };
}
