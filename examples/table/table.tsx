import { useLayoutEffect, useState } from 'react';
import { Row } from './row';
import { selectChores, selectRows } from './selectors';
import { actions, type Sort, useAppDispatch, useAppSelector } from './store';
import { useVirtualList } from './virtual-list';

export function Table() {
  const chores = useAppSelector(selectChores);
  const rows = useAppSelector(selectRows);
  const { filters, sort, notice } = useAppSelector((state) => state.display);
  const { scroller, onScroll, height, top, start, end, reveal } = useVirtualList(rows.size);

  useLayoutEffect(() => reveal(0), [filters, sort]);

  // Only a new notice scrolls, so another tab's edits never move this one. Its row can take the focus once it is drawn.
  const [revealed, setRevealed] = useState(notice);
  useLayoutEffect(() => {
    if (notice?.id === undefined || !rows.has(notice.id)) return;
    reveal(rows.indexOf(notice.id));
    setRevealed(notice);
  }, [notice]);
  useLayoutEffect(() => {
    if (revealed?.takesFocus) document.getElementById(`title-${revealed.id}`)?.focus();
  }, [revealed]);

  return (
    <div className="table" role="table" aria-label="Chores" aria-rowcount={rows.size + 1}>
      <div className="row heading" role="row">
        <Heading name="Position" />
        <Heading name="Done" column="done" />
        <Heading name="Chore" column="title" />
        <Heading name="Area" column="area" />
        <Heading name="Due" column="due" />
        <span role="columnheader">Tags</span>
        <span role="columnheader" aria-label="Actions" />
      </div>
      <div className="scroller" ref={scroller} tabIndex={-1} onScroll={onScroll}>
        {rows.isEmpty && <p className="nothing">No chore matches.</p>}
        <div style={{ height, overflow: 'clip' }}>
          <div role="rowgroup" style={{ transform: `translateY(${top}px)` }}>
            {[...rows.slice(start, end)].map(([id, { chore }], i) => (
              <Row
                key={id}
                id={id}
                chore={chore}
                index={start + i}
                position={chores.indexOf(id) + 1}
                isSorted={!!sort}
              />
            ))}
          </div>
        </div>
      </div>
    </div>
  );
}

/** A click sorts by the column, and another reverses that. The heading with no column brings back the rows' own order. */
function Heading({ name, column }: { name: string; column?: Sort['column'] }) {
  const dispatch = useAppDispatch();
  const sort = useAppSelector((state) => state.display.sort);
  const order = sort?.column !== column ? undefined : sort?.descending ? 'descending' : 'ascending';
  return (
    <span role="columnheader" aria-sort={order}>
      <button
        onClick={() => dispatch(actions.sorted(column && { column, descending: order === 'ascending' }))}
      >
        {name}
      </button>
    </span>
  );
}
