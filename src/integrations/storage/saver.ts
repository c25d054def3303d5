// When a replica saves and reads, and what it tells the app. All its work is in one queue, and none is inside a dispatch.
//
//   loading ──▶ saved ◀──▶ saving ◀──▶ failed        A change leads to saving, and a save to saved or failed.
//      │          └──────────┼───────────┘
//      ▼                     ├──▶ closed             By `close`, or by a later `autosave` of this store and storage.
//   rejected                 └──▶ cleared            By `clear`, in this tab or another.
//
// The invariants of what is stored:
// 1. It always opens, as a state that some tab has had. Each write is whole, and follows all that is there (Note [The log]).
// 2. While the status is `'saved'`, it has every edit of this tab's.
// 3. While the page is hidden or leaving, every other edit is in a note (Note [Notes]).
// 4. A saver that was open at a `clear` never adds to it again.
import { checkFunction } from '../../support/arguments';
import { attempt } from '../../support/attempt';
import { isSmall, LARGE } from './excerpt';
import type { AutosaveStore } from './fields';
import { ClearedError, type Log } from './log';
import type { Notes } from './notes';
import { reportUncaught } from './platform';
import type { Base, Replica } from './replica';
import type { Tab } from './tab';

/** What `autosave` gives. Its functions need no `this`. */
export interface Saver {
  /**
   * `'saved'` when the store's state will open, `'saving'` from a change until then, and `'failed'` until a save succeeds.
   * It is `'cleared'` for good once any tab has called `clear`. O(1).
   */
  readonly status: 'saved' | 'saving' | 'failed' | 'cleared';
  /** Why it has failed, or `undefined`. O(1). */
  readonly error: Error | undefined;
  /**
   * Calls `listener` when `status` or `error` changes, and gives the function that stops that. While there is no listener, a
   * failure is reported as an uncaught error in a page, and logged elsewhere. O(1).
   */
  readonly subscribe: (listener: () => void) => () => void;
  /**
   * Takes in other tabs' changes and saves at once. When it resolves, the state as of the call will open, or a later one.
   * It costs the edits, or O(n) if it compacts.
   */
  readonly flush: () => Promise<void>;
  /** For logging out. It removes all that is stored and closes the saver, in every tab. The store stays as it is. O(n). */
  readonly clear: () => Promise<void>;
  /** Saves any edit, and stops for good. It stops even if that save fails, and then rejects. It costs a `flush`. */
  readonly close: () => Promise<void>;
}

/** A save starts when the store has been quiet for this many milliseconds, or has been busy for `BUSY`. */
const QUIET = 50;
const BUSY = 400;

const ignore = (): void => undefined;

const toError = (thrown: unknown): Error =>
  typeof (thrown as Error | undefined)?.message === 'string'
    ? (thrown as Error)
    : new Error(`autosave: the storage failed with ${String(thrown)}`, { cause: thrown });

/** @internal */
export interface Run {
  readonly opening: Promise<Saver>;
  /** Closes the saver, and gives what the store's state has come from, for a later one to go on with. */
  readonly handOver: () => Promise<Base | undefined>;
}

