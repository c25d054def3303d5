import { type UIEvent, useLayoutEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';

/** How many rows are drawn beyond each edge. */
const OVERSCAN = 6;

/** Browsers cut an element off at about 33 million device pixels, or 17 million CSS pixels. */
const tallestElement = () => 33_000_000 / Math.max(devicePixelRatio, 2);

/**
 * Says which of `count` rows to draw in a scrolling box, and where. The place in the list is kept in rows, so it outlasts a
 * change of their height. A list that is taller than an element can be scrolls that much faster than its box.
 */
export function useVirtualList(count: number) {
  const scroller = useRef<HTMLDivElement>(null);
  const [{ boxHeight, rowHeight }, setHeights] = useState({ boxHeight: 0, rowHeight: 1 });
  const [wantedPlace, setPlace] = useState(0);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ target, contentRect }]) => {
      const rowHeight = parseFloat(getComputedStyle(target).getPropertyValue('--row-height'));
      flushSync(() => setHeights({ boxHeight: contentRect.height, rowHeight }));
    });
    observer.observe(scroller.current!);
    return () => observer.disconnect();
  }, []);

  const height = Math.min(count * rowHeight, tallestElement());
  const rowsInView = boxHeight / rowHeight;
  const lastPlace = Math.max(count - rowsInView, 0);
  const pixelsPerRow = lastPlace > 0 ? (height - boxHeight) / lastPlace : rowHeight;
  const place = Math.min(wantedPlace, lastPlace);
  const scrollTop = place * pixelsPerRow;
  const start = Math.max(Math.floor(place) - OVERSCAN, 0);

  useLayoutEffect(() => {
    if (Math.abs(scroller.current!.scrollTop - scrollTop) > 1) scroller.current!.scrollTop = scrollTop;
  }, [scrollTop]);

  return {
    scroller,
    onScroll: ({ currentTarget }: UIEvent) =>
      flushSync(() => setPlace(currentTarget.scrollTop / pixelsPerRow)),
    /** The height of what the box scrolls, and where in that the first of the rows to draw belongs. */
    height,
    top: scrollTop - (place - start) * rowHeight,
    start,
    end: Math.ceil(place + rowsInView) + OVERSCAN,
    /** Scrolls as little as brings a row into view. */
    reveal: (index: number) => setPlace((old) => Math.min(Math.max(old, index + 1 - rowsInView), index)),
  };
}
