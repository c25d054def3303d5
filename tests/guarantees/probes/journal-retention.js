// How many dropped versions and rows a journal keeps alive, before and after it has been reopened.
import { setTimeout } from 'node:timers/promises';
import { openJournal } from '../../../src/features/serialize/index';
import { keyBy, List, UndoHistory } from '../../../src/index';
import { range } from '../../support/sequences';

const entries = [];

function editAndAppend(journal) {
  const dropped = [];
  for (let n = 0; n < 40; n++) {
    const history = journal.value;
    const { list, table, plain } = history.present;
    if (n < 30)
      dropped.push(
        ...[history, history.present, list, table, plain, list.get(50 * n)].map((each) => new WeakRef(each)),
      );
    const next = { list: list.set(50 * n, { n }), table: table.set(n, { n }), plain: plain.with(n, { n }) };
    entries.push(journal.append(history.record(next)));
  }
  return { journal, dropped };
}

function start() {
  const rows = (count) => range(count).map((id) => ({ id }));
  const journal = openJournal();
  const state = { list: List.from(rows(2000)), table: keyBy(rows(2000), ({ id }) => id), plain: rows(100) };
  entries.push(journal.append(UndoHistory.of(state, { limit: 5 })));
  return journal;
}

const uses = [editAndAppend(start()), editAndAppend(openJournal(entries))];
for (let round = 0; round < 3; round++) await setTimeout(50).then(() => globalThis.gc());
console.log(
  JSON.stringify(
    uses.map(({ journal, dropped }) => [
      journal.value.size,
      dropped.length,
      dropped.filter((ref) => ref.deref()).length,
    ]),
  ),
);
