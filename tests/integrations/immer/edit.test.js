import { inspect } from 'node:util';
import { enableMapSet, isDraft, produce } from 'immer';
import { describe, expect, it } from 'vitest';
import { Dictionary, HashSet, ignoreCase, List, OrderedDictionary } from '../../../src/index';
import { edit, undraft } from '../../../src/integrations/immer/index';
import { deepFreeze, expectNoDraft, watchedEntities } from './support';

enableMapSet();

const todos = (count = 3) => Array.from({ length: count }, (_, id) => ({ id, done: false, tags: ['a'] }));
const byId = (Type, items) => Type.from(items.map((item, id) => [id, item]));
const slotted = {
  List: (items) => List.from(items),
  Dictionary: (items) => byId(Dictionary, items),
  OrderedDictionary: (items) => byId(OrderedDictionary, items),
};

describe.each(Object.entries(slotted))('edit on a %s', (kind, make) => {
  const base = deepFreeze(make(todos()));

  it('changes a nested value by mutation, and shares the rest', () => {
    const result = edit(base, (draft) => (draft.get(1).done = true));
    expect(result.get(1)).toEqual({ id: 1, done: true, tags: ['a'] });
    expect(result.get(1).tags).toBe(base.get(1).tags);
    expect(result.get(0)).toBe(base.get(0));
    expectNoDraft(result);
  });

  it.each([
    ['does nothing', () => {}],
    ['only reads', (draft) => draft.forEach((todo) => todo.tags[0])],
    ['assigns what was there', (draft) => (draft.get(0).done = false)],
    ['stores a draft where it was', (draft) => draft.set(0, draft.get(0))],
    ['puts a value back', (draft) => draft.set(0, 'other').set(0, base.get(0))],
    ['removes nothing', (draft) => draft.removeAll((todo) => todo.done)],
  ])('gives the same collection if the recipe %s', (_, recipe) => {
    expect(edit(base, recipe)).toBe(base);
  });

  it('changes one slot of an object that is in several', () => {
    const result = edit(make(Array(3).fill(deepFreeze({ n: 0 }))), (draft) => draft.get(1).n++);
    expect([0, 1, 2].map((slot) => result.get(slot).n)).toEqual([0, 1, 0]);
  });

  it('follows drafts that swap places, or swap parts', () => {
    const result = edit(base, (draft) => {
      const [a, b] = [draft.get(0), draft.get(1)];
      draft.set(0, b).set(1, a);
      [a.tags, b.tags] = [b.tags, a.tags];
      a.tags.push('b');
    });
    expect([result.get(0).id, result.get(1).tags]).toEqual([1, ['a', 'b']]);
    expect(result.get(0).tags).toBe(base.get(0).tags);
    expectNoDraft(result);
  });

  it('keeps the identity of an object that the recipe assigns or stores', () => {
    const [owner, fresh] = [{ name: 'a' }, { id: 9 }];
    const result = edit(base, (draft) => (draft.set(1, fresh).get(0).owner = owner));
    expect(result.get(0).owner).toBe(owner);
    expect(result.get(1)).toBe(fresh);
  });

  it('never writes into an object that the recipe stored and read back', () => {
    const payload = deepFreeze({ n: 0 });
    expect(edit(base, (draft) => draft.set(0, payload).get(0).n++).get(0)).toEqual({ n: 1 });
  });

  it('leaves no outer draft, nor a spread of one, in the result', () => {
    const state = deepFreeze({ items: base, selected: { id: 7, tags: ['x'] } });
    const next = produce(state, (outer) => {
      outer.items = edit(outer.items, (draft) => {
        draft.set(0, outer.selected).set(1, Object.freeze({ ...outer.selected, id: 8 }));
        draft.get(2).links = [new Map([['to', outer.selected]]), List.of(outer.selected.tags)];
      });
    });
    expectNoDraft(next);
    expect(next.items.get(0)).toBe(state.selected);
    expect(next.items.get(1)).toEqual({ id: 8, tags: ['x'] });
    expect(next.items.get(2).links[1].get(0)).toBe(state.selected.tags);
  });

  it('leaves no draft in a stored object, whether it is read back before or after the draft goes in', () => {
    const result = edit(base, (draft) => {
      const late = {};
      draft.set(0, { ...draft.get(2) }).get(0).id = 5;
      draft.set(1, late).get(1);
      late.tags = draft.get(2).tags;
    });
    expectNoDraft(result);
    expect([result.get(0).id, result.get(1)]).toEqual([5, { tags: ['a'] }]);
  });

  it('nests in itself, for a collection in a value or as a value', () => {
    const result = edit(deepFreeze(make([{ owner: { name: 'a' }, base }, base])), (draft) => {
      const project = draft.get(0);
      project.owner.name = 'b';
      project.base = edit(project.base, (inner) => (inner.get(0).owner = project.owner));
      draft.update(1, (value) => edit(value, (inner) => inner.get(2).tags.pop()));
    });
    expectNoDraft(result);
    expect([result.get(0).base.get(0).owner.name, result.get(1).get(2).tags]).toEqual(['b', []]);
  });

  it('changes nothing if the recipe throws, even inside a producer that goes on', () => {
    const failing = (draft) => {
      draft.set(1, null).get(0).done = true;
      throw new Error('no');
    };
    const next = produce({ items: base, n: 0 }, (outer) => {
      expect(() => (outer.items = edit(outer.items, failing))).toThrow('no');
      outer.n++;
    });
    expect(next).toEqual({ items: make(todos()), n: 1 });
  });

  it('refuses an async recipe, and any later use of the builder', async () => {
    let leaked;
    const recipe = async (draft) => {
      leaked = draft;
      await null;
      draft.set(0, null);
    };
    expect(() => edit(base, recipe)).toThrow('edit: recipe must be synchronous, got [object Promise]');
    await null;
    expect(() => leaked.get(0)).toThrow('must not be used after its recipe has returned');
    expect(inspect(leaked)).toContain(`${kind}Builder`);
  });

  it('freezes and clones part-way, and logs plain values', () => {
    const result = edit(base, (draft) => {
      const todo = draft.get(0);
      todo.id = 'first';
      const [early, copy] = [draft.freeze(), draft.clone()];
      todo.id = 'second';
      copy.get(1).id = 'copy';
      expectNoDraft([early, copy.freeze()]);
      expect([early.get(0).id, copy.freeze().get(1).id]).toEqual(['first', 'copy']);
      expect(inspect(draft)).toBe(inspect(draft.freeze().toBuilder()));
    });
    expect([result.get(0).id, result.get(1).id]).toEqual(['second', 1]);
  });

  it('never writes into a draft that an earlier recipe let escape', () => {
    let escaped;
    edit(base, (draft) => (escaped = draft.get(0)));
    const before = make([escaped]);
    const after = edit(before, (draft) => draft.get(0).tags.push('b'));
    expect([before.get(0).tags.length, after.get(0).tags]).toEqual([1, ['a', 'b']]);
    expectNoDraft(after);
  });

  it('keeps what a bulk removal changes, and the identity of all else', () => {
    const large = deepFreeze(make(todos(600)));
    const values = (collection) => [...collection.values()].sort((a, b) => a.id - b.id);
    expect(edit(large, (draft) => draft.removeAll(() => false))).toBe(large);
    for (const step of [2, 100]) {
      const result = edit(large, (draft) => {
        const last = draft.get(599);
        draft.set(3, { ...draft.get(3) }).removeAll((todo) => todo.id % step === 0);
        last.done = true;
      });
      expectNoDraft(result);
      const fresh = values(result).filter((todo) => todo !== large.get(todo.id));
      expect(fresh).toEqual([large.get(3), { ...large.get(599), done: true }]);
      expect(result.size).toBe(600 - 600 / step);
    }
  });

  it('drafts only what is read', () => {
    const { entities, touched } = watchedEntities(3000);
    edit(make(entities), (draft) => {
      draft.get(1500).done = true;
      for (const entity of draft.values()) if (isDraft(entity)) break;
      draft.set(2000, null);
    });
    expect(touched.size).toBe(2);
  });

  it('shares the nodes of what it only read', () => {
    function nodesOf(root) {
      const nodes = new Set([root]);
      for (const node of nodes)
        Object.values(node).forEach((child) => child instanceof Object && nodes.add(child));
      return nodes;
    }
    const large = make(todos(3000));
    const old = nodesOf(large);
    const result = edit(large, (draft) => {
      draft.forEach((todo) => todo.id);
      draft.set(0, null);
    });
    expect([...nodesOf(result)].filter((node) => !old.has(node)).length).toBeLessThan(30);
  });
});

