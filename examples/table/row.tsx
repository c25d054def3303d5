import { List } from 'frostwork';
import { type CSSProperties, memo, type MouseEvent } from 'react';
import type { Chore } from './board';
import { askWhereToMove, counted, edit, movePast, remove } from './commands';
import { DueField } from './due-field';
import { selectAreas } from './selectors';
import { useAppDispatch, useAppSelector } from './store';

interface RowProps {
  id: number;
  chore: Chore;
  /** Where it is among the rows that are shown, from 0. */
  index: number;
  /** Where it is among all the chores, from 1. */
  position: number;
  isSorted: boolean;
}

// An edit leaves every other chore the very same object, so `memo` skips every other row.
export const Row = memo(function Row({ id, chore, index, position, isSorted }: RowProps) {
  const dispatch = useAppDispatch();
  const areas = useAppSelector(selectAreas);
  const change = (fields: Partial<Chore>) => dispatch(edit(id, fields));

  function deleteRow({ currentTarget }: MouseEvent<HTMLElement>) {
    currentTarget.closest<HTMLElement>('.scroller')!.focus();
    dispatch(remove(List.of(id)));
  }

  return (
    <div
      className={chore.done ? 'row done' : 'row'}
      role="row"
      aria-rowindex={index + 2}
      style={{ '--hue': areas.get(chore.areaId)?.hue } as CSSProperties}
    >
      <span role="cell" className="position">
        <button title="Move to another position" onClick={() => dispatch(askWhereToMove(id))}>
          {counted(position)}
        </button>
      </span>
      <label role="cell" className="tick">
        <input
          type="checkbox"
          aria-label="Done"
          checked={chore.done}
          onChange={({ target }) => change({ done: target.checked })}
        />
      </label>
      <span role="cell" className="title">
        <input
          id={`title-${id}`}
          aria-label="Chore"
          placeholder="What needs doing?"
          value={chore.title}
          onChange={({ target }) => change({ title: target.value })}
        />
      </span>
      <span role="cell" className="place">
        <select
          aria-label="Area"
          className="chip"
          value={chore.areaId}
          onChange={({ target }) => change({ areaId: target.value })}
        >
          {[...areas].map(([areaId, { name }]) => (
            <option key={areaId} value={areaId}>
              {name || 'Unnamed'}
            </option>
          ))}
        </select>
      </span>
      <span role="cell" className="due">
        <DueField due={chore.due} onChange={(due) => change({ due })} />
      </span>
      <span role="cell" className="tags">
        <input
          aria-label="Tags"
          placeholder="Tags"
          value={chore.tags.join(', ')}
          onChange={({ target }) => change({ tags: target.value.split(', ') })}
        />
      </span>
      <span role="cell" className="actions">
        <button aria-label="Move up" disabled={isSorted} onClick={() => dispatch(movePast(id, index - 1))}>
          ↑
        </button>
        <button aria-label="Move down" disabled={isSorted} onClick={() => dispatch(movePast(id, index + 1))}>
          ↓
        </button>
        <button aria-label="Delete" onClick={deleteRow}>
          ✕
        </button>
      </span>
    </div>
  );
});
