import { autosave, indexedDbStorage } from 'frostwork/storage';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { sampleBoard } from './board';
import { clearEarlierStorage, loadEarlierBoard } from './earlier-storage';
import { Footer } from './footer';
import { CannotOpen, SaveFailure } from './saving';
import { Sidebar } from './sidebar';
import { createStore } from './store';
import { Table } from './table';
import { Toolbar } from './toolbar';

const root = createRoot(document.getElementById('root')!);
const storage = indexedDbStorage('chores');

try {
  const isFirstVisit = (await storage.read()).length === 0;
  const earlier = isFirstVisit ? await loadEarlierBoard() : undefined;
  const store = createStore(earlier ?? (isFirstVisit ? sampleBoard() : undefined));
  const saver = await autosave(store, { storage, keys: ['board'] });
  if (earlier && saver.status === 'saved') await clearEarlierStorage();

  root.render(
    <StrictMode>
      <Provider store={store}>
        <main>
          <Toolbar saver={saver} />
          <SaveFailure saver={saver} />
          <Table />
          <Sidebar />
          <Footer />
        </main>
      </Provider>
    </StrictMode>,
  );
} catch (error) {
  root.render(<CannotOpen error={error as Error} storage={storage} />);
}
