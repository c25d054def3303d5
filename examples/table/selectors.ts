// An edit costs each of these O(log n), however many rows there are.
import { view } from 'frostwork/views';
import type { State } from './store';

const chores = view((state: State) => state.chores.present);

// The sort comes first, so that a new search does not sort again.
export const selectRows = chores
  .with(
    (state) => state.display.sort,
    (all, sort) => (sort ? all.sortBy((chore) => chore[sort.column], { descending: sort.descending }) : all),
  )
  .with(
    ({ display: { search, status, area } }) => ({ text: search.trim().toLowerCase(), status, area }),
    (sorted, { text, status, area }) =>
      sorted.filter(
        (chore) =>
          (status === 'all' || chore.done === (status === 'done')) &&
          (!area || chore.area === area) &&
          (!text || chore.title.toLowerCase().includes(text)),
      ),
  );

export const selectDoneCount = chores.count((chore) => chore.done);

export const selectOpenByArea = chores
  .filter((chore) => !chore.done)
  .groupBy((chore) => chore.area)
  .map((group) => group.size);
