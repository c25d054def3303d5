import { describe, expect, it } from 'vitest';
import { List } from '../../../src/index';
import { countNodesMade, nodesOf } from '../../support/nodes';
import { assertSequence, range } from '../../support/sequences';

it('hands back the element that it removes', () => {
  const builder = List.from('abcd').toBuilder();
  expect([builder.pop(), builder.shift(), builder.removeAt(1), builder.pop()]).toEqual(['d', 'a', 'c', 'b']);
  expect([builder.pop(), builder.shift(), builder.size]).toEqual([undefined, undefined, 0]);
});

it('adds itself to itself once', () => {
  const builder = List.of(1, 2).toBuilder();
  expect([...builder.addRange(builder)]).toEqual([1, 2, 1, 2]);
  expect([...builder.insertRange(1, builder)]).toEqual([1, 1, 2, 1, 2, 2, 1, 2]);
});

it('adds none of an array whose getter reads the builder and then throws', () => {
  const builder = List.builder().push(1, 2, 3);
  const get = () => JSON.parse(`${builder.toArray()}`);
  expect(() => builder.addRange(Object.defineProperty([4, 5], 1, { get }))).toThrow(SyntaxError);
  expect([...builder.push(6)]).toEqual([1, 2, 3, 6]);
  expect(List.of().size).toBe(0);
});

it('works as a queue, in either direction', () => {
  for (const [put, take] of [
    ['push', 'shift'],
    ['unshift', 'pop'],
  ]) {
    const builder = List.builder();
    const taken = [];
    for (const value of range(300)) {
      builder[put](value);
      if (value % 3 === 0) taken.push(builder[take]());
    }
    while (!builder.isEmpty) taken.push(builder[take]());
    assertSequence(taken, range(300));
  }
});

describe('itemRef', () => {
  it('stays at its index across growth, shifts and freezes', () => {
    const builder = List.of('a', 'b').toBuilder();
    const ref = builder.itemRef(1);
    builder.addRange(range(2000)).unshift('first');
    expect(ref.value).toBe('a');
    const snapshot = builder.freeze();
    ref.value = 'written';
    expect([snapshot.get(1), builder.get(1), builder.freeze().get(1)]).toEqual(['a', 'written', 'written']);
  });

  it('throws once its index is gone', () => {
    const builder = List.of('a', 'b').toBuilder();
    const ref = builder.itemRef(1);
    builder.pop();
    const gone = new RangeError('itemRef: index 1 is out of range for size 1');
    expect(() => ref.value).toThrow(gone);
    expect(() => (ref.value = 'x')).toThrow(gone);
    expect([...builder]).toEqual(['a']);
  });
});

it('addRange adds nothing from an array that throws part-way', () => {
  const items = Object.defineProperty([1, 2, 3], 2, { get: () => expect.unreachable('getter') });
  const builder = List.builder().push(0);
  expect(() => builder.addRange(items)).toThrow(/getter/);
  expect([...builder]).toEqual([0]);
});

describe('reserved room', () => {
  it('counts the elements already there, and grows by small steps too', () => {
    const builder = List.range(0, 1000).toBuilder().push('x');
    for (const capacity of [1064, 1320, 1384]) expect(builder.ensureCapacity(capacity)).toBe(capacity);
    assertSequence(builder, [...range(1000), 'x']);
  });

  it('takes every way of appending without allocating', () => {
    const builder = List.builder({ capacity: 200 });
    const append = () => builder.push(0).push(1, 2).addRange(range(100)).insert(builder.size, 3).pop();
    expect(countNodesMade(builder, append)).toBe(0);
  });

  it('outlasts a freeze and a clear, but holds on to no element', () => {
    const builder = List.builder({ capacity: 200 }).push({}, {}, {});
    const elements = [builder.pop(), ...builder];
    expect(builder.clear().capacity).toBeGreaterThanOrEqual(200);
    expect(elements.filter((element) => nodesOf(builder).has(element))).toEqual([]);
  });
});
