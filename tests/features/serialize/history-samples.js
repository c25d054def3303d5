import { List, SharedHistory, UndoHistory } from '../../../src/index';

/** What the fixtures of version 3's histories hold. */
export function historySamples() {
  const rows = List.from(['a', 'b', 'c'].map((key) => ({ key, done: false })));
  let shared = SharedHistory.of(rows, { limit: 9, idField: 'key' })
    .update((list) => list.set(0, { key: 'a', done: true }), { label: 'Tick' })
    .update((list) => list.pop())
    .undo();
  shared = shared.absorb(shared.present.reverse());
  return { shared, labelled: UndoHistory.of(1).record(2).record(3, { label: '<Three>', group: 'open' }) };
}
