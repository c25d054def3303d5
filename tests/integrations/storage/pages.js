// Tabs with the life of a page, over one `localStorage`.
import { onTestFinished, vi } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { autosave, webStorage } from '../../../src/integrations/storage/index';
import { freshName, KEYS, openTab } from './helpers';

/** A browser's own storage over a Map. `before` is called ahead of each write, and may throw. */
const builtIn = (items, before = () => {}) => ({
  [Symbol.toStringTag]: 'Storage',
  get length() {
    return items.size;
  },
  key: (index) => [...items.keys()][index],
  getItem: (key) => items.get(key) ?? null,
  setItem: (key, value) => (before(key), items.set(key, value)),
  removeItem: (key) => (before(key), items.delete(key)),
});

export function openSite(items = new Map(), name = freshName()) {
  const pages = [];
  onTestFinished(() => vi.unstubAllGlobals());

  /** `leave` fires `pagehide`, runs its callback, and then lets the page write no more. `reload` keeps its session. */
  async function open(state, options, { session = new Map(), before, whileLoading } = {}) {
    const page = Object.assign(new EventTarget(), { visibilityState: 'visible', isGone: false });
    pages.push(page);
    vi.stubGlobal('document', page);
    vi.stubGlobal('sessionStorage', builtIn(session));
    vi.stubGlobal('BroadcastChannel', undefined);
    for (const method of ['addEventListener', 'removeEventListener'])
      vi.stubGlobal(method, page[method].bind(page));
    const backend = builtIn(items, (key) => {
      if (page.isGone) throw new Error('The page is gone');
      before?.(key);
    });
    function leave(last, type = 'pagehide') {
      page.visibilityState = 'hidden';
      page.dispatchEvent(new Event(type));
      last?.();
      page.isGone = true;
    }
    if (whileLoading) {
      const store = createStore(() => state);
      const opening = autosave(store, { storage: webStorage(name, backend), keys: KEYS, ...options });
      whileLoading(store, leave);
      await opening.then((saver) => saver.close()).catch(() => {});
      return undefined;
    }
    const tab = await openTab(state, webStorage(name, backend), options);
    const reload = (next = options) => (page.isGone || leave(), open(state, next, { session }));
    return { ...tab, leave, reload, page, session };
  }

  const notes = () => [...items.keys()].filter((key) => key.includes('.note.'));
  /** The browser tells the other pages of each note. */
  function tellOfNotes() {
    for (const key of notes())
      for (const page of pages)
        page.dispatchEvent(Object.assign(new Event('storage'), { key, newValue: items.get(key) }));
  }
  return { open, items, name, notes, tellOfNotes };
}
