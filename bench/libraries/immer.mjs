import { Immer, enableMapSet } from 'immer';

enableMapSet();

// Only memory is measured here, and freezing can move an object to a larger representation.
const { produce } = new Immer({ autoFreeze: false });

const assign = (state, key, value) => produce(state, (draft) => void (draft[key] = value));

export const list = { from: (items) => items.slice(), get: (array, index) => array[index], set: assign };

export const dictionary = { ...list, from: (entries) => Object.fromEntries(entries) };

export const ordered = {
  from: (entries) => new Map(entries),
  get: (map, key) => map.get(key),
  set: (map, key, value) => produce(map, (draft) => void draft.set(key, value)),
};
