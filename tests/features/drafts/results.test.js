// What the result of a recipe is made of: what it shares, what is frozen, and that no draft is left in it.
import * as immer from 'immer';
import { afterEach, expect, it } from 'vitest';
import { Dictionary, HashSet, List, OrderedSet, SharedHistory, UndoHistory } from '../../../src/index';
import { createDraft, current, finishDraft, produce } from '../../../src/integrations/immer/index';
import { expectNoDraft } from '../../integrations/immer/support';
import { countNewNodes } from '../../support/nodes';
import { range } from '../../support/sequences';

afterEach(() => immer.setAutoFreeze(true));

const rows = (count) => range(count).map((id) => ({ id, n: 0 }));

it('a recipe may return its changed draft, even one that has the key "then"', () => {
  expect(produce({ n: 0 }, (draft) => (draft.n++, draft))).toEqual({ n: 1 });
  expect(produce(Dictionary.from([['then', 1]]), (draft) => draft.set('then', 2)).get('then')).toBe(2);
});

it('an array that has only grown is a change', () => {
  expect(produce([], (draft) => void ((draft[2] = 1), delete draft[2])).length).toBe(3);
});

it('a List of primitives is sorted and reversed', () => {
  expect([...produce(List.of(2, 3, 1), (draft) => draft.sort((a, b) => a - b).reverse())]).toEqual([3, 2, 1]);
});

it('a map that changes one value shares the rest of the List', () => {
  const base = List.from(rows(2000));
  const next = produce(base, (draft) => draft.map((row) => (row.id === 7 ? 7 : row)));
  expect([next.get(7), countNewNodes(next, base)]).toEqual([7, countNewNodes(base.set(7, 7), base)]);
});

it('putting back what the base had does not tie it to another place of that object', () => {
  const row = { n: 0 };
  const next = produce({ a: row }, (draft) => {
    draft.a = draft.b = row;
    draft.b.n++;
  });
  expect(next).toEqual({ a: { n: 0 }, b: { n: 1 } });
});

it('an object that is put in twice is one, unless it is frozen', () => {
  const results = [{ n: 0 }, Object.freeze({ n: 0 })].map((row) =>
    produce({}, (draft) => void ((draft.a = draft.b = row), draft.a.n++)),
  );
  expect(results.map(({ b }) => b.n)).toEqual([1, 0]);
});

it('an own object may be rearranged directly after a part of it has only been read', () => {
  const own = [List.of(0), 1];
  const next = produce({}, (draft) => {
    draft.own = own;
    expect(draft.own[0].size).toBe(1);
    own.reverse();
  });
  expect(next.own).toBe(own);
});

it('a direct change is refused even if the draft is written again', () => {
  const own = { n: 0 };
  const recipe = (draft) => void ((draft.own = own), draft.own.n++, (own.more = 1), draft.own.n++);
  expect(() => produce({}, recipe)).toThrow('both through its draft and directly');
});

it('a draft that is added to a Set twice is there once, and so is the twin of an element', () => {
  const row = { n: 0 };
  produce({ a: { n: 0 }, twin: row, set: new Set([row]) }, (draft) => {
    expect([...draft.set]).toEqual([row]);
    expect([draft.set.add(draft.a).add(draft.a).size, draft.set.has(draft.twin)]).toEqual([2, true]);
    expect([draft.set.constructor, draft.set.valueOf() instanceof Set]).toEqual([Set, true]);
  });
});

it('a changed part of a frozen object is frozen, and the part that is not changed is spared', () => {
  const wrapped = Object.freeze({ changed: { n: 0 }, spared: { n: 0 } });
  const next = produce({}, (draft) => void ((draft.wrapped = wrapped), draft.wrapped.changed.n++));
  expect([next.wrapped, ...Object.values(next.wrapped)].map(Object.isFrozen)).toEqual([true, true, false]);
});

it('the inside of a frozen object is frozen when it is put in by itself later', () => {
  const live = rows(99);
  produce({}, (draft) => void (draft.wrapped = Object.freeze({ live })));
  expect(Object.isFrozen(live)).toBe(false);
  produce({}, (draft) => void (draft.live = live));
  expect([live, live[98]].every(Object.isFrozen)).toBe(true);
});

