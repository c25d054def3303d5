import { redo, undo } from 'frostwork/toolkit';
import { travel } from './commands';
import type { Dispatch } from './store';

/** The letter of a shortcut. On a layout with no Latin letters, it goes by the key's place. */
const letterOf = ({ key, code }: KeyboardEvent) =>
  (/^[a-z]$/i.test(key) ? key : code.replace('Key', '')).toLowerCase();

/**
 * Sends every way to undo to the store, but for the search box. The browser's own undo has one stack for the page, and so
 * may change any box that was ever typed in.
 */
export function listenForUndo(dispatch: Dispatch) {
  function take(event: Event, isRedo: boolean) {
    if ((event.target as Element).matches('[type=search]')) return;
    event.preventDefault();
    const focused = document.activeElement as HTMLElement;
    if (focused.ariaInvalid === 'true') {
      // The last thing typed is an unfinished date, which leaving the box takes back.
      focused.blur();
      focused.focus();
    } else if (!focused.matches('[type=search]')) dispatch(travel(isRedo ? redo() : undo()));
  }

  addEventListener('keydown', (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
    const letter = letterOf(event);
    if (letter === 'z' || letter === 'y') take(event, letter === 'y' || event.shiftKey);
  });
  addEventListener('beforeinput', (event) => {
    if (event.inputType.startsWith('history')) take(event, event.inputType === 'historyRedo');
  });
}
