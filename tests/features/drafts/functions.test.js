// A function that makes a new version of a draft collection must keep the drafts that were read before it.
import { describe, expect, it } from 'vitest';
import {
  applyPatch,
  Dictionary,
  diff,
  List,
  mergeDeep,
  modifyIn,
  OrderedDictionary,
  removeIn,
  setIn,
  share,
  toJS,
  updateIn,
} from '../../../src/index';
import { produce } from '../../../src/integrations/immer/index';
import { deepFreeze, expectNoDraft } from '../../integrations/immer/support';

const rows = () => [{ n: 0 }, { n: 1 }, { n: 2 }];
const WRITES = {
  setIn: (all) => setIn(all, [2, 'n'], 7),
  updateIn: (all) => updateIn(all, [2], (row) => ({ ...row, more: true })),
  modifyIn: (all) => modifyIn(all, [2, 'n'], (n) => n + 1),
  removeIn: (all) => removeIn(all, [0]),
  share: (all, base) => share(base.set(0, { n: 0 }).set(1, null), all),
  applyPatch: (all, base) => applyPatch(all, diff(base, removeIn(base.set(2, { n: 7 }), [0]))),
};
const MAP_WRITES = { ...WRITES, mergeDeep: (all) => mergeDeep(all, Dictionary.from([[2, { n: 7 }]])) };

describe.each([
  ['List', List.from(rows()), WRITES],
  ['Dictionary', Dictionary.from(rows().entries()), MAP_WRITES],
  ['OrderedDictionary', OrderedDictionary.from(rows().entries()), MAP_WRITES],
])('on the draft of a %s', (_, base, writes) => {
  it.each(Object.entries(writes))(
    '%s keeps a later edit to a value, and leaves the draft alone',
    (_, write) => {
      const next = produce(deepFreeze({ all: base }), (draft) => {
        const row = draft.all.get(1);
        draft.written = write(draft.all, base);
        row.n = 50;
      });
      const edited = base.set(1, { n: 50 });
      expectNoDraft(next);
      expect(toJS(next)).toEqual(toJS({ all: edited, written: write(edited, base) }));
    },
  );
});
