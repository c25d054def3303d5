import { useLayoutEffect, useRef, useState } from 'react';
import { actions, useAppDispatch } from './store';

/**
 * The one box whose text the store cannot always hold. While that is no date, as with February 30 or the year 27, the box is
 * marked, and the chore has the date that it had before the typing began.
 */
export function DueField({ due, onChange }: { due: string; onChange: (due: string) => void }) {
  const dispatch = useAppDispatch();
  const box = useRef<HTMLInputElement>(null);
  const [isUnfinished, setIsUnfinished] = useState(false);
  const dueOnFocus = useRef(due);

  // Given a `value`, React would write to the box while it is typed in, and Firefox would empty it.
  useLayoutEffect(() => {
    const input = box.current!;
    if (!isUnfinished && (input.value !== due || input.validity.badInput)) input.value = due;
  }, [due, isUnfinished]);

  function read() {
    const { value, validity } = box.current!;
    setIsUnfinished(!validity.valid);
    onChange(validity.valid ? value : dueOnFocus.current);
    if (!validity.valid)
      dispatch(actions.announced({ text: 'Not changed: a date needs a real day and a full year.' }));
  }

  return (
    <input
      ref={box}
      type="date"
      aria-label="Due"
      aria-invalid={isUnfinished}
      min="1000-01-01"
      max="9999-12-31"
      onFocus={() => (dueOnFocus.current = due)}
      onChange={read}
      // An empty box and a half-filled one have the same value, so going from one to the other is no change.
      onKeyUp={() => (isUnfinished || box.current!.validity.badInput) && read()}
      onBlur={() => setIsUnfinished(false)}
    />
  );
}
