import { inspect } from 'node:util';
import { createDraft, immerable, produce } from 'immer';
import { describe, expect, it } from 'vitest';
import { Dictionary, HashSet, List, OrderedDictionary, UndoHistory } from '../../../src/index';
import { edit, undraft } from '../../../src/integrations/immer/index';
import { deepFreeze, expectNoDraft, watchedEntities } from './support';

describe('undraft', () => {
  const user = deepFreeze({ name: 'a', address: { town: 'b' } });

  it('gives back a value that holds no draft', () => {
    const values = [
      1,
      NaN,
      undefined,
      () => {},
      new Date(),
      [user],
      List.of(user),
      new Set([user]),
      UndoHistory.of(user),
    ];
    for (const value of values) expect(undraft(value)).toBe(value);
  });

  it('gives the original of an unchanged draft, and the current state of a changed one', () => {
    const draft = createDraft(user);
    expect(undraft(draft)).toBe(user);
    draft.name = 'changed';
    const snapshot = undraft(draft);
    draft.name = 'later';
    expect(snapshot.name).toBe('changed');
    expect(snapshot.address).toBe(user.address);
  });

  it('makes a draft safe to push onto a List in a reducer', () => {
    const next = produce({ user, list: List.empty() }, (state) => {
      state.list = state.list.push(undraft(state.user), undraft({ ...state.user }));
    });
    expect([...next.list]).toEqual([user, user]);
  });

  it.each([
    ['an array', (value) => [0, value]],
    ['a symbol key', (value) => ({ [Symbol.for('key')]: value })],
    ['an object with no prototype', (value) => Object.assign(Object.create(null), { value })],
    ['a "__proto__" key', (value) => ({ ['__proto__']: value })],
    ['a Map', (value) => new Map([[value, value]])],
    ['a Set', (value) => new Set([1, value])],
    ['a List', (value) => List.of(1, value)],
    ['a HashSet', (value) => HashSet.of(1, value)],
    ['a Dictionary', (value) => Dictionary.from([[value, List.of(value)]])],
    ['an OrderedDictionary', (value) => OrderedDictionary.from([1, value, 2].map((key) => [key, value]))],
    ['a history', (value) => UndoHistory.of(value, { limit: 5 }).record([value]).record({ value }).undo()],
  ])('looks into %s', (_, wrap) => {
    const result = undraft(wrap(createDraft(user)));
    expectNoDraft(result);
    expect(inspect(result, { depth: 9 })).toBe(inspect(wrap(user), { depth: 9 }));
  });

  it('keeps the class of an immerable object', () => {
    class Box {
      [immerable] = true;
      content = createDraft(user);
    }
    const result = undraft(new Box());
    expect([result instanceof Box, result.content === user]).toEqual([true, true]);
  });

  it('merges a key with its own draft', () => {
    const result = undraft(
      OrderedDictionary.from([
        [user, 1],
        [createDraft(user), 2],
      ]),
    );
    expect([...result]).toEqual([[user, 2]]);
  });

  it('keeps an object that is met twice as one', () => {
    const shared = { ...createDraft(user) };
    const [a, b] = undraft([shared, shared]);
    expect(a).toBe(b);
  });

  it('accepts a cycle with no draft, and refuses one with a draft or in one', () => {
    const ring = {};
    ring.self = ring;
    expect(undraft(ring)).toBe(ring);
    expect(() => undraft(Object.assign(createDraft({}), { ring }))).toThrow('must not contain itself');
    ring.user = createDraft(user);
    expect(() => undraft(ring)).toThrow('must not contain itself');
  });

  it.each([
    (inner) => List.of(inner),
    (inner) => OrderedDictionary.from([[0, inner]]),
    (inner) => new Map([[0, inner]]),
    (inner) => ({ inner }),
  ])('follows 1,000 levels and refuses more: %#', (wrap) => {
    const nest = (depth) => List.range(0, depth).reduce(wrap, 0);
    const deepest = nest(1000);
    expect(undraft(deepest)).toBe(deepest);
    expect(() => undraft(nest(1001))).toThrow('undraft: the value is nested deeper than 1000 levels');
  });
});

describe.each([
  ['List', (items) => List.from(items), (list, value) => list.insert(500, value)],
  [
    'Dictionary',
    (items) => Dictionary.from(items.entries()),
    (dictionary, value) => dictionary.set(500, value),
  ],
  [
    'OrderedDictionary',
    (items) => OrderedDictionary.from(items.entries()),
    (d, value) => d.insert(9, 'new', value),
  ],
  ['HashSet', (items) => HashSet.from(items), (set, value) => set.add(value)],
])('a large %s inside an edited value', (_, make, put) => {
  it.each([
    ['given an outer draft', (all, user) => (all.get(0).tasks = put(all.get(0).tasks, user))],
    ['carried by a spread', (all, user) => all.set(0, { ...all.get(0), user })],
    ['copied to a new entry', (all, user) => all.push({ tasks: put(all.get(0).tasks, user) })],
    ['moved to another entry', (all) => (all.get(1).deep = { tasks: all.get(0).tasks })],
    ['shifted in an array', (all) => all.get(0).archive.shift()],
    [
      'recorded in a history',
      (all, user) => (all.get(0).history = all.get(0).history.record(put(all.get(0).tasks, user))),
    ],
  ])('is not walked when it is %s', (_, recipe) => {
    const { entities, touched } = watchedEntities(1000);
    const tasks = make(entities);
    const projects = List.of({ tasks, archive: [List.empty(), tasks], history: UndoHistory.of(tasks) }, {});
    const result = edit(projects, (all) => recipe(all, createDraft({ name: 'a' })));
    expect(touched.size).toBe(0);
    expect(result).not.toBe(projects);
    expectNoDraft(result);
  });

  it('is walked only once if it comes from elsewhere', () => {
    const { entities, touched } = watchedEntities(100);
    const tasks = make(entities);
    const walked = () => (touched.clear(), edit(List.empty(), (all) => all.push({ tasks })), touched.size);
    expect([walked(), walked()]).toEqual([100, 0]);
  });
});
