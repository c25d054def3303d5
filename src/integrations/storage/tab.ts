// This tab among the others: which one it is, whether it is being left, and word from them.
//
// `sessionStorage` keeps its id through a reload, but a duplicated tab gets a copy of that. So an open tab also holds a lock
// under its id, and one that cannot have the lock, or any lock, takes a new id.
import { attempt } from '../../support/attempt';
import { type Log, randomWord } from './log';
import { browserStorage, openChannel, page } from './platform';

/** A page that is still there so many milliseconds after `beforeunload` is taken to be staying. */
const STAYING = 3000;

export class Tab {
  id = randomWord();
  /** The id that it had before a reload, or that of the tab that it is a copy of. It begins with that tab's steps. */
  former: string | undefined = undefined;
  /** Whether it will be known again after a reload. */
  isKnown = false;
  /** The tabs that were open when this one began. */
  open: readonly string[] = [];
  isLeaving = false;
  private readonly document = page();
  private readonly session = browserStorage('sessionStorage');
  private readonly locks = this.session && globalThis.navigator?.locks;
  private channel: (BroadcastChannel & { unref?(): void }) | undefined = undefined;
  private held: Promise<unknown> | undefined = undefined;
  /** Lets go of the lock, or of the plan to take it again. */
  private release: (() => void) | undefined = undefined;
  private readonly stops: (() => void)[] = [];

  constructor(private readonly log: Log) {}

  get isHidden(): boolean {
    return this.isLeaving || this.document?.visibilityState === 'hidden';
  }

  async identify(): Promise<void> {
    const [{ session }, key] = [this, this.log.tabKey];
    this.former = session?.getItem(key) ?? undefined;
    if (this.former && (await this.hold(this.former))) this.id = this.former;
    else await this.hold();
    this.isKnown = !!session && attempt(() => (session.setItem(key, this.id), true)) === true;
    const { held = [] } = (await this.locks?.query().catch(() => undefined)) ?? {};
    this.open = [this.id, ...held.map(({ name = '' }) => name.replace(`${key} `, ''))];
  }

  /**
   * @param onNews Another tab may have written.
   * @param onLeave This may be the page's last chance to run.
   */
  watch(onNews: () => void, onLeave: () => void): void {
    const { document, log } = this;
    this.listen(document, 'visibilitychange', () =>
      document!.visibilityState === 'hidden' ? onLeave() : onNews(),
    );
    this.listen(document, 'freeze', onLeave);
    this.listen(document, 'resume', onNews);
    this.listen(globalThis, 'storage', ({ key }: StorageEvent) => {
      if (!key || key.startsWith(log.prefix) || key.startsWith(`${log.name}:`)) onNews();
    });
    // Firefox may stop a script in `pagehide` when the tab is closed, but waits for this one. And a page that holds a lock is
    // kept out of the back/forward cache, which Firefox decides before `pagehide`.
    this.listen(globalThis, 'beforeunload', () => {
      onLeave();
      this.release?.();
      const timer = globalThis.setTimeout(() => void this.hold(), STAYING);
      this.release = () => globalThis.clearTimeout(timer);
    });
    this.listen(globalThis, 'pagehide', () => {
      this.isLeaving = true;
      onLeave();
      this.disconnect();
    });
    this.listen(globalThis, 'pageshow', ({ persisted }: PageTransitionEvent) => {
      this.isLeaving = false;
      if (persisted) void this.hold();
      this.connect(onNews);
      onNews();
    });
    this.connect(onNews);
  }

  tellOthers(): void {
    const sender = this.channel ?? openChannel(this.log.name);
    sender?.postMessage(undefined);
    if (sender !== this.channel) sender?.close();
  }

  async stop(): Promise<void> {
    for (const stop of this.stops) stop();
    this.disconnect();
    await this.held;
  }

  private listen(
    target: Partial<EventTarget> | undefined,
    type: string,
    listener: (event: never) => void,
  ): void {
    target?.addEventListener?.(type, listener as EventListener);
    this.stops.push(() => target?.removeEventListener?.(type, listener as EventListener));
  }

  private connect(onNews: () => void): void {
    if (this.channel) return;
    this.channel = openChannel(this.log.name);
    if (!this.channel) return;
    this.channel.onmessage = onNews;
    // On Node, an open channel would keep the process from ending.
    this.channel.unref?.();
  }

  /** A message would throw the page out of the back/forward cache. */
  private disconnect(): void {
    this.release?.();
    this.channel?.close();
    this.channel = undefined;
  }

  /** Takes the lock of an id, and tells whether it could. A sandboxed frame is refused all locks. */
  private hold(id = this.id): Promise<boolean> {
    return new Promise((resolve) => {
      const keep = (lock: Lock | null): unknown => {
        resolve(!!lock);
        return lock && new Promise<void>((end) => (this.release = end));
      };
      const name = `${this.log.tabKey} ${id}`;
      this.held = this.locks?.request(name, { ifAvailable: true }, keep).catch(() => resolve(false));
      if (!this.held) resolve(false);
    });
  }
}
