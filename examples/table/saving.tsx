// What the page says about saving.
import type { AutosaveStorage, Saver } from 'frostwork/storage';
import { useEffect, useState, useSyncExternalStore } from 'react';
import { clearEarlierStorage, readEarlierStorage } from './earlier-storage';

const STATUS_TEXTS = { saved: 'Saved', saving: 'Saving…', failed: 'Not saved', cleared: 'Not saved' };

export function SaveStatus({ saver }: { saver: Saver }) {
  const status = useSyncExternalStore(saver.subscribe, () => saver.status);
  return <span>{STATUS_TEXTS[status]}</span>;
}

const reasonFor = ({ name, message }: Error) =>
  name === 'QuotaExceededError' ? 'The disk is full.' : message || name;

export function SaveFailure({ saver }: { saver: Saver }) {
  const error = useSyncExternalStore(saver.subscribe, () => saver.error);
  const [hasRetried, setHasRetried] = useState(false);

  useEffect(() => {
    if (!error) return setHasRetried(false);
    const askFirst = (event: Event) => event.preventDefault();
    addEventListener('beforeunload', askFirst);
    return () => removeEventListener('beforeunload', askFirst);
  }, [error]);

  return (
    error && (
      <div className="failure bar" role="alert">
        <span className="grow">
          Your latest changes are {hasRetried && 'still '}not saved. {reasonFor(error)}
        </span>
        <button onClick={() => saver.flush().catch(() => setHasRetried(true))}>Try again</button>
      </div>
    )
  );
}

/** Nothing has been written over what could not be read, and only the user may give it up. */
export function CannotOpen({ error, storage }: { error: Error; storage: AutosaveStorage }) {
  const [reason, setReason] = useState(reasonFor(error));
  const fail = (next: Error) => setReason(reasonFor(next));

  async function download() {
    const text = JSON.stringify({ stored: await storage.read(), earlier: await readEarlierStorage() });
    const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
    Object.assign(document.createElement('a'), { href, download: 'chores.json' }).click();
  }

  async function startAgain() {
    if (!confirm('Delete all the saved chores, and start again?')) return;
    await Promise.all([storage.clear(), clearEarlierStorage()]);
    location.reload();
  }

  return (
    <div className="notice">
      <p role="alert">The saved chores could not be opened, and have been left as they are. {reason}</p>
      <button onClick={() => location.reload()}>Reload</button>{' '}
      <button onClick={() => download().catch(fail)}>Download a copy</button>{' '}
      <button onClick={() => startAgain().catch(fail)}>Start again</button>
    </div>
  );
}
