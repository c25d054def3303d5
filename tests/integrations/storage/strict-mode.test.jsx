// @vitest-environment happy-dom
import { act, StrictMode, useEffect } from 'react';
import { createRoot } from 'react-dom/client';
import { expect, it, onTestFinished, vi } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { List } from '../../../src/index';
import { autosave } from '../../../src/integrations/storage/index';
import { openTab, stateIn, storageOver } from './helpers';

it('an effect that StrictMode runs twice loses neither what was stored nor an edit', async () => {
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
  onTestFinished(() => vi.unstubAllGlobals());
  const items = new Map();
  await (await openTab({ notes: List.of('stored') }, storageOver(items))).saver.close();
  const [store, storage, openings] = [createStore(() => ({ notes: List.empty() })), storageOver(items), []];
  function App() {
    useEffect(() => {
      const opening = autosave(store, { storage, keys: ['notes'] });
      store.setState(({ notes }) => ({ notes: notes.push(`edit ${openings.push(opening)}`) }));
      return () => void opening.then((saver) => saver.close());
    }, []);
  }
  const root = createRoot(globalThis.document.createElement('div'));
  await act(() =>
    root.render(
      <StrictMode>
        <App />
      </StrictMode>,
    ),
  );
  const saver = await openings[1];
  store.setState(({ notes }) => ({ notes: notes.push('later') }));
  await saver.flush();
  await act(() => root.unmount());
  expect([...(await stateIn(items)).notes]).toEqual(['stored', 'edit 1', 'edit 2', 'later']);
});
