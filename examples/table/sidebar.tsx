import type { CSSProperties, RefObject } from 'react';
import { counted } from './commands';
import { selectAreas, selectOpenByArea, selectOpenByTag } from './selectors';
import { actions, useAppDispatch, useAppSelector } from './store';

/** It stands beside the table where there is room, and is otherwise opened over it, as a modal dialog. */
export function Sidebar({ ref }: { ref: RefObject<HTMLDialogElement | null> }) {
  const close = () => ref.current!.close();
  // A click beside it has the dialog as its target. `closedby` would close it sooner, and let a tap through to the page.
  return (
    <dialog ref={ref} aria-label="Areas and tags" onClick={({ target }) => target === ref.current && close()}>
      <aside>
        <button className="closer" onClick={close}>
          Close
        </button>
        <Areas />
        <Tags />
      </aside>
    </dialog>
  );
}

function Areas() {
  const dispatch = useAppDispatch();
  const areas = useAppSelector(selectAreas);
  const counts = useAppSelector(selectOpenByArea);
  const chosen = useAppSelector((state) => state.display.filters.areaId);

  return (
    <section aria-label="Open by area">
      <h2>Open by area</h2>
      {[...areas].map(([id, { name, hue }]) => (
        <div key={id} className="bar" style={{ '--hue': hue } as CSSProperties}>
          <input
            className="grow"
            title="Type to rename this area"
            aria-label="Name of area"
            placeholder="Unnamed"
            value={name}
            onChange={({ target }) => dispatch(actions.areaRenamed({ id, name: target.value }))}
          />
          <button
            className="chip"
            aria-label={`${name}: ${counted(counts.get(id, 0))} open`}
            aria-pressed={id === chosen}
            onClick={() => dispatch(actions.filtered({ areaId: id === chosen ? undefined : id }))}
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
      <div className="tag-list">
        {[...tags].map(([tag, count]) => (
          <button
            key={tag}
            className="chip"
            aria-pressed={tag === chosen}
            onClick={() => dispatch(actions.filtered({ tag: tag === chosen ? undefined : tag }))}
          >
            <span>{tag}</span> <b>{counted(count)}</b>
          </button>
        ))}
      </div>
    </section>
  );
}
