import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import { diff } from 'frostwork';
import { useEffect, useLayoutEffect, useRef, useSyncExternalStore } from 'react';
import { useDispatch } from 'react-redux';
import type { Chore, Chores } from './chores';
import { Row } from './row';
import { selectRows } from './selectors';
import { shown, useAppSelector } from './store';

/** As in style.css, where a narrow row takes two lines. */
const narrow = matchMedia('(width < 600px)');

function onNarrowChange(listener: () => void) {
  narrow.addEventListener('change', listener);
  return () => narrow.removeEventListener('change', listener);
}

export function Table() {
  const chores = useAppSelector((state) => state.chores.present);
  const rows = useAppSelector(selectRows);
  const active = useAppSelector((state) => state.display.active);
  const isSorted = useAppSelector((state) => !!state.display.sort);
  const height = useSyncExternalStore(onNarrowChange, () => narrow.matches) ? 68 : 44;
  const scroller = useRef<HTMLDivElement>(null);
  const activeIndex = active ? rows.indexOf(active.id) : -1;
  const virtualizer = useVirtualizer({
    count: rows.size,
    getScrollElement: () => scroller.current,
    estimateSize: () => height,
    overscan: 6,
    // The active row is drawn wherever it is, so that it keeps the focus.
    rangeExtractor(range) {
      const indices = defaultRangeExtractor(range);
      return activeIndex < 0 || indices.includes(activeIndex)
        ? indices
        : [...indices, activeIndex].sort((a, b) => a - b);
    },
  });
  useEffect(() => virtualizer.measure(), [virtualizer, height]);

  const previous = useRef(chores);
  useLayoutEffect(() => {
    const index = chores === previous.current ? -1 : rows.indexOf(changedId(previous.current, chores));
    previous.current = chores;
    if (index >= 0) virtualizer.scrollToIndex(index);
  }, [chores, rows, virtualizer]);

  return (
    <div className="table" role="table" aria-label="Chores" aria-rowcount={rows.size + 1}>
      <div className="row heading" role="row">
        <Heading name="Position" />
        <Heading name="Done" column="done" />
        <Heading name="Chore" column="title" />
        <Heading name="Area" column="area" />
        <span role="columnheader" aria-label="Actions" />
      </div>
      <div className="scroller" ref={scroller} tabIndex={-1}>
        {rows.isEmpty && <p className="nothing">No chore matches.</p>}
        <div role="rowgroup" style={{ height: rows.size * height }}>
          {virtualizer.getVirtualItems().map(({ index }) => {
            const [id, chore] = rows.entryAt(index)!;
            const isNew = id === active?.id && active.isNew;
            return (
              <Row
                key={id}
                {...{ id, chore, index, height, isNew, isSorted }}
                position={chores.indexOf(id) + 1}
              />
            );
          })}
        </div>
      </div>
    </div>
  );
}

/** The id of the row that an edit or an undo has touched, or -1 if many rows have come or gone. */
function changedId(before: Chores, after: Chores) {
  return Math.abs(before.size - after.size) > 1 ? -1 : (diff(before, after).at(-1)?.key ?? -1);
}

/** A click sorts by the column, and another reverses that. The heading with no column brings back the rows' own order. */
function Heading({ name, column }: { name: string; column?: keyof Chore }) {
  const dispatch = useDispatch();
  const sort = useAppSelector((state) => state.display.sort);
  const order = sort?.column !== column ? undefined : sort?.descending ? 'descending' : 'ascending';
  return (
    <span role="columnheader" aria-sort={order}>
      <button
        onClick={() => dispatch(shown({ sort: column && { column, descending: order === 'ascending' } }))}
      >
        {name}
      </button>
    </span>
  );
}