/** @internal Loads the store, and keeps it saved from then on. */
export function startSaver(
  store: AutosaveStore<unknown>,
  log: Log,
  tab: Tab,
  notes: Notes,
  replica: Replica,
): Run {
  let status: Saver['status'] = 'saving';
  let error: Error | undefined;
  let phase: 'loading' | 'running' | 'clearing' | 'closed' = 'loading';
  const listeners = new Set<() => void>();
  let queue: Promise<unknown> = Promise.resolve();
  let closing: Promise<void> | undefined;
  let timers: { quiet?: number; busy?: number; glance?: number | undefined } = {};
  let [isPullQueued, hasNote] = [false, false];

  tab.watch(pull, () => {
    hasNote = true;
    updateNote(true);
    if (status !== 'saved') saveUnasked();
  });
  // No dispatch may fail for a look at the state. The save meets the same fault, and reports it.
  const unsubscribe = store.subscribe(() => {
    updateNote();
    if (phase === 'running' && (status === 'failed' || attempt(() => replica.isEdited) !== false)) schedule();
  });

  function report(next: Saver['status'], cause?: Error): void {
    if (status === next && error === cause) return;
    const isNews = cause && cause.message !== error?.message;
    [status, error] = [next, cause];
    if (isNews && listeners.size === 0 && phase !== 'loading') reportUncaught(cause);
    for (const listener of [...listeners]) {
      try {
        listener();
      } catch (thrown) {
        reportUncaught(thrown);
      }
    }
  }

  function enqueue(task: () => Promise<void>): Promise<void> {
    const done = queue.then(task).catch(async (thrown: unknown) => {
      if (thrown instanceof ClearedError) await stop('cleared');
      else report('failed', toError(thrown));
      throw error ?? thrown;
    });
    queue = done.catch(ignore);
    return done;
  }

  function save(): Promise<void> {
    return enqueue(async () => {
      if (phase !== 'running') return;
      stopTimers();
      if (await replica.push()) tab.tellOthers();
      updateNote();
      if (replica.isSaved) stopTimers();
      report(replica.isSaved ? 'saved' : 'saving');
    });
  }

  /** A failure shows in the status. */
  const saveUnasked = (): void => void save().catch(ignore);

  function pull(): void {
    if (isPullQueued) return;
    isPullQueued = true;
    enqueue(async () => {
      isPullQueued = false;
      if (phase !== 'running') return;
      await replica.pull();
      if (status !== 'failed' && !replica.isSaved) schedule();
    }).catch(ignore);
  }

  /** A note that may be the last has what it edits whole, unless there is room only for the edits. */
  function updateNote(mayBeLast = tab.isLeaving): void {
    if (phase === 'clearing' || phase === 'closed' || !(hasNote ||= tab.isHidden)) return;
    try {
      notes.leave(replica.note(mayBeLast ? LARGE : 0));
    } catch (cause) {
      if (mayBeLast) return updateNote(false);
      if (tab.isLeaving)
        reportUncaught(new Error('autosave: the page is left with edits that cannot be kept', { cause }));
    }
    hasNote = attempt(() => replica.isSaved) !== true;
  }

  function schedule(): void {
    globalThis.clearTimeout(timers.quiet);
    timers.quiet = globalThis.setTimeout(saveUnasked, QUIET);
    timers.busy ??= globalThis.setTimeout(saveUnasked, BUSY);
    // Edits that may be too much for a note wait for nothing.
    timers.glance ??= globalThis.setTimeout(() => {
      timers.glance = undefined;
      if (status !== 'failed' && attempt(() => !isSmall(replica.note(0), LARGE))) saveUnasked();
    }, 0);
    if (status === 'saved') report('saving');
  }

  function stopTimers(): void {
    for (const timer of Object.values(timers)) globalThis.clearTimeout(timer);
    timers = {};
  }

  async function stop(last?: 'cleared'): Promise<void> {
    if (phase === 'closed') return;
    phase = 'closed';
    unsubscribe();
    stopTimers();
    if (last) {
      closing ??= Promise.resolve();
      notes.leave();
      report(last);
    }
    log.close?.();
    await tab.stop();
  }

  const refuse = (method: string): Promise<void> =>
    Promise.reject(new Error(`${method}: the saver has been ${status === 'cleared' ? status : 'closed'}`));

  function clear(): Promise<void> {
    if (status === 'cleared') return Promise.resolve();
    if (closing) return refuse('clear');
    // If it fails, it may be called again, but nothing more is saved.
    phase = 'clearing';
    return enqueue(async () => {
      if (phase === 'closed') return;
      await log.clear(true);
      tab.tellOthers();
      await stop('cleared');
    });
  }

  const saver: Saver = {
    get status() {
      return status;
    },
    get error() {
      return error;
    },
    subscribe(listener) {
      checkFunction('subscribe', listener, 'listener');
      const own = (): void => listener();
      listeners.add(own);
      return () => void listeners.delete(own);
    },
    flush: () => (closing || phase !== 'running' ? refuse('flush') : save()),
    clear,
    close: () =>
      (closing ??= queue
        .then(() => (phase === 'running' && !replica.isSaved ? save() : undefined))
        .catch((thrown: unknown) => {
          if (status !== 'cleared') throw thrown;
        })
        .finally(() => enqueue(stop))),
  };

  // A store that cannot be loaded is an error. One that cannot be written just now is a saver that has failed.
  async function open(): Promise<Saver> {
    await enqueue(() => tab.identify().then(() => replica.pull())).catch(async (thrown: unknown) => {
      await stop();
      throw thrown;
    });
    phase = 'running';
    await save().catch(ignore);
    return saver;
  }

  async function handOver(): Promise<Base | undefined> {
    // Once a saver has saved all and closed, the store may have been reset, which must not count as an edit.
    if (phase === 'closed' && status === 'saved') return undefined;
    // What it cannot save stays in the store, as an edit since its base.
    await saver.close().catch(ignore);
    return status === 'cleared' ? undefined : replica.base;
  }

  return { opening: open(), handOver };
}
