// What Immer's own functions, and so Redux Toolkit's, make of our drafts.
import * as toolkit from '@reduxjs/toolkit';
import * as immer from 'immer';
import * as oldest from '../../../node_modules/immer-oldest/dist/immer.production.mjs';
import * as newest from '../../../node_modules/immer/dist/immer.production.mjs';
import { describe, expect, it } from 'vitest';
import { runRecipe } from '../../../src/features/drafts/recipe';
import { List } from '../../../src/index';
import { current, original, produce } from '../../../src/integrations/immer/index';
import { deepFreeze, expectNoDraft } from '../../integrations/immer/support';

immer.enableMapSet();
immer.enablePatches();

const base = deepFreeze({
  doc: { rows: List.of({ n: 0 }), meta: { hits: 0 } },
  array: [{ n: 0 }],
  map: new Map([[1, List.of(1)]]),
});

describe("Immer's functions", () => {
  it('know each plain part for a draft, and its original', () => {
    produce(base, (draft) => {
      draft.fresh = { n: 0 };
      const parts = [draft, draft.array, draft.map, draft.doc.rows.get(0), draft.fresh];
      expect(parts.map(immer.isDraft)).toEqual(parts.map(() => true));
      expect(immer.original(draft)).toBe(base);
      expect(immer.original(draft.doc.rows.get(0))).toBe(base.doc.rows.get(0));
      expect(immer.current(draft.doc)).toBe(base.doc);
    });
  });

  it('see the edits inside collections, in a copy that holds no draft', () => {
    let copies;
    produce(base, (draft) => {
      draft.doc.rows.get(0).n++;
      draft.array[0].n++;
      draft.map.get(1).push(2);
      copies = [draft, draft.array, draft.map].map(immer.current);
      draft.doc.rows.clear();
    });
    expectNoDraft(copies);
    expect([[...copies[0].doc.rows], copies[1], [...copies[2].get(1)]]).toEqual([
      [{ n: 1 }],
      [{ n: 1 }],
      [1, 2],
    ]);
  });

  it('take the draft of a collection for a draft too', () => {
    const selectTotal = toolkit.createDraftSafeSelector([(rows) => rows], (rows) =>
      rows.reduce((sum, { n }) => sum + n, 0),
    );
    produce(base, ({ doc: { rows } }) => {
      expect([1, 2].map(() => (rows.get(0).n++, selectTotal(rows)))).toEqual([1, 2]);
      expect([
        immer.isDraft(rows),
        immer.original(rows) === base.doc.rows,
        immer.current(rows) instanceof List,
      ]).toEqual([true, true, true]);
      expect(() => immer.produce(rows, () => {})).toThrow('[Immer]');
      expect(immer.isDraft(rows) && immer.produce({ rows }, (inner) => inner.rows.size)).toBe(1);
    });
  });

  it('produce a new value from a draft without changing it', () => {
    const next = produce(base, (draft) => {
      draft.copy = immer.produce(draft.doc, (doc) => void doc.meta.hits++);
    });
    expectNoDraft(next);
    expect([next.doc === base.doc, next.copy.meta.hits, next.copy.rows === base.doc.rows]).toEqual([
      true,
      1,
      true,
    ]);
  });

  it('apply patches to a draft', () => {
    const patch = { op: 'add', path: ['array', 0], value: 1 };
    expect(produce(base, (draft) => void immer.applyPatches(draft, [patch])).array).toEqual([1, { n: 0 }]);
  });
});

describe.each([
  ['Redux Toolkit', toolkit],
  ['the production build of the oldest Immer', oldest],
  ['the production build of the newest Immer', newest],
])('whichever build of Immer we have, %s', (_, other) => {
  it('gives the current value of our drafts', () => {
    produce(base, (draft) => {
      expect(other.current(draft.doc)).toBe(base.doc);
      draft.doc.rows.get(0).n++;
      draft.array.push(1);
      const [doc, array] = [draft.doc, draft.array].map((each) => other.current(each));
      expectNoDraft([doc, array]);
      expect([[...doc.rows], array]).toEqual([[{ n: 1 }], [{ n: 0 }, 1]]);
    });
  });
});

