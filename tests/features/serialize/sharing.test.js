import { beforeEach, describe, expect, test, vi } from 'vitest';
import { Dictionary, HashSet, ignoreCase, List, OrderedDictionary, UndoHistory } from '../../../src/index';
import { parse, stringify } from '../../../src/features/serialize/index';
import { seeded } from '../../support/sequences';
import { assertSameContent, byId, reload, slotsHeldBy } from './helpers';

// The real diff, with a count of the calls and of the elements that they report.
const diffWork = vi.hoisted(() => ({ calls: 0, elements: 0 }));
vi.mock('../../../src/features/diff/diff', async (importOriginal) => {
  const original = await importOriginal();
  return {
    ...original,
    diffExactly(before, after) {
      const patch = original.diffExactly(before, after);
      diffWork.calls++;
      for (const { removed, inserted } of patch)
        diffWork.elements += removed ? removed.length + inserted.length : 1;
      return patch;
    },
  };
});
beforeEach(() => void Object.assign(diffWork, { calls: 0, elements: 0 }));

const pairs = (size) => List.range(0, size).map((i) => [i, i]);

/** For each kind, a collection of some size, and edit number `step`, which changes one entry. */
const KINDS = {
  List: {
    create: (size) => List.range(0, size),
    edit: (list, at, step) =>
      [
        () => list.set(at, -step),
        () => list.insert(at, -step),
        () => list.removeAt(at),
        () => list.push(step),
      ][step % 4](),
  },
  Dictionary: {
    create: (size) => Dictionary.from(pairs(size)),
    edit: (dictionary, at, step) =>
      step % 3 || !dictionary.has(at) ? dictionary.set(at, -step) : dictionary.remove(at),
  },
  OrderedDictionary: {
    create: (size) => OrderedDictionary.from(pairs(size)),
    edit: (ordered, at, step) =>
      [
        () => ordered.setAt(at, -step),
        () => ordered.insert(at, -step, 0),
        () => ordered.removeAt(at),
        () => ordered.move(at, ordered.size - 1),
      ][step % 4](),
  },
  HashSet: { create: (size) => HashSet.from(List.range(0, size)), edit: (set, at) => set.toggle(at) },
};

function historyOf(initial, steps, next) {
  let history = UndoHistory.of(initial);
  for (let step = 1; step <= steps; step++) history = history.record(next(history.present, step));
  return history;
}

describe.each(Object.entries(KINDS))('versions of a %s', (_, { create, edit }) => {
  test('1,000 edits to 10,000 entries save in 3 times one version, and share again', () => {
    const random = seeded(1);
    const initial = { items: create(10_000), filter: 'all' };
    const history = historyOf(initial, 1000, (state, step) => ({
      ...state,
      items: edit(state.items, random(9000), step),
    })).undo(400);

    const text = stringify(history);
    expect(text.length).toBeLessThan(3 * stringify(initial).length);
    expect(diffWork.calls).toBeLessThan(1100);
    expect(diffWork.elements).toBeLessThan(3000);

    const loaded = parse(text);
    expect([loaded.index, loaded.size]).toEqual([600, 1001]);
    for (const index of [0, 1, 599, 600, 601, 1000]) {
      expect(loaded.jump(index).present.items.equals(history.jump(index).present.items)).toBe(true);
    }
    expect(slotsHeldBy(loaded)).toBeLessThan(1.5 * slotsHeldBy(history));
    expect(stringify(loaded).length).toBeLessThan(1.05 * text.length);
  });

  test('every version of a random family tree loads exactly', () => {
    const random = seeded(2);
    const versions = [create(120)];
    for (let step = 1; step < 150; step++) {
      let version = versions[random(versions.length)];
      for (let i = random(4); i >= 0; i--) version = edit(version, random(60), step * 5 + i);
      versions.splice(random(versions.length), 0, version);
    }
    reload(versions).forEach((loaded, i) => expect(loaded.equals(versions[i])).toBe(true));
  });

  test('two interleaved branches each follow their own line', () => {
    const random = seeded(3);
    const versions = [create(2000)];
    versions.push(versions[0]);
    for (let step = 1; step <= 300; step++) versions.push(edit(versions.at(-2), random(1800), step));
    expect(stringify(versions).length - stringify(versions[0]).length).toBeLessThan(300 * 50);
  });
});

