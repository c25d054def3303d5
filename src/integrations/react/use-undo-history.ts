import * as React from 'react';
import type { RecordOptions } from '../../features/history/timeline';
import { UndoHistory } from '../../features/history/undo-history';
import { checkOptions } from '../../support/arguments';
import { isObject } from '../../support/values';

/** What `useUndoHistory` returns. The six functions are the same on every render. */
export interface UndoControls<T> {
  /** The current version. */
  readonly present: T;
  /** The whole history, for its `index`, `size`, `past` and `future`. */
  readonly history: UndoHistory<T>;
  /** Whether there is an earlier version. */
  readonly canUndo: boolean;
  /** Whether there is a later version. */
  readonly canRedo: boolean;
  /** Records a value, or what a pure function makes of the latest one. An equal `group` in a row is one step. */
  readonly set: (next: T | ((present: T) => T), options?: RecordOptions) => void;
  /** Goes back by `steps` versions. Given an event, as in `onClick={undo}`, it goes back by one. */
  readonly undo: (steps?: number | { type: string }) => void;
  /** Goes forward by `steps` versions. Given an event, it goes forward by one. */
  readonly redo: (steps?: number | { type: string }) => void;
  /** Goes to the version at `index`. */
  readonly jump: (index: number) => void;
  /** Undoes the open group, and gives back the steps that could be redone before it began. */
  readonly cancelGroup: () => void;
  /** Forgets the past and the future. */
  readonly clear: () => void;
}

type Commands<T> = Pick<UndoControls<T>, 'set' | 'undo' | 'redo' | 'jump' | 'cancelGroup' | 'clear'>;

/**
 * Like `useState`, with undo. `initial`, or the function that makes it, and `limit` are read on the first render
 * only. Every command is O(log n) in the history's length, and renders nothing anew if it changes nothing.
 */
export function useUndoHistory<T>(
  initial: T | (() => T),
  options?: { limit?: number | undefined },
): UndoControls<T> {
  // A Server Component has no `useState`, and an old React has neither. To name one as an import, or as a field of the
  // namespace, would keep Node or webpack from loading the whole entry.
  const [useState, useMemo] = [Reflect.get(React, 'useState'), Reflect.get(React, 'useMemo')];
  if (!useState) {
    throw new Error(
      "useUndoHistory needs React 17 or later, and cannot run in a Server Component: start the file with 'use client'",
    );
  }
  checkOptions('useUndoHistory', options);
  const [history, setHistory] = useState(() =>
    UndoHistory.of(typeof initial === 'function' ? (initial as () => T)() : initial, options),
  );
  // State, unlike a memo, is never discarded, so the commands keep their identity.
  const [commands] = useState(() => commandsFor(setHistory));
  const { present, canUndo, canRedo } = history;
  return useMemo(() => ({ present, history, canUndo, canRedo, ...commands }), [history, commands]);
}

/** Each command is a pure function of the latest history, so React may batch it or run it twice. */
function commandsFor<T>(setHistory: React.Dispatch<React.SetStateAction<UndoHistory<T>>>): Commands<T> {
  function move(method: 'undo' | 'redo' | 'jump', amount: number): void {
    // React runs an update while it renders, where an error unmounts the tree. A trial throws at the caller instead.
    UndoHistory.of(undefined)[method](amount);
    setHistory((history) => history[method](amount));
  }

  return {
    set(next, options) {
      checkOptions('set', options);
      // As in `move`, a wrong label must throw here.
      UndoHistory.of(0).record(1, options);
      const updater = typeof next === 'function' ? (next as (present: T) => T) : () => next;
      setHistory((history) => history.update(updater, options));
    },
    undo: (steps = 1) => move('undo', isObject(steps) ? 1 : steps),
    redo: (steps = 1) => move('redo', isObject(steps) ? 1 : steps),
    jump: (index) => move('jump', index),
    cancelGroup: () => setHistory((history) => history.cancelGroup()),
    clear: () => setHistory((history) => history.clear()),
  };
}
