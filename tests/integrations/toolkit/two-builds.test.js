// One program may load both the ESM and the CommonJS build, of frostwork and of Immer.
import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';

const PROGRAM = `
  import { createRequire } from 'node:module';
  import * as esm from 'frostwork/toolkit';
  const require = createRequire(process.cwd() + '/');
  const [cjs, { List }, { produce }] = ['frostwork/toolkit', 'frostwork', 'frostwork/immer'].map(require);
  const sortComparer = (a, b) => a.rank - b.rank;
  const adapter = esm.createEntityAdapter({ sortComparer });
  const inner = esm.createReducer({}, (builder) => builder.addDefaultCase((state) => state.log.push(1)));
  const outer = cjs.createReducer(adapter.getInitialState({ log: List.empty() }), (builder) =>
    builder.addDefaultCase((state, action) => {
      adapter.addMany(state, [{ id: 'a', rank: 1 }, { id: 'b', rank: 2 }]);
      adapter.updateOne(state, { id: 'a', changes: { rank: 3 } });
      adapter.addOne(state, { id: 'c', rank: 2.5 });
      return inner(state, action);
    }),
  );
  const { entities, log } = outer(undefined, { type: 'any' });
  const { entities: more, seen } = produce(adapter.getInitialState(), (draft) => {
    adapter.addMany(draft, [{ id: 'a', rank: 2 }, { id: 'b', rank: 1 }]);
    draft.seen = esm.current(draft.entities).size + esm.original(draft).entities.size;
  });
  console.log(JSON.stringify([[...entities.keys()], log, [...more.keys()], seen]));
`;

it.each(['development', 'production'])("the two builds work on one another's drafts in %s", (NODE_ENV) => {
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', PROGRAM], {
    env: { ...process.env, NODE_ENV },
  });
  expect(JSON.parse(output)).toEqual([['b', 'c', 'a'], [1], ['b', 'a'], 2]);
});
