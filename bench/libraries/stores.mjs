// Five ways to write one reducer, which adds a vote to an entity. Each loads only its own library.
// `createSlice` runs its reducers through Immer, so the three that do not need Immer go without it.

import * as toolkit from '@reduxjs/toolkit';
import { importEntry } from './entry.mjs';

export const createStore = (reducer) => toolkit.configureStore({ reducer });

const sliceReducer = (entities, vote, { createSlice } = toolkit) =>
  createSlice({
    name: 'entities',
    initialState: { entities },
    reducers: { vote: (state, { payload }) => void vote(state, payload) },
  }).reducer;

const plainReducer =
  (entities, vote) =>
  (state = { entities }, { type, payload }) =>
    type === 'entities/vote' ? vote(state, payload) : state;

const withVote = (entity) => ({ ...entity, votes: entity.votes + 1 });

const addVote = (draft, id) => void draft.entities[id].votes++;

export const reducers = {
  async frostwork(entries) {
    const { Dictionary } = await importEntry('index');
    const vote = (state, id) => state.entities.get(id).votes++;
    return sliceReducer(Dictionary.from(entries), vote, await importEntry('toolkit'));
  },
  immer: (entries) => sliceReducer(Object.fromEntries(entries), addVote),
  async mutative(entries) {
    const { create } = await import('mutative');
    return plainReducer(Object.fromEntries(entries), (state, id) =>
      create(state, (draft) => addVote(draft, id)),
    );
  },
  spread: (entries) =>
    plainReducer(Object.fromEntries(entries), (state, id) => ({
      ...state,
      entities: { ...state.entities, [id]: withVote(state.entities[id]) },
    })),
  async immutable(entries) {
    const { Map } = await import('immutable');
    return plainReducer(Map(entries), (state, id) => ({
      ...state,
      entities: state.entities.update(id, withVote),
    }));
  },
};

/** The two packages that have `createSlice` and `createEntityAdapter`. */
export const toolkits = { frostwork: () => importEntry('toolkit'), toolkit: () => toolkit };
