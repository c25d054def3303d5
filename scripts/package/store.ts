// A user's zustand store. It is compiled with declarations against the installed package.
import { List, OrderedDictionary } from 'frostwork';
import { drafts } from 'frostwork/zustand';
import { createStore } from 'zustand/vanilla';

export const board = createStore(
  drafts(() => ({ columns: OrderedDictionary.empty<string, List<{ done: boolean }>>() })),
);

export const setBoard = board.setState;
