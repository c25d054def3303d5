// The example imports the built package, so these tests need `npm run build` first.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, test } from 'vitest';
import { readTrace, TraceError } from '../../examples/replay/trace.mjs';

const folder = mkdtempSync(join(tmpdir(), 'frostwork-replay-'));
afterAll(() => rmSync(folder, { recursive: true }));

function save(content, name = 'trace.json') {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

function start(...args) {
  const main = fileURLToPath(new URL('../../examples/replay/main.mjs', import.meta.url));
  return spawnSync(process.execPath, [main, ...args], {
    encoding: 'utf8',
    env: { ...process.env, INIT_CWD: folder },
  });
}

const patches = [
  [2, 0, 'to be\n'],
  [8, 0, 'or not To go'],
  [18, 2, 'be'],
];
const trace = {
  startContent: '🧊 ',
  endContent: '🧊 to be\nor not To be',
  txns: [{ patches: patches.slice(0, 2) }, { patches: patches.slice(2) }],
};
const json = JSON.stringify(trace);
const withPatch = (patch) => JSON.stringify({ ...trace, txns: [{ patches: [patch] }] });

describe('reading a trace', () => {
  test.each([
    ['plain JSON', json],
    ['gzip', gzipSync(json)],
    ['a byte-order mark and CRLF', '\ufeff' + JSON.stringify(trace, null, 2).replaceAll('\n', '\r\n')],
    ['UTF-16LE', Buffer.from('\ufeff' + json, 'utf16le')],
    ['UTF-16BE', Buffer.from('\ufeff' + json, 'utf16le').swap16()],
  ])('takes %s', (_name, content) => {
    expect(readTrace(save(content))).toEqual({
      startContent: trace.startContent,
      endContent: trace.endContent,
      patches,
    });
  });

  test.each([
    ['', 'the file is empty'],
    [json.slice(0, -5), 'not JSON'],
    [gzipSync(json).subarray(0, 40), 'damaged gzip data'],
    [Buffer.from('"caf\xe9"', 'latin1'), 'not UTF-8 text'],
    ['null', 'startContent must be a string'],
    ['{"startContent":""}', 'endContent must be a string'],
    ['{"startContent":"","endContent":""}', 'txns must be an array'],
    [JSON.stringify({ ...trace, txns: [null] }), 'txns[0].patches must be an array'],
    [withPatch([-1, 0, '']), 'txns[0].patches[0] must be [position, deleted, insertedText]'],
    [withPatch([0, 0.5, '']), 'must be [position'],
    [withPatch([0, 0, 7]), 'must be [position'],
    [withPatch([3, 0, 'x']), 'reaches position 3 of a text of length 2'],
    [withPatch([1, 2, '']), 'reaches position 3 of a text of length 2'],
  ])('names the fault in malformed file %#', (content, message) => {
    const read = () => readTrace(save(content));
    expect(read).toThrow(TraceError);
    expect(read).toThrow(message);
  });

  test('refuses a folder and an oversized file', () => {
    expect(() => readTrace(folder)).toThrow('a folder, not a file');
    const path = save('', 'large.json');
    truncateSync(path, 2 ** 28 + 1);
    expect(() => readTrace(path)).toThrow('larger than 256 MB');
  });
});

describe('npm start', () => {
  test('reports the versions and words of a trace, found from where the user was', () => {
    save(gzipSync(json), 'hamlet.json.gz');
    const { status, stdout } = start('hamlet.json.gz');
    expect(status).toBe(0);
    expect(stdout).toContain('Edits: 3 in');
    expect(stdout).toContain('would hold 50 characters');
    expect(stdout).toMatch(/^ +2 +20 +█+ +🧊 to be or not To go$/mu);
    expect(stdout).toContain('Words: 6, of which 4 distinct and 2 used once.');
    expect(stdout).toMatch(/2 +1 +to\n +2 +1 +be\n$/);
  });

  test("types out a page of the project's own when given no trace", () => {
    const { length } = [...readFileSync(new URL('../../docs/diffs.md', import.meta.url), 'utf8')];
    const { status, stdout } = start();
    expect(status).toBe(0);
    expect(stdout).toContain(`${length.toLocaleString('en-US')}  ████████████`);
  });

  test('answers a bad file with one line and a failing status', () => {
    save(JSON.stringify({ ...trace, endContent: 'something else' }), 'wrong.json');
    save('{\n"a":\n\u001b}', 'broken.json');
    for (const [name, line] of [
      ['missing.json', /^missing\.json: no such file\n$/],
      ['wrong.json', /^wrong\.json: the patches do not give endContent\n$/],
      ['broken.json', /^broken\.json: not JSON \P{Cc}*\n$/u],
    ]) {
      expect(start(name)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(line) });
    }
  });
});
