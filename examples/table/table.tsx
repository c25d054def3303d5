import { useVirtualizer } from '@tanstack/react-virtual';
import { clamp } from 'frostwork';
import { memo, useCallback, useRef } from 'react';
import { useDispatch } from 'react-redux';
import type { Chore } from './chores';
import { moved, renamed, toggled, useAppSelector } from './store';

const ROW_HEIGHT = 44;

export function Table() {
  const dispatch = useDispatch();
  const chores = useAppSelector((state) => state.chores.present);
  const { size } = chores;
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: size,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
  });

  const move = useCallback(
    (id: number, index: number) => {
      const to = clamp(index, 0, size - 1);
      dispatch(moved({ id, to }));
      virtualizer.scrollToIndex(to);
    },
    [dispatch, virtualizer, size],
  );

  return (
    <div className="table" role="table" aria-label="Chores" aria-rowcount={size + 1}>
      <div className="row heading" role="row">
        {['Position', 'Done', 'Chore', 'Area', 'Move'].map((name) => (
          <span key={name} role="columnheader">
            {name}
          </span>
        ))}
      </div>
      <div className="scroller" ref={scroller}>
        <div role="rowgroup" style={{ height: virtualizer.getTotalSize() }}>
          {virtualizer.getVirtualItems().map(({ index }) => {
            const [id, chore] = chores.entryAt(index)!;
            return <Row key={id} id={id} chore={chore} index={index} move={move} />;
          })}
        </div>
      </div>
    </div>
  );
}

interface RowProps {
  id: number;
  chore: Chore;
  index: number;
  move: (id: number, index: number) => void;
}

// An edit leaves every other chore the very same object, so `memo` skips every other row.
const Row = memo(function Row({ id, chore, index, move }: RowProps) {
  const dispatch = useDispatch();
  return (
    <div
      className={chore.done ? 'row done' : 'row'}
      role="row"
      aria-rowindex={index + 2}
      style={{ top: index * ROW_HEIGHT, height: ROW_HEIGHT }}
    >
      <span role="cell">
        <input
          key={index}
          className="position"
          aria-label="Position"
          title="Type a position and press Enter to move this row there"
          inputMode="numeric"
          defaultValue={index + 1}
          onBlur={(event) => (event.target.value = String(index + 1))}
          onKeyDown={({ key, currentTarget: { value } }) => {
            if (key === 'Enter' && /^\d+$/.test(value)) move(id, Number(value) - 1);
          }}
        />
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
          className="title"
          aria-label="Chore"
          value={chore.title}
          onChange={(event) => dispatch(renamed({ id, title: event.target.value }))}
        />
      </span>
      <span role="cell">
        <span className="area" data-area={chore.area}>
          {chore.area}
        </span>
      </span>
      <span role="cell">
        <button aria-label="Move up" onClick={() => move(id, index - 1)}>
          ↑
        </button>
        <button aria-label="Move down" onClick={() => move(id, index + 1)}>
          ↓
        </button>
      </span>
    </div>
  );
});
