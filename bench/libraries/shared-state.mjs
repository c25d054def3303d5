// Three ways to hold a table that others edit too. Each takes rows, and gives `edit` for a change of one's own, `receive`
// for a colleague's, `undo`, and `read`. The colleague's change is made in place under another origin. If they are remote,
// it is made to their own copy, encoded as for a network, and applied.

import { importEntry } from './entry.mjs';

export const engines = {
  async frostwork() {
    const { applyPatch, diffDeep, keyBy, SharedHistory } = await importEntry('index');
    const setting = (id, field, value) => (table) => table.modify(id, (row) => ({ ...row, [field]: value }));
    return (rows, isRemote) => {
      let history = SharedHistory.of(
        keyBy(rows, (row) => row.id),
        { limit: 100 },
      );
      let theirs = isRemote && keyBy(structuredClone(rows), (row) => row.id);
      const sending =
        (...change) =>
        (table) => {
          const text = JSON.stringify(diffDeep(theirs, (theirs = setting(...change)(theirs))));
          return applyPatch(table, JSON.parse(text));
        };
      const receiving = isRemote ? sending : setting;
      return {
        edit: (...change) => (history = history.update(setting(...change))),
        receive: (...change) => (history = history.absorb(receiving(...change)(history.present))),
        undo: () => (history = history.undo()),
        read: (id, field) => history.present.get(id)[field],
      };
    };
  },

  async yjs() {
    const Y = await import('yjs');
    const setting = (doc, origin) => (id, field, value) =>
      doc.transact(() => doc.getMap('rows').get(id).set(field, value), origin);
    return (rows, isRemote) => {
      const doc = new Y.Doc();
      const table = doc.getMap('rows');
      doc.transact(() => rows.forEach((row) => table.set(row.id, new Y.Map(Object.entries(row)))));
      const theirs = isRemote ? new Y.Doc() : doc;
      if (isRemote) {
        Y.applyUpdate(theirs, Y.encodeStateAsUpdate(doc));
        theirs.on('update', (update) => Y.applyUpdate(doc, update, 'theirs'));
      }
      const manager = new Y.UndoManager(table, { trackedOrigins: new Set(['mine']), captureTimeout: 0 });
      return {
        edit: setting(doc, 'mine'),
        receive: setting(theirs, 'theirs'),
        undo: () => manager.undo(),
        read: (id, field) => table.get(id).get(field),
      };
    };
  },

  async loro() {
    const { LoroDoc, LoroMap, UndoManager } = await import('loro-crdt');
    function setting(doc, origin) {
      const table = doc.getMap('rows');
      return (id, field, value) => {
        table.get(id).set(field, value);
        doc.commit({ origin });
      };
    }
    return (rows, isRemote) => {
      const doc = new LoroDoc();
      const table = doc.getMap('rows');
      for (const row of rows) {
        const map = table.setContainer(row.id, new LoroMap());
        for (const [field, value] of Object.entries(row)) map.set(field, value);
      }
      doc.commit();
      const theirs = isRemote ? doc.fork() : doc;
      const manager = new UndoManager(doc, {
        maxUndoSteps: 100,
        mergeInterval: 0,
        excludeOriginPrefixes: ['theirs'],
      });
      return {
        subscription: isRemote && theirs.subscribeLocalUpdates((update) => doc.import(update)),
        edit: setting(doc, 'mine'),
        receive: setting(theirs, 'theirs'),
        undo: () => manager.undo(),
        read: (id, field) => table.get(id).get(field),
      };
    };
  },
};
