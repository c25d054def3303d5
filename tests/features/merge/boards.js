// Trees of rows, as a model that knows where each row is and what was done to it. A board is a tree of two levels.
import { Dictionary, List, OrderedDictionary, SortedDictionary } from '../../../src/index';
import { range } from '../../support/sequences.js';

const byId = (rows) => rows.map((row) => [row.id, row]);

export const CONTAINERS = {
  array: (rows) => rows,
  List: (rows) => List.from(rows),
  object: (rows) => Object.fromEntries(byId(rows)),
  Map: (rows) => new Map(byId(rows)),
  Dictionary: (rows) => Dictionary.from(byId(rows)),
  OrderedDictionary: (rows) => OrderedDictionary.from(byId(rows)),
  SortedDictionary: (rows) => SortedDictionary.from(byId(rows)),
};

/** A model maps each id to its parent's id, its rank among its siblings, and two fields. The root is `'n0'`. */
export function randomTree(random, size) {
  return new Map(
    range(size).map((i) => [`n${i}`, { parent: i ? `n${random(i)}` : undefined, rank: i, a: 0, b: 0 }]),
  );
}

export const isWithin = (model, id, outer) =>
  id === outer || (!!id && isWithin(model, model.get(id).parent, outer));

/** The model after a few edits of these types by one side, which writes only `field`. */
export function editTree(random, base, field, types, count = 1 + random(3)) {
  const model = new Map(base);
  for (let i = 0; i < count; i++) {
    const [id, parent] = [0, 1].map(() => [...model.keys()][random(model.size)]);
    const [type, rank] = [types[random(types.length)], random(1000) / 50];
    if (type === 'edit') model.set(id, { ...model.get(id), [field]: 1 + random(9) });
    if (type === 'add') model.set(`${field}${i}`, { parent, rank, a: 0, b: 0 });
    if (type === 'move' && !isWithin(model, parent, id)) model.set(id, { ...model.get(id), parent, rank });
    if (type === 'remove' && id !== 'n0')
      for (const gone of [...model.keys()].filter((one) => isWithin(model, one, id))) model.delete(gone);
  }
  return model;
}

/** Gives a function from a model to its state. With `shares`, a row that is the same in two models is one object. */
export function renderer(container, shares) {
  const made = new Map();
  function render(model, id) {
    const { a, b } = model.get(id);
    const ids = [...model.keys()].filter((kid) => model.get(kid).parent === id);
    const kids = ids.sort((x, y) => model.get(x).rank - model.get(y).rank).map((kid) => render(model, kid));
    const text = JSON.stringify([id, a, b, kids.map(([kid]) => kid)]);
    if (!shares || !made.has(text)) made.set(text, { id, a, b, kids: container(kids.map(([, row]) => row)) });
    return [text, made.get(text)];
  }
  return (model) => render(model, 'n0')[1];
}

/** Every row of a state, as `[id, { parent, a, b }]`. */
export function rowsOf({ id, a, b, kids }, parent) {
  const rows = kids.values ? [...kids.values()] : Object.values(kids);
  return [[id, { parent, a, b }], ...rows.flatMap((kid) => rowsOf(kid, id))];
}
