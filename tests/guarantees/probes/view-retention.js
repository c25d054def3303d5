// For each kind of source, how many old versions and dropped elements a view keeps alive.
import { setTimeout } from 'node:timers/promises';
import { view } from '../../../src/features/views/index';
import { KINDS } from '../../support/kinds';
import { range } from '../../support/sequences';

function useViews({ of, put }) {
  const source = view((state) => state.source);
  const isOdd = ([id]) => id % 2;
  const views = [
    source.filter(isOdd).sortBy((item) => item),
    source.groupBy(isOdd),
    source.values().map((item) => ({ item })),
    source.sum(isOdd),
    source.with(
      (state) => state.tick >> 2,
      (all) => all.filter(isOdd),
    ),
  ];
  const dropped = [];
  let state = { source: of(range(200).map((id) => [id])), tick: 0 };
  for (let tick = 1; tick <= 20; tick++) {
    const doomed = state.source.find(([id]) => id === tick);
    dropped.push(...[state, state.source, doomed].map((each) => new WeakRef(each)));
    state = { source: put(state.source.remove(doomed), [1000 + tick]), tick };
    for (const select of views) select(state);
  }
  return { views, dropped };
}

const uses = KINDS.map(useViews);
// A WeakRef holds its target until the job that made it has ended, and a compiler thread may hold one for a moment.
for (let round = 0; round < 3; round++) await setTimeout(50).then(() => globalThis.gc());
const count = (refs) => refs.filter((ref) => ref.deref()).length;
console.log(JSON.stringify(uses.map(({ views, dropped }) => [views.length, dropped.length, count(dropped)])));
