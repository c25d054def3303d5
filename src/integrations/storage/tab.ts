// Which tab this is. `sessionStorage` keeps its id through a reload, but a duplicated tab gets a copy of that. So an open tab
// also holds a lock under its id, and one that cannot have the lock, or any lock, takes a new id.
import { randomWord } from './log';
import { attempt } from '../../support/attempt';
import { browserStorage, listen } from './page';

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
  private readonly session = browserStorage('sessionStorage');
  private readonly locks = this.session && globalThis.navigator?.locks;
  private held: Promise<unknown> | undefined = undefined;
  private release: (() => void) | undefined = undefined;
  private stops: (() => void)[] = [];

  constructor(private readonly key: string) {}

  async identify(): Promise<void> {
    const { key, session } = this;
    this.former = session?.getItem(key) ?? undefined;
    if (this.former && (await this.hold(this.former))) this.id = this.former;
    else await this.hold();
    this.isKnown = !!session && attempt(() => (session.setItem(key, this.id), true)) === true;
    const { held = [] } = (await this.locks?.query().catch(() => undefined)) ?? {};
    this.open = [this.id, ...held.map(({ name = '' }) => name.replace(`${key} `, ''))];

    // A page that holds a lock is kept out of the back/forward cache, which Firefox decides before `pagehide`.
    let timer: number | undefined;
    const letGo = (): void => (globalThis.clearTimeout(timer), this.release?.());
    const mayLeave = (): void => (
      letGo(),
      void (timer = globalThis.setTimeout(() => void this.hold(), STAYING))
    );
    this.stops = [
      listen(globalThis, 'beforeunload', mayLeave),
      listen(globalThis, 'pagehide', letGo),
      listen<PageTransitionEvent>(globalThis, 'pageshow', ({ persisted }) => persisted && void this.hold()),
      letGo,
    ];
  }

  async leave(): Promise<void> {
    for (const stop of this.stops) stop();
    await this.held;
  }

  /** Takes the lock of an id, and tells whether it could. A sandboxed frame is refused all locks. */
  private hold(id = this.id): Promise<boolean> {
    return new Promise((resolve) => {
      const keep = (lock: Lock | null): unknown => (
        resolve(!!lock),
        lock && new Promise<void>((end) => (this.release = end))
      );
      this.held = this.locks
        ?.request(`${this.key} ${id}`, { ifAvailable: true }, keep)
        .catch(() => resolve(false));
      if (!this.held) resolve(false);
    });
  }
}
