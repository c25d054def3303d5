import { useEffect, useState } from 'react';
import { useDispatch } from 'react-redux';
import { areas } from './chores';
import { selectOpenByArea } from './selectors';
import { shown, useAppSelector } from './store';

/** A new search reads every row, so it waits for a pause in the typing. */
const SEARCH_DELAY_MS = 200;

export function Filters() {
  const dispatch = useDispatch();
  const status = useAppSelector((state) => state.display.status);
  const chosenArea = useAppSelector((state) => state.display.area);
  const openByArea = useAppSelector(selectOpenByArea);

  return (
    <>
      <div className="bar">
        <Search />
        <select
          aria-label="Show"
          value={status}
          onChange={(event) => dispatch(shown({ status: event.target.value as typeof status }))}
        >
          <option value="all">All</option>
          <option value="open">Open</option>
          <option value="done">Done</option>
        </select>
      </div>
      <div className="areas" role="group" aria-label="Open chores by area">
        {areas.map((area) => (
          <button
            key={area}
            className="area"
            data-area={area}
            aria-pressed={area === chosenArea}
            onClick={() => dispatch(shown({ area: area === chosenArea ? undefined : area }))}
          >
            {area} <b>{openByArea.get(area, 0).toLocaleString('en')}</b> open
          </button>
        ))}
      </div>
    </>
  );
}

function Search() {
  const dispatch = useDispatch();
  const search = useAppSelector((state) => state.display.search);
  const [typed, setTyped] = useState<string>();

  useEffect(() => {
    if (typed === undefined) return;
    const timer = setTimeout(() => {
      dispatch(shown({ search: typed }));
      setTyped(undefined);
    }, SEARCH_DELAY_MS);
    return () => clearTimeout(timer);
  }, [dispatch, typed]);

  return (
    <input
      className="grow search"
      type="search"
      aria-label="Search"
      placeholder="Search"
      value={typed ?? search}
      onChange={(event) => setTyped(event.target.value)}
    />
  );
}
