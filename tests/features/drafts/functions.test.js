// The functions that give a new version write in place when they are given a draft.
import { produce as produceInImmer } from 'immer';
import { describe, expect, it } from 'vitest';
import {
  applyPatch,
  Dictionary,
  diff,
  diffDeep,
  HashSet,
  OrderedSet,
  UndoHistory,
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
  applyPatch: (all, base) => applyPatch(all, diff(base, removeIn(base.set(2, { n: 7 }), [0]))),
};
const MAP_WRITES = { ...WRITES, mergeDeep: (all) => mergeDeep(all, Dictionary.from([[2, { n: 7 }]])) };

describe.each([
  ['List', List.from(rows()), WRITES],
  ['Dictionary', Dictionary.from(rows().entries()), MAP_WRITES],
  ['OrderedDictionary', OrderedDictionary.from(rows().entries()), MAP_WRITES],
])('on the draft of a %s', (_, base, writes) => {
  const edited = base.set(1, { n: 50 });

  it.each(Object.entries(writes))(
    '%s writes in place, and keeps the drafts that have been read',
    (_, write) => {
      const next = produce(deepFreeze({ all: base }), (draft) => {
        const row = draft.all.get(1);
        expect(write(draft.all, base) === draft.all).toBe(true);
        row.n = 50;
      });
      expectNoDraft(next);
      expect(toJS(next.all)).toEqual(toJS(write(edited, base)));
    },
  );

  it('a write that starts from plain data leaves a draft inside it alone', () => {
    const next = produce(deepFreeze({ all: base }), (draft) => {
      const row = draft.all.get(1);
      draft.copy = setIn({ all: draft.all }, ['all', 2, 'n'], 7).all;
      draft.shared = share(base.set(1, null), draft.all);
      row.n = 50;
    });
    expect(toJS(next)).toEqual(toJS({ all: edited, copy: edited.set(2, { n: 7 }), shared: edited }));
  });
});

describe.each(Object.entries({ frostwork: produce, Immer: produceInImmer }))(
  'on a draft from %s',
  (_, run) => {
    const base = deepFreeze({
      a: { list: List.of({ n: 0 }), items: [1, 2], gone: 1 },
      tags: OrderedSet.of('a', 'b'),
    });
    const after = {
      a: { list: List.of({ n: 5 }, 6), items: [2], more: { x: 1 } },
      tags: OrderedSet.of('b', 'c', 'a'),
    };

    it('paths are written by statements', () => {
      const next = run(base, (draft) => {
        setIn(draft, ['a', 'list', 0, 'n'], 5);
        updateIn(draft, ['a', 'list'], (list) => list.concat([6]));
        removeIn(draft, ['a', 'items', 0]);
        removeIn(draft.a, ['gone']);
        mergeDeep(draft, { a: { more: { x: 1 } }, tags: after.tags });
      });
      expect(toJS(next)).toEqual(toJS(after));
    });

    it('a deep patch is applied whole, or not at all', () => {
      const patch = diffDeep(base, after);
      expect(toJS(run(base, (draft) => void applyPatch(draft, patch)))).toEqual(toJS(after));
      const unfit = (draft) =>
        void expect(() => applyPatch(draft, [...patch, ...patch])).toThrow('does not fit');
      expect(run(base, unfit)).toBe(base);
    });
  },
);

it("a path leads into the recipe's own object, a Map and a history", () => {
  const own = { items: [] };
  const next = produce({ map: new Map([[1, { n: 0 }]]), doc: UndoHistory.of({ n: 0, m: 0 }) }, (draft) => {
    draft.own = own;
    setIn(draft, ['own', 'n'], 1);
    setIn(draft, ['map', 1, 'n'], 2);
    for (const key of ['n', 'm']) setIn(draft, ['doc', 'present', key], 3);
  });
  expect([own.n, next.map.get(1).n, next.doc.toJSON()]).toEqual([
    1,
    2,
    { past: [{ n: 0, m: 0 }], present: { n: 3, m: 3 }, future: [] },
  ]);
});

it('a patch is applied to the draft of a set', () => {
  const [before, after] = [HashSet.of(1, 2), HashSet.of(2, 3)];
  expect(produce(before, (draft) => void applyPatch(draft, diff(before, after))).equals(after)).toBe(true);
});
