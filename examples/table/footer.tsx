import { counted, show } from './commands';
import { selectChores, selectRows } from './selectors';
import { useAppDispatch, useAppSelector } from './store';

/** Says how many rows are shown, and what the last action did. */
export function Footer() {
  const dispatch = useAppDispatch();
  const size = useAppSelector((state) => selectRows(state).size);
  const { text, id } = useAppSelector((state) => state.display.notice) ?? {};
  const isHidden = useAppSelector(
    (state) => id !== undefined && selectChores(state).has(id) && !selectRows(state).has(id),
  );
  return (
    <footer className="bar">
      <p>{counted(size)} shown</p>
      <span className="grow" role="status">
        {text}
      </span>
      {isHidden && <button onClick={() => dispatch(show(id!))}>Show it</button>}
    </footer>
  );
}
