// What the families with positions share. `shape.toItem` turns an entry into what the collection gives for it.
import { deepStrictEqual } from 'node:assert/strict';
import { assertSame, assertSequence } from '../support/sequences';
import { bursts } from './world';

/** Makes an operation on the entry at some index, which must be refused when there is none. */
export const atSomeIndex = (operation) =>
  bursts((model, dice, world) =>
    model.size === 0
      ? { args: [0, 0], throws: RangeError }
      : operation(model, dice.index(model.size), dice, world),
  );

export const removeAt = atSomeIndex((model, index) => {
  model.remove(model.entryAt(index)[0]);
  return { args: [index] };
});

export const move = atSomeIndex((model, from, dice) => {
  const to = dice.index(model.size);
  model.ids.splice(to, 0, model.ids.splice(from, 1)[0]);
  return { args: [from, to] };
});

export function reverse(model) {
  model.ids.reverse();
  return { args: [] };
}

export function slice(model, dice) {
  const start = dice.index(model.size + 1);
  const end = model.size - dice.index(model.size - start + 1);
  model.overwrite(model.entries().slice(start, end));
  return { args: [start, end] };
}

export function range(model, dice, world) {
  const [from, to] = [0, 1].map(() => (dice.oneIn(3) ? undefined : model.likelyKey(dice, world)));
  const rankOf = (key, open) => (key === undefined ? open : model.rank(key));
  model.overwrite(model.entries().slice(rankOf(from, 0), rankOf(to, model.size)));
  return { args: [{ from, to }] };
}

/** Makes the order part of a family's equality. */
export function inOrder(family) {
  const inSameOrder = (a, b) => a.ids.every((id, index) => Object.is(id, b.ids[index]));
  return {
    ...family,
    isSame: (a, b) => inSameOrder(a, b) && family.isSame(a, b),
    isEqual: (a, b) => inSameOrder(a, b) && family.isEqual(a, b),
  };
}

export function assertNearest(real, model, { toItem }) {
  for (let number = 0; number < 12; number++) {
    const key = model.space.keyFor(Math.floor((number * number * model.size) / 60), number % 2 === 0);
    const rank = model.rank(key);
    const above = rank + (model.find(key) ? 1 : 0);
    assertSame(real.rank(key), rank, 'rank');
    for (const [name, index] of Object.entries({
      lower: rank - 1,
      floor: above - 1,
      ceiling: rank,
      higher: above,
    })) {
      const entry = model.entryAt(index);
      deepStrictEqual(real[name](key), entry && toItem(entry), name);
    }
  }
}

/** For `assertRelations`: a builder's `reversed` would freeze it. */
export function assertReversed({ real, model }, { toItem }) {
  const flat = (items) => items.flatMap((item) => item);
  assertSequence(flat([...real.reversed()]), flat(model.entries().map(toItem).reverse()), 'reversed');
}