it.each([false, (a, b) => b.id - a.id])(
  "lets Redux Toolkit's adapter write to our draft: %#",
  (sortComparer) => {
    const adapter = toolkit.createEntityAdapter({ sortComparer });
    const recipe = (draft) => {
      adapter.addMany(draft, [{ id: 1 }, { id: 2 }]);
      adapter.updateOne(draft, { id: 1, changes: { id: 3 } });
      adapter.upsertOne(draft, { id: 2, n: 1 });
    };
    expect(produce(adapter.getInitialState(), recipe)).toEqual(
      toolkit.createNextState(adapter.getInitialState(), recipe),
    );
  },
);

describe('an Immer whose drafts have other fields', () => {
  /** An Immer whose every state has been through `alter`. */
  const altered = (alter) => ({
    ...immer,
    produce: (state, recipe) =>
      immer.produce(state, (draft) => {
        if (!immer.isDraft(draft)) return recipe(draft);
        const real = draft[Symbol.for('immer-state')];
        const shown = new Proxy(real, { get: (_, field) => alter(real[field]) });
        return recipe(
          new Proxy([], { get: () => shown, set: (_, key, value) => Reflect.set(draft, key, value) }),
        );
      }),
  });

  it.each([
    ['undefined for null', (field) => field ?? undefined],
    ['nothing that we know', () => 'unknown'],
  ])('still serves, with %s', (_, alter) => {
    const next = runRecipe(altered(alter), { rows: List.of({ n: 0 }) }, (draft) => {
      draft.rows.get(0).n++;
      expect(immer.current(draft).rows.get(0)).toEqual({ n: 1 });
    });
    expect([next.rows.get(0), Object.isFrozen(next)]).toEqual([{ n: 1 }, true]);
  });

  it('is told so if it would copy a draft in another way', () => {
    produce(base, (draft) => {
      const state = draft[Symbol.for('immer-state')];
      for (const use of [() => (state.finalized_ = true), () => state.unheardOf])
        expect(use).toThrow('This Immer cannot read');
    });
  });
});

// In most of the projects that run this file, Redux Toolkit has another copy of Immer than we do.
describe.each([
  ['our copy of Immer', immer.produce],
  ["Redux Toolkit's copy", toolkit.createNextState],
  ['the production build of the oldest Immer', oldest.produce],
])('a draft from %s', (_, outerProduce) => {
  const state = deepFreeze({ selected: { n: 0, tags: ['a'] }, list: List.empty() });

  it.each([
    ['produce', (outer) => produce(outer.list, (list) => list.push(outer.selected))],
    ['current', (outer) => outer.list.push(current(outer.selected))],
    ['a base', (outer) => produce(outer, (draft) => draft.list.push(draft.selected)).list],
  ])('goes into a collection through %s', (_, push) => {
    for (const n of [0, 1]) {
      const next = outerProduce(state, (outer) => {
        outer.selected.n = n;
        outer.list = push(outer);
      });
      expectNoDraft(next);
      expect([...next.list]).toEqual([{ n, tags: ['a'] }]);
    }
  });
});

it("reads Immer's own drafts of Maps and Sets, on which its current can loop", () => {
  const state = { map: new Map([[1, { n: 0 }]]), set: new Set([{ n: 0 }]), other: new Map([[1, {}]]) };
  immer.produce(state, (draft) => {
    draft.map.get(1).n++;
    draft.set.add(2);
    draft.other.set(1, null).set(1, state.other.get(1));
    const now = current(draft);
    expectNoDraft(now);
    expect([[...now.map.values()], [...now.set]]).toEqual([[{ n: 1 }], [{ n: 0 }, 2]]);
    expect([now.other === state.other, original(draft) === state]).toEqual([true, true]);
  });
});
