// What a view keeps across garbage collections, for arguments that are in use and for those that have passed.
import { setTimeout } from 'node:timers/promises';
import { queryObjects } from 'node:v8';
import { view } from '../../../src/features/views/index';
import { Dictionary, List } from '../../../src/index';
import { range } from '../../support/sequences';

// A WeakRef holds its target until the job that made it has ended, and a compiler thread may hold one for a moment.
async function collect() {
  for (let round = 0; round < 3; round++) await setTimeout(10).then(() => globalThis.gc());
}

const alive = (refs) => refs.filter((ref) => ref.deref()).length;

/** Keeps the views alive, so that what is collected is what they have let go. */
const views = [];

/** Nobody holds the columns' results. */
async function columns(stage) {
  let calls = 0;
  const select = view((state) => state.list).with(
    (_, column) => column,
    (all, column) => all[stage]((n) => (calls++, n % 50 === column)),
  );
  let list = List.range(0, 3000);
  for (const n of range(4)) {
    await collect();
    const state = { list: (list = list.set(n, -1)) };
    calls = 0;
    for (const column of range(50)) select(state, column);
  }
  return calls;
}

const POSITIONS = range(60);
const edited = (state) => ({ list: state.list.set(0, state.list.get(0) - 1) });

/** Each drags a slider. All states are kept, as by an undo history. */
const DRAGS = {
  inState: (move, state) => POSITIONS.forEach((least) => move({ ...state, least })),
  asArgument: (move, state) => POSITIONS.forEach((least) => move(state, least)),
  inSource: (move, state) => POSITIONS.forEach((least) => move({ ...state, isBuilt: true }, least)),
  betweenEdits(move, state) {
    for (const least of POSITIONS) for (const each of [state, (state = edited(state))]) move(each, least);
  },
  async backAndForth(move, state) {
    for (let round = 0; round < 3; round++) {
      move((state = edited(state)), 0);
      await setTimeout(0);
      for (const least of POSITIONS) move(state, least);
    }
  },
};

/** How many positions' runs are held. It counts within the job of the last move, so one that is held weakly counts too. */
async function slider(drag) {
  class Mark {}
  const select = view((state, least) => (state.isBuilt ? state.list.slice(least) : state.list)).with(
    (state, least) => least ?? state.least,
    (all, least) => {
      const mark = new Mark();
      return all
        .filter((n) => mark && n >= least)
        .sortBy((n) => -n)
        .slice(0, 20);
    },
  );
  const history = [];
  views.push(select, history);
  await drag((state, least) => history.push(state, select(state, least)), { list: List.range(0, 2000) });
  return queryObjects(Mark, { format: 'count' });
}

/** Each argument is used once, for a version that the store then leaves behind. */
async function passingArguments(stage) {
  const select = view((state) => state.list).with(
    (_, n) => n,
    (all, n) => all[stage]((each) => each === n),
  );
  let list = List.range(0, 5000);
  const versions = range(100).map((n) => (select({ list: (list = list.set(0, -n)) }, n), new WeakRef(list)));
  await collect();
  views.push(select);
  return alive(versions.slice(0, 90));
}

/** A table stays, while one that it is joined to is replaced again and again. */
async function replacedOthers() {
  const joined = view((state) => state.list).join(
    (state) => state.names,
    (n) => n,
    (_, name) => name,
  );
  const selects = [joined, joined.count(Boolean), joined.filter(() => false)];
  const list = List.range(0, 100);
  const versions = range(40).map((n) => {
    const names = Dictionary.from([[n, 'a']]);
    for (const select of selects) select({ list, names });
    return new WeakRef(names);
  });
  await collect();
  views.push(selects, list);
  return alive(versions.slice(0, -1));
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

const sliders = {};
for (const [name, drag] of Object.entries(DRAGS)) sliders[name] = await slider(drag);
console.log(
  JSON.stringify({
    columns: [await columns('filter'), await columns('count')],
    sliders,
    passing: [await passingArguments('filter'), await passingArguments('count')],
    others: await replacedOthers(),
    isLoopSteady: longLoop(),
  }),
);
