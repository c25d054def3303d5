/** Whether a press is the second of a double-click. Not every browser counts it so once the target has changed. */
const isRepeat = (first: MouseEvent, next: MouseEvent) =>
  next.detail > 1 ||
  (next.timeStamp - first.timeStamp < 500 &&
    Math.hypot(next.clientX - first.clientX, next.clientY - first.clientY) < 5);

/**
 * Lets a double-click reach only one element. Its first click may delete a row or close the panel, and so put something else
 * under the pointer.
 */
export function ignoreStrayClicks() {
  let first: MouseEvent | undefined;
  let isStray = false;

  function onPress(event: MouseEvent) {
    isStray = !!first && event.target !== first.target && isRepeat(first, event);
    if (isStray) event.preventDefault();
    else first = event;
  }

  function onClick(event: MouseEvent) {
    // A click with no count comes from the keyboard.
    if (!isStray || event.detail === 0) return;
    event.preventDefault();
    event.stopPropagation();
  }

  addEventListener('mousedown', onPress, { capture: true });
  addEventListener('click', onClick, { capture: true });
}
