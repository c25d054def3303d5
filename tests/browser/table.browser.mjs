// Drives a production build of examples/table in headless browsers. Run it with `npm run test:browser`.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, afterEach, before, beforeEach, describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { OrderedDictionary, UndoHistory } from 'frostwork';
import { openJournal } from 'frostwork/serialize';
import { build, preview } from 'vite';
import { BROWSERS, closePages, launchPhone, newSite } from './browsers.mjs';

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

let browser, site, page, problems;

/** Gives each test of a suite the example on its first visit, in a profile on disk. */
function openIn(launch) {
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
}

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

/** Leaves the page, and replaces all that is stored with these entries, as an earlier version would have left them. */
async function storeAsEarlier(entries, [database, table] = ['frostwork-table', 'chores']) {
  await sees('Saved');
  await page.goto(`${site}/away`);
  await page.evaluate(
    async ([given, name, store]) => {
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      await done(indexedDB.deleteDatabase('frostwork:chores'));
      sessionStorage.clear();
      const opening = indexedDB.open(name);
      opening.onupgradeneeded = () => opening.result.createObjectStore(store);
      const transaction = (await done(opening)).transaction(store, 'readwrite');
      for (const [key, value] of given) transaction.objectStore(store).put(value, key);
      await new Promise((resolve) => (transaction.oncomplete = resolve));
      opening.result.close();
    },
    [entries, database, table],
  );
  await page.goto(site);
}

const titles = (...positions) => Promise.all(positions.map((position) => title(position).inputValue()));
const button = (name) => page.getByRole('button', { name });
const tagCounts = () =>
  page.getByRole('region', { name: 'Open by tag' }).getByRole('button').allTextContents();

/** Where an element is now. A pointer that is sent there stays there, whatever moves. */
async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

async function moveTo(from, text) {
  page.once('dialog', (dialog) => dialog.accept(text));
  await row(from).getByTitle('Move to another position').click();
}

/** Types into a date from its first part, which is the month. */
async function typeDate(position, keys) {
  await row(position)
    .getByLabel('Due')
    .click({ position: { x: 14, y: 18 } });
  await page.keyboard.type(keys);
}

/** As a user would. In Firefox, Playwright's `fill` sets the value in a way that React does not notice. */
async function retype(input, text) {
  await input.selectText();
  await (text ? input.page().keyboard.type(text) : input.press('Backspace'));
}

const says = (text) => page.getByRole('status').filter({ hasText: text }).waitFor();
const scrollTo = (top) => page.locator('.scroller').evaluate((element, y) => element.scrollTo(0, y), top);
const scrollTop = () => page.locator('.scroller').evaluate((element) => element.scrollTop);
const openCount = async (area) =>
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

for (const { name, launch, skip } of BROWSERS)
  describe(`the table example in ${name}`, { skip }, () => testOnDesktop(launch));
describe('the table example on a phone', testOnPhone);

