// The life of the page, and word from other tabs.
import { browser, type Channel, listen } from './browser';

export interface Page {
  readonly tellOthers: (word?: string) => void;
  readonly stop: () => void;
}

/**
 * @param onNews Another tab may have written. It is given what that tab has said, if anything.
 * @param onLeave This may be the page's last chance to run.
 */
export function watchPage(name: string, onNews: (word?: unknown) => void, onLeave: () => void): Page {
  const { document, BroadcastChannel } = browser;
  let channel: Channel | undefined;

  function connect(): void {
    if (channel || !BroadcastChannel) return;
    channel = new BroadcastChannel(name);
    channel.onmessage = (event) => onNews((event as { data: unknown }).data);
    channel.unref?.();
  }

  function disconnect(): void {
    channel?.close();
    channel = undefined;
  }

  const stops = [
    listen(document, 'visibilitychange', () =>
      document!.visibilityState === 'hidden' ? onLeave() : onNews(),
    ),
    listen(document, 'freeze', onLeave),
    listen(document, 'resume', () => onNews()),
    // A message would throw the page out of the back/forward cache.
    listen(browser, 'pagehide', () => (onLeave(), disconnect())),
    listen(browser, 'pageshow', () => (connect(), onNews())),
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
