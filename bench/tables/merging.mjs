import { checksum, CYCLE, randomPositions, shortStrings, times } from '../harness/data.mjs';
import { retainedBytes, retainedBytesWithWasm } from '../harness/memory.mjs';
import { atLeast, atMost, leadOver } from '../harness/score.mjs';
import { engines } from '../libraries/shared-state.mjs';
import { FROSTWORK, variants } from './columns.mjs';
import { readTrace, traceName } from './traces.mjs';

const ENGINES = { frostwork: engines.frostwork, Yjs: engines.yjs, Loro: engines.loro };
const PEERS = ['Yjs', 'Loro'];

const toRow = (id, rank) => ({ id, title: `Issue ${id}`, status: 'open', rank, done: false });
const rowsOf = (size) => shortStrings(size).map(toRow);

export const sharedUndoTable = {
  title: 'Undo beside a colleague',
  about: `One edit to a table, a colleague's edit to another field of that row, and an undo of the first. From another
    copy, the time includes making the colleague's edit there, encoding it and applying it here.`,
  sizes: [50_000],
  warmUp: false,
  columns: variants(...Object.keys(ENGINES)),
  targets: (result) => PEERS.map((peer) => atLeast(10, leadOver(result, peer), peer)),
  rows: [false, true].map((isRemote) => ({
    name: `shared undo: ${isRemote ? 'from another copy' : 'in one copy'}`,
    async prepare(_, size, variant) {
      const rows = rowsOf(size);
      const table = (await ENGINES[variant]())(rows, isRemote);
      const at = randomPositions(size);
      let count = 0;
      return {
        warmFactor: 10,
        step() {
          const { id } = rows[at[count++ & CYCLE]];
          table.edit(id, 'title', `Mine ${count}`);
          table.receive(id, 'rank', -count);
          table.undo();
        },
        capture: () => times(5, (i) => ['title', 'rank'].map((field) => table.read(rows[at[i]].id, field))),
      };
    },
  })),
};

export const sharedHeapTable = {
  title: 'Memory of a table that others edit',
  about: 'Bytes for each row of five fields, with the row itself and with the memory of WebAssembly.',
  sizes: [50_000],
  meter: retainedBytesWithWasm,
  warmUp: false,
  columns: variants(...Object.keys(ENGINES)),
  targets: (result) => PEERS.map((peer) => atLeast(4, leadOver(result, peer), peer)),
  rows: [
    {
      name: 'shared heap: a row',
      async prepare(_, size, variant) {
        const create = await ENGINES[variant]();
        const [id] = shortStrings(size);
        return {
          elements: size,
          step: () => create(rowsOf(size)),
          checksum: (table) => checksum([table.read(id, 'title')]),
        };
      },
    },
  ],
};

const KINDS = {
  List: {
    from: ({ List }, rows) => List.from(rows),
    edit: (list, at, row) => list.set(at, { ...list.get(at), title: row.title }),
    insert: (list, at, row) => list.insert(at, row).pop(),
    move: (list, at, _, to) => list.removeAt(at).insert(to, list.get(at)),
  },
  OrderedDictionary: {
    from: ({ OrderedDictionary }, rows) => OrderedDictionary.from(rows.map((row) => [row.id, row])),
    edit: (table, at, row) => table.modify(table.keyAt(at), (old) => ({ ...old, title: row.title })),
    insert: (table, at, row) => table.insert(at, row.id, row).remove(table.keyAt(table.size - 1)),
    move: (table, at, _, to) =>
      table.remove(table.keyAt(at)).insert(to, table.keyAt(at), table.get(table.keyAt(at))),
  },
};

const growthRow = (kind, operation) => ({
  name: `shared growth: ${kind} ${operation}`,
  prepare({ api }, _, variant) {
    const size = Number(variant.replace(/\D/g, ''));
    const { from, [operation]: change } = KINDS[kind];
    const start = api.SharedHistory.of(from(api, rowsOf(size)));
    const at = randomPositions(size);
    const [mine, theirs] = ['mine', 'theirs'].map(toRow);
    const changing = (row, i) => (state) => change(state, at[i & CYCLE], row, at[(i + 1) & CYCLE]);
    return {
      warmFactor: 10,
      step(_, i) {
        const history = start.update(changing(mine, 4 * i));
        return history.absorb(changing(theirs, 4 * i + 2)(history.present)).undo();
      },
      checksum: ({ present }) => checksum([...present.values()].filter(({ title }) => title === mine.title)),
    };
  },
});

export const sharedGrowthTable = {
  title: 'Undo beside a colleague, as the table grows',
  about:
    "A change, a colleague's change of the same kind, and an undo of the first. Each insertion drops the last row.",
  warmUp: false,
  columns: variants('100,000 rows', '1,000 rows'),
  costs: true,
  targets: ({ cells }) => [atMost(3, cells['100,000 rows']?.value / cells['1,000 rows']?.value)],
  rows: Object.keys(KINDS).flatMap((kind) => ['edit', 'insert', 'move'].map((name) => growthRow(kind, name))),
};

