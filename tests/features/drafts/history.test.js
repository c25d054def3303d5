import { describe, expect, it } from 'vitest';
import { List, SharedHistory, toJS, UndoHistory } from '../../../src/index';
import { current, produce } from '../../../src/integrations/immer/index';
import { expectNoDraft } from '../../integrations/immer/support';

describe.each([UndoHistory, SharedHistory])('the draft of a %o', (Kind) => {
  const doc = (title, ...rows) => ({ title, rows: List.from(rows) });
  const start = () => Kind.of(doc('a')).record(doc('b'), { label: 'Rename' });
  const versionsOf = (history) =>
    Array.from({ length: history.size }, (_, index) => {
      const { title, rows } = history.jump(index).present;
      return title + rows.join('') + (index === history.index ? '!' : '');
    }).join(' ');

  it.each([
    ['a b!', (s) => s.doc.present.rows.size],
    ['a b!', (s) => s.doc.redo().update(() => {})],
    ['a! b', (s) => s.doc.undo()],
    ['a! b', (s) => (s.doc = s.doc.undo())],
    ['a b c1!', (s) => ((s.doc.present.title = 'c'), s.doc.present.rows.push(1))],
    ['a b! c', (s) => ((s.doc.present.title = 'c'), s.doc.undo())],
    ['a a1!', (s) => s.doc.undo().present.rows.push(1)],
    ['a b b1 b12!', (s) => s.doc.update((d) => d.rows.push(1)).update((d) => void d.rows.push(2))],
    ['a b b12!', (s) => [1, 2].forEach((n) => s.doc.update((d) => d.rows.push(n), { group: 'g' }))],
    ['a b c c1!', (s) => ((s.doc.present.title = 'c'), s.doc.update((d) => d.rows.push(1)))],
    ['a b c!', (s) => s.doc.update((d) => ({ ...d, title: 'c' }))],
    ['a b c c1!', (s) => s.doc.record({ ...s.doc.present, title: 'c' }).present.rows.push(1)],
    ['a b c1!', (s) => ((s.doc.present = doc('c')), s.doc.present.rows.push(1))],
    ['a b c!', (s) => ((s.doc.present = s.other), (s.other.title = 'c'))],
    ['a b o!', (s) => (s.doc.record(s.other), (s.other.title = 'later'))],
    [
      'a! b',
      (s) =>
        s.doc
          .undo()
          .update((d) => d.rows.push(1), { group: 'g' })
          .cancelGroup(),
    ],
    ['c!', (s) => ((s.doc.present.title = 'c'), s.doc.clear())],
    ['x x1!', (s) => ((s.doc = Kind.of(doc('x'))), s.doc.present.rows.push(1))],
    ['o1!', (s) => ((s.doc = Kind.of(s.other)), s.other.rows.push(1))],
    ['a b b1!', (s) => (s.doc = produce(s.doc, (inner) => inner.present.rows.push(1)))],
  ])('comes to %s: %s', (expected, recipe) => {
    const base = { doc: start(), other: doc('o') };
    const next = produce(base, (draft) => void recipe(draft));
    expectNoDraft(next);
    expect([versionsOf(next.doc), versionsOf(base.doc)]).toEqual([expected, 'a b!']);
    expect(next.doc === base.doc).toBe(expected === 'a b!');
    expect([next.doc.present, next.doc.jump(0).present].every(Object.isFrozen)).toBe(true);
  });

  it('counts a step that is being written, and labels it if it is recorded', () => {
    const next = produce(start(), (history) => {
      history.present.title = 'c';
      expect([
        history.index,
        history.canUndo,
        current(history).present.title,
        history.toJSON().present.title,
      ]).toEqual([2, true, 'c', 'c']);
      history.record(history.present, { label: 'Again' });
    });
    expect([...next.labels]).toEqual(['Rename', 'Again']);
  });

  it('takes a present that is no object', () => {
    expect(
      produce(Kind.of(1), (history) => void history.present++)
        .undo()
        .redo().present,
    ).toBe(2);
  });

  it.each([
    [(history) => history.update((d) => (d.title = 'c')), 'but not both'],
    [(history) => void (history.limit = 1), 'Cannot assign to limit'],
    [
      (history) => void history.past.first().rows.push(1).size + (history.past.first().title = 'x'),
      'read only',
    ],
    [
      (history) => {
        const { rows } = history.present;
        rows.push(1);
        history.undo();
        rows.push(2);
      },
      'read present again',
    ],
  ])('refuses a write that would be lost or reach the past: %#', (recipe, message) => {
    const base = start();
    expect(() => produce(base, recipe)).toThrow(message);
    expect(toJS(base)).toEqual(toJS(start()));
  });
});

