// What every builder promises.
import { describe, expect, it } from 'vitest';
import { deepFreeze } from '../support/deep-freeze';
import { checkInvariants } from '../support/invariants';
import { Key } from '../support/keys';
import { ascending, HASHED_KINDS, KINDS } from '../support/kinds';
import { countNewNodes, countSlots, nodesOf } from '../support/nodes';
import { assertSequence, range } from '../support/sequences';

describe.each(KINDS)('the builder of $name', ({ Type, of, put, items }) => {
  it.each([0, 3, 100])('gives a second snapshot the edit, and not the first, at size %i', (size) => {
    const builder = range(size).reduce(put, Type.builder());
    const first = deepFreeze(builder.freeze());
    const second = put(builder, size).freeze();
    expect(ascending(items(first))).toEqual(range(size));
    expect(ascending(items(second))).toEqual(range(size + 1));
  });

  it('is independent of its clone', () => {
    const builder = range(100).reduce(put, Type.builder());
    const clone = builder.clone();
    put(builder, 100).remove(0);
    put(clone, -1).remove(99);
    expect(ascending(items(builder))).toEqual(range(1, 101));
    expect(ascending(items(clone))).toEqual(range(-1, 99));
  });

  it('leaves the shared empty collection empty', () => {
    range(100).reduce(put, Type.empty().toBuilder()).clear();
    put(put(Type.builder(), 1).clear(), 2).freeze();
    Type.empty().toArray?.().push(1);
    Type.builder().toArray?.().push(1);
    Object.assign(Type.empty().toJSON(), [1]);
    checkInvariants(Type.empty());
    expect([Type.empty().size, ...Type.empty(), ...Type.builder()]).toEqual([0]);
  });

  it.each([
    ['for-of', (builder, visit) => Array.from(builder.values(), visit)],
    ['forEach', (builder, visit) => builder.forEach(visit)],
    ['some', (builder, visit) => builder.some(visit)],
    ['reduce', (builder, visit) => builder.reduce((_, item) => visit(item), 0)],
  ])('shows %s the contents at its start, whatever is written meanwhile', (_, iterate) => {
    const builder = range(100).reduce(put, Type.builder());
    const seen = [];
    iterate(builder, (item) => {
      seen.push(item);
      builder.remove(99 - item);
      put(builder, item + 100);
    });
    assertSequence(ascending(seen), range(100));
    assertSequence(ascending(items(builder)), range(100, 200));
  });

  it('freezes at the cost of its edits', () => {
    const builder = of(range(3000)).toBuilder();
    let previous = builder.freeze();
    for (const item of range(3000, 3005)) {
      put(builder, item).remove(item - 1500);
      const next = builder.freeze();
      expect(countNewNodes(next, previous)).toBeLessThan(nodesOf(next).size / 4);
      previous = next;
    }
  });

  describe('capacity', () => {
    it('is storage that the builder really holds, until trimExcess', () => {
      const builder = put(Type.builder(), 0);
      const lean = countSlots(builder);
      expect(builder.ensureCapacity(5000)).toBe(builder.capacity);
      expect(builder.capacity).toBeGreaterThanOrEqual(5000);
      expect(countSlots(builder)).toBeGreaterThanOrEqual(4900);
      builder.trimExcess();
      expect(builder.capacity).toBeLessThan(100);
      expect(countSlots(builder)).toBeLessThan(lean + 100);
      expect(items(builder)).toEqual([0]);
    });

    it('does not change while the builder fills it', () => {
      const builder = Type.builder({ capacity: 300 });
      const reserved = builder.capacity;
      expect(reserved).toBeGreaterThanOrEqual(300);
      expect(reserved).toBeLessThanOrEqual(600);
      for (const item of range(300)) expect(put(builder, item).capacity).toBe(reserved);
      expect(builder.ensureCapacity(10)).toBe(reserved);
    });

    it('is never below the size', () => {
      const builder = of(range(100)).toBuilder();
      for (const item of range(100, 300))
        expect(put(builder, item).capacity).toBeGreaterThanOrEqual(item + 1);
    });
  });

  describe.each(['removeAll', 'sort'].filter((method) => method in Type.builder()))('%s', (method) => {
    it('refuses a write from its callback, allows a read, and changes nothing', () => {
      const builder = range(50).reduce(put, Type.builder());
      const ref = builder.itemRef?.(0) ?? builder.valueRef?.(0);
      const writes = [
        ...[['clear'], ['remove', 0], ['removeAll', () => true], ['set', 0, 'x'], ['update', 0, String]],
        ...[['push', 1], ['pop'], ['shift'], ['unshift', 1], ['addRange', [1]], ['insertRange', 0, [1]]],
        ...[
          ['insert', 0, 'k', 1],
          ['removeAt', 0],
          ['removeRange', 0, 1],
          ['splice', 0, 1],
          ['move', 0, 1],
        ],
        ...[['sort', () => -1], ['reverse'], ['setAt', 0, 'x'], ['rename', 0, 'k'], ['toggle', 0]],
        ...[
          ['add', 'k', 1],
          ['tryAdd', 'k', 1],
          ['valueRefOrAdd', 'k', 1],
          ['removeKeys', [0]],
          ['merge', [['k', 1]]],
        ],
      ].filter(([write]) => write in builder);
      const attempts = writes.map(
        ([write, ...args]) =>
          () =>
            builder[write](...args),
      );
      if (ref) attempts.push(() => (ref.value = 'x'));
      for (const attempt of attempts) expect(() => builder[method](attempt)).toThrow(/cannot be written/);
      builder[method](() => items(builder).length - builder.freeze().size);
      assertSequence(ascending(items(put(builder, 50))), range(51));
    });
  });
});

it.each(HASHED_KINDS)(
  'the builder of $name never writes into a collision of its source',
  ({ of, put, items }) => {
    const [a, b] = [new Key('a', 7), new Key('b', 7)];
    const source = deepFreeze(of([a, b, ...range(20)]));
    const before = [...source];
    const builder = source.toBuilder();
    builder.remove(a);
    builder.set?.(b, 'changed');
    put(builder, new Key('c', 7));
    expect(items(builder.freeze())).toHaveLength(22);
    expect([...source]).toEqual(before);
  },
);

describe.each(HASHED_KINDS)('from inside its comparer, the builder of $name', ({ Type, put, items }) => {
  /** Looks up a frozen key and a pending one, and runs `action` in the middle of each lookup. */
  function duringLookups(action) {
    let armed = false;
    function equals(a, b) {
      if (armed) {
        armed = false;
        action(builder);
      }
      return a === b;
    }
    const builder = put(Type.builder({ comparer: { hash: (key) => key, equals }, capacity: 10 }), 0);
    builder.freeze();
    put(put(builder, 1), 2);
    for (const key of [2, 0]) {
      armed = true;
      expect(builder.remove(key)).toBe(true);
    }
    return builder;
  }

  it('may be read and frozen', () => {
    const snapshots = [];
    const builder = duringLookups((each) => snapshots.push(deepFreeze(each.freeze())));
    expect([...snapshots, builder].map((each) => ascending(items(each)))).toEqual([[0, 1, 2], [0, 1], [1]]);
  });

  it('refuses a write, even after a lookup of its own', () => {
    const builder = duringLookups((each) => {
      expect(each.has(1)).toBe(true);
      for (const write of [
        () => put(each, 5),
        () => each.remove(5),
        () => each.ensureCapacity(99),
        () => each.trimExcess(),
      ]) {
        expect(write).toThrow(/cannot be written/);
      }
    });
    expect(ascending(items(put(builder, 3)))).toEqual([1, 3]);
  });
});
