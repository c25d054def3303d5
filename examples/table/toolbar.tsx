import type { Saver } from 'frostwork/storage';
import { jump, redo, undo } from 'frostwork/toolkit';
import { useEffect, useState } from 'react';
import { add, counted, countedChores, removeShownDone, travel } from './commands';
import { SaveStatus } from './saving';
import { selectDoneCount, selectShownDone } from './selectors';
import { actions, type Filters, useAppDispatch, useAppSelector } from './store';

export function Toolbar({ saver, onMore }: { saver: Saver; onMore: () => void }) {
  const dispatch = useAppDispatch();
  const history = useAppSelector((state) => state.board);
  const { status, areaId, tag } = useAppSelector((state) => state.display.filters);
  const done = useAppSelector(selectDoneCount);
  const shownDone = useAppSelector((state) => selectShownDone(state).size);

  // A disabled button would drop the focus, so these are only marked as such.
  return (
    <header>
      <div className="name">
        <h1>Winter chores</h1>
        <p>
          <span>
            {countedChores(history.present.chores.size)} · {counted(done)} done
          </span>
          {' · '}
          <SaveStatus saver={saver} />
        </p>
      </div>
      <div className="bar edits">
        <button className="primary" onClick={() => dispatch(add())}>
          Add a chore
        </button>
        <button aria-disabled={shownDone === 0} onClick={() => dispatch(removeShownDone())}>
          Remove {counted(shownDone)} done
        </button>
      </div>
      <div className="bar history wide">
        <button aria-disabled={!history.canUndo} title="Ctrl+Z" onClick={() => dispatch(travel(undo()))}>
          Undo {history.undoLabel}
        </button>
        <button aria-disabled={!history.canRedo} title="Ctrl+Y" onClick={() => dispatch(travel(redo()))}>
          Redo {history.redoLabel}
        </button>
        <input
          className="grow"
          type="range"
          aria-label="History"
          max={history.size - 1}
          value={history.index}
          disabled={history.size === 1}
          onChange={({ target }) => dispatch(jump(target.valueAsNumber))}
        />
        <span id="version">
          Version {history.index + 1} of {history.size}
        </span>
      </div>
      <div className="bar wide">
        <Search />
        <select
          aria-label="Show"
          value={status}
          onChange={({ target }) => dispatch(actions.filtered({ status: target.value as Filters['status'] }))}
        >
          <option value="all">All</option>
          <option value="open">Open</option>
          <option value="done">Done</option>
        </select>
        <button className="opener" aria-haspopup="dialog" data-active={!!(areaId ?? tag)} onClick={onMore}>
          More
        </button>
      </div>
    </header>
  );
}

/** A new search reads every row, so it waits for a pause in the typing. */
const SEARCH_DELAY_MS = 200;

function Search() {
  const dispatch = useAppDispatch();
  const search = useAppSelector((state) => state.display.filters.search);
  const [typed, setTyped] = useState<string>();

  function apply(text: string | undefined) {
    if (text !== undefined) dispatch(actions.filtered({ search: text }));
    setTyped(undefined);
  }

  useEffect(() => {
    if (typed === undefined) return;
    const timer = setTimeout(apply, SEARCH_DELAY_MS, typed);
    return () => clearTimeout(timer);
  });

  return (
    <input
      className="grow"
      type="search"
      aria-label="Search"
      placeholder="Search"
      value={typed ?? search}
      onChange={({ target }) => setTyped(target.value)}
      // Applied later, it would hide whatever the user has gone on to do.
      onBlur={() => apply(typed)}
    />
  );
}
