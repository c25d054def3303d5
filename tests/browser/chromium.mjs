import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    names.map((name) => join(folder, name)),
  );
  const path = process.env.CHROMIUM ?? onPath.find((file) => existsSync(file));
  assert.ok(path, 'No Chromium on the PATH: install it, or set CHROMIUM to the path of its executable');
  return path;
}

export const launchChromium = (...flags) =>
  chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic', ...flags] });
