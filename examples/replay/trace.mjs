// Reads an editing trace: JSON, gzipped or not, of the form
//   { startContent, endContent, txns: [{ patches: [[position, deleted, insertedText]] }] }
// Positions count Unicode code points.
import { readFileSync, statSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

const MAX_MEGABYTES = 256;
const MAX_BYTES = MAX_MEGABYTES * 2 ** 20;
const TOO_LARGE = `larger than ${MAX_MEGABYTES} MB`;

/** A fault in the input, as opposed to one in the program. */
export class TraceError extends Error {}

/** The trace at `path` as `{ startContent, endContent, patches }`, with every patch known to be in range. */
export function readTrace(path) {
  return checkTrace(parseJson(decode(unzip(readBytes(path)))));
}

function readBytes(path) {
  try {
    if (statSync(path).size > MAX_BYTES) throw new Error(TOO_LARGE);
    return readFileSync(path);
  } catch (error) {
    const reasons = { ENOENT: 'no such file', EISDIR: 'a folder, not a file', EACCES: 'permission denied' };
    throw new TraceError(reasons[error.code] ?? error.message);
  }
}

function unzip(bytes) {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_BYTES });
  } catch (error) {
    throw new TraceError(error instanceof RangeError ? TOO_LARGE : `damaged gzip data (${error.message})`);
  }
}

function decode(bytes) {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new TraceError(`not ${encoding.toUpperCase()} text`);
  }
}

function parseJson(text) {
  if (text.trim() === '') throw new TraceError('the file is empty');
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new TraceError(`not JSON (${error.message})`);
  }
}

function checkTrace(trace) {
  for (const field of ['startContent', 'endContent']) {
    if (typeof trace?.[field] !== 'string') throw new TraceError(`not a trace: ${field} must be a string`);
  }
  if (!Array.isArray(trace.txns)) throw new TraceError('not a trace: txns must be an array');

  const patches = [];
  let length = [...trace.startContent].length;
  for (const [txnIndex, txn] of trace.txns.entries()) {
    if (!Array.isArray(txn?.patches)) throw new TraceError(`txns[${txnIndex}].patches must be an array`);
    for (const [patchIndex, patch] of txn.patches.entries()) {
      const place = `txns[${txnIndex}].patches[${patchIndex}]`;
      if (!isPatch(patch)) throw new TraceError(`${place} must be [position, deleted, insertedText]`);
      const [position, deleted, inserted] = patch;
      if (position + deleted > length) {
        throw new TraceError(`${place} reaches position ${position + deleted} of a text of length ${length}`);
      }
      length += [...inserted].length - deleted;
      patches.push(patch);
    }
  }
  return { startContent: trace.startContent, endContent: trace.endContent, patches };
}

function isPatch(patch) {
  const isCount = (value) => Number.isInteger(value) && value >= 0;
  return Array.isArray(patch) && isCount(patch[0]) && isCount(patch[1]) && typeof patch[2] === 'string';
}

/** The trace of a typist who enters `text` and, every so often, hits a wrong key and deletes it. */
export function typeOut(text) {
  const patches = [...text].flatMap((character, position) => {
    const slip =
      position % 40 === 39
        ? [
            [position, 0, '#'],
            [position, 1, ''],
          ]
        : [];
    return [...slip, [position, 0, character]];
  });
  return { startContent: '', endContent: text, patches };
}
