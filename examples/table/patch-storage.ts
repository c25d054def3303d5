// An earlier version of this page stored its rows under "origin", and the history as patches under "journal".
import { applyPatch, UndoHistory } from 'frostwork';
import { parse } from 'frostwork/serialize';
import type { Chores } from './chores';
import { UNDO_LIMIT } from './store';

export function historyFromPatches(origin: string, { index, patches } = { index: 0, patches: ['[]'] }) {
  const [first, ...rest] = patches.map((text) => JSON.parse(text));
  let history = UndoHistory.of(applyPatch(parse<Chores>(origin), first), { limit: UNDO_LIMIT });
  for (const patch of rest) history = history.record(applyPatch(history.present, patch));
  // A step that ended where it began has an empty patch, and is not recorded again.
  return history.jump(rest.slice(0, index).filter((patch) => patch.length > 0).length);
}
