// Asks headless Chromium, as its developer tools do, what the console shows for a collection.
import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { build } from 'esbuild';
import { launchChromium } from './browsers.mjs';

let browser, session;
const problems = [];

before(async () => {
  const contents = "export * from 'frostwork'; export * from 'frostwork/devtools';";
  const stdin = { contents, resolveDir: import.meta.dirname };
  const { outputFiles } = await build({ stdin, bundle: true, globalName: 'f', write: false });
  browser = await launchChromium();
  const page = await browser.context.newPage();
  page.on('console', (message) => problems.push(message.text()));
  await page.addScriptTag({ content: `${outputFiles[0].text}; f.installFormatter();` });
  session = await page.context().newCDPSession(page);
  await session.send('Runtime.enable');
  await session.send('Runtime.setCustomObjectFormatterEnabled', { enabled: true });
});

after(() => browser?.close());

const evaluate = async (expression) =>
  (await session.send('Runtime.evaluate', { expression, objectGroup: 'console', generatePreview: true }))
    .result;

function textOf(markup) {
  if (typeof markup === 'string') return markup;
  const [tag, attributes, ...children] = markup;
  return tag === 'object' ? titleOf(attributes) : children.map(textOf).join('');
}

const titleOf = ({ customPreview, description, value }) =>
  customPreview ? textOf(JSON.parse(customPreview.header)) : (description ?? JSON.stringify(value));

/** The rows that a click on the object reveals. */
async function open({ objectId, customPreview }) {
  const { result } = await session.send('Runtime.callFunctionOn', {
    objectId,
    functionDeclaration: '(getBody) => getBody()',
    arguments: [{ objectId: customPreview.bodyGetterId }],
    returnByValue: true,
  });
  assert.deepEqual(problems, []);
  return result.value.slice(2);
}

it('the console shows the contents of a collection', async () => {
  const dictionary = await evaluate(
    "f.OrderedDictionary.from([['<b>', f.List.of(1)], [undefined, null], [1n, NaN], [false, {}]])",
  );
  assert.equal(titleOf(dictionary), 'OrderedDictionary(4)');
  assert.deepEqual((await open(dictionary)).map(textOf), [
    '"<b>" => List(1)',
    'undefined => null',
    '1n => NaN',
    'false => Object',
  ]);
});

it('without the formatter, a collection goes by the name of its class', async () => {
  assert.match((await evaluate('f.List.of(1)')).className, /^_?List\d*$/);
});

it('the console shows a large collection a page at a time', async () => {
  const pages = await open(await evaluate('f.List.range(0, 250)'));
  assert.deepEqual(pages.map(textOf), ['[0 … 99]', '[100 … 199]', '[200 … 249]']);
  const rows = await open(pages[2][2][1]);
  assert.deepEqual([rows.length, textOf(rows[0])], [50, '200: 200']);
});
