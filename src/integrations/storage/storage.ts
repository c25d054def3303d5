import type { Log } from './log';

/** Where `autosave` keeps a state. It touches no browser API until it is used. */
export interface AutosaveStorage {
  /**
   * Every text that is stored, unchecked and in order, so that a user can keep a copy of damaged data. The first is a
   * header, and the others are the lines of a journal. O(n).
   */
  read(): Promise<string[]>;
  /** Removes all that is stored, damaged or not. O(n). */
  clear(): Promise<void>;
  /** @internal */
  _open(): Log;
}

/** @internal */
export function storageOf(open: () => Log): AutosaveStorage {
  async function once<T>(action: (log: Log) => Promise<T>): Promise<T> {
    const log = open();
    return action(log).finally(() => log.close?.());
  }
  async function read(log: Log): Promise<string[]> {
    const texts = [...(await log.readAll()), ...log.notes().values()].map(String);
    return texts.flatMap((text) => text.replace(/^\d+ (?=\{)/, '').split('\n'));
  }
  return { read: () => once(read), clear: () => once((log) => log.clear(false)), _open: open };
}
