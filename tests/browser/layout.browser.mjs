// Checks in Chromium that a new node has the layout that can hold anything: see Note [One kind of array].
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { launchChromium } from './browsers.mjs';

it('a new array needs no conversion when it is given its first object', async () => {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('../../src/trees/nodes/arrays.ts', import.meta.url))],
    bundle: true,
    globalName: 'arrays',
    write: false,
  });
  const browser = await launchChromium('--js-flags=--allow-natives-syntax');
  try {
    const page = await browser.context.newPage();
    const check =
      '[arrays.allocate(5), arrays.importRange(Array.from({ length: 20 }, (_, i) => i), 0, 20)].map((a) => %HasObjectElements(a))';
    assert.deepEqual(await page.evaluate(`${outputFiles[0].text}; ${check}`), [true, true]);
  } finally {
    await browser.close();
  }
});