describe('sharing is kept wherever the versions sit', () => {
  const big = (from = 0) => List.range(from, from + 3000);
  /** The characters that each step adds to the text of a history. */
  function growthPerStep(initial, next) {
    const history = historyOf(initial, 100, next);
    const text = stringify(history);
    assertSameContent(parse(text).present, history.present);
    return (text.length - stringify(initial).length) / 100;
  }

  test('in several collections of one state, which change places', () => {
    const initial = { a: big(), b: big(5000), c: big(9000) };
    expect(
      growthPerStep(initial, ({ a, b, c }, step) => ({ a: b, b: c, c: a.set(step * 7, -1) })),
    ).toBeLessThan(70);
  });

  test('in each other', () => {
    const columns = OrderedDictionary.from(
      List.range(0, 40).map((i) => ['column' + i, { cards: List.range(0, 100).map((id) => ({ id })) }]),
    );
    const moveCard = (board, step) => {
      const [from, to] = [step % 40, (step * 7 + 1) % 40];
      const card = board.getAt(from).cards.get(50);
      return board
        .setAt(from, { cards: board.getAt(from).cards.removeAt(50) })
        .setAt(to, { cards: board.getAt(to).cards.insert(9, card) });
    };
    expect(growthPerStep(columns, moveCard)).toBeLessThan(160);
  });

  test('under a key that changes with each version', () => {
    const next = (state, step) => ({ ['name' + step]: Object.values(state)[0].set(step, 'x') });
    expect(growthPerStep({ name0: big() }, next)).toBeLessThan(70);
  });

  test('in a version that holds the one before it', () => {
    const initial = Dictionary.from(pairs(2000));
    const nested = List.range(0, 20).reduce((version) => version.set('backup', version), initial);
    expect(stringify(nested).length).toBeLessThan(1.1 * stringify(initial).length);
    expect(reload(nested).get('backup').get('backup').get(1999)).toBe(1999);
  });

  test('across histories, and between versions of a history', () => {
    const history = historyOf(big(), 200, (list, step) => list.set(step, 'x'));
    const others = List.range(0, 50).map((i) => history.undo(i).record(history.present.push(i)));
    expect(stringify([history, others]).length - stringify(history).length).toBeLessThan(50 * 160);
  });

  test('after filter, which shares no node', () => {
    const without = (list, step) => list.filter((value) => value % 3000 !== step * 13);
    const next = ({ a, b }, step) => ({ a: without(a, step), b: without(b, step) });
    expect(growthPerStep({ a: big(), b: big(3000) }, next)).toBeLessThan(80);
  });

  test('for a long string beside the collections', () => {
    const initial = { text: 'x'.repeat(5000), count: 0 };
    expect(growthPerStep(initial, (state, count) => ({ ...state, count }))).toBeLessThan(30);
  });
});

test.each(['push', 'pop', 'unshift', 'shift'])(
  'versions made by %s load in about the memory that they had',
  (write) => {
    const history = historyOf(List.range(0, 500), 300, (list, step) => list[write](-step));
    const loaded = reload(history);
    expect(loaded.present.equals(history.present)).toBe(true);
    expect(slotsHeldBy(loaded)).toBeLessThan(1.5 * slotsHeldBy(history));
  },
);

test('a List loads exactly after any splice at or near its ends', () => {
  const list = List.range(0, 200);
  for (const count of [0, 1, 3, 40]) {
    for (const index of [0, 1, 199 - count, 200 - count]) {
      const versions = [
        list,
        ...[[], ['a'], ['a', 'b', 'c']].map((items) => list.splice(index, count, ...items)),
      ];
      for (const version of versions) expect(reload([list, version])[1].toArray()).toEqual(version.toArray());
    }
  }
});

test('a chain of 10,000 versions is not nesting', () => {
  const loaded = reload(historyOf(List.range(0, 50), 10_000, (list, step) => list.set(step % 50, -step)));
  expect(loaded.size).toBe(10_001);
  expect(loaded.present.first()).toBe(-10_000);
});

test('unrelated collections cost one diff each, and small slices none against their source', () => {
  const source = List.range(0, 20_000);
  stringify([source, List.range(0, 200).map((i) => source.slice(i * 100, i * 100 + 100))]);
  expect(diffWork.calls).toBeLessThanOrEqual(200);
  expect(diffWork.elements).toBeLessThanOrEqual(200 * 200);
});

describe('a version keeps what equality overlooks', () => {
  const names = List.range(0, 100).map((i) => 'name' + i);
  const entries = names.map((name) => [name, 0]);

  test.each([Dictionary, OrderedDictionary])('the spelling of a key, and -0 (%#)', (type) => {
    const before = type.from(entries, { comparer: ignoreCase });
    const versions = [before, before.remove('name99').set('NAME99', 0).set('name3', -0)];
    expect(stringify(versions).length).toBeLessThan(stringify(before).length + 150);
    assertSameContent(reload(versions), versions);
  });

  test('which of two equal objects is the element', () => {
    const before = HashSet.from(
      List.range(0, 100).map((id) => ({ id })),
      { comparer: byId },
    );
    const versions = [before, before.remove({ id: 5 }).add({ id: 5, edited: true })];
    assertSameContent(reload(versions, { comparers: { byId } }), versions);
  });

  test('its comparer', () => {
    const versions = [HashSet.from(names), HashSet.from(names, { comparer: ignoreCase })];
    expect(reload(versions).map((set) => set.has('NAME1'))).toEqual([false, true]);
  });
});

test('a history of block moves takes one diff for each version', () => {
  const random = seeded(19);
  let history = UndoHistory.of(List.range(0, 5000));
  for (let step = 0; step < 40; step++) {
    const [from, count] = [random(4000), 1 + random(500)];
    history = history.update((list) =>
      list.removeRange(from, count).insertRange(random(4000), list.slice(from, from + count)),
    );
  }
  assertSameContent(reload(history), history);
  expect(diffWork.calls).toBe(40);
});
