// The state in the fixtures of the storage layout, and the edits that led to it.
import { keyBy, SharedHistory, SortedSet } from '../../../src/index';
import { range } from '../../support/sequences';

export const OPTIONS = { version: 3 };

export const firstState = () => ({
  board: SharedHistory.of(
    keyBy(range(20), (id) => id).map((id) => ({ title: `Straße <${id}>`, due: new Date(id) })),
    { limit: 5 },
  ),
  tags: SortedSet.of('b', 'a'),
});

/** Enough for a compaction, and then some lines. */
export const EDITS = range(18).map((id) => ({ board }) => ({
  board:
    id % 7 === 6
      ? board.undo()
      : board.update((rows) => rows.modify(id, (row) => ({ ...row, title: `Édit\n${id}` })), {
          label: 'Rename',
        }),
}));

/** The edit in the fixture of a note. */
export const UNSAVED_EDIT = ({ board }) => ({
  board: board.update((rows) => rows.remove(19), { label: 'Remove' }),
});
