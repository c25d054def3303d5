// What a view remembers across garbage collections, for stores that live and for those that have been dropped.
import { setTimeout } from 'node:timers/promises';
import { view } from '../../../src/features/views/index';
import { List } from '../../../src/index';
import { KINDS } from '../../support/kinds';
import { range } from '../../support/sequences';

// A WeakRef holds its target until the job that made it has ended, and a compiler thread may hold one for a moment.
async function collect() {
  for (let round = 0; round < 3; round++) await setTimeout(10).then(() => globalThis.gc());
}

const alive = (refs) => refs.filter((ref) => ref.deref()).length;

async function twoStores({ of, put }, areAlike) {
  let calls = 0;
  const select = view((state) => state.source)
    .with(
      (_, column) => column,
      (all, column) => all.filter((n) => (calls++, n % 3 === column)),
    )
    .values();
  const initial = { source: of(range(3000)) };
  const stores = [0, 1].map(() => ({ state: areAlike ? initial : { source: of(range(3000)) } }));
  const edit = (store, n) => void (store.state = { source: store.state.source.remove(n) });
  const read = (store) => [0, 1, 2].map((column) => new WeakRef(select(store.state, column)));
  stores.forEach(read);
  const results = stores.map((store, i) => ([0, 1, 2].forEach((n) => edit(store, 100 * i + n)), read(store)));
  await collect();
  const kept = results.map(alive);

  // The store that was read last goes. The other moves on unseen, so that the state which the view knows goes too.
  stores.length = 1;
  await collect();
  const afterDrop = results.map(alive);
  edit(stores[0], 700);
  read(stores[0]);
  stores[0].state = { source: put(stores[0].state.source, 5000) };
  await collect();
  calls = 0;
  read(stores[0]);
  return [...kept, ...afterDrop, calls, initial.source.size];
}

/** Many arguments, each with a large result that nobody holds, as from a slider. */
async function slider() {
  const select = view((state) => state).with(
    (_, least) => least,
    (all, least) => all.filter((n) => n >= least),
  );
  const state = KINDS.find(({ name }) => name === 'SortedDictionary').of(range(100_000));
  const results = range(1, 100).map((least) => new WeakRef(select(state, least)));
  const held = select(state, 200);
  for (const least of range(300, 320)) select(state, least);
  await collect();
  return [alive(results), select(state, 200) === held];
}

/** Each argument is used once, for a version that the store then leaves behind. */
async function passingArguments() {
  const select = view((state) => state.list).with(
    (_, n) => n,
    (all, n) => all.filter((each) => each === n),
  );
  let list = List.range(0, 5000);
  const versions = range(100).map((n) => (select({ list: (list = list.set(0, -n)) }, n), new WeakRef(list)));
  await collect();
  return [alive(versions.slice(0, 80)), select({ list }, 1).size];
}

/** A loop that never ends its job, in which every WeakRef holds its target. */
function longLoop() {
  const select = view((state) => state).map((n) => [n]);
  let list = List.range(0, 5000);
  const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed);
  const run = () => range(20_000).forEach((i) => select((list = list.set(i % 5000, -i))));
  run();
  const before = heap();
  run();
  return heap() - before < 2e6;
}

const stores = [];
for (const kind of KINDS) for (const areAlike of [false, true]) stores.push(await twoStores(kind, areAlike));
console.log(
  JSON.stringify({
    stores,
    slider: await slider(),
    passing: await passingArguments(),
    isLoopSteady: longLoop(),
  }),
);
