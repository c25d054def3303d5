// Drives a production build of examples/table in headless browsers. Run it with `npm run test:browser`.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, afterEach, before, beforeEach, describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { OrderedDictionary, UndoHistory } from 'frostwork';
import { openJournal } from 'frostwork/serialize';
import { build, preview } from 'vite';
import { BROWSERS, closePages, newSite } from './browsers.mjs';

const outDir = mkdtempSync(join(tmpdir(), 'frostwork-table-'));
const root = fileURLToPath(new URL('../../examples/table', import.meta.url));
const config = { root, logLevel: 'error', build: { outDir, emptyOutDir: true } };
await build(config);
const emptyPage = {
  configurePreviewServer: ({ middlewares }) =>
    void middlewares.use('/away', (_, response) =>
      response.setHeader('Content-Type', 'text/html').end('<!doctype html><link rel="icon" href="data:,">'),
    ),
};
const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 }, plugins: [emptyPage] });
after(async () => {
  await server.close();
  rmSync(outDir, { recursive: true });
});

for (const { name, launch, skip } of BROWSERS)
  describe(`the table example in ${name}`, { skip }, () => testIn(launch));

function testIn(launch) {
  let browser, site, page, problems;
  before(async () => void (browser = await launch()));
  after(() => browser?.close());

  beforeEach(async () => {
    problems = [];
    site = newSite(server.httpServer.address().port);
    browser.context.setDefaultTimeout(15_000);
    page = await browser.context.newPage();
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    await page.goto(site);
    await row(1).waitFor();
  });

  afterEach(async () => {
    await closePages(browser);
    assert.deepEqual(problems, []);
  });

  const row = (position) => page.locator(`[aria-rowindex="${position + 1}"]`);
  const title = (position) => row(position).getByLabel('Chore', { exact: true });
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

  /** Leaves the page, and replaces all that is stored with these entries in the database of its earlier versions. */
  async function storeAsEarlier(entries) {
    await page.goto(`${site}/away`);
    await page.evaluate(async (given) => {
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      await done(indexedDB.deleteDatabase('frostwork:chores'));
      const transaction = (await done(indexedDB.open('frostwork-table'))).transaction('chores', 'readwrite');
      for (const [key, value] of given) transaction.objectStore('chores').put(value, key);
      await new Promise((resolve) => (transaction.oncomplete = resolve));
    }, entries);
    await page.goto(site);
  }

  /** As a user would. In Firefox, Playwright's `fill` sets the value in a way that React does not notice. */
  async function retype(input, text) {
    await input.selectText();
    await (text ? input.page().keyboard.type(text) : input.press('Backspace'));
  }

  const says = (text) => page.getByRole('status').filter({ hasText: text }).waitFor();
  const scrollTo = (top) => page.locator('.scroller').evaluate((element, y) => element.scrollTo(0, y), top);
  const scrollTop = () => page.locator('.scroller').evaluate((element) => element.scrollTop);
  const openIn = async (area) =>
    Number(
      (await page.getByRole('button', { name: new RegExp(`^${area}:`) }).textContent()).replace(/\D/g, ''),
    );

  async function search(text, count) {
    await retype(page.getByLabel('Search'), text);
    await sees(`${count} shown`);
  }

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
    await retype(row(1).getByLabel('Position'), '75,000');
    await page.keyboard.press('Enter');
    assert.match(await title(75_000).inputValue(), /cabin 1$/);
    assert.match(await title(74_999).inputValue(), /cabin 75000$/);
    await inView(75_000);
    assert.ok(await hasFocus(row(75_000).getByLabel('Position')));
  });

  it('takes a position on Tab, drops it on Escape, and refuses one that is no place', async () => {
    const position = row(1).getByLabel('Position');
    for (const text of ['2.5', '0', '100001']) {
      await retype(position, text);
      await page.keyboard.press('Enter');
      await says('Type a whole number from 1 to 100,000.');
      await page.keyboard.press('Escape');
      assert.equal(await position.inputValue(), '1');
    }
    await sees('Version 1 of 1');
    await retype(position, '3');
    await page.keyboard.press('Tab');
    await says('to position 3.');
    assert.match(await title(3).inputValue(), /cabin 1$/);
  });

  it('brings an undone row into view, and keeps the focus', async () => {
    await retype(title(2), 'Far away');
    await page.locator('.scroller').evaluate((element) => element.scrollTo(0, element.scrollHeight));
    await title(100_000).focus();
    await page.keyboard.press('Control+z');
    await inView(2);
    assert.ok(await hasFocus(title(100_000)));
    await says('Undid rename: “');
    await row(2).getByLabel('Move down').click();
    assert.ok(await hasFocus(row(3).getByLabel('Move down')));
  });

  it('adds and deletes rows, and counts them by area as it goes', async () => {
    const harbour = () => openIn('Harbour');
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
    await retype(page.getByLabel('Search'), 'CABIN 9999');
    await sees('11 shown');
    await page.getByLabel('Show').selectOption('done');
    await sees('2 shown');
    await click('Chore');
    const titles = [await title(1).inputValue(), await title(2).inputValue()];
    assert.deepEqual(titles, titles.toSorted());
    await click('Chore');
    assert.equal(await title(1).inputValue(), titles[1]);
    const areas = () =>
      page
        .getByRole('combobox', { name: 'Area' })
        .evaluateAll((all) => all.map((each) => each.selectedOptions[0].text));
    const [area] = await areas();
    await page.getByRole('button', { name: new RegExp(`^${area}:`) }).click();
    assert.deepEqual([...new Set(await areas())], [area]);
    await retype(page.getByLabel('Search'), 'no such chore');
    await sees('No chore matches.');
  });

  it('keeps a row that is being edited in place until it loses the focus', async () => {
    await search('cabin 9999', 11);
    await click('Chore');
    await title(2).selectText();
    await page.keyboard.type('Fix the fence');
    await sees('10 shown');
    assert.equal(await title(2).inputValue(), 'Fix the fence');
    const below = await title(3).inputValue();
    await row(3).getByLabel('Done').click();
    await sees('Undo tick');
    assert.deepEqual([await title(2).inputValue(), await hasFocus(row(2).getByLabel('Done'))], [below, true]);
    await search('Fix the fence', 1);
  });

  it('lets a double-click reach only one row', async () => {
    await row(1).getByLabel('Delete').dblclick();
    await sees('99,999 rows · 25,000 done');
    await page.getByLabel('Show').selectOption('open');
    await row(1).getByLabel('Done').dblclick();
    await sees('Version 4 of 4');
    await sees('99,999 rows · 25,000 done');
  });

  it("never lets the browser's own undo change a title", async () => {
    const [first, second] = [await title(1).inputValue(), await title(2).inputValue()];
    await title(1).press('x');
    await title(2).press('y');
    await page.getByLabel('Search').press('Control+z');
    await sees('Version 2 of 3');
    await title(1).dispatchEvent('keydown', { key: 'я', code: 'KeyZ', ctrlKey: true });
    await sees('Version 1 of 3');
    assert.deepEqual([await title(1).inputValue(), await title(2).inputValue()], [first, second]);
  });

  it('sorts titles as a dictionary does', async () => {
    const titles = ['zz buy salt', 'zz cabin 2', 'zz Cabin 10', 'zz Écurie', 'zz fence'];
    for (const [i, text] of titles.toReversed().entries()) await retype(title(i + 1), text);
    await search('zz', 5);
    await click('Chore');
    assert.deepEqual(await Promise.all(titles.map((_, i) => title(i + 1).inputValue())), titles);
  });

  it('removes only the done rows that are shown, and says how many', async () => {
    await search('cabin 9999', 11);
    await click('Remove 2 done');
    await says('Deleted 2 done chores.');
    await sees('99,998 rows · 24,998 done');
  });

  it('opens a new search at the top, and stays where it is after a tick in a table that is sorted by Done', async () => {
    await scrollTo(60_000 * 44);
    await row(60_002).waitFor();
    await search('the', '100,000');
    await inView(1);
    await click('Done');
    await row(2).getByLabel('Done').check();
    await sees('Undo tick');
    assert.equal(await scrollTop(), 0);
  });

  it('offers to show an undone row that the filters hide', async () => {
    await retype(title(2), 'Hidden');
    await search('cabin 9999', 11);
    await click('Undo rename');
    await click('Show it');
    await sees('100,000 shown');
    assert.ok(await hasFocus(title(2)));
  });

  it('shows a row that is added straight after a search is typed', async () => {
    await page.getByLabel('Search').evaluate((input) => input.focus());
    await page.keyboard.type('q');
    await click('Add a chore');
    await page.keyboard.type('Salt');
    await page.waitForTimeout(300);
    await sees('100,001 shown');
    assert.equal(await title(1).inputValue(), 'Salt');
  });

  it('changes and renames areas, and counts areas and tags within the search', async () => {
    await search('cabin 99999', 1);
    await row(1).getByLabel('Area').selectOption('Ridge');
    await retype(row(1).getByLabel('Tags'), 'ice, <b>, ice');
    await page.keyboard.press('Enter');
    await retype(page.getByLabel('Name of Ridge'), 'Summit');
    await page.keyboard.press('Enter');
    await sees('Undo rename of area');
    assert.deepEqual([await openIn('Summit'), await openIn('Harbour')], [1, 0]);
    assert.equal(
      await row(1)
        .getByLabel('Area')
        .evaluate((select) => select.selectedOptions[0].text),
      'Summit',
    );
    await search('', '100,000');
    await click('<b> 1');
    await sees('1 shown');
  });

  it('lists the ten that are due first, and leads to each', async () => {
    const due = page.getByRole('region', { name: 'Due first' }).getByRole('button');
    const text = await title(3).inputValue();
    await row(3).getByLabel('Due').fill('2026-12-01');
    assert.deepEqual([await due.count(), await due.first().textContent()], [10, `Dec 1${text}`]);
    const last = await due.last().textContent();
    await due.last().click();
    assert.ok(last.endsWith(await page.evaluate(() => document.activeElement.value)));
  });

  it('has whole rows, whole texts and large targets on a phone, either way up', async () => {
    await retype(title(1), 'Insulate the water pipes at cabin 100000');
    await retype(row(1).getByLabel('Position'), '100000');
    await page.keyboard.press('Enter');
    for (const [width, height] of [
      [360, 640],
      [640, 360],
    ]) {
      await page.setViewportSize({ width, height });
      await page.waitForFunction(
        (size) => document.querySelector('[data-id]').offsetHeight === size,
        width < 520 ? 120 : 80,
      );
      await scrollTo(1e9);
      await inView(100_000);
      await inView(99_999);
      const overflows = (element) => element.scrollWidth > element.clientWidth;
      for (const each of [title(100_000), row(100_000).getByLabel('Position'), page.locator('html')])
        assert.equal(await each.evaluate(overflows), false);
      const sides = await row(100_000)
        .locator('button, label, select')
        .evaluateAll((all) => all.flatMap((each) => [each.offsetWidth, each.offsetHeight]));
      assert.ok(Math.min(...sides) >= 36);
    }
  });

  it('lets every tab edit, and each undo only its own steps', async () => {
    const first = page;
    const second = await browser.context.newPage();
    await second.goto(first.url());
    page = second;
    const original = await title(2).inputValue();
    await retype(title(2), 'From the second tab');
    page = first;
    await retype(title(1), 'From the first tab');
    const shows = (tab, texts) =>
      tab.waitForFunction(
        (all) => all.every((text, i) => document.querySelectorAll('.title input')[i].value === text),
        texts,
        { polling: 50 },
      );
    await shows(second, ['From the first tab', 'From the second tab']);
    await second.getByRole('button', { name: 'Undo rename' }).click();
    await shows(first, ['From the first tab', original]);
  });

  it('shows that the disk is full, and saves when it is asked to try again', async () => {
    await page.evaluate(() => {
      const { add } = IDBObjectStore.prototype;
      globalThis.makeRoom = () => (IDBObjectStore.prototype.add = add);
      IDBObjectStore.prototype.add = () => {
        throw new DOMException('', 'QuotaExceededError');
      };
    });
    await retype(title(1), 'At risk');
    await page.getByRole('alert').filter({ hasText: 'not saved. The disk is full.' }).waitFor();
    await click('Try again');
    await page.getByRole('alert').filter({ hasText: 'still not saved' }).waitFor();
    await page.evaluate(() => globalThis.makeRoom());
    await click('Try again');
    await reload();
    assert.equal(await title(1).inputValue(), 'At risk');
  });

  it('saves everything anew when its database has been deleted', async () => {
    await retype(title(1), 'Before');
    await sees('Saved');
    await page.evaluate(
      () =>
        new Promise((resolve) => (indexedDB.deleteDatabase('frostwork:chores').onsuccess = () => resolve())),
    );
    await retype(title(2), 'After');
    await reload();
    assert.deepEqual([await title(1).inputValue(), await title(2).inputValue()], ['Before', 'After']);
  });

  it('carries over the rows and the steps of an earlier version that stored a journal', async () => {
    const journal = openJournal();
    const history = UndoHistory.of(
      OrderedDictionary.from([[7, { title: 'Old', area: 'Ridge', done: true }]]),
    );
    const renamed = history.update((rows) => rows.modify(7, (chore) => ({ ...chore, title: 'Newer' })));
    await storeAsEarlier([history, renamed].map((each, line) => [line, journal.append(each)]));
    await reload();
    await sees('1 rows · 1 done');
    assert.deepEqual(
      [await title(1).inputValue(), await row(1).getByLabel('Area').inputValue()],
      ['Newer', 'ridge'],
    );
    await click('Undo');
    assert.equal(await title(1).inputValue(), 'Old');
  });

  it('carries over the rows and the steps of an earlier version that stored patches', async () => {
    const chore = (text) => ({ title: text, area: 'Ridge', done: false });
    const origin =
      '{"format":"frostwork","version":1,"records":[["Object","title","Old","area","Ridge","done",false],["OrderedDictionary",null,7,[0]]],"value":[1]}';
    const rename = (from, to) =>
      JSON.stringify([{ op: 'replace', key: 7, oldValue: chore(from), value: chore(to) }]);
    await storeAsEarlier([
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
    await retype(title(1), 'Light the stove');
    await title(3).press('x');
    await title(3).press('Backspace'); // A step that ends where it began.
    await row(1).getByLabel('Move down').click();
    await page.getByRole('button', { name: 'Remove 25,000 done' }).click();
    await sees('75,000 rows · 0 done');
    await page.getByLabel('History').press('ArrowLeft');
    await sees('100,000 rows · 25,000 done');

    await reload();
    assert.equal(await title(2).inputValue(), 'Light the stove');
    await sees('100,000 rows · 25,000 done');
    await page.keyboard.press('Control+y');
    await sees('75,000 rows · 0 done');
    await page.getByLabel('History').press('Home');
    assert.match(await title(1).inputValue(), /cabin 1$/);
  });

  it('opens its 100,000 rows after the browser has quit', async () => {
    await retype(title(1), 'Before the night');
    await sees('Saved');
    await browser.restart();
    page = await browser.context.newPage();
    await page.goto(site);
    await sees('100,000 rows · 25,000 done');
    assert.equal(await title(1).inputValue(), 'Before the night');
  });

  it('begins a new step when one title is edited before and after a reload', async () => {
    await retype(title(1), 'Before');
    await reload();
    await retype(title(1), 'After');
    await click('Undo rename');
    assert.equal(await title(1).inputValue(), 'Before');
  });

  it('says why the saved rows cannot be read, and starts again only when it is told to', async () => {
    await storeAsEarlier([[0, 'not a journal']]);
    assert.match(await page.getByRole('alert').textContent(), /could not be opened.*not from a journal/);
    page.on('dialog', (dialog) => dialog.accept());
    await click('Start again');
    await sees('100,000 rows · 25,000 done');
  });
}
