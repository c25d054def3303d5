// Which tab this is. `sessionStorage` keeps its id through a reload, but a duplicated tab gets a copy of that. So an open tab
// also holds a lock under its id, and one that cannot have the lock, or any lock, takes a new id.
import { randomWord } from './log';
import { browserStorage, listen } from './page';

export interface Tab {
  readonly id: string;
  /** The id that it had before a reload, or that of the tab that it is a copy of. It begins with that tab's steps. */
  readonly former: string | undefined;
  /** Whether it will be known again after a reload. */
  readonly isKnown: boolean;
  /** The tabs that were open when this one began. */
  readonly open: ReadonlySet<string>;
  readonly leave: () => Promise<unknown>;
}

/** A page that is still there so many milliseconds after `beforeunload` is taken to be staying. */
const STAYING = 3000;

export async function identifyTab(key: string): Promise<Tab> {
  const session = browserStorage('sessionStorage');
  const locks = session && globalThis.navigator?.locks;
  let release = (): void => undefined;
  let held: Promise<unknown> = Promise.resolve();
  const hold = (id: string): Promise<boolean> =>
    new Promise((resolve) => {
      if (!locks) return resolve(false);
      const keep = (lock: Lock | null): unknown => (
        resolve(!!lock),
        lock && new Promise<void>((end) => (release = end))
      );
      // A sandboxed frame is refused all locks.
      held = locks.request(`${key} ${id}`, { ifAvailable: true }, keep).catch(() => resolve(false));
    });

  const former = session?.getItem(key) ?? undefined;
  const id = former && (await hold(former)) ? former : randomWord();
  if (id !== former) await hold(id);
  let isKnown = !!session;
  try {
    session?.setItem(key, id);
  } catch {
    isKnown = false;
  }
  const { held: all = [] } = (await locks?.query().catch(() => undefined)) ?? {};
  // A page that holds a lock is kept out of the back/forward cache, which Firefox decides before `pagehide`.
  let timer: number | undefined;
  const letGo = (): void => (globalThis.clearTimeout(timer), release());
  const stops = [
    listen(
      globalThis,
      'beforeunload',
      () => (letGo(), (timer = globalThis.setTimeout(() => void hold(id), STAYING))),
    ),
    listen(globalThis, 'pagehide', letGo),
    listen<PageTransitionEvent>(globalThis, 'pageshow', ({ persisted }) => persisted && void hold(id)),
  ];
  return {
    id,
    former,
    isKnown,
    open: new Set([id, ...all.map(({ name = '' }) => name.replace(`${key} `, ''))]),
    leave: () => (stops.forEach((stop) => stop()), letGo(), held),
  };
}
