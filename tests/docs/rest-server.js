// An ordinary REST backend on loopback, which knows nothing of frostwork. It stamps rows, trims titles and refuses "bad".
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

export async function startServer() {
  const rows = new Map();
  let clock = 0;

  function apply(method, id, fields) {
    if (method === 'GET' && !id) return [200, [...rows.values()]];
    if (method !== 'PUT' && !rows.has(id)) return [404];
    if (method === 'GET') return [200, rows.get(id)];
    if (fields?.title === 'bad') return [422];
    if (method === 'DELETE') rows.delete(id);
    else {
      const row = { ...(method === 'PATCH' && rows.get(id)), ...fields, updatedAt: ++clock };
      const entries = Object.entries({ ...row, title: row.title.trim() });
      rows.set(id, Object.fromEntries(entries.filter(([, value]) => value !== null)));
    }
    backend.onChange(id);
    return method === 'DELETE' ? [204] : [200, rows.get(id)];
  }

  const server = createServer(async (request, response) => {
    const { method, url } = request;
    const body = await text(request).catch(() => undefined);
    if (body === undefined) return;
    const id = decodeURIComponent(new URL(url, backend.url).pathname.split('/')[2]);
    const fields = body ? JSON.parse(body) : undefined;
    const fault = await backend.before(method);
    if (fault === 'no connection') return void response.destroy();
    if (typeof fault === 'number') return void response.writeHead(fault).end();
    if (method !== 'GET') backend.writes.push([method, id, fields]);
    const [status, answer] = apply(method, id, fields);
    if ((await backend.after(method)) === 'no connection') response.destroy();
    else response.writeHead(status).end(JSON.stringify(answer));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const backend = {
    url: `http://127.0.0.1:${server.address().port}/rows`,
    rows,
    /** The writes that have come over HTTP. */
    writes: [],
    /** A colleague's write. */
    apply,
    onChange() {},
    /** These run before and after a request is applied. They may wait, and may give `'no connection'`; `before` also a status. */
    before() {},
    after() {},
    close: () => (server.close(), server.closeAllConnections()),
  };
  return backend;
}
