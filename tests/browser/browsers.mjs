import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, firefox } from 'playwright-core';

const onPath = (...names) =>
  process.env.PATH.split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((file) => existsSync(file));

export function launchChromium(...flags) {
  const executablePath = process.env.CHROMIUM ?? onPath('chromium', 'chromium-browser', 'google-chrome');
  assert.ok(
    executablePath,
    'No Chromium on the PATH: install it, or set CHROMIUM to the path of its executable',
  );
  return chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--disable-quic', ...flags],
    ignoreDefaultArgs: ['--disable-back-forward-cache'],
  });
}

const firefoxPath = process.env.FIREFOX ?? onPath('firefox', 'firefox-esr');

/** Each browser's name, the function that starts it, and the reason to skip it if it is not installed. */
export const BROWSERS = [
  { name: 'Chromium', launch: () => launchChromium() },
  {
    name: 'Firefox',
    launch: () => firefox.launch({ channel: 'moz-firefox', executablePath: firefoxPath }),
    skip: !firefoxPath && 'No Firefox on the PATH or in FIREFOX',
  },
];