it.each([true, false])(
  'a draft is found in a large object that had none before: auto-freezing %s',
  (freezes) => {
    immer.setAutoFreeze(freezes);
    const own = rows(99);
    const next = produce({ user: { n: 0 } }, (draft) => {
      draft.list = List.of({ own });
      current(draft);
      own.push(draft.user);
      draft.user.n++;
    });
    expectNoDraft(next);
    expect(next.list.get(0).own.at(-1)).toEqual({ n: 1 });
  },
);

it('a key is frozen only when the recipe ends', () => {
  const key = { parts: [] };
  produce(
    HashSet.empty(),
    (draft) => void expect([draft.add(key).size, Object.isFrozen(key)]).toEqual([1, false]),
  );
  expect(Object.isFrozen(key.parts)).toBe(true);
});

it('a history that has been put in reads back as itself, and its draft is followed', () => {
  produce({ user: { n: 0 } }, (draft) => {
    const history = (draft.history = UndoHistory.of({ user: draft.user }));
    expect(draft.history).toBe(history);
    current(draft);
    history.present.user = 'gone';
    expect(current(draft).history.present).toEqual({ user: 'gone' });
  });
});

it('the drafts of another open recipe are settled, in a base or put in', () => {
  const other = createDraft({ user: { n: 0 } });
  other.user.n++;
  const next = produce(
    { user: other.user },
    (draft) => void ((draft.seen = draft.user.n), (draft.more = other.user)),
  );
  finishDraft(other);
  expectNoDraft(next);
  expect(next).toEqual({ user: { n: 1 }, seen: 1, more: { n: 1 } });
});

it('an ordered set keeps its order when its drafts have been read in another', () => {
  const next = produce({ list: rows(5), set: OrderedSet.empty() }, (draft) => {
    for (const row of draft.list) draft.set.insert(0, [row]);
  });
  expect([...next.set].map(([{ id }]) => id)).toEqual([4, 3, 2, 1, 0]);
});

it('a search finds a draft in a List that the recipe has made, and an outer draft in an inner one', () => {
  produce({ list: List.repeat({ n: 0 }, 2) }, (draft) => {
    const second = draft.list.get(1);
    draft.made = List.from([...draft.list]);
    expect(draft.made.indexOf(second)).toBe(1);
    produce(draft.list, (inner) => void expect([inner.get(1).n, inner.indexOf(second)]).toEqual([0, 1]));
  });
});

it('the error for a write to a frozen value has the original as its cause', () => {
  let cause;
  try {
    produce(List.from(rows(1)), (draft) => void draft.some((row) => row.n++));
  } catch (error) {
    ({ cause } = error);
  }
  expect(cause.message).toMatch(/^Cannot assign to read only property 'n' of object '#<Object>'$/);
  expect(() => produce({}, () => void (Object.freeze({ n: 0 }).n = 1))).toThrow(/#<Object>'$/);
});

it('a base that is an instance may fill a cache while it is read', () => {
  class Words {
    text = 'a b';
    count = () => (this._count ??= this.text.split(' ').length);
    first = () => (this.firstWord ??= this.text[0]);
  }
  const words = new Words();
  expect(produce(words, (same) => void same.count())).toBe(words);
  expect(produce(words, (same) => same.first())).toBe('a');
  expect(() => produce(words, (same) => void (same.title = 'New'))).toThrow('must be immerable');
});

it('an async recipe that returns its draft is one error, and no unhandled rejection', async () => {
  expect(() => produce({ list: List.of(1) }, async ({ list }) => list.clear())).toThrow('synchronous');
  await new Promise((resolve) => setTimeout(resolve));
});

it('no draft is left in a SharedHistory that a recipe has made', () => {
  const { history, row } = produce({ row: { n: 0 }, history: SharedHistory.of(null) }, (state) => {
    state.history = state.history.record([state.row], { label: 'Add' }).absorb([state.row, 'theirs']);
    state.row.n++;
  });
  expect([history.present[0] === row, history.undoLabel]).toEqual([true, 'Add']);
  expect(JSON.stringify(history.toJSON().steps)).toBe('[{"before":null,"after":[{"n":1}]}]');
});
