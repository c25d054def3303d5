import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium, firefox } from 'playwright-core';

const onPath = (...names) =>
  process.env.PATH.split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((file) => existsSync(file));

/**
 * A new profile on disk, as users have. A context without one keeps IndexedDB in memory, where it behaves differently.
 * `context` is the running browser, `restart` quits it and starts it again, and `close` also removes the profile.
 */
async function openProfile(engine, options) {
  const folder = mkdtempSync(join(tmpdir(), 'frostwork-profile-'));
  const start = () => engine.launchPersistentContext(folder, options);
  return {
    context: await start(),
    async restart() {
      await this.context.close();
      this.context = await start();
    },
    async close() {
      await this.context.close();
      rmSync(folder, { recursive: true, maxRetries: 5 });
    },
  };
}

function openChromium(flags, options) {
  const executablePath = process.env.CHROMIUM ?? onPath('chromium', 'chromium-browser', 'google-chrome');
  assert.ok(
    executablePath,
    'No Chromium on the PATH: install it, or set CHROMIUM to the path of its executable',
  );
  return openProfile(chromium, {
    executablePath,
    args: ['--disable-gpu', '--disable-quic', ...flags],
    ignoreDefaultArgs: ['--disable-back-forward-cache'],
    ...options,
  });
}

export const launchChromium = (...flags) => openChromium(flags);

/** A touch screen with three pixels to each of CSS. Only the flag makes Chromium lay the page out in those. */
export const launchPhone = () =>
  openChromium(['--force-device-scale-factor=3'], {
    viewport: { width: 360, height: 640 },
    deviceScaleFactor: 3,
    hasTouch: true,
  });

const firefoxPath = process.env.FIREFOX ?? onPath('firefox', 'firefox-esr');

/** Each browser's name, the function that starts it, and the reason to skip it if it is not installed. */
export const BROWSERS = [
  { name: 'Chromium', launch: () => launchChromium() },
  {
    name: 'Firefox',
    launch: () => openProfile(firefox, { channel: 'moz-firefox', executablePath: firefoxPath }),
    skip: !firefoxPath && 'No Firefox on the PATH or in FIREFOX',
  },
];

/** Closes the pages that a test has opened. The one that the browser began with keeps it running. */
export const closePages = ({ context }) =>
  Promise.all(
    context
      .pages()
      .slice(1)
      .map((page) => page.close()),
  );

let sites = 0;

/** The address of a server on loopback, under a host name that no other test has, and so with empty storage. */
export const newSite = (port) => `http://site-${sites++}.localhost:${port}`;
