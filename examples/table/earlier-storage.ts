// Earlier versions of this page kept one table in a database of their own: first as patches, and then as a journal.
import { applyPatch, mapHistory, type OrderedDictionary, UndoHistory } from 'frostwork';
import { openJournal, parse } from 'frostwork/serialize';
import { view } from 'frostwork/views';
import { clear, createStore, entries } from 'idb-keyval';
import { AREAS, type Board } from './board';

type OldChores = OrderedDictionary<number, { title: string; area: string; done: boolean }>;

const database = createStore('frostwork-table', 'chores');

export const readEarlierStorage = () => entries(database);
export const clearEarlierStorage = () => clear(database);

/** What they have stored, with its undo steps, or `undefined` if there is nothing. */
export async function loadEarlierBoard(): Promise<UndoHistory<Board> | undefined> {
  const locks = await navigator.locks?.query();
  if (locks?.held?.some(({ name }) => name === 'frostwork-table'))
    throw new Error('An earlier version of this page is open in another tab. Close that one, and reload.');
  const stored = new Map(await readEarlierStorage());
  const lines = [...stored].flatMap(([key, line]) => (typeof key === 'number' ? [line] : []));
  const history =
    openJournal<UndoHistory<OldChores>>(lines).value ??
    (stored.has('origin') ? fromPatches(stored.get('origin'), stored.get('journal')) : undefined);

  // A view converts only the rows in which one version differs from the last.
  const convert = view((chores: OldChores) => chores).map(({ title, area, done }) => {
    const areaId = AREAS.findKey(({ name }) => name === area) ?? AREAS.keyAt(0)!;
    return { title, areaId, done, due: '', tags: [] };
  });
  return history && mapHistory(history, (chores): Board => ({ chores: convert(chores), areas: AREAS }));
}

function fromPatches(origin: string, { index, patches } = { index: 0, patches: ['[]'] }) {
  const [first, ...rest] = patches.map((text) => JSON.parse(text));
  let history = UndoHistory.of(applyPatch(parse<OldChores>(origin), first));
  for (const patch of rest) history = history.record(applyPatch(history.present, patch));
  // A step that ended where it began has an empty patch, and is not recorded again.
  return history.jump(rest.slice(0, index).filter((patch) => patch.length > 0).length);
}
