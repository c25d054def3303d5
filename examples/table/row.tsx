import { type CSSProperties, memo, type MouseEvent } from 'react';
import { useStore } from 'react-redux';
import type { Chore } from './board';
import { counted, move, movePast, remove } from './commands';
import { Field } from './field';
import { selectAreas, selectChores, type ShownChore } from './selectors';
import { edited, type State, useAppDispatch, useAppSelector } from './store';

interface RowProps {
  id: number;
  chore: ShownChore;
  /** Where it is among the rows that are shown, from 0. */
  index: number;
  /** Where it is among all the chores, from 1. */
  position: number;
  height: number;
  isSorted: boolean;
}

/** A whole number, with or without marks between its thousands. */
const WHOLE_NUMBER = /^(\d+|\d{1,3}([,.'\s]\d{3})+)$/;

// An edit leaves every other chore the very same object, so `memo` skips every other row.
export const Row = memo(function Row({ id, chore, index, position, height, isSorted }: RowProps) {
  const dispatch = useAppDispatch();
  const store = useStore<State>();
  const areas = useAppSelector(selectAreas);
  const edit = (fields: Partial<Chore>) => void dispatch(edited({ id, ...fields }));

  function moveTo(text: string) {
    const [to, { size }] = [Number(text.replace(/\D/g, '')), selectChores(store.getState())];
    if (!WHOLE_NUMBER.test(text) || to < 1 || to > size)
      return `Type a whole number from 1 to ${counted(size)}.`;
    return dispatch(move(id, to - 1));
  }

  function deleteRow({ currentTarget }: MouseEvent<HTMLElement>) {
    currentTarget.closest<HTMLElement>('.scroller')!.focus();
    dispatch(remove(id));
  }

  return (
    <div
      className={chore.done ? 'row done' : 'row'}
      role="row"
      aria-rowindex={index + 2}
      data-id={id}
      style={{ top: index * height, height, '--hue': chore.hue } as CSSProperties}
    >
      <span role="cell" className="position">
        <Field aria-label="Position" inputMode="numeric" value={counted(position)} onCommit={moveTo} />
      </span>
      <label role="cell" className="tick">
        <input
          type="checkbox"
          aria-label="Done"
          checked={chore.done}
          // Safari gives a checkbox no focus when it is clicked.
          onChange={({ target }) => (target.focus(), edit({ done: target.checked }))}
        />
      </label>
      <span role="cell" className="title">
        <input
          aria-label="Chore"
          placeholder="What needs doing?"
          value={chore.title}
          onChange={({ target }) => edit({ title: target.value })}
        />
      </span>
      <span role="cell" className="place">
        <select
          aria-label="Area"
          className="chip"
          value={chore.areaId}
          onChange={({ target }) => edit({ areaId: target.value })}
        >
          {[...areas].map(([areaId, { name }]) => (
            <option key={areaId} value={areaId}>
              {name}
            </option>
          ))}
        </select>
      </span>
      <span role="cell" className="due">
        <input
          type="date"
          aria-label="Due"
          max="9999-12-31"
          value={chore.due}
          onChange={({ target }) => edit({ due: target.value })}
        />
      </span>
      <span role="cell" className="tags">
        <Field
          aria-label="Tags"
          placeholder="Tags"
          value={chore.tags.join(', ')}
          onCommit={(text) => edit({ tags: [...new Set(text.split(/\s*,\s*/))].filter(Boolean) })}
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
