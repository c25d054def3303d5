import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { keepSaved, load } from './storage';
import { createStore } from './store';
import { Table } from './table';
import { Toolbar } from './toolbar';

const root = createRoot(document.getElementById('root')!);

try {
  const { origin, history } = await load();
  const store = createStore(history);
  keepSaved(store, origin);
  root.render(
    <StrictMode>
      <Provider store={store}>
        <main>
          <Toolbar />
          <Table />
        </main>
      </Provider>
    </StrictMode>,
  );
} catch (error) {
  // Nothing is written over data that could not be read.
  root.render(
    <p className="notice" role="alert">
      The saved rows could not be opened ({String(error)}). Clear this site’s data to start again.
    </p>,
  );
}
