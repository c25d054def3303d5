import { useLayoutEffect, useRef } from 'react';
import { selectRows } from './selectors';
import { lastAction, useAppSelector } from './store';

/** Shows the time from an action until the page has its result: the reducer, the views, the journal and React. */
export function UpdateTime() {
  const rows = useAppSelector(selectRows);
  const history = useAppSelector((state) => state.chores);
  const output = useRef<HTMLSpanElement>(null);

  useLayoutEffect(() => {
    if (lastAction.at > 0)
      output.current!.textContent = `Last update: ${(performance.now() - lastAction.at).toFixed(1)} ms`;
  }, [rows, history]);

  return (
    <p className="bar">
      <span className="grow">{rows.size.toLocaleString('en')} shown</span>
      <span id="update-time" ref={output} />
    </p>
  );
}
