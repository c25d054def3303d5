// autosave from the built package, in real tabs on real IndexedDB and localStorage.
/* global tab */
import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import { createServer } from 'node:http';
import { after, before, describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { seeded } from '../support/sequences.js';
import { BROWSERS, closePages, newSite } from './browsers.mjs';

const { outputFiles } = await build({
  entryPoints: [fileURLToPath(new URL('storage-page.js', import.meta.url))],
  bundle: true,
  write: false,
});

/** Emits each request under its path. One that somebody listens for is theirs to answer. */
const requests = new EventEmitter();
const server = createServer((request, response) => {
  const { pathname } = new URL(request.url, 'http://localhost');
  if (requests.emit(pathname, response)) return;
  if (pathname === '/clear') return response.writeHead(200, { 'Clear-Site-Data': '"storage"' }).end();
  if (pathname === '/page.js')
    return response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(outputFiles[0].text);
  const script = pathname === '/away' ? '' : '<script src="/page.js"></script>';
  return response.writeHead(200, { 'Content-Type': 'text/html' }).end(`<!doctype html>${script}`);
});
await once(server.listen(0, '127.0.0.1'), 'listening');
after(() => (server.closeAllConnections(), server.close()));

/** How many times a page is left in one test. */
const ENDINGS = Number(process.env.ENDINGS ?? 6);

const editAndFlush = (page, id) => page.evaluate((id) => (tab.edit(id, 1), tab.saver.flush()), id);
const numbersIn = (page, ...ids) => page.evaluate((ids) => ids.map((id) => tab.row(id).n), ids);
const until = (page, test, argument) =>
  page.waitForFunction(test, argument, { polling: 20, timeout: 10_000 });

for (const { name, launch, skip } of BROWSERS) {
  describe(`autosave in ${name}`, { skip, timeout: 240_000 + 12_000 * ENDINGS }, () => {
    let browser;
    before(async () => void (browser = await launch()));
    after(() => browser?.close());

    /** Gives a function that opens a tab of one site, which lasts as long as the test. */
    function site(test, kind = 'IndexedDB', size = 100) {
      const origin = newSite(server.address().port);
      test.after(() => closePages(browser));
      const open = async (version = 1) => {
        const page = await browser.context.newPage();
        await page.goto(`${origin}/?${new URLSearchParams({ kind, version, size, name: test.name })}`);
        await page.evaluate(() => globalThis.ready);
        return page;
      };
      return Object.assign(open, { origin });
    }

    for (const kind of ['IndexedDB', 'localStorage']) {
      it(`three tabs that edit at random come to one state on ${kind}`, async (test) => {
        const open = site(test, kind);
        const pages = [await open(), await open(), await open()];
        await Promise.all(
          pages.map((page, i) => page.evaluate((seed) => tab.editAtRandom(seed, 100), i + 1)),
        );
        for (const page of pages)
          await until(page, () => tab.logged().length >= 300 && tab.saver.status === 'saved');
        const fresh = await open();
        const text = await fresh.evaluate(() => tab.text());
        for (const page of pages) await until(page, (text) => tab.text() === text, text);
        const logged = await fresh.evaluate(() => tab.logged());
        assert.deepEqual([logged.length, new Set(logged).size], [300, 300]);
      });

      it(`an edit that is made as the page is left is saved on ${kind}`, async (test) => {
        const open = site(test, kind);
        const page = await open();
        await page.evaluate(() => addEventListener('beforeunload', () => tab.edit(1, 1)));
        await page.goto(new URL('/away', page.url()).href);
        await until(await open(), () => tab.row(1).n === 1);
      });

      it(
        `reloads, navigations and closes at random moments lose nothing on ${kind}`,
        { timeout: 6000 * ENDINGS },
        async (test) => {
          const open = site(test, kind);
          const other = await open();
          await other.evaluate(() => {
            globalThis.count = 0;
            globalThis.timer = setInterval(() => tab.log(`other ${globalThis.count++}`), 70);
          });
          const random = seeded(7);
          // Firefox may stop the app's own `pagehide` listener in a tab that is closed, before or after its edit.
          const editsLast = (turn) => name !== 'Firefox' || turn % 3 < 2;
          let page = await open();
          for (let turn = 0; turn < ENDINGS; turn++) {
            const ending = ['reload', 'navigate', 'close'][turn % 3];
            const gone = page.waitForEvent(ending === 'close' ? 'close' : 'load');
            await page.evaluate(
              ([turn, ending, editsLast, delay]) => {
                tab.log(`edit ${turn}`);
                if (editsLast)
                  addEventListener(
                    'pagehide',
                    () => (tab.log(`last ${turn}`), tab.saver.flush().catch(() => {})),
                  );
                if (ending === 'reload') setTimeout(() => location.reload(), delay);
                if (ending === 'navigate')
                  setTimeout(() => location.replace(`${location.href}&${turn}`), delay);
                return ending === 'close' && new Promise((resolve) => setTimeout(resolve, delay));
              },
              [turn, ending, editsLast(turn), random(70)],
            );
            if (ending !== 'close') await gone.then(() => page.evaluate(() => globalThis.ready));
            else page = await Promise.all([gone, page.close({ runBeforeUnload: true })]).then(() => open());
          }
          const count = await other.evaluate(
            () => (clearInterval(globalThis.timer), tab.saver.flush().then(() => globalThis.count)),
          );
          const names = (word, length) => Array.from({ length }, (_, i) => `${word} ${i}`);
          assert.deepEqual(
            (await (await open()).evaluate(() => tab.logged())).sort(),
            [
              ...names('edit', ENDINGS),
              ...names('last', ENDINGS).filter((_, turn) => editsLast(turn)),
              ...names('other', count),
            ].sort(),
          );
        },
      );

      it(`a reloaded tab undoes its own steps, the unsaved one too, on ${kind}`, async (test) => {
        const open = site(test, kind);
        const [page, other] = [await open(), await open()];
        await editAndFlush(page, 1);
        await editAndFlush(other, 2);
        await Promise.all([
          page.waitForEvent('load'),
          page.evaluate(() => (tab.edit(3, 1), location.reload())),
        ]);
        await page.evaluate(() => globalThis.ready);
        for (const numbers of [
          [1, 1, 1],
          [1, 1, 0],
          [0, 1, 0],
          [0, 1, 0],
        ]) {
          assert.deepEqual(await numbersIn(page, 1, 2, 3), numbers);
          await page.evaluate(() => tab.undo());
        }
      });

      it(`an edit that is made while the store loads is there after a reload on ${kind}`, async (test) => {
        const page = await site(test, kind)();
        await editAndFlush(page, 1);
        await page.evaluate(() => sessionStorage.setItem('editWhileLoading', 'yes'));
        await page.reload();
        assert.deepEqual(await page.evaluate(() => [globalThis.isLoading, typeof tab]), [true, 'undefined']);
        await page.reload();
        await page.evaluate(() => globalThis.ready);
        assert.deepEqual(await numbersIn(page, 1, 2), [1, 1]);
      });

      it(`what one tab clears stays cleared beside one that is editing on ${kind}`, async (test) => {
        const open = site(test, kind);
        const [page, other] = [await open(), await open()];
        await other.evaluate(
          () => void setInterval(() => (tab.log(Math.random()), tab.saver.flush().catch(() => {})), 5),
        );
        await until(page, () => tab.logged().length > 0);
        await page.evaluate(() => tab.saver.clear());
        await until(other, () => tab.saver.status === 'cleared');
        await other.close();
        assert.deepEqual(await (await open()).evaluate(() => [tab.logged(), tab.saver.status]), [
          [],
          'saved',
        ]);
      });

      it(`all is saved anew when the site's data is cleared on ${kind}`, async (test) => {
        const open = site(test, kind);
        const page = await open();
        await editAndFlush(page, 1);
        await page.evaluate(() => fetch('/clear').then(() => {}));
        assert.deepEqual(
          await page.evaluate(async () => [localStorage.length, await indexedDB.databases()]),
          [0, []],
        );
        await editAndFlush(page, 2);
        assert.deepEqual(await numbersIn(await open(), 1, 2), [1, 1]);
      });

      it(`an older version stops writing when a newer one opens on ${kind}`, async (test) => {
        const open = site(test, kind);
        const older = await open(1);
        await editAndFlush(older, 1);
        await open(2);
        await until(older, () => tab.saver.status === 'failed');
        await assert.rejects(editAndFlush(older, 2), /of version 2, and this page knows only version 1/);
        const rows = await (
          await open(2)
        ).evaluate(() => [1, 2].map(tab.row).map(({ id, n, done }) => ({ id, n, done })));
        assert.deepEqual(rows, [
          { id: 1, n: 1, done: false },
          { id: 2, n: 0, done: false },
        ]);
      });
    }

    it('a tab that is opened with a copy of the session is another tab', async (test) => {
      const page = await site(test)();
      const [copy] = await Promise.all([
        page.waitForEvent('popup'),
        page.evaluate(() => void open(location.href)),
      ]);
      await until(copy, () => globalThis.tab);
      await editAndFlush(page, 1);
      await editAndFlush(copy, 2);
      await page.reload();
      await page.evaluate(() => globalThis.ready.then(() => tab.undo()));
      assert.deepEqual(await numbersIn(page, 1, 2), [0, 1]);
    });

    if (name === 'Chromium') {
      it('a full disk is reported, and saving goes on when the state fits again', async (test) => {
        const open = site(test);
        // Chromium remembers how much room a database has, so the quota comes first.
        const tools = await browser.context.newCDPSession(await browser.context.newPage());
        await tools.send('Storage.overrideQuotaForOrigin', { origin: open.origin, quotaSize: 1_000_000 });
        const page = await open();
        const reported = page.waitForEvent('pageerror');
        await page.evaluate(() => tab.log(Array.from({ length: 200_000 }, () => Math.random()).join()));
        await reported;
        assert.equal(await page.evaluate(() => tab.saver.error.name), 'QuotaExceededError');
        await page.evaluate(() => tab.emptyLog());
        await editAndFlush(page, 1);
        assert.deepEqual(await numbersIn(await open(), 1), [1]);
      });

      it('a page that crashes while it saves leaves all that it had flushed', async (test) => {
        const open = site(test);
        const page = await open();
        await page.evaluate(() => void tab.editAtRandom(1, 10_000));
        await until(page, () => tab.logged().length > 30);
        const flushed = await page.evaluate((logged = tab.logged()) => tab.saver.flush().then(() => logged));
        const tools = await browser.context.newCDPSession(page);
        await Promise.all([page.waitForEvent('crash'), void tools.send('Page.crash').catch(() => {})]);
        assert.deepEqual(
          (await (await open()).evaluate(() => tab.logged())).slice(0, flushed.length),
          flushed,
        );
      });
    }

    it('a tab that has not heard of a line after a large snapshot saves at its first try', async (test) => {
      const open = site(test, 'IndexedDB', 10_000);
      const a = await open();
      // It hears no more from other tabs.
      await a.evaluate(() => dispatchEvent(new Event('pagehide')));
      await editAndFlush(await open(), 2);
      await editAndFlush(a, 1);
      assert.deepEqual(await numbersIn(await open(), 1, 2), [1, 1]);
    });

    for (const size of [5000, 100_000]) {
      it(`${size} rows open after a reload, and after the browser has quit`, async (test) => {
        const open = site(test, 'IndexedDB', size);
        const page = await open();
        await editAndFlush(page, 1);
        await page.reload();
        await page.evaluate(() => globalThis.ready);
        await editAndFlush(page, size - 1);
        const text = await page.evaluate(() => tab.text());
        await browser.restart();
        const later = await open();
        assert.deepEqual(await numbersIn(later, 0, 1, size - 1), [0, 1, 1]);
        assert.ok((await later.evaluate(() => tab.text())) === text);
      });
    }

    for (const ending of ['goes on', 'is closed']) {
      it(`others keep saving while a tab is frozen in the middle of a write, and then ${ending}`, async (test) => {
        const open = site(test);
        const [frozen, other] = [await open(), await open()];
        await editAndFlush(frozen, 0);
        const stalled = once(requests, '/stall');
        await frozen.evaluate(() => tab.stallWhileWriting(1, '/stall'));
        const [response] = await stalled;
        // So many that it compacts.
        for (let id = 10; id < 40; id++) await editAndFlush(other, id);
        if (ending === 'is closed') await frozen.close();
        response.end();
        if (ending === 'goes on')
          await until(frozen, () => tab.row(39).n === 1 && tab.saver.status === 'saved');
        assert.deepEqual(await numbersIn(await open(), 0, 1, 10, 39), [1, 1, 1, 1]);
      });
    }

    it('a page that returns from the back/forward cache catches up, and saves again', async (test) => {
      const open = site(test);
      const [page, other] = [await open(), await open()];
      await editAndFlush(page, 1);
      await page.goto(new URL('/away', page.url()).href);
      await editAndFlush(other, 2);
      const restored = once(requests, '/restored', { signal: AbortSignal.timeout(10_000) });
      await page.evaluate(() => void setTimeout(() => history.back()));
      (await restored)[0].end();
      await until(other, () => tab.row(3).n === 1);
      assert.deepEqual(await numbersIn(other, 1, 2, 3), [1, 1, 1]);
    });
  });
}
