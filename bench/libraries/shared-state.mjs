// Three ways to hold a table that others edit too. Each takes rows, and gives `edit` for a change of one's own, `receive`
// for a colleague's, `undo`, and `read`. A colleague's change is made in place under another origin, so none of them pays
// for encoding or a network.

import { importEntry } from './entry.mjs';

export const engines = {
  async frostwork() {
    const { keyBy, SharedHistory } = await importEntry('index');
    const setting = (id, field, value) => (table) => table.modify(id, (row) => ({ ...row, [field]: value }));
    return (rows) => {
      let history = SharedHistory.of(
        keyBy(rows, (row) => row.id),
        { limit: 100 },
      );
      return {
        edit: (...change) => (history = history.update(setting(...change))),
        receive: (...change) => (history = history.absorb(setting(...change)(history.present))),
        undo: () => (history = history.undo()),
        read: (id, field) => history.present.get(id)[field],
      };
    };
  },

  async yjs() {
    const Y = await import('yjs');
    return (rows) => {
      const doc = new Y.Doc();
      const table = doc.getMap('rows');
      doc.transact(() => rows.forEach((row) => table.set(row.id, new Y.Map(Object.entries(row)))));
      const manager = new Y.UndoManager(table, { trackedOrigins: new Set(['mine']), captureTimeout: 0 });
      const setting = (origin) => (id, field, value) =>
        doc.transact(() => table.get(id).set(field, value), origin);
      return {
        edit: setting('mine'),
        receive: setting('theirs'),
        undo: () => manager.undo(),
        read: (id, field) => table.get(id).get(field),
      };
    };
  },

  async loro() {
    const { LoroDoc, LoroMap, UndoManager } = await import('loro-crdt');
    return (rows) => {
      const doc = new LoroDoc();
      const table = doc.getMap('rows');
      for (const row of rows) {
        const map = table.setContainer(row.id, new LoroMap());
        for (const [field, value] of Object.entries(row)) map.set(field, value);
      }
      doc.commit();
      const manager = new UndoManager(doc, {
        maxUndoSteps: 100,
        mergeInterval: 0,
        excludeOriginPrefixes: ['theirs'],
      });
      const setting = (origin) => (id, field, value) => {
        table.get(id).set(field, value);
        doc.commit({ origin });
      };
      return {
        edit: setting('mine'),
        receive: setting('theirs'),
        undo: () => manager.undo(),
        read: (id, field) => table.get(id).get(field),
      };
    };
  },
};
