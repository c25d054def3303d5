// A kanban board, written as one would with arrays.
import type { PayloadAction } from '@reduxjs/toolkit';
import { HashSet, List, OrderedDictionary } from 'frostwork';
import { createSlice } from 'frostwork/toolkit';

interface Card {
  readonly id: string;
  readonly title: string;
  readonly moves: number;
  readonly tags: HashSet<string>;
}

interface Board {
  readonly columns: OrderedDictionary<string, { readonly cards: List<Card> }>;
  readonly archive: List<Card>;
  readonly editing: Card | undefined;
}

const initialState: Board = { columns: OrderedDictionary.empty(), archive: List.empty(), editing: undefined };

type At<Rest = unknown> = PayloadAction<{ column: string; id: string } & Rest>;

export const kanban = createSlice({
  name: 'kanban',
  initialState,
  reducers: {
    columnAdded: (state, { payload }: PayloadAction<string>) =>
      state.columns.add(payload, { cards: List.empty() }),
    cardAdded(state, { payload: { column, id } }: At) {
      state.columns.get(column)!.cards.push({ id, title: id, moves: 0, tags: HashSet.empty() });
      state.columns.get(column)!.cards.last()!.tags.add('new');
    },
    cardMoved(state, { payload: { column, id, to, index } }: At<{ to: string; index: number }>) {
      const { cards } = state.columns.get(column)!;
      const card = cards.find((each) => each.id === id)!;
      cards.remove(card);
      state.columns.get(to)!.cards.insert(index, card);
      card.moves++;
    },
    cardRenamed(state, { payload: { column, id, title } }: At<{ title: string }>) {
      state.editing = state.columns.get(column)!.cards.find((each) => each.id === id);
      if (state.editing) state.editing.title = title;
    },
    tagToggled(state, { payload: { column, id, tag } }: At<{ tag: string }>) {
      state.columns
        .get(column)!
        .cards.filter((each) => each.id === id)
        .forEach((card) => card.tags.toggle(tag));
    },
    tagArchived(state, { payload: tag }: PayloadAction<string>) {
      for (const column of state.columns.values()) {
        state.archive = state.archive.concat(column.cards.filter((card) => card.tags.has(tag)));
        column.cards = column.cards.filter((card) => !card.tags.has(tag));
      }
      for (const card of state.archive) card.tags.remove(tag);
    },
  },
});
