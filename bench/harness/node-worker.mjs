import { allTables } from '../tables/index.mjs';
import { createSession } from './session.mjs';

let session;

async function open({ tableTitle, column, traces }) {
  const table = allTables(traces).find(({ title }) => title === tableTitle);
  session = createSession(table, await import(`../libraries/${column.library}.mjs`), column.variant);
}

process.on('message', async ({ method, argument }) => {
  process.send({ reply: await (method === 'open' ? open(argument) : session[method](argument)) });
});
