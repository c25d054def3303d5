import { describe, expect, it } from 'vitest';
import { KINDS } from '../support/kinds';
import { countNodesMade } from '../support/nodes';
import { range } from '../support/sequences';

describe.each(KINDS)('the reserved room of a $name builder', ({ Type, put }) => {
  const fill = (builder) => range(200).forEach((item) => put(builder, item));

  it.each([
    ['clear', (builder) => builder.clear()],
    ['removeAll', (builder) => builder.removeAll(() => true)],
    ['remove', (builder) => range(200).forEach((item) => builder.remove(item))],
  ])('is there again after %s', (_, empty) => {
    const builder = Type.builder({ capacity: 200 });
    fill(builder);
    builder.freeze();
    empty(builder);
    expect(builder.capacity).toBeGreaterThanOrEqual(200);
    expect(countNodesMade(builder, () => fill(builder))).toBe(0);
  });

  it('is the most that was ever asked for, until trimExcess', () => {
    const builder = Type.builder({ capacity: 200 });
    builder.ensureCapacity(10);
    fill(builder);
    expect(builder.clear().capacity).toBeGreaterThanOrEqual(200);
    expect(builder.trimExcess().clear().capacity).toBe(0);
  });

  it('cannot be changed from inside a callback', () => {
    const builder = put(Type.builder(), 1);
    expect(() => builder.removeAll(() => builder.ensureCapacity(9))).toThrow(/from inside/);
    expect(() => builder.removeAll(() => builder.trimExcess())).toThrow(/from inside/);
  });
});
