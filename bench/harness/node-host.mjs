import { execFileSync, fork } from 'node:child_process';
import { pathToFileURL } from 'node:url';

// The young generation starts at the size that it reaches in a busy program, so that no row pays for its growth.
const FLAGS = ['--expose-gc', '--min-semi-space-size=16', '--max-old-space-size=8192'];

/** A host opens a session (see session.mjs) for each column. This one forks the Node that is running, or Bun. */
export function startNode({ entries, traces, bun }) {
  const env = {
    ...process.env,
    NODE_ENV: 'production',
    FROSTWORK_MAIN: pathToFileURL(entries.main).href,
    FROSTWORK_SERIALIZE: pathToFileURL(entries.serialize).href,
  };

  async function open(table, column) {
    const runtime = bun
      ? { execPath: bun, execArgv: ['--expose-gc'] }
      : { execArgv: [...FLAGS, ...(table.meter?.nodeFlags ?? [])] };
    const child = fork(new URL('node-worker.mjs', import.meta.url), { env, ...runtime });
    let pending;
    child.on('message', ({ reply }) => pending.resolve(reply));
    child.on('error', (error) => pending.reject(error));
    child.on('exit', () => pending.reject(new Error(`the process for ${column.label} failed`)));
    const call = (method, argument) =>
      new Promise((resolve, reject) => {
        pending = { resolve, reject };
        child.send({ method, argument });
      });

    await call('open', { tableTitle: table.title, column, traces });
    return { call, close: () => child.kill() };
  }

  const engine = bun
    ? `Bun ${execFileSync(bun, ['--version'], { encoding: 'utf8' }).trim()}`
    : `Node ${process.versions.node}`;
  return { engine, open, close() {} };
}
