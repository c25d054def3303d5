import { describe, expect, test } from 'vitest';
import { mapHistory, SharedHistory, UndoHistory } from '../../../src/index';
import { parse, stringify } from '../../../src/features/serialize/index';
import { range, seeded } from '../../support/sequences.js';

const setting = (fields) => (state) => ({ ...state, ...fields });
const picture = (history) => ({
  index: history.index,
  limit: history.limit,
  labels: [...history.labels],
  versions: range(history.size).map((index) => history.jump(index).present),
});

describe.each([UndoHistory, SharedHistory])('cancelGroup of a $name', (Kind) => {
  const written = (text, options) =>
    [...text].reduce((history, label) => history.record(label, { label }), Kind.of('', options));
  const drag = (history) => history.record('x', { group: 1, label: 'Drag' }).record('y', { group: 1 });

  test('gives back the steps to redo, and their labels', () => {
    const before = written('abc').undo(2);
    expect(drag(before).canRedo).toBe(false);
    expect(picture(drag(before).cancelGroup())).toEqual(picture(before));
  });

  test('gives back the step that the limit dropped', () => {
    const before = written('abc', { limit: 3 });
    expect([...drag(before).labels]).toEqual(['b', 'c', 'Drag']);
    expect(picture(drag(before).cancelGroup())).toEqual(picture(before));
  });

  test('keeps to a limit that was set in the meantime', () => {
    const full = drag(written('abc', { limit: 3 }));
    expect(picture(full.withLimit(2).cancelGroup()).versions).toEqual(['b', 'c']);
    const undone = drag(written('abc').jump(0));
    expect([...undone.withLimit(2).cancelGroup().labels]).toEqual(['a', 'b']);
  });

  test('changes nothing with no open group', () => {
    const open = drag(Kind.of('').record('a', { group: 0 }));
    const closed = [Kind.of(''), open.record('z'), open.undo().redo(), open.clear(), open.cancelGroup()];
    for (const history of closed) expect(history.cancelGroup()).toBe(history);
  });

  test('saves nothing of what the group displaced', () => {
    const open = drag(written('abc').undo(2));
    expect(stringify(open)).toBe(stringify(drag(written('a'))));
    expect(picture(parse(stringify(open)).cancelGroup())).toEqual(picture(written('a')));
  });

  test('gives back steps that only mapHistory has changed', () => {
    const mapped = mapHistory(drag(written('ab').undo()), (text) => text.replace('b', 'B'));
    expect(mapped.cancelGroup().redo().present).toBe('B');
  });

  test('gives the history that never had the group, whatever else happened while it was open', () => {
    for (let seed = 1; seed <= 500; seed++) {
      const below = seeded(seed * 7919);
      const anyLabel = () => (below(3) ? undefined : `${below(100)}`);
      let without = Kind.of({ a: 0, b: 0, x: 0 }, { limit: [1, 2, 4, Infinity][below(4)] });
      for (let n = 1, end = below(7); n <= end; n++)
        without = without.update(setting({ ['abx'[below(3)]]: n }), { label: anyLabel() });
      without = without.undo(below(3));

      const move = (history, x) => history.update(setting({ x }), { group: 'drag', label: anyLabel() });
      let open = move(without, 100);
      for (let n = 1, end = below(6); n <= end; n++) {
        const change = setting({ ['ab'[below(2)]]: below(7) });
        const event = [
          undefined,
          (history) => mapHistory(history, (state) => ({ ...state, [`new${n}`]: true })),
          (history) => history.absorb(change(history.present)),
          (history) => history.amend(change(history.present)),
        ][below(Kind === SharedHistory ? 4 : 2)];
        [open, without] = event ? [event(open), event(without)] : [move(open, 100 + n), without];
        expect(open.size - 1).toBeLessThanOrEqual(open.limit);
      }
      expect(picture(open.cancelGroup()), `seed ${seed}`).toEqual(picture(without));
    }
  });
});

describe.each([UndoHistory, SharedHistory])('a group of a $name', (Kind) => {
  const stepsFor = (...groups) =>
    groups.reduce((history, group, i) => history.record(i + 1, { group }), Kind.of(0)).index;

  test('is none if it is false, and one if it is another falsy value', () => {
    expect([stepsFor(false, false, false), stepsFor(0, 0, '', '')]).toEqual([3, 2]);
  });

  test('that is an array counts by its elements, as they were when it was given', () => {
    expect(stepsFor(['rename', 1], ['rename', 1], ['rename', 2])).toBe(2);
    const group = ['rename', 1];
    const open = Kind.of(0).record(1, { group });
    group[1] = 2;
    expect(open.record(2, { group }).index).toBe(2);
  });

  test('is saved as closed if a part of it could not be met again', () => {
    const reopened = (group) => parse(stringify(Kind.of(0).record(1, { group }))).record(2, { group }).index;
    expect([reopened(['drag', 1]), reopened(['drag', () => {}])]).toEqual([1, 2]);
  });
});

test('a group that is amended away gives back what it displaced', () => {
  const before = SharedHistory.of({ x: 0, y: 0 }).record({ x: 0, y: 1 }).undo();
  const refused = before.record({ x: 1, y: 0 }, { group: 'drag' }).amend({ x: 0, y: 0 });
  expect(picture(refused)).toEqual(picture(before));
});
