import { clamp } from 'frostwork';
import { memo, type MouseEvent, useEffect, useRef, useState } from 'react';
import type { Chore } from './chores';
import { selectRows } from './selectors';
import { deleted, moved, renamed, shown, toggled, useAppStore } from './store';

interface RowProps {
  id: number;
  chore: Chore;
  /** Where it is among the rows that are shown, from 0. */
  index: number;
  /** Where it is among all the chores, from 1. */
  position: number;
  height: number;
  isNew: boolean;
  isSorted: boolean;
}

// An edit leaves every other chore the very same object, so `memo` skips every other row.
export const Row = memo(function Row({ id, chore, index, position, height, isNew, isSorted }: RowProps) {
  const { dispatch, getState } = useAppStore();
  const title = useRef<HTMLInputElement>(null);
  useEffect(() => void (isNew && title.current!.focus()), [isNew]);

  const moveTo = (to: number) =>
    dispatch(moved({ id, to: clamp(to, 0, getState().chores.present.size - 1) }));

  function movePast(neighbourIndex: number) {
    const neighbour = selectRows(getState()).keyAt(neighbourIndex);
    if (neighbour !== undefined) moveTo(getState().chores.present.indexOf(neighbour));
  }

  function remove(event: MouseEvent<HTMLElement>) {
    event.currentTarget.closest<HTMLElement>('.scroller')!.focus();
    dispatch(deleted(id));
  }

  return (
    <div
      className={chore.done ? 'row done' : 'row'}
      role="row"
      aria-rowindex={index + 2}
      style={{ top: index * height, height }}
      onFocus={() => dispatch(shown({ active: { id, isNew: false } }))}
    >
      <span role="cell">
        <Position position={position} onEnter={(typed) => moveTo(typed - 1)} />
      </span>
      <span role="cell">
        <input
          type="checkbox"
          aria-label="Done"
          checked={chore.done}
          onChange={() => dispatch(toggled(id))}
        />
      </span>
      <span role="cell">
        <input
          ref={title}
          className="title"
          aria-label="Chore"
          placeholder="What needs doing?"
          value={chore.title}
          onChange={(event) => dispatch(renamed({ id, title: event.target.value }))}
        />
      </span>
      <span role="cell">
        <span className="area" data-area={chore.area}>
          {chore.area}
        </span>
      </span>
      <span role="cell" className="actions">
        <button aria-label="Move up" disabled={isSorted} onClick={() => movePast(index - 1)}>
          ↑
        </button>
        <button aria-label="Move down" disabled={isSorted} onClick={() => movePast(index + 1)}>
          ↓
        </button>
        <button aria-label="Delete" onClick={remove}>
          ✕
        </button>
      </span>
    </div>
  );
});

/** A whole number, with or without marks between its thousands. */
const WHOLE_NUMBER = /^(\d+|\d{1,3}([,.'\s]\d{3})+)$/;

function Position({ position, onEnter }: { position: number; onEnter: (position: number) => void }) {
  const [typed, setTyped] = useState<string>();
  return (
    <input
      className="position"
      aria-label="Position"
      title="Type a position and press Enter to move this row there"
      inputMode="numeric"
      value={typed ?? position.toLocaleString('en')}
      onChange={(event) => setTyped(event.target.value)}
      onBlur={() => setTyped(undefined)}
      onKeyDown={({ key, currentTarget: input }) => {
        const isWrong = key === 'Enter' && !WHOLE_NUMBER.test(input.value.trim());
        input.setCustomValidity(isWrong ? 'Type a whole number, such as 50,000.' : '');
        if (key !== 'Enter' || !input.reportValidity()) return;
        onEnter(Number(input.value.replace(/\D/g, '')));
        setTyped(undefined);
      }}
    />
  );
}
