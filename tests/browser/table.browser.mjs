// Drives a production build of examples/table in headless Chromium. Run it with `npm run test:browser`.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, afterEach, before, beforeEach, describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { build, preview } from 'vite';
import { launchChromium } from './browsers.mjs';

describe('the table example', () => {
  let outDir, server, browser, context, page, problems;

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
    context = await browser.newContext();
    page = await context.newPage();
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    await page.goto(server.resolvedUrls.local[0]);
    await row(1).waitFor();
  });

  afterEach(async () => {
    await context.close();
    assert.deepEqual(problems, []);
  });

  const row = (position) => page.locator(`[aria-rowindex="${position + 1}"]`);
  const title = (position) => row(position).getByLabel('Chore');
  const sees = (text) => page.getByText(text, { exact: true }).waitFor();

  const click = (name) => page.getByRole('button', { name, exact: true }).click();
  const hasFocus = (locator) => locator.evaluate((element) => element === document.activeElement);

  /** Waits until a row lies within the table's scrolling box. */
  async function inView(position) {
    await page.waitForFunction((index) => {
      const box = document.querySelector('.scroller').getBoundingClientRect();
      const own = document.querySelector(`[aria-rowindex="${index}"]`)?.getBoundingClientRect();
      return own && own.top >= box.top - 1 && own.bottom <= box.bottom + 1;
    }, position + 1);
  }

  /** Replaces all that the page has stored. */
  const store = (entries) =>
    page.evaluate(
      (given) =>
        new Promise((resolve) => {
          indexedDB.open('frostwork-table').onsuccess = ({ target }) => {
            const transaction = target.result.transaction('chores', 'readwrite');
            transaction.objectStore('chores').clear();
            for (const [key, value] of given) transaction.objectStore('chores').put(value, key);
            transaction.oncomplete = () => resolve();
          };
        }),
      entries,
    );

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
    await row(1).getByLabel('Position').fill('75,000');
    await page.keyboard.press('Enter');
    assert.match(await title(75_000).inputValue(), /cabin 1$/);
    assert.match(await title(74_999).inputValue(), /cabin 75000$/);
    await inView(75_000);
    assert.ok(await hasFocus(row(75_000).getByLabel('Position')));
  });

  it('says what is wrong with a position that is no whole number', async () => {
    await row(1).getByLabel('Position').fill('2.5');
    await page.keyboard.press('Enter');
    assert.match(
      await row(1)
        .getByLabel('Position')
        .evaluate((input) => input.validationMessage),
      /whole number/,
    );
    await sees('Version 1 of 1');
  });

  it('brings an undone row into view, and keeps the focus', async () => {
    await title(2).fill('Far away');
    await page.locator('.scroller').evaluate((element) => element.scrollTo(0, element.scrollHeight));
    await title(100_000).focus();
    await page.keyboard.press('Control+z');
    await inView(2);
    assert.ok(await hasFocus(title(100_000)));
    await row(2).getByLabel('Move down').click();
    assert.ok(await hasFocus(row(3).getByLabel('Move down')));
  });

  it('adds and deletes rows, and counts them by area as it goes', async () => {
    const harbour = async () =>
      Number((await page.getByRole('button', { name: /^Harbour/ }).textContent()).replace(/\D/g, ''));
    const before = await harbour();
    await page.getByLabel('Show').selectOption('done');
    await click('Add a chore');
    await page.keyboard.type('Salt the steps');
    assert.deepEqual([await title(1).inputValue(), await harbour()], ['Salt the steps', before + 1]);
    await row(1).getByLabel('Done').check();
    await sees('100,001 rows · 25,001 done');
    assert.equal(await harbour(), before);
    await row(1).getByLabel('Delete').click();
    await sees('100,000 rows · 25,000 done');
  });

  it('searches, filters and sorts', async () => {
    await page.getByLabel('Search').fill('CABIN 9999');
    await sees('11 shown');
    await page.getByLabel('Show').selectOption('done');
    await sees('2 shown');
    await click('Chore');
    const titles = [await title(1).inputValue(), await title(2).inputValue()];
    assert.deepEqual(titles, titles.toSorted());
    await click('Chore');
    assert.equal(await title(1).inputValue(), titles[1]);
    const area = await row(1).locator('.area').textContent();
    await page.getByRole('button', { name: new RegExp(`^${area}`) }).click();
    assert.deepEqual([...new Set(await page.locator('.scroller .area').allTextContents())], [area]);
    await page.getByLabel('Search').fill('no such chore');
    await sees('No chore matches.');
  });

  it('follows a title that is typed in a sorted, filtered table, and shows the time of the update', async () => {
    await page.getByLabel('Show').selectOption('open');
    await click('Chore');
    await title(1).selectText();
    await page.keyboard.type('Zip up');
    await inView(75_000);
    assert.equal(await title(75_000).inputValue(), 'Zip up');
    assert.deepEqual(await rowsRenderedBy(() => page.keyboard.type('!')), [75_000]);
    assert.match(await page.locator('#update-time').textContent(), /^Last update: \d+\.\d ms$/);
  });

  it('shows whole titles on a screen 360 px wide', async () => {
    await page.setViewportSize({ width: 360, height: 700 });
    await title(1).fill('Insulate the water pipes at cabin 100000');
    const overflows = (element) => element.scrollWidth > element.clientWidth;
    assert.deepEqual(
      [await title(1).evaluate(overflows), await page.locator('html').evaluate(overflows)],
      [false, false],
    );
  });

  it('lets one tab write at a time, and hands over with nothing lost', async () => {
    const first = page;
    const second = await context.newPage();
    await second.goto(first.url());
    await second.getByText('This table is open in another tab').waitFor();
    await title(1).fill('From the first tab');
    await sees('Saved');
    await first.close();
    page = second;
    assert.equal(await title(1).inputValue(), 'From the first tab');
    await title(2).fill('From the second tab');
    await reload();
    assert.deepEqual(
      [await title(1).inputValue(), await title(2).inputValue()],
      ['From the first tab', 'From the second tab'],
    );
  });

  it('says when a write fails, and saves everything with the next', async () => {
    await page.evaluate(() => {
      const { put } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.put = () => {
        IDBObjectStore.prototype.put = put;
        throw new Error('The disk is full');
      };
    });
    await title(1).fill('At risk');
    await sees('Not saved: Error: The disk is full');
    await title(2).fill('After it');
    await reload();
    assert.deepEqual([await title(1).inputValue(), await title(2).inputValue()], ['At risk', 'After it']);
  });

  it('opens rows and a history that were stored as patches', async () => {
    const chore = (text) => ({ title: text, area: 'Ridge', done: false });
    const origin =
      '{"format":"frostwork","version":1,"records":[["Object","title","Old","area","Ridge","done",false],["OrderedDictionary",null,7,[0]]],"value":[1]}';
    const rename = (from, to) =>
      JSON.stringify([{ op: 'replace', key: 7, oldValue: chore(from), value: chore(to) }]);
    await store([
      ['origin', origin],
      ['journal', { index: 1, patches: ['[]', rename('Old', 'Newer'), rename('Newer', 'Newest')] }],
    ]);
    for (let visit = 0; visit < 2; visit++) {
      await reload();
      await sees('Version 2 of 3');
      assert.equal(await title(1).inputValue(), 'Newer');
    }
    await page.keyboard.press('Control+y');
    assert.equal(await title(1).inputValue(), 'Newest');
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
    await store([[0, 'not a journal']]);
    await reload();
    assert.match(await page.getByRole('alert').textContent(), /could not be opened/);
  });
});
