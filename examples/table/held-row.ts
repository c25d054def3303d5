// An edit may take a row out of the filters, or move it in the sort. The row that has the focus stays where it is until
// it loses that, so that typing and clicking go on in the same row.
import { useEffect, useState } from 'react';
import { selectRows, selectWithAreas } from './selectors';
import { useAppSelector } from './store';

export const idOfRowAt = (element: Element | null) => {
  const id = element?.closest<HTMLElement>('[data-id]')?.dataset.id;
  return id === undefined ? undefined : Number(id);
};

/** The row that has the focus. While a button is pressed it is still the last one, or rows would shift in mid-click. */
function useFocusedId() {
  const [id, setId] = useState<number>();
  useEffect(() => {
    let isPressed = false;
    function update(event: Event) {
      if (!event.type.startsWith('focus')) isPressed = event.type === 'mousedown';
      if (!isPressed && !(event.type === 'focusout' && (event as FocusEvent).relatedTarget))
        setId(idOfRowAt(document.activeElement));
    }
    const listening = new AbortController();
    for (const type of ['focusin', 'focusout', 'mousedown', 'mouseup', 'keydown', 'input'])
      addEventListener(type, update, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, []);
  return id;
}

/** The rows to show, and the index of the one that has the focus, or -1. */
export function useRowsWithHeld(isSorted: boolean) {
  const id = useFocusedId();
  const rows = useAppSelector(selectRows);
  const chore = useAppSelector((state) => (id === undefined ? undefined : selectWithAreas(state).get(id)));
  const [held, setHeld] = useState({ id, index: -1 });
  const index = id === undefined ? -1 : rows.indexOf(id);
  if (held.id !== id || (!isSorted && index >= 0 && index !== held.index)) setHeld({ id, index });

  if (id === undefined || !chore || held.id !== id || held.index < 0 || held.index === index)
    return [rows, index] as const;
  const others = rows.remove(id);
  const heldIndex = Math.min(held.index, others.size);
  return [others.insert(heldIndex, id, chore), heldIndex] as const;
}
