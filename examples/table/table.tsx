import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import { type MouseEvent, useEffect, useLayoutEffect, useRef, useSyncExternalStore } from 'react';
import { idOfRowAt, useRowsWithHeld } from './held-row';
import { Row } from './row';
import { selectChores } from './selectors';
import { sorted, type State, useAppDispatch, useAppSelector } from './store';

/** As in style.css, where a row takes one, two or three lines. */
const rowHeight = () => (innerWidth < 520 ? 120 : innerWidth < 900 ? 80 : 44);

/** Whether a click is the second of a double-click. Not every browser counts it so once the target has changed. */
const isRepeat = (first: MouseEvent, next: MouseEvent) =>
  next.detail > 1 ||
  (next.detail > 0 &&
    next.timeStamp - first.timeStamp < 500 &&
    Math.hypot(next.clientX - first.clientX, next.clientY - first.clientY) < 5);

function onResize(listener: () => void) {
  addEventListener('resize', listener);
  return () => removeEventListener('resize', listener);
}

export function Table() {
  const chores = useAppSelector(selectChores);
  const { filters, sort, notice } = useAppSelector((state) => state.display);
  const [rows, focusedIndex] = useRowsWithHeld(!!sort);
  const noticedIndex = notice?.id === undefined ? -1 : rows.indexOf(notice.id);
  const height = useSyncExternalStore(onResize, rowHeight);
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: rows.size,
    getScrollElement: () => scroller.current,
    estimateSize: () => height,
    overscan: 6,
    // These two are drawn wherever they are, so that they can have the focus.
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), focusedIndex, noticedIndex])]
        .filter((index) => index >= 0)
        .sort((a, b) => a - b),
  });
  useEffect(() => virtualizer.measure(), [virtualizer, height]);

  useLayoutEffect(() => void scroller.current!.scrollTo(0, 0), [filters, sort]);

  // Only a new notice scrolls, so another tab's edits never move this one.
  const shownNotice = useRef(notice);
  useLayoutEffect(() => {
    if (notice === shownNotice.current) return;
    shownNotice.current = notice;
    const row = scroller.current!.querySelector(`[data-id="${notice?.id}"]`);
    row?.scrollIntoView({ block: 'nearest' });
    if (notice?.takesFocus) row?.querySelector<HTMLElement>('.title input')!.focus();
  }, [notice]);

  // The first click of a double-click may slide another row under the pointer, which the second must leave alone.
  const lastClick = useRef<{ id?: number; click: MouseEvent }>(undefined);
  function ignoreStrayClick(event: MouseEvent) {
    const [last, id] = [lastClick.current, idOfRowAt(event.target as Element)];
    if (!last || id === last.id || !isRepeat(last.click, event))
      return void (lastClick.current = { id, click: event });
    event.preventDefault();
    event.stopPropagation();
  }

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
      <div className="scroller" ref={scroller} tabIndex={-1} onClickCapture={ignoreStrayClick}>
        {rows.isEmpty && <p className="nothing">No chore matches.</p>}
        <div role="rowgroup" style={{ height: rows.size * height }}>
          {virtualizer.getVirtualItems().map(({ index }) => {
            const [id, chore] = rows.entryAt(index)!;
            return (
              <Row
                key={id}
                {...{ id, chore, index, height }}
                isSorted={!!sort}
                position={chores.indexOf(id) + 1}
              />
            );
          })}
        </div>
      </div>
    </div>
  );
}

/** A click sorts by the column, and another reverses that. The heading with no column brings back the rows' own order. */
function Heading({
  name,
  column,
}: {
  name: string;
  column?: NonNullable<State['display']['sort']>['column'];
}) {
  const dispatch = useAppDispatch();
  const sort = useAppSelector((state) => state.display.sort);
  const order = sort?.column !== column ? undefined : sort?.descending ? 'descending' : 'ascending';
  return (
    <span role="columnheader" aria-sort={order}>
      <button onClick={() => dispatch(sorted(column && { column, descending: order === 'ascending' }))}>
        {name}
      </button>
    </span>
  );
}
