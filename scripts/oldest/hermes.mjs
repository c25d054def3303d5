// Runs code on Hermes. Version 0.12 is the last that its makers publish with a command line, and is older than the one
// in the oldest React Native that we support. So what passes here passes there, and `SINCE` adds what came between.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { transformSync } from '@babel/core';
import { temporaryFolder, write } from './folders.mjs';

const BUILD = { linux: 'linux64-bin', darwin: 'osx-bin', win32: 'win64-bin' }[process.platform];
const HERMES = join(import.meta.dirname, 'node_modules/hermes-engine-cli', BUILD, 'hermes');

/** `Array.prototype.at`, `atob` and `btoa`, and the `console` that React Native provides. */
const SINCE = `(function () {
  var DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
  function bits(number, width) { return number.toString(2).padStart(width, '0'); }
  Object.defineProperty(Array.prototype, 'at', { value: function (i) { return this[i < 0 ? this.length + i : i]; } });
  globalThis.btoa = function (text) {
    var digits = text.replace(/[^]/g, function (byte) { return bits(byte.charCodeAt(0), 8); })
      .replace(/.{1,6}/g, function (six) { return DIGITS[parseInt(six.padEnd(6, '0'), 2)]; });
    return digits.padEnd(Math.ceil(digits.length / 4) * 4, '=');
  };
  globalThis.atob = function (text) {
    return text.replace(/[^]/g, function (digit) { return digit === '=' ? '' : bits(DIGITS.indexOf(digit), 6); })
      .replace(/.{1,8}/g, function (byte) { return byte.length < 8 ? '' : String.fromCharCode(parseInt(byte, 2)); });
  };
  globalThis.console = { log: print, warn: print, error: print };
})();`;

const folder = temporaryFolder();

/** What `code` prints. It throws what the engine reports. */
export function runOnHermes(code) {
  write(folder, { 'program.js': `${SINCE}\n${code}` });
  const { status, stdout, stderr, error } = spawnSync(HERMES, ['-w', join(folder, 'program.js')], {
    encoding: 'utf8',
  });
  if (status !== 0) throw error ?? new Error(`${stdout}${stderr}`.slice(0, 4000));
  return stdout.trim();
}

/** `code` as React Native's Babel preset leaves it, which every file of an application goes through. */
export function forReactNative(code) {
  const options = {
    dev: false,
    enableBabelRuntime: false,
    disableStaticViewConfigsCodegen: true,
    // The profile that leaves the most to the engine.
    unstable_transformProfile: 'hermes-stable',
  };
  return transformSync(code, {
    cwd: import.meta.dirname,
    filename: 'program.js',
    configFile: false,
    babelrc: false,
    compact: false,
    presets: [['module:@react-native/babel-preset', options]],
  }).code;
}