it("absorbs somebody else's change in place", () => {
  const next = produce(SharedHistory.of({ a: 0, b: 0 }), (history) => {
    history.present.a = 1;
    history.absorb({ ...history.present, b: 1 }).undo();
  });
  expect(next.present).toEqual({ a: 0, b: 1 });
});

it('amends in place, also with what was written through the present', () => {
  const base = SharedHistory.of({ title: 'a' }).record({ title: 'b ' });
  const recipes = [
    (history) => history.amend({ title: 'b' }),
    (history) => ((history.present.title = 'b'), history.amend(history.present)),
  ];
  for (const recipe of recipes) {
    const next = produce(base, (history) => void recipe(history));
    expectNoDraft(next);
    expect([next.size, next.undo().present, next.undo().redo().present]).toEqual([
      2,
      { title: 'a' },
      { title: 'b' },
    ]);
  }
});

it('leaves no draft among the steps that a group has displaced', () => {
  const next = produce({ other: { title: 'o' } }, (s) => {
    s.doc = UndoHistory.of('a').record(s.other).undo().record('c', { group: 'g' });
  });
  expect(next.doc.cancelGroup().redo().present).toBe(next.other);
});

it('drafts a present that is put back', () => {
  const base = UndoHistory.of({ n: 0 });
  const next = produce(base, (history) => {
    history.present = 1;
    history.present = base.present;
    history.present.n++;
  });
  expect([base.present, next.toJSON()]).toEqual([
    { n: 0 },
    { past: [{ n: 0 }], present: { n: 1 }, future: [] },
  ]);
});

it('keeps the draft of its present through a write that changes nothing', () => {
  const next = produce(UndoHistory.of({ n: 0 }), (history) => {
    const { present } = history;
    history.redo();
    present.n++;
  });
  expect(next.present).toEqual({ n: 1 });
});

it('leaves a draft that was assigned to its present free to be written', () => {
  const next = produce({ doc: UndoHistory.of(0), other: { n: 0 } }, (s) => {
    s.doc.present = s.other;
    s.doc.undo();
    s.other.n++;
    expect(() => s.doc.future.first().n++).toThrow('read only');
  });
  expect([next.other, next.doc.future.first()]).toEqual([{ n: 1 }, { n: 0 }]);
});

it("records the recipe's own object, a value that was the present, and another draft", () => {
  const next = produce({ doc: UndoHistory.of(0), other: { n: 0 } }, (s) => {
    s.doc.present = { n: 1 };
    expect([s.doc.size, Object.isFrozen(s.doc.present), s.doc.other]).toEqual([2, false, undefined]);
    s.doc.record(s.other).present = 5;
    s.doc.record(5, { label: 'Five' }).withLimit(9);
  });
  expect(next.doc.toJSON().past).toEqual([0, { n: 1 }, { n: 0 }]);
  expect([next.doc.limit, next.doc.undoLabel]).toEqual([9, undefined]);
});

it('makes no step of reading the present of a history that the recipe has made', () => {
  const next = produce({}, (s) => {
    s.doc = UndoHistory.of({ n: 0 });
    expect([s.doc.present.n, s.doc.size, s.doc.canUndo]).toEqual([0, 1, false]);
    s.doc.record({ n: 1 });
  });
  expect(next.doc.toJSON()).toEqual({ past: [{ n: 0 }], present: { n: 1 }, future: [] });
});

it('records the step of an inner recipe once', () => {
  const next = produce({ doc: UndoHistory.of({ n: 0 }) }, (s) => {
    s.doc = produce(s.doc, (doc) => void doc.present.n++);
    s.doc.update(({ n }) => ({ n: n + 1 }));
  });
  expect(next.doc.toJSON()).toEqual({ past: [{ n: 0 }, { n: 1 }], present: { n: 2 }, future: [] });
});