describe('edit', () => {
  it('moves a value to another collection, or through undraft to plain state', () => {
    const state = deepFreeze({ open: List.from(todos()), closed: List.empty(), trash: [] });
    const next = produce(state, (outer) => {
      let moved;
      outer.open = edit(outer.open, (open) => {
        moved = open.shift();
        outer.trash.push(undraft(open.pop()));
      });
      moved.done = true;
      outer.closed = edit(outer.closed, (closed) => closed.push(moved));
    });
    expectNoDraft(next);
    expect([next.open.size, next.closed.get(0).done]).toEqual([1, true]);
    expect(next.trash[0]).toBe(state.open.last());
  });

  it('finds an element of a List by its draft, by its original or by an outer draft', () => {
    const [a, b] = deepFreeze(todos(2));
    produce({ b }, (outer) => {
      edit(List.of(a, b, a), (draft) => {
        const [first, , third] = draft;
        expect([first, third, a, outer.b, {}].map((value) => draft.indexOf(value))).toEqual([0, 2, 0, 1, -1]);
        expect([draft.lastIndexOf(a), draft.lastIndexOf(first)]).toEqual([2, 0]);
      });
    });
  });

  it('keeps a comparison in binarySearch away from the elements', () => {
    edit(deepFreeze(List.from(todos(9))), (draft) => {
      expect(draft.binarySearch(4, (todo, id) => todo.id++ - id)).toBe(4);
    });
  });

  it('takes a draft used as a key for its original', () => {
    const state = deepFreeze({ user: { name: 'a' }, scores: OrderedDictionary.empty() });
    const { scores } = produce(state, (outer) => {
      outer.scores = edit(outer.scores, (draft) => {
        draft.set({ of: outer.user }, 0).set(outer.user, 1);
        draft.update(outer.user, (score) => score + 1);
      });
    });
    expectNoDraft(scores);
    expect([scores.get(state.user), scores.keyAt(0).of]).toEqual([2, state.user]);
  });

  it('keeps a key that is spelled anew under a comparer', () => {
    const respell = (draft) => {
      const value = draft.get('a');
      draft.remove('a');
      draft.set('A', value);
    };
    for (const Type of [Dictionary, OrderedDictionary]) {
      const result = edit(Type.from([['a', {}]], { comparer: ignoreCase }), respell);
      expect([...result.keys(), result.comparer]).toEqual(['A', ignoreCase]);
    }
  });

  it('drafts Maps and Sets', () => {
    const entry = { n: 0 };
    const result = edit(List.of(new Map([['k', entry]]), new Set([entry])), (draft) => {
      draft.get(0).get('k').n++;
      draft.get(1).add(List.of(draft.get(0)));
    });
    expectNoDraft(result);
    const map = new Map([['k', { n: 1 }]]);
    expect([...result, entry]).toEqual([map, new Set([entry, List.of(map)]), { n: 0 }]);
  });

  it('refuses what is no collection, or no recipe', () => {
    expect(() => edit([], () => {})).toThrow('edit: collection must be a List, Dictionary');
    expect(() => edit(List.builder(), () => {})).toThrow('got [object ListBuilder]');
    expect(() => edit(List.empty())).toThrow('edit: recipe must be a function, got undefined');
  });
});

