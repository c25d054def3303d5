import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { Filters } from './filters';
import { becomeWriter, keepSaved, openStorage } from './storage';
import { createStore } from './store';
import { Table } from './table';
import { Toolbar } from './toolbar';
import { UpdateTime } from './update-time';

const root = createRoot(document.getElementById('root')!);

try {
  await becomeWriter(() =>
    root.render(
      <p className="notice" role="status">
        This table is open in another tab. Close that one, and it will open here.
      </p>,
    ),
  );
  const { history, save } = await openStorage();
  const store = createStore(history);
  keepSaved(store, save);
  root.render(
    <StrictMode>
      <Provider store={store}>
        <main>
          <Toolbar />
          <Filters />
          <Table />
          <UpdateTime />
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
