// An edit to a chore costs each of these O(log n), however many rows there are.
import { view } from 'frostwork/views';
import type { Chore } from './board';
import type { State } from './store';

export type ShownChore = Chore & { area: string; hue?: number };

export const selectChores = view((state: State) => state.board.present.chores);
export const selectAreas = view((state: State) => state.board.present.areas);

export const selectWithAreas = selectChores.join(
  selectAreas,
  (chore) => chore.areaId,
  (chore, area): ShownChore => ({ ...chore, area: area?.name ?? '', hue: area?.hue }),
);

/** As in a dictionary: "Écurie" is under E, and "cabin 2" comes before "cabin 10". */
const { compare } = new Intl.Collator(undefined, { numeric: true });

// The sort comes first, so that a new search does not sort again.
const found = selectWithAreas
  .with(
    (state) => state.display.sort,
    (all, sort) => {
      if (!sort) return all;
      const { column, descending } = sort;
      return column === 'title' || column === 'area'
        ? all.sortBy((chore) => chore[column], { compare, descending })
        : all.sortBy((chore) => chore[column], { descending });
    },
  )
  .with(
    (state) => state.display.filters.search.trim().toLowerCase(),
    (all, text) => (text ? all.filter((chore) => chore.title.toLowerCase().includes(text)) : all),
  );

export const selectRows = found.with(
  ({ display: { filters } }) => [filters.status, filters.areaId, filters.tag],
  (all, [status, areaId, tag]) =>
    all.filter(
      (chore) =>
        (status === 'all' || chore.done === (status === 'done')) &&
        (!areaId || chore.areaId === areaId) &&
        (!tag || chore.tags.includes(tag)),
    ),
);

export const selectDoneCount = selectChores.count((chore) => chore.done);
export const selectShownDoneCount = selectRows.count((chore) => chore.done);

const open = found.filter((chore) => !chore.done);

export const selectOpenByArea = open.groupBy(
  (chore) => chore.areaId,
  (area) => area.count(),
);

export const selectOpenByTag = open
  .groupByEach(
    (chore) => chore.tags,
    (tag) => tag.count(),
  )
  .sortBy((_, tag) => tag, { compare });

export const selectDueFirst = selectChores
  .filter((chore) => !chore.done && chore.due !== '')
  .sortBy((chore) => chore.due)
  .slice(0, 10);
