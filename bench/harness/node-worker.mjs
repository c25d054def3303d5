import { portableTables } from '../tables/main.mjs';
import { createSession } from './session.mjs';

let session;

async function open({ tableTitle, column, traces }) {
  const isWanted = ({ title }) => title === tableTitle;
  // The other tables use parts of Node that Bun lacks.
  const table =
    portableTables.find(isWanted) ?? (await import('../tables/index.mjs')).allTables(traces).find(isWanted);
  session = createSession(table, await import(`../libraries/${column.library}.mjs`), column.variant);
}

process.on('message', async ({ method, argument }) => {
  process.send({ reply: await (method === 'open' ? open(argument) : session[method](argument)) });
});