function testOnDesktop(launch) {
  openIn(launch);

  it('holds 100,000 rows and draws only those in view', async () => {
    await sees('100,000 chores · 25,000 done');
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

  it('moves a row to a position that it asks for, and refuses one that is no place', async () => {
    for (const [i, text] of ['2.5', '0', '100001'].entries()) await moveTo(i + 2, text);
    await says('A position is a whole number from 1 to 100,000.');
    await sees('Version 1 of 1');
    await moveTo(1, '75,000');
    await inView(75_000);
    assert.match(await title(75_000).inputValue(), /cabin 1$/);
    assert.match(await title(74_999).inputValue(), /cabin 75000$/);
  });

  it('brings an undone row into view, and says what was undone', async () => {
    const [second, third] = await titles(2, 3);
    await retype(title(2), 'Far away');
    await scrollTo(1e9);
    await title(100_000).click();
    await page.keyboard.press('Control+z');
    await inView(2);
    await says(`Undid rename: “${second}”.`);

    await row(2).getByLabel('Move down').press('Enter');
    assert.ok(await hasFocus(row(3).getByLabel('Move down')));
    await page.keyboard.press('Control+z');
    await says(`Undid move of “${second}”.`);
    await row(3).getByLabel('Move up').click();
    await page.keyboard.press('Control+z');
    await says(`Undid move of “${third}”.`);

    await row(4).getByLabel('Done').uncheck();
    await click('Undo untick');
    await says('Undid untick: “');
  });

  it('keeps every control in its place while the history is gone through', async () => {
    const places = () =>
      page
        .locator('header :is(button, input), .scroller')
        .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
    const first = await places();
    await row(1).getByLabel('Tags').press('x');
    await row(1).getByLabel('Move down').click();
    await row(3).getByLabel('Done').focus();
    for (let i = 0; i < 9; i++) await page.keyboard.press('Space');
    await button(/^Remove/).click();
    const undo = await centreOf(button(/^Undo/));
    for (let version = 13; version > 1; version--) {
      await sees(`Version ${version} of 13`);
      assert.deepEqual(await places(), first);
      await page.mouse.click(...undo);
    }

    const { x, y, width } = await page.getByLabel('History').boundingBox();
    await page.mouse.move(x + 8, y + 18);
    await page.mouse.down();
    await page.mouse.move(x + width / 2, y + 18, { steps: 4 });
    await page.mouse.up();
    await sees('Version 7 of 13');
    assert.equal(await page.getByRole('status').textContent(), '');
  });

  it('adds and deletes rows, and counts them by area as it goes', async () => {
    const harbour = () => openCount('Harbour');
    const before = await harbour();
    await page.getByLabel('Show').selectOption('done');
    await button('Add a chore').dblclick();
    await page.keyboard.type('Salt the steps');
    assert.deepEqual([await title(1).inputValue(), await harbour()], ['Salt the steps', before + 1]);
    await row(1).getByLabel('Done').check();
    await sees('100,001 chores · 25,001 done');
    assert.equal(await harbour(), before);
    await row(1).getByLabel('Delete').click();
    await sees('100,000 chores · 25,000 done');
  });

  it('searches, filters and sorts', async () => {
    await retype(page.getByLabel('Search'), 'CABIN 9999');
    await sees('19 shown');
    await page.getByLabel('Show').selectOption('done');
    await sees('2 shown');
    await click('Chore');
    const shown = await titles(1, 2);
    assert.deepEqual(shown, shown.toSorted());
    await click('Chore');
    assert.equal(await title(1).inputValue(), shown[1]);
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

  it('leaves an edited row where it is until the sort or the filters are chosen again', async () => {
    await search('cabin 9999', 19);
    await click('Chore');
    const [, second, third] = await titles(1, 2, 3);
    const { x, y } = await title(2).boundingBox();
    await retype(title(1), 'Wax the skis');
    await page.mouse.dblclick(x + 15, y + 18);
    await page.keyboard.type('Oil');
    const [a, b, c] = await titles(1, 2, 3);
    assert.deepEqual(
      [a, b.includes('Oil'), b.slice(-20), c],
      ['Wax the skis', true, second.slice(-20), third],
    );
    await click('Chore');
    await sees('18 shown');
  });

  it('leaves ticked rows among the open ones, to be moved or removed', async () => {
    await page.getByLabel('Show').selectOption('open');
    const [a, b, c, d] = await titles(1, 2, 3, 4);
    const boxes = await Promise.all([1, 2, 3].map((position) => centreOf(row(position).getByLabel('Done'))));
    for (const box of boxes) await page.mouse.click(...box);
    await row(1).getByLabel('Move down').click();
    assert.deepEqual(await titles(1, 2, 3, 4), [b, a, c, d]);
    await click('Remove 3 done');
    assert.deepEqual(await titles(1), [d]);
  });

  it('lets a double-click reach only one row', async () => {
    const [, second, third] = await titles(1, 2, 3);
    await row(1).getByLabel('Delete').dblclick();
    await sees('99,999 chores · 25,000 done');
    await row(1).getByLabel('Move down').dblclick();
    assert.deepEqual(await titles(1, 2), [third, second]);
  });

  it("stores each key of a tag or an area's name, and undoes the typing in each as one step", async () => {
    const [tags, name] = [row(2).getByLabel('Tags'), page.getByLabel('Name of area').first()];
    await retype(title(1), 'Another chore');
    await retype(tags, 'ice,salt, ');
    await reload();
    assert.equal(await tags.inputValue(), 'ice,salt, ');
    await retype(name, 'Quay');
    await reload();
    assert.equal(await name.inputValue(), 'Quay');
    for (const [box, text] of [
      [name, 'Harbour'],
      [tags, 'ladder, paint'],
    ]) {
      await box.press('Control+z');
      assert.deepEqual([await box.inputValue(), ...(await titles(1))], [text, 'Another chore']);
    }
  });

  it('keeps the date that a chore had while what is typed is none', async () => {
    const due = row(1).getByLabel('Due');
    const first = await due.inputValue();
    await retype(title(2), 'Another chore');
    for (const keys of ['0230', '031527']) {
      await typeDate(1, keys);
      await title(1).click();
      await says('Not changed');
      assert.equal(await due.inputValue(), first);
    }
    await typeDate(1, '0230');
    await page.keyboard.press('Control+z');
    assert.deepEqual([await due.inputValue(), ...(await titles(2))], [first, 'Another chore']);
    await typeDate(1, '02292028');
    await reload();
    assert.equal(await due.inputValue(), '2028-02-29');
  });

  it('lets a date be emptied, and then sorts its chore last either way round', async () => {
    await search('cabin 9999', 19);
    const [undated] = await titles(1);
    await typeDate(1, '');
    for (const key of ['Backspace', 'ArrowRight', 'Backspace', 'ArrowRight', 'Backspace'])
      await page.keyboard.press(key);
    for (let turn = 0; turn < 2; turn++) {
      await click('Due');
      await scrollTo(1e9);
      assert.deepEqual([...(await titles(19)), await row(19).getByLabel('Due').inputValue()], [undated, '']);
    }
  });

  it("never lets the browser's own undo change a title", async () => {
    const [first, second] = [await title(1).inputValue(), await title(2).inputValue()];
    await title(1).press('x');
    await title(2).press('y');
    await search('cabin', '100,000');
    await retype(page.getByLabel('Search'), '');
    await page.keyboard.press('Control+z');
    assert.equal(await page.getByLabel('Search').inputValue(), 'cabin');
    for (let i = 0; i < 4; i++) await page.keyboard.press('Control+z');
    await sees('Version 3 of 3');
    assert.notEqual(await title(2).inputValue(), second);
    await title(2).press('Control+z');
    await sees('Version 2 of 3');
    await title(1).dispatchEvent('keydown', { key: 'я', code: 'KeyZ', ctrlKey: true });
    await sees('Version 1 of 3');
    assert.deepEqual([await title(1).inputValue(), await title(2).inputValue()], [first, second]);
  });

  it('sorts titles as a dictionary does, and finds words in any order and without their accents', async () => {
    const texts = ['zz buy salt', 'zz cabin 2', 'zz Cabin 10', 'zz Écurie', 'zz fence'];
    for (const [i, text] of texts.toReversed().entries()) await retype(title(i + 1), text);
    await search('zz', 5);
    await click('Chore');
    assert.deepEqual(await titles(1, 2, 3, 4, 5), texts);
    await search('ecurie zz', 1);
    assert.deepEqual(await titles(1), ['zz Écurie']);
  });

  it('removes only the done rows that are shown, and says how many', async () => {
    await search('cabin 9999', 19);
    await click('Remove 2 done');
    await says('Deleted 2 chores.');
    await sees('99,998 chores · 24,998 done');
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
    await search('cabin 9999', 19);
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
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 200))); // After any timer of the search.
    await sees('100,001 shown');
    assert.equal(await title(1).inputValue(), 'Salt');
  });

  it('counts areas and tags within the search and within each other', async () => {
    const long = 'a tag that is far too long for the panel to show';
    await search('cabin 9999', 19);
    for (const [position, area, tags] of [
      [2, 'Ridge', `Ice, ${long}`],
      [3, 'Forest', 'ice , <b>,ICE'],
    ]) {
      await row(position).getByLabel('Area').selectOption(area);
      await retype(row(position).getByLabel('Tags'), tags);
    }
    const count = await button(long).locator('b').boundingBox();
    const panel = await page.locator('aside').boundingBox();
    assert.ok(count.x + count.width < panel.x + panel.width);
    await click('ice 2');
    await sees('2 shown');
    assert.deepEqual(await Promise.all(['Harbour', 'Ridge', 'Forest'].map(openCount)), [0, 1, 1]);
    await button(/^Forest:/).click();
    await sees('1 shown');
    const counts = await tagCounts();
    assert.deepEqual(
      counts.filter((text) => /ice|<b>|long/.test(text)),
      ['<b> 1', 'ice 1'],
    );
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
    await sees('1 chore · 1 done');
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

  it('opens what version 0.2.0 stored, with its steps', async () => {
    const stored = JSON.parse(readFileSync(new URL('fixtures/table-0.2.0.json', import.meta.url), 'utf8'));
    await storeAsEarlier(stored, ['frostwork:chores', 'log']);
    await reload();
    await sees('Version 6 of 7');
    const boxes = [
      title(1),
      row(1).getByLabel('Tags'),
      row(3).getByLabel('Due'),
      page.getByLabel('Name of area').last(),
    ];
    const values = () => Promise.all(boxes.map((box) => box.inputValue()));
    assert.deepEqual(await values(), ['Sweep the Écurie', 'Urgent, ice', '0027-03-06', 'Woods']);
    await click('Redo delete');
    await reload();
    await sees('3 chores · 0 done');
    await page.getByLabel('History').press('Home');
    await sees('4 chores · 1 done');
    assert.deepEqual(await values(), ['Clean the porch at cabin 1', 'ladder', '2027-10-03', 'Forest']);
  });

  it('keeps the rows, the history and the place in it across a reload', async () => {
    await retype(title(1), 'Light the stove');
    await title(3).press('x');
    await title(3).press('Backspace'); // A step that ends where it began.
    await row(1).getByLabel('Move down').click();
    await page.getByRole('button', { name: 'Remove 25,000 done' }).click();
    await sees('75,000 chores · 0 done');
    await page.getByLabel('History').press('ArrowLeft');
    await sees('100,000 chores · 25,000 done');

    await reload();
    assert.equal(await title(2).inputValue(), 'Light the stove');
    await sees('100,000 chores · 25,000 done');
    await page.keyboard.press('Control+y');
    await sees('75,000 chores · 0 done');
    await page.getByLabel('History').press('Home');
    assert.match(await title(1).inputValue(), /cabin 1$/);
  });

  it('opens its 100,000 rows after the browser has quit', async () => {
    await retype(title(1), 'Before the night');
    await sees('Saved');
    await browser.restart();
    page = await browser.context.newPage();
    await page.goto(site);
    await sees('100,000 chores · 25,000 done');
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
    await sees('100,000 chores · 25,000 done');
  });
}

function testOnPhone() {
  openIn(launchPhone);

  async function turn(width, height) {
    await page.setViewportSize({ width, height });
    // The list hears of its new size in the next frame, and of its own scrolling in the one after.
    for (let frame = 0; frame < 3; frame++) await page.evaluate(() => new Promise(requestAnimationFrame));
  }

  const topRow = () =>
    page.locator('.scroller').evaluate((element) => {
      const { x, y } = element.getBoundingClientRect();
      return document.elementFromPoint(x + 100, y + 20).closest('[role=row]').ariaRowIndex - 1;
    });

  it('presses nothing when the panel is closed by a tap beside it', async () => {
    const panel = page.getByRole('dialog');
    await turn(640, 360);
    const { x, y } = await row(1).getByLabel('Done').boundingBox();
    await button('More').tap();
    await panel.waitFor();
    await page.touchscreen.tap(x + 12, y + 12);
    await panel.waitFor({ state: 'hidden' });
    await click('More');
    await page.mouse.dblclick(x + 12, y + 12);
    await panel.waitFor({ state: 'hidden' });
    await click('More');
    await button('Close').dblclick(); // It lies over "Remove 25,000 done".
    await panel.waitFor({ state: 'hidden' });
    assert.equal(await button('Undo').getAttribute('aria-disabled'), 'true');
  });

  it('keeps its place when it is turned', async () => {
    await moveTo(1, '50000');
    await inView(50_000);
    const top = await topRow();
    await turn(640, 360);
    assert.equal(await topRow(), top);
    await turn(360, 640);
    assert.equal(await topRow(), top);
    await inView(50_000);
  });

  it('scrolls to the last row, with whole texts and large targets, either way up', async () => {
    const tallest = await page.evaluate(() => {
      const probe = document.body.appendChild(document.createElement('div'));
      probe.style.height = '12000000px';
      const height = probe.offsetHeight;
      probe.remove();
      return height;
    });
    assert.ok(tallest < 100_000 * 120, 'At this scale no element is as tall as the rows');

    for (const [width, height] of [
      [360, 640],
      [640, 360],
    ]) {
      await turn(width, height);
      await page.mouse.move(...(await centreOf(page.locator('.scroller'))));
      await page.mouse.wheel(0, 2e7);
      await inView(100_000);
      await inView(99_999);
      await retype(title(100_000), 'Insulate the water pipes at cabin 100000');
      const overflows = (element) => element.scrollWidth > element.clientWidth;
      for (const each of [title(100_000), button(/^Remove/), page.locator('.heading'), page.locator('html')])
        assert.equal(await each.evaluate(overflows), false);
      const sides = await row(100_000)
        .locator('button, label, select')
        .evaluateAll((all) => all.flatMap((each) => [each.offsetWidth, each.offsetHeight]));
      assert.ok(Math.min(...sides) >= 36);
    }
    await row(100_000).getByLabel('Done').tap();
    await sees('100,000 chores · 24,999 done');
  });
}
