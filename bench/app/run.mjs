// Times whole apps in Chromium, by the time that their main threads are busy. With --update, it writes the results to the docs.
import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { launch } from '../harness/browser-host.mjs';
import { quantile } from '../harness/measure.mjs';
import { formatQuantity, formatRatio, formatSize } from '../report/format.mjs';
import { markdownTable, writeBlocks } from '../report/page.mjs';

const { outputFiles } = await build({
  entryPoints: [fileURLToPath(new URL('page.jsx', import.meta.url))],
  define: { 'process.env.NODE_ENV': '"production"' },
  jsx: 'automatic',
  bundle: true,
  minify: true,
  format: 'esm',
  write: false,
});
const { engine, openPage, newContext, close } = await launch([]);

async function openTab(context, setup, size) {
  const page = await openPage(context, outputFiles[0].text);
  const session = await context.newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const call = (name, ...args) =>
    page.evaluate(([name, args]) => globalThis.bench[name](...args), [name, args]);
  await call('open', setup, size);
  /** The milliseconds for which its main thread has run. */
  const busy = async () =>
    1000 *
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
  return { page, call, busy };
}

const time = (ms) => formatQuantity(ms * 1e6, 'ns');
const median = (numbers) =>
  quantile(
    numbers.toSorted((a, b) => a - b),
    0.5,
  );

/** autosave makes enough edits to compact once. */
async function measureSaving(setup, size, count) {
  const context = await newContext();
  const tab = await openTab(context, setup, size);
  await tab.call('fillHistory', 200);
  const before = await tab.busy();
  const { dispatching, lengths } = await tab.call('saveEach', count);
  const result = { ms: ((await tab.busy()) - before - dispatching) / count, length: median(lengths) };
  if (setup === 'autosave') {
    assert.equal(lengths.filter((length) => length > 10_000).length > 0, true, 'It never compacted');
    await tab.call('saveEach', size < 10_000 ? 0 : 1800);
    result.share = await tab.call('storedShare');
    const other = await openTab(context, setup, size);
    await tab.call('saveEach', 50);
    const start = await other.busy();
    let last;
    for (let i = 0; i < 40; i++) [{ last }] = await Promise.all([tab.call('saveEach', 1), setTimeout(30)]);
    result.takingIn = ((await other.busy()) - start) / 40;
    await other.call('flush');
    assert.equal(await other.call('titleOf', last[0]), last[1]);
  }
  await context.close();
  return result;
}

/** Each key is saved before the next comes. */
async function measureTyping(setup, size) {
  const context = await newContext();
  const { page, call, busy } = await openTab(context, setup, size);
  await call('fillHistory', 200);
  await call('render');
  await page.locator('input').first().focus();
  const times = [];
  for (let key = 0; key < 50; key++) {
    const before = await busy();
    await page.keyboard.press('x');
    await setTimeout(150);
    await call('flush');
    times.push((await busy()) - before);
  }
  assert.match(await page.locator('input').first().inputValue(), /x{50}/);
  await context.close();
  return median(times.slice(20));
}

const SECTIONS = {
  async typing() {
    const lines = [['One keystroke', 'frostwork', 'Redux Toolkit', 'ratio']];
    for (const size of [1000, 100_000]) {
      const [ours, theirs] = [await measureTyping('autosave', size), await measureTyping('toolkit', size)];
      lines.push([`${formatSize(size)} rows`, time(ours), time(theirs), formatRatio(theirs / ours)]);
    }
    return lines;
  },

  async saving() {
    const ours = await measureSaving('autosave', 100_000, 2050);
    const small = await measureSaving('autosave', 1000, 2050);
    const peer = await measureSaving('toolkit', 100_000, 10);
    const all = [ours, peer];
    return [
      ['', '`autosave`', 'redux-persist', 'ratio'],
      ['Time to save an edit', ...all.map(({ ms }) => time(ms)), formatRatio(peer.ms / ours.ms)],
      ['Written for an edit', ...all.map(({ length }) => formatQuantity(length, 'bytes')), ''],
      ['Stored, over the saved size, before compacting', formatRatio(ours.share), '', ''],
      ["Time to take in another tab's edit", time(ours.takingIn), '', ''],
      ['The same at 1,000 rows', time(small.takingIn), '', ''],
    ];
  },
};

const wanted = process.argv.slice(2).filter((name) => name in SECTIONS);
try {
  for (const name of wanted.length > 0 ? wanted : Object.keys(SECTIONS)) {
    const table = markdownTable(await SECTIONS[name]());
    console.log(`${table}\n`);
    if (process.argv.includes('--update')) await writeBlocks(name, [table, `Measured with ${engine}.`]);
  }
} finally {
  await close();
}
