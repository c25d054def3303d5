// Counts work: the parts that are made, the elements that are looked into, and the nodes that a result does not share.
import { afterEach, describe, expect, it, vi } from 'vitest';
import { RecipeScope } from '../../../src/features/drafts/scope';
import { Dictionary, List, OrderedDictionary, SortedDictionary, UndoHistory } from '../../../src/index';
import { current, produce } from '../../../src/integrations/immer/index';
import { createEntityAdapter } from '../../../src/integrations/toolkit/index';
import { watchedEntities } from '../../integrations/immer/support';
import { range } from '../../support/sequences';
import { slotsHeldBy } from '../serialize/helpers';

afterEach(() => vi.restoreAllMocks());

const SIZE = 20_000;
const frozen = (state) => produce(state, () => {});

function partsMadeBy(base, recipe) {
  const lend = vi.spyOn(RecipeScope.prototype, 'lend');
  const next = produce(base, (draft) => void recipe(draft));
  return [lend.mock.calls.length, next];
}

describe.each(Object.entries({ List, Dictionary, OrderedDictionary, SortedDictionary }))(
  'a large %s',
  (kind, Type) => {
    const { entities, touched } = watchedEntities(SIZE);
    const base = frozen({ all: Type.from(kind === 'List' ? entities : entities.entries()) });
    const ofList = [
      ({ all }) => all.insert(5, all.get(900)).move(7, 9000).removeAt(3).get(12).done++,
      ({ all }) => all.unshift(all.pop()).push(all.shift(), { id: -1 }),
      (s) => (s.part = s.all.slice(500, 505)).first(),
    ];

    it.each([
      ({ all }) => (all.get(700).done = true),
      ({ all }) => all.set(700, all.get(900)).update(5, (row) => ({ ...row })),
      ({ all }) => (all.find(() => true).done = true),
      ({ all }) => produce(all, (inner) => void inner.get(3).id),
      ...(kind === 'List' ? ofList : [({ all }) => all.set(-1, all.get(9)).remove(9).get(-1).done++]),
    ])('costs a write what it touches: %s', (recipe) => {
      touched.clear();
      const [parts, next] = partsMadeBy(base, recipe);
      expect([parts < 12, touched.size < 12]).toEqual([true, true]);
      expect(slotsHeldBy([base, next]) - slotsHeldBy(base)).toBeLessThan(1500);
    });

    it('keeps its nodes when all is read and then one element is removed', () => {
      const next = produce(base, ({ all }) => {
        all.forEach((row) => row.id);
        all[kind === 'List' ? 'removeAt' : 'remove'](5000);
      });
      expect(slotsHeldBy([base, next]) - slotsHeldBy(base)).toBeLessThan(1500);
    });

    it('is searched only where it is new, if it has been edited outside a recipe', () => {
      touched.clear();
      const next = frozen({ all: base.all.set(5, { id: 'new' }) });
      expect([Object.isFrozen(next.all.get(5)), touched.size < 70]).toEqual([true, true]);
    });
  },
);

it('an object of its own is not searched whole at every read', () => {
  const reads = (count) => {
    let total = 0;
    const counted = () => ({
      get n() {
        return ++total;
      },
    });
    produce({}, (s) => {
      s.rows = [];
      for (let i = 0; i < count; i++) s.rows.push(counted());
    });
    return total;
  };
  expect(reads(5000) - reads(500)).toBeLessThan(2 * 4500);
});

it('adding an entity and selecting the ids in turn makes no parts for the table', () => {
  const adapter = createEntityAdapter();
  const { selectIds } = adapter.getSelectors();
  const [parts] = partsMadeBy(adapter.getInitialState(), (s) => {
    for (const id of range(2000)) expect(selectIds(adapter.addOne(s, { id })).size).toBe(id + 1);
  });
  expect(parts).toBeLessThan(5);
});

it('current reads nothing that is as it was, and a history none of its versions', () => {
  const { entities, touched } = watchedEntities(2000);
  const base = frozen({
    all: List.from(entities),
    doc: UndoHistory.from({ past: entities, present: {}, future: [] }),
  });
  touched.clear();
  produce(base, (s) => {
    s.doc.present.n = 1;
    for (const n of range(100)) current(s.all.push(n));
  });
  expect(touched.size).toBe(0);
});
