// Drives a production build of examples/table in headless Chromium. Run it with `npm run test:browser`.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, afterEach, before, beforeEach, describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { build, preview } from 'vite';
import { launchChromium } from './chromium.mjs';

describe('the table example', () => {
  let outDir, server, browser, page, problems;

  before(async () => {
    outDir = mkdtempSync(join(tmpdir(), 'frostwork-table-'));
    const root = fileURLToPath(new URL('../../examples/table', import.meta.url));
    const config = { root, logLevel: 'error', build: { outDir, emptyOutDir: true } };
    await build(config);
    server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
    browser = await launchChromium();
  });

  after(async () => {
    await browser?.close();
    await server?.close();
    if (outDir) rmSync(outDir, { recursive: true });
  });

  beforeEach(async () => {
    problems = [];
    page = await browser.newPage();
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    await page.goto(server.resolvedUrls.local[0]);
    await row(1).waitFor();
  });

  afterEach(async () => {
    await page.close();
    assert.deepEqual(problems, []);
  });

  const row = (position) => page.locator(`[aria-rowindex="${position + 1}"]`);
  const title = (position) => row(position).getByLabel('Chore');
  const sees = (text) => page.getByText(text, { exact: true }).waitFor();

  async function reload() {
    await sees('Saved');
    await page.reload();
  }

  /** The positions of the rows that rendered during `act`. React hands a row's element new props on each render. */
  async function rowsRenderedBy(act) {
    const readProps = () =>
      [...document.querySelectorAll('[aria-rowindex]')].map((element) => ({
        position: element.ariaRowIndex - 1,
        props: element[Object.keys(element).find((key) => key.startsWith('__reactProps'))],
      }));
    const earlier = await page.evaluateHandle(readProps);
    await act();
    const later = await page.evaluateHandle(readProps);
    return later.evaluate(
      (rows, old) => rows.filter(({ props }) => !old.some((o) => o.props === props)).map((r) => r.position),
      earlier,
    );
  }

  it('holds 100,000 rows and draws only those in view', async () => {
    await sees('100,000 rows · 25,000 done');
    assert.ok((await page.getByRole('row').count()) < 40);
    await page.locator('.scroller').evaluate((element) => element.scrollTo(0, element.scrollHeight));
    assert.match(await title(100_000).inputValue(), /cabin 100000$/);
  });

  it('renders one row when one is edited, and two when two swap', async () => {
    assert.deepEqual(await rowsRenderedBy(() => title(3).pressSequentially('Now: ')), [3]);
    assert.deepEqual(await rowsRenderedBy(() => row(5).getByLabel('Done').check()), [5]);
    assert.deepEqual(await rowsRenderedBy(() => page.keyboard.press('Control+z')), [5]);
    assert.deepEqual(await rowsRenderedBy(() => row(2).getByLabel('Move up').click()), [1, 2]);
  });

  it('undoes and redoes a typed title in one step, by keyboard', async () => {
    const first = await title(1).inputValue();
    await title(1).selectText();
    await page.keyboard.type('<b>Sweep</b>');
    await sees('Version 2 of 2');
    for (const redo of ['Control+y', 'Control+Shift+Z']) {
      await page.keyboard.press('Control+z');
      assert.equal(await title(1).inputValue(), first);
      await page.keyboard.press(redo);
      assert.equal(await title(1).inputValue(), '<b>Sweep</b>');
    }
  });

  it('moves a row to a typed position, and follows it there', async () => {
    await row(1).getByLabel('Position').fill('75000');
    await page.keyboard.press('Enter');
    assert.match(await title(75_000).inputValue(), /cabin 1$/);
    assert.match(await title(74_999).inputValue(), /cabin 75000$/);
  });

  it('keeps the rows, the history and the place in it across a reload', async () => {
    await title(1).fill('Light the stove');
    await title(3).press('x');
    await title(3).press('Backspace'); // A step that ends where it began.
    await row(1).getByLabel('Move down').click();
    await page.getByRole('button', { name: 'Remove all done' }).click();
    await sees('75,000 rows · 0 done');
    await page.getByLabel('History').fill('3');
    await sees('100,000 rows · 25,000 done');

    await reload();
    assert.equal(await title(2).inputValue(), 'Light the stove');
    await sees('100,000 rows · 25,000 done');
    await page.keyboard.press('Control+y');
    await sees('75,000 rows · 0 done');
    await page.getByLabel('History').fill('0');
    assert.match(await title(1).inputValue(), /cabin 1$/);
  });

  it('says so when the saved rows cannot be read', async () => {
    await page.evaluate(
      () =>
        new Promise((resolve) => {
          indexedDB.open('frostwork-table').onsuccess = ({ target }) => {
            const transaction = target.result.transaction('chores', 'readwrite');
            transaction.objectStore('chores').put('{"cut short', 'origin');
            transaction.oncomplete = () => resolve();
          };
        }),
    );
    await reload();
    assert.match(await page.getByRole('alert').textContent(), /could not be opened/);
  });
});
