import { act } from 'react';
import { createRoot } from 'react-dom/client';
import { afterEach, beforeEach, expect, onTestFinished, vi } from 'vitest';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

// React reports a missing key, a Map as children or a hydration mismatch on the console: none may appear.
let errors;
beforeEach(() => void (errors = vi.spyOn(console, 'error')));
afterEach(() => {
  const { calls } = errors.mock;
  errors.mockRestore();
  expect(calls).toEqual([]);
});

/** Mounts `element` until the test ends. */
export function render(element) {
  const container = document.createElement('div');
  const root = createRoot(container);
  const rerender = (next) => act(() => root.render(next));
  rerender(element);
  onTestFinished(() => act(() => root.unmount()));
  return { container, rerender };
}
