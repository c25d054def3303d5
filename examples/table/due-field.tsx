import { useRef, useState } from 'react';
import { actions, useAppDispatch } from './store';

/**
 * The one box whose text the store cannot always hold. While that is no date, as with February 30 or the year 27, the box is
 * marked, and the chore has the date that it had before the typing began.
 */
export function DueField({ due, onChange }: { due: string; onChange: (due: string) => void }) {
  const dispatch = useAppDispatch();
  const [unfinished, setUnfinished] = useState<string>();
  const dueOnFocus = useRef(due);

  function read({ value, validity: { valid } }: HTMLInputElement) {
    setUnfinished(valid ? undefined : value);
    onChange(valid ? value : dueOnFocus.current);
    if (!valid)
      dispatch(actions.announced({ text: 'Not changed: a date needs a real day and a full year.' }));
  }

  return (
    <input
      type="date"
      aria-label="Due"
      aria-invalid={unfinished !== undefined}
      min="1000-01-01"
      max="9999-12-31"
      value={unfinished ?? due}
      onFocus={() => (dueOnFocus.current = due)}
      onChange={({ target }) => read(target)}
      // An empty box and a half-filled one have the same value, so going from one to the other is no change.
      onKeyUp={({ currentTarget: box }) => (unfinished === '' || box.validity.badInput) && read(box)}
      onBlur={({ target }) => {
        if (!target.validity.valid) target.value = due;
        setUnfinished(undefined);
      }}
    />
  );
}
