import { redo, undo } from 'frostwork/toolkit';
import { useEffect } from 'react';
import { travel } from './commands';
import { useAppDispatch } from './store';

/** The letter of a shortcut. On a layout with no Latin letters, it goes by the key's place. */
const letterOf = ({ key, code }: KeyboardEvent) =>
  (/^[a-z]$/i.test(key) ? key : code.replace('Key', '')).toLowerCase();

/**
 * Every way to undo reaches the store, and none the browser. Its own undo has one stack for the page, and so may change any
 * box that was ever typed in.
 */
export function useUndoKeys() {
  const dispatch = useAppDispatch();
  useEffect(() => {
    function take(event: Event, isRedo: boolean) {
      event.preventDefault();
      const { target } = event;
      // Somebody who is in the middle of a search does not mean the chores.
      if (target instanceof HTMLInputElement && target.type === 'search' && target.value) target.select();
      else dispatch(travel(isRedo ? redo() : undo()));
    }
    function onKeyDown(event: KeyboardEvent) {
      if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
      const letter = letterOf(event);
      if (letter === 'z' || letter === 'y') take(event, letter === 'y' || event.shiftKey);
    }
    function onBeforeInput(event: InputEvent) {
      if (event.inputType.startsWith('history')) take(event, event.inputType === 'historyRedo');
    }
    const listening = new AbortController();
    addEventListener('keydown', onKeyDown, listening);
    addEventListener('beforeinput', onBeforeInput, listening);
    return () => listening.abort();
  }, [dispatch]);
}
