import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';

// Background threads would compile and collect for one column while another is being timed.
const ENGINE_FLAGS = '--js-flags=--expose-gc --single-threaded --min-semi-space-size=16';

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

// A cross-origin isolated page gets a finer clock.
const HEADERS = {
  'Content-Type': 'text/html',
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

function findChromium() {
  const found = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);
  if (!found) throw new Error('--browser needs chromium on the PATH');
  return found;
}

/** Spells out what `importEntry` may load, which a bundler cannot work out. */
const staticEntries = ({ main }) => ({
  name: 'static-entries',
  setup: (build) =>
    build.onLoad({ filter: /libraries.entry\.mjs$/ }, () => {
      const loaders = ['index', 'immer', 'toolkit', 'serialize', 'views'].map(
        (name) => `${name}: () => import(${JSON.stringify(join(dirname(main), `${name}.js`))})`,
      );
      return { contents: `export const importEntry = (name) => ({ ${loaders} })[name]();` };
    }),
});

async function bundle(table, column, entries) {
  const contents = `
    import * as library from '../libraries/${column.library}.mjs';
    import { portableTables } from '../tables/main.mjs';
    import { createSession } from './session.mjs';
    globalThis.session = createSession(
      portableTables.find(({ title }) => title === ${JSON.stringify(table.title)}),
      library,
      ${JSON.stringify(column.variant)},
    );`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    define: {
      'process.env.FROSTWORK_MAIN': JSON.stringify(entries.main),
      'process.env.FROSTWORK_SERIALIZE': JSON.stringify(entries.serialize),
      'process.env.NODE_ENV': '"production"',
    },
    plugins: [staticEntries(entries)],
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return outputFiles[0].text;
}

/** Headless Chromium, and a server of empty pages in which to run code. */
export async function launch(flags) {
  const browser = await chromium.launch({ executablePath: findChromium(), args: [...FLAGS, ...flags] });
  const server = createServer((request, response) => response.writeHead(200, HEADERS).end('<!doctype html>'));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    engine: `Chromium ${browser.version()}`,
    newContext: () => browser.newContext(),
    async openPage(context, code) {
      const page = await context.newPage();
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      await page.evaluate(
        (text) => import(URL.createObjectURL(new Blob([text], { type: 'text/javascript' }))).then(() => {}),
        code,
      );
      return page;
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

/** The host (see node-host.mjs) that gives each column a context, and so a process, in headless Chromium. */
export async function startBrowser({ entries }) {
  const { engine, newContext, openPage, close } = await launch([ENGINE_FLAGS]);
  const bundles = new Map();
  async function open(table, column) {
    const name = `${table.title}: ${column.label}`;
    if (!bundles.has(name)) bundles.set(name, bundle(table, column, entries));
    const context = await newContext();
    const page = await openPage(context, await bundles.get(name));
    return {
      call: (...message) =>
        page.evaluate(([method, argument]) => globalThis.session[method](argument), message),
      close: () => context.close(),
    };
  }
  return { engine, open, close };
}