describe('edit on a HashSet', () => {
  const comparer = { hash: (todo) => todo.id, equals: (a, b) => a.id === b.id };
  const sorted = (set) => [...set].sort((a, b) => a.id - b.id);

  it.each([undefined, comparer])('replaces the elements that changed: %#', (comparer) => {
    const base = deepFreeze(HashSet.from(todos(), { comparer }));
    const result = edit(base, (draft) => {
      for (const todo of draft) {
        if (todo.id === 0) todo.done = true;
        if (todo.id === 1) draft.toggle(todo);
      }
    });
    expect(sorted(result).map(({ id, done }) => [id, done])).toEqual([
      [0, true],
      [2, false],
    ]);
    expect(
      edit(base, (draft) => (draft.find((todo) => todo.id === 2).done = true)).some((todo) => todo.done),
    ).toBe(true);
    expect(edit(base, (draft) => draft.forEach((todo) => draft.toggle(todo).add(todo)))).toBe(base);
  });

  it('hashes a changed element again', () => {
    const result = edit(HashSet.from(todos(), { comparer }), (draft) => draft.forEach((todo) => todo.id++));
    expect([0, 1, 2, 3].map((id) => result.has({ id }))).toEqual([false, true, true, true]);
  });

  it('drops the draft of an element that an equal one replaced', () => {
    const result = edit(HashSet.from(todos(1), { comparer }), (draft) => {
      const [old] = draft;
      old.done = true;
      draft.toggle(old).add({ id: 0, fresh: true });
    });
    expect([...result]).toEqual([{ id: 0, fresh: true }]);
  });
});
