// When a replica saves and reads, and what it tells the app. All its work is in one queue, and none is inside a dispatch.
import { checkFunction } from '../../support/arguments';
import type { AutosaveStore } from './fields';
import type { Log } from './log';
import { watchPage } from './page';
import type { Replica } from './replica';

/** What `autosave` gives. Its functions need no `this`. */
export interface Saver {
  /** `'saved'` when the store's state will open, `'saving'` from a change until then, and `'failed'` until a save succeeds. O(1). */
  readonly status: 'saved' | 'saving' | 'failed';
  /** Why it has failed, or `undefined`. O(1). */
  readonly error: Error | undefined;
  /** Calls `listener` when `status` or `error` changes, and gives the function that stops that. O(1). */
  readonly subscribe: (listener: () => void) => () => void;
  /**
   * Takes in other tabs' changes and saves at once. When it resolves, the state as of the call will open, or a later one.
   * It costs the edits, or O(n) if it compacts.
   */
  readonly flush: () => Promise<void>;
  /** Removes all that is stored, and leaves the store as it is and the status `'saved'`. The next change or `flush` saves everything anew. O(n). */
  readonly clear: () => Promise<void>;
  /** Saves any edit, and stops for good. It stops even if that save fails, and then rejects. It costs a `flush`. */
  readonly close: () => Promise<void>;
}

/** A save starts when the store has been quiet for this many milliseconds, or has been busy for `MOST_WAITS` times that. */
const QUIET = 50;
const MOST_WAITS = 8;

const CLEARED = 'cleared';

const ignore = (): void => undefined;

const toError = (thrown: unknown): Error =>
  typeof (thrown as Error | undefined)?.message === 'string'
    ? (thrown as Error)
    : new Error(`autosave: the storage failed with ${String(thrown)}`, { cause: thrown });

/** @internal Loads the store, and keeps it saved from then on. */
export async function startSaver(
  store: AutosaveStore<unknown>,
  open: (onChange: () => void) => [Log, Replica],
): Promise<Saver> {
  let status: Saver['status'] = 'saving';
  let error: Error | undefined;
  let phase: 'loading' | 'running' | 'cleared' | 'closed' = 'loading';
  const listeners = new Set<() => void>();
  let queue: Promise<unknown> = Promise.resolve();
  let [timer, changes, isPullQueued] = [undefined as number | undefined, 0, false];

  const [log, replica] = open(pull);
  const page = watchPage(
    log.name,
    (word) => (word === CLEARED ? noteCleared() : pull()),
    () => replica.isEdited && void save(true).catch(ignore),
  );

  function report(next: Saver['status'], cause?: Error): void {
    if (status === next && error === cause) return;
    [status, error] = [next, cause];
    for (const listener of [...listeners]) {
      try {
        listener();
      } catch (thrown) {
        // A listener's fault is no failure to save, and is reported as an event handler's would be.
        globalThis.setTimeout(() => {
          throw thrown;
        }, 0);
      }
    }
  }

  function enqueue(task: () => Promise<void>): Promise<void> {
    const done = queue.then(task).catch((thrown: unknown) => {
      report('failed', toError(thrown));
      throw error!;
    });
    queue = done.catch(ignore);
    return done;
  }

  function save(isUrgent = false): Promise<void> {
    return enqueue(async () => {
      if (phase === 'loading' || phase === 'closed') return;
      stopTimer();
      phase = 'running';
      if (await replica.push(isUrgent)) page.tellOthers();
      if (replica.isSaved) stopTimer();
      report(replica.isSaved ? 'saved' : 'saving');
    });
  }

  function pull(): void {
    if (isPullQueued) return;
    isPullQueued = true;
    enqueue(async () => {
      isPullQueued = false;
      if (phase === 'loading' || phase === 'closed') return;
      await replica.pull();
      if (phase === 'running' && status !== 'failed' && !replica.isSaved) schedule();
    }).catch(ignore);
  }

  /** What the app has cleared stays so until a change, in every tab. */
  function noteCleared(): void {
    if (phase !== 'running' || replica.isEdited) return;
    phase = 'cleared';
    stopTimer();
    report('saved');
  }

  function schedule(): void {
    changes++;
    if (timer === undefined) wait(1);
    if (status === 'saved') report('saving');
  }

  function wait(count: number): void {
    const seen = changes;
    timer = globalThis.setTimeout(() => {
      timer = undefined;
      if (changes !== seen && count < MOST_WAITS) wait(count + 1);
      else save().catch(ignore);
    }, QUIET);
  }

  function stopTimer(): void {
    globalThis.clearTimeout(timer);
    timer = undefined;
  }

  let unsubscribe = ignore;
  function stop(): void {
    phase = 'closed';
    for (const end of [unsubscribe, stopTimer, page.stop, () => log.close()]) end();
  }

  const whileOpen = (method: string, action: () => Promise<void>) => (): Promise<void> =>
    closing ? Promise.reject(new Error(`${method}: the saver has been closed`)) : action();
  let closing: Promise<void> | undefined;

  // A store that cannot be loaded is an error. One that cannot be written just now is a saver that has failed.
  await enqueue(() => replica.pull()).catch((thrown: unknown) => {
    stop();
    throw thrown;
  });
  phase = 'running';
  unsubscribe = store.subscribe(() => {
    try {
      if (status !== 'failed' && !replica.isEdited) return;
    } catch {
      // No dispatch may fail for this. The save meets the same fault, and reports it.
    }
    schedule();
  });
  await save().catch(ignore);

  return {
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
    flush: whileOpen('flush', () => save()),
    clear: whileOpen('clear', () => {
      const clear = replica.prepareToClear();
      return enqueue(async () => {
        await clear();
        page.tellOthers(CLEARED);
        if (replica.isEdited) schedule();
        else noteCleared();
      });
    }),
    close: () =>
      (closing ??= queue
        .then(() => (replica.isEdited || (phase === 'running' && !replica.isSaved) ? save() : undefined))
        .finally(() => enqueue(() => Promise.resolve(stop())))),
  };
}
