import { checkFunction, wrongArgument } from '../../support/arguments';
import { type AutosaveStorage, readOut } from './log';
import type { WebStorageBackend } from './parts';
import { WebLog } from './web-log';

/**
 * Storage in `localStorage`, or in another backend with its three methods, under keys that start with `frostwork.<name>.`.
 * `localStorage` holds about five million characters. O(1).
 */
export function webStorage(name: string, backend?: WebStorageBackend): AutosaveStorage {
  if (typeof name !== 'string') wrongArgument('webStorage', 'name', 'a string', name);
  if (backend !== undefined)
    for (const method of ['getItem', 'setItem', 'removeItem'] as const)
      checkFunction(
        'webStorage',
        (backend as unknown as Record<string, unknown>)?.[method],
        `backend.${method}`,
      );

  function open(): WebLog {
    const used: Partial<WebStorageBackend> | undefined =
      backend ?? (typeof globalThis.localStorage === 'object' ? globalThis.localStorage : undefined);
    if (!used?.getItem)
      throw new TypeError(
        'webStorage: there is no localStorage here, so pass a backend or call autosave in the browser only',
      );
    return new WebLog(name, used as WebStorageBackend);
  }
  return {
    read: async () => readOut(await open().readAll()),
    clear: async () => open().clear(false),
    _open: open,
  };
}
