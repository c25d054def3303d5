// The states in fixtures/redux-persist/, which redux-persist 6 stored with the transform of each version of the format.
const byId = { hash: (row) => row.id, equals: (a, b) => a.id === b.id };

export const options = { comparers: { byId } };

/** Each has what its version added, made of the classes of `frostwork`. */
export function persistedSample(version, frostwork) {
  const { HashSet, List, OrderedDictionary, SharedHistory, SortedSet, UndoHistory } = frostwork;
  const rows = (size) => OrderedDictionary.from(Array.from({ length: size }, (_, id) => [id, { id }]));
  const board = rows(40);
  return {
    board: UndoHistory.of(board).record(board.set(3, { id: 3, tags: List.of('</script>') })),
    chosen: HashSet.from([{ id: 1 }], { comparer: byId }),
    settings: { since: new Date(5), zoom: 2 },
    search: '{"@@frostwork/persist":"text"}',
    ...(version >= 2 && { ranks: SortedSet.of(3, 1) }),
    ...(version >= 3 && { shared: SharedHistory.of(1).record(2, { label: 'Count' }) }),
    ...(version >= 4 && { table: rows(5001) }),
  };
}
