import { expect, it } from 'vitest';
import { OrderedDictionary } from '../../../src/index';
import { checkInvariants } from '../../support/invariants';
import { numbered, range } from '../../support/sequences';

it('starts its labels again before they outgrow exact numbers', () => {
  const young = OrderedDictionary.from(numbered(range(50)));
  let aged = young.setAt(0, 'first');
  aged._order = { ...aged._order, nextLabel: 2 ** 52 - 20 };
  for (const key of range(50, 150)) aged = aged.set(key, key);
  checkInvariants(aged);
  expect(aged._order.nextLabel).toBeLessThan(1000);
  expect(range(150).map((key) => aged.indexOf(key))).toEqual(range(150));
});

it('removeAt says so if the key there has changed its hash', () => {
  const key = { id: 1, hashCode: () => key.id, equals: (other) => other === key };
  const dictionary = OrderedDictionary.from([[key, 0]]);
  key.id = 2;
  expect(() => dictionary.removeAt(0)).toThrow(/removeAt: .* is absent/);
});

it('is rearranged without a table as long as its labels are large', () => {
  const aged = OrderedDictionary.from(numbered(range(50))).setAt(0, 0.5);
  aged._order = { ...aged._order, nextLabel: 2 ** 40 };
  const reversed = aged.set(50, 50).reverse();
  checkInvariants(reversed);
  expect(range(51).map((key) => reversed.indexOf(key))).toEqual(range(51).reverse());
});

it('keeps sharing the labels of a branch while its children stay the same nodes', () => {
  const before = OrderedDictionary.from(numbered(range(200))).removeAt(0);
  for (const after of [before.removeAt(100), before.insert(0, 'x', 0)]) {
    expect(after._order.root.labels).toBe(before._order.root.labels);
  }
});
