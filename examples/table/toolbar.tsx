import { jump, redo, undo } from 'frostwork/redux';
import { useEffect } from 'react';
import { useDispatch } from 'react-redux';
import { areas } from './chores';
import { selectDoneCount } from './selectors';
import { added, doneRemoved, useAppSelector } from './store';

export function Toolbar() {
  const dispatch = useDispatch();
  const history = useAppSelector((state) => state.chores);
  const saving = useAppSelector((state) => state.display.saving);
  const area = useAppSelector((state) => state.display.area) ?? areas[0];
  const chores = history.present;
  const done = useAppSelector(selectDoneCount);

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      const key = event.key.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
      if (event.target instanceof HTMLInputElement && event.target.type === 'search') return;
      event.preventDefault();
      dispatch(key === 'y' || event.shiftKey ? redo() : undo());
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [dispatch]);

  return (
    <header>
      <div className="bar">
        <div className="grow">
          <h1>Winter chores</h1>
          <p>
            <span id="totals">
              {chores.size.toLocaleString('en')} rows · {done.toLocaleString('en')} done
            </span>
            {' · '}
            <span role="status">{saving}</span>
          </p>
        </div>
        <button className="primary" onClick={() => dispatch(added({ id: Date.now(), area }))}>
          Add a chore
        </button>
        <button aria-disabled={done === 0} onClick={() => dispatch(doneRemoved())}>
          Remove all done
        </button>
      </div>
      <div className="bar history">
        {/* A disabled button would drop the focus. */}
        <button aria-disabled={!history.canUndo} onClick={() => dispatch(undo())}>
          Undo <kbd>Ctrl Z</kbd>
        </button>
        <button aria-disabled={!history.canRedo} onClick={() => dispatch(redo())}>
          Redo <kbd>Ctrl Y</kbd>
        </button>
        <input
          className="grow"
          type="range"
          aria-label="History"
          max={history.size - 1}
          value={history.index}
          disabled={history.size === 1}
          onChange={(event) => dispatch(jump(event.target.valueAsNumber))}
        />
        <span id="version">
          Version {history.index + 1} of {history.size}
        </span>
      </div>
    </header>
  );
}