export const sharedMoveTable = {
  title: 'A move between columns, as they grow',
  about:
    'A merge in which we have moved a card from one OrderedDictionary to another, and they have edited it.',
  warmUp: false,
  columns: variants('50,000 cards', '500 cards'),
  costs: true,
  targets: ({ cells }) => [atMost(3, cells['50,000 cards']?.value / cells['500 cards']?.value)],
  rows: [
    {
      name: 'shared move: a card',
      prepare({ api }, _, variant) {
        const size = Number(variant.replace(/\D/g, ''));
        const rows = rowsOf(2 * size);
        const [todo, done] = [rows.slice(0, size), rows.slice(size)].map((some) =>
          KINDS.OrderedDictionary.from(api, some),
        );
        const at = randomPositions(size);
        return {
          warmFactor: 10,
          step(_, i) {
            const card = rows[at[i & CYCLE]];
            const ours = {
              todo: todo.remove(card.id),
              done: done.insert(at[(i + 1) & CYCLE], card.id, card),
            };
            const theirs = { todo: todo.set(card.id, { ...card, title: 'Theirs' }), done };
            return api.mergeChanges({ todo, done }, ours, theirs).value;
          },
          checksum: (board) =>
            checksum(
              [...board.done.values()].filter(({ title }) => title === 'Theirs').map(({ title }) => title),
            ),
        };
      },
    },
  ],
};

export const absorbingTable = {
  title: 'Memory after absorbing',
  about: `What a SharedHistory of 1,000 rows and one step keeps alive, after so many changes by others. Either figure
    varies by about 130 kB from run to run.`,
  meter: retainedBytes,
  warmUp: false,
  columns: variants('1,000,000 changes', '100,000 changes'),
  costs: true,
  targets: ({ cells }) => [atMost(1.1, cells['1,000,000 changes']?.value / cells['100,000 changes']?.value)],
  rows: [
    {
      name: 'shared heap: absorbing',
      async prepare(_, __, variant) {
        const create = await engines.frostwork();
        const ids = shortStrings(1_000);
        function absorb(count) {
          const table = create(ids.map(toRow));
          table.edit(ids[0], 'title', 'Mine');
          for (let i = 0; i < count; i++) table.receive(ids[i % ids.length], 'rank', i % 100_000);
          return table;
        }
        // A rehearsal, so that compiled code is not counted.
        times(3, () => absorb(100_000));
        const step = () => absorb(Number(variant.replace(/\D/g, '')));
        return { elements: 1, step, checksum: (table) => checksum([table.read(ids[0], 'rank')]) };
      },
    },
  ],
};

/** Each transaction starts from the merge of its parents. Two people took turns, so the base is what both parents have seen. */
function replayByMerging({ List, mergeChanges }, txns) {
  const versions = [];
  /** For each transaction, the last one of each person that it includes. */
  const clocks = [];
  let [id, merges] = [0, 0];
  const includes = (a, b) => clocks[a][txns[b].agent] >= b;
  /** The latest transactions that all of these include, of which none includes another. */
  function commonTo(a, b) {
    const latest = clocks[a]
      .map((last, agent) => Math.min(last, clocks[b][agent]))
      .filter((last) => last >= 0);
    return latest.filter((one) => !latest.some((other) => other !== one && includes(other, one)));
  }
  const merged = new Map();
  function versionAt([a, b]) {
    if (b === undefined) return versions[a] ?? List.empty();
    const key = [a, b].sort().join();
    if (!merged.has(key)) {
      const [ours, theirs] = txns[a].agent <= txns[b].agent ? [a, b] : [b, a];
      merged.set(key, mergeChanges(versionAt(commonTo(a, b)), versions[ours], versions[theirs]).value);
      merges++;
    }
    return merged.get(key);
  }
  txns.forEach(({ agent, parents, patches }, index) => {
    let text = versionAt(parents);
    for (const [at, deleted, typed] of patches)
      text = text.removeRange(at, deleted).insertRange(
        at,
        Array.from(typed, (char) => ({ id: id++, char })),
      );
    versions.push(text);
    clocks.push(
      [0, 1].map((other) =>
        other === agent ? index : Math.max(-1, ...parents.map((parent) => clocks[parent][other])),
      ),
    );
  });
  return { text: versions.at(-1), merges };
}

export const mergedTraceTable = (paths) => ({
  title: 'Two people typing at once',
  about:
    'Replaying a trace with `mergeChanges` alone, on a List of `{ id, char }`. Time for the whole trace.',
  warmUp: false,
  columns: [FROSTWORK],
  rows: paths
    .filter((path) => readTrace(path).txns)
    .map((path) => ({
      name: `merged trace: ${traceName(path)}`,
      prepare({ api }) {
        const { txns, end } = readTrace(path);
        return {
          elements: 1,
          step: () => replayByMerging(api, txns),
          checksum({ text, merges }) {
            if (text.map(({ char }) => char).join('') !== end.join(''))
              throw new Error('the replay ended on the wrong text');
            return merges;
          },
        };
      },
    })),
});
