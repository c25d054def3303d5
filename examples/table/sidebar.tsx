import type { CSSProperties } from 'react';
import { counted, show } from './commands';
import { Field } from './field';
import { selectAreas, selectDueFirst, selectOpenByArea, selectOpenByTag } from './selectors';
import { announced, areaRenamed, filtered, useAppDispatch, useAppSelector } from './store';

/** It stands beside the table where there is room, and is otherwise opened over it. */
export function Sidebar() {
  return (
    <aside id="sidebar" popover="auto">
      <Areas />
      <Tags />
      <DueFirst />
    </aside>
  );
}

function Areas() {
  const dispatch = useAppDispatch();
  const areas = useAppSelector(selectAreas);
  const counts = useAppSelector(selectOpenByArea);
  const chosen = useAppSelector((state) => state.display.filters.areaId);

  function rename(id: string, name: string) {
    if (!name) return 'An area needs a name.';
    dispatch(areaRenamed({ id, name }));
    return void dispatch(announced({ text: `Renamed the area to “${name}”.` }));
  }

  return (
    <section aria-label="Areas">
      <h2>Open by area</h2>
      {[...areas].map(([id, { name, hue }]) => (
        <div key={id} className="bar" style={{ '--hue': hue } as CSSProperties}>
          <Field
            className="grow"
            title="Type to rename this area"
            aria-label={`Name of ${name}`}
            value={name}
            onCommit={(text) => rename(id, text)}
          />
          <button
            className="chip"
            aria-label={`${name}: ${counted(counts.get(id, 0))} open`}
            aria-pressed={id === chosen}
            onClick={() => dispatch(filtered({ areaId: id === chosen ? undefined : id }))}
          >
            {counted(counts.get(id, 0))}
          </button>
        </div>
      ))}
    </section>
  );
}

function Tags() {
  const dispatch = useAppDispatch();
  const counts = useAppSelector(selectOpenByTag);
  const chosen = useAppSelector((state) => state.display.filters.tag);
  // The chosen tag stays, or there would be no way to let go of it.
  const tags = chosen && !counts.has(chosen) ? counts.set(chosen, 0) : counts;
  return (
    <section aria-label="Open by tag">
      <h2>Open by tag</h2>
      <div className="bar">
        {[...tags].map(([tag, count]) => (
          <button
            key={tag}
            className="chip"
            aria-pressed={tag === chosen}
            onClick={() => dispatch(filtered({ tag: tag === chosen ? undefined : tag }))}
          >
            {tag} <b>{counted(count)}</b>
          </button>
        ))}
      </div>
    </section>
  );
}

function DueFirst() {
  const dispatch = useAppDispatch();
  const chores = useAppSelector(selectDueFirst);
  return (
    <section aria-label="Due first">
      <h2>Due first</h2>
      {chores.isEmpty && <p>No open chore has a date.</p>}
      {[...chores].map(([id, { title, due }]) => (
        <button
          key={id}
          className="link"
          popoverTarget="sidebar"
          popoverTargetAction="hide"
          onClick={() => dispatch(show(id))}
        >
          <time dateTime={due}>
            {new Date(`${due}T12:00`).toLocaleDateString('en', { month: 'short', day: 'numeric' })}
          </time>
          {title || 'Untitled'}
        </button>
      ))}
    </section>
  );
}
