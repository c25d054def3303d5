import { autosave, indexedDbStorage } from 'frostwork/storage';
import { createRef, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { sampleBoard } from './board';
import { clearEarlierStorage, loadEarlierBoard } from './earlier-storage';
import { Footer } from './footer';
import { CannotOpen, SaveFailure } from './saving';
import { Sidebar } from './sidebar';
import { createStore } from './store';
import { ignoreStrayClicks } from './stray-clicks';
import { Table } from './table';
import { Toolbar } from './toolbar';
import { listenForUndo } from './undo-keys';

const root = createRoot(document.getElementById('root')!);
const storage = indexedDbStorage('chores');

try {
  const isFirstVisit = (await storage.read()).length === 0;
  const earlier = isFirstVisit ? await loadEarlierBoard() : undefined;
  const store = createStore(earlier ?? (isFirstVisit ? sampleBoard() : undefined));
  const saver = await autosave(store, { storage, keys: ['board'] });
  if (earlier && saver.status === 'saved') await clearEarlierStorage();

  listenForUndo(store.dispatch);
  ignoreStrayClicks();
  const sidebar = createRef<HTMLDialogElement>();
  root.render(
    <StrictMode>
      <Provider store={store}>
        <main>
          <Toolbar saver={saver} onMore={() => sidebar.current!.showModal()} />
          <Table />
          <Sidebar ref={sidebar} />
          <SaveFailure saver={saver} />
          <Footer />
        </main>
      </Provider>
    </StrictMode>,
  );
} catch (error) {
  root.render(<CannotOpen error={error as Error} storage={storage} />);
}
