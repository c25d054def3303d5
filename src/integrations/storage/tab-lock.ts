// Lets one tab at a time write to web storage, where the browser has locks.
import { sleep } from './platform';

/** A write takes milliseconds, so a tab that has held the lock this long is frozen. */
const PATIENCE = 2000;

/** Longer than one tab's write to `localStorage` takes to reach the others. */
const ANNOUNCED_FOR = 2000;

/** The last action under each name, by which the savers of one program take turns where there are no locks. */
const turns = /* @__PURE__ */ new Map<string, Promise<unknown>>();

export async function withLock<T>(name: string, action: () => Promise<T>): Promise<T> {
  const locks = globalThis.navigator?.locks;
  if (!locks || typeof globalThis.AbortController !== 'function') {
    const turn = turns.get(name)?.then(action, action) ?? action();
    turns.set(name, turn);
    return turn.finally(() => turns.get(name) === turn && turns.delete(name));
  }
  // If the lock is taken from this tab, its request fails, but its write goes on and must be waited for.
  let running: Promise<T> | undefined;
  const run = (): Promise<T> => (running ??= action());
  const waiting = new globalThis.AbortController();
  const timer = globalThis.setTimeout(() => waiting.abort(), PATIENCE);
  await locks.request(name, { signal: waiting.signal }, run).catch(() => undefined);
  globalThis.clearTimeout(timer);
  if (!running && waiting.signal.aborted)
    await locks.request(name, { steal: true }, run).catch(() => undefined);
  // A sandboxed frame is refused all locks.
  return run();
}

// Each process has its own copy of `localStorage`, which may be out of date even while it holds the lock. All agree on the
// names of locks, though. So for a while after a write, a tab holds a lock that is named after the slot that it wrote.

export function announce(name: string, slot: number): Promise<unknown> {
  return new Promise((resolve) => {
    const hold = (): Promise<void> => (resolve(true), sleep(ANNOUNCED_FOR));
    const request = globalThis.navigator?.locks?.request(`${name} ${slot}`, { mode: 'shared' }, hold);
    if (request !== undefined) request.catch(resolve);
    else resolve(false);
  });
}

export async function isAnnouncedPast(name: string, slot: number): Promise<boolean> {
  const state = await globalThis.navigator?.locks?.query().catch(() => undefined);
  return !!state?.held?.some(
    (lock) => lock.name?.startsWith(`${name} `) && Number(lock.name.slice(name.length)) > slot,
  );
}
