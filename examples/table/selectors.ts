// An edit to a chore costs each of these O(log n), however many rows there are.
import { view } from 'frostwork/views';
import { type Chore, tagsOf } from './board';
import type { State } from './store';

export const selectChores = view((state: State) => state.board.present.chores);
export const selectAreas = view((state: State) => state.board.present.areas);

/** As in a dictionary: "Écurie" is under E, and "cabin 2" comes before "cabin 10". */
const { compare } = new Intl.Collator(undefined, { numeric: true });

/** The text without its capitals and accents. */
const plain = (text: string) => text.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '');

const isIn = (chore: Chore, areaId?: string) => !areaId || chore.areaId === areaId;
const isTagged = (chore: Chore, tag?: string) => !tag || tagsOf(chore).includes(tag);

const selectAreaOrder = selectAreas.sortBy((area) => area.name, { compare }).keys();

// A row shows `chore`, but is sorted and filtered by `listed`, so no edit moves it from under the pointer.
const rows = selectChores.join(
  (state: State) => state.display.pinned,
  (_, id) => id,
  (chore, pinned) => ({ chore, listed: pinned ?? chore }),
);

// The sort comes first, so that a new search does not sort again.
const found = rows
  .with(
    (state) => [state.display.sort, state.display.sort?.column === 'area' && selectAreaOrder(state)],
    (all, [sort, areaOrder]) => {
      if (!sort) return all;
      const { column, descending } = sort;
      if (column === 'title') return all.sortBy(({ listed }) => listed.title, { compare, descending });
      if (column === 'done') return all.sortBy(({ listed }) => listed.done, { descending });
      if (areaOrder) return all.sortBy(({ listed }) => areaOrder.indexOf(listed.areaId), { descending });
      // Chores with no date come last, either way round.
      return all.sortBy(({ listed }) => listed.due || (descending ? '' : 'never'), { descending });
    },
  )
  .with(
    (state) => plain(state.display.filters.search).match(/\S+/g),
    (all, words) => {
      if (!words) return all;
      return all.filter(({ listed }) => {
        const title = plain(listed.title);
        return words.every((word) => title.includes(word));
      });
    },
  );

export const selectRows = found.with(
  ({ display: { filters } }) => [filters.status, filters.areaId, filters.tag],
  (all, [status, areaId, tag]) =>
    all.filter(
      ({ listed }) =>
        (status === 'all' || listed.done === (status === 'done')) &&
        isIn(listed, areaId) &&
        isTagged(listed, tag),
    ),
);

export const selectDoneCount = selectChores.count((chore) => chore.done);
export const selectShownDone = selectRows.filter(({ chore }) => chore.done);

// Each count is what choosing its area or tag would leave open, given the other choices.
export const selectOpenByArea = found.with(
  (state) => state.display.filters.tag,
  (all, tag) =>
    all
      .filter(({ chore }) => !chore.done && isTagged(chore, tag))
      .groupBy(
        ({ chore }) => chore.areaId,
        (group) => group.count(),
      ),
);

export const selectOpenByTag = found.with(
  (state) => state.display.filters.areaId,
  (all, areaId) =>
    all
      .filter(({ chore }) => !chore.done && isIn(chore, areaId))
      .groupByEach(
        ({ chore }) => tagsOf(chore),
        (group) => group.count(),
      )
      .sortBy((_, tag) => tag, { compare }),
);
