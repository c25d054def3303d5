import { describe, expect, test, vi } from 'vitest';
import { openJournal, parse, replacer, reviver, stringify } from '../../../src/features/serialize/index';
import { List } from '../../../src/index';

const large = () => Uint8Array.from({ length: 4096 }, (_, i) => i).buffer;
const bytesOf = ({ buffer, byteOffset, byteLength }) => [...new Uint8Array(buffer, byteOffset, byteLength)];

describe.each([
  ['stringify', stringify, parse],
  ['a journal', (value) => openJournal().append(value), (line) => openJournal([line]).value],
  ['a tag', (value) => JSON.stringify(value, replacer), (text) => JSON.parse(text, reviver)],
])('%s', (_, save, load) => {
  test.each([
    ['a subarray', new Uint8Array(large()).subarray(0, 5)],
    ['floats at an offset', new Float64Array(large(), 16, 2)],
    ['a DataView', new DataView(large(), 3, 4)],
    ['an empty view', new Uint16Array(large(), 8, 0)],
    ['a view of shared memory', new Uint8Array(new SharedArrayBuffer(4096), 1, 2)],
    ['a small Buffer', Buffer.from('hello')],
  ])('writes only the viewed bytes of %s', (_, view) => {
    const text = save({ view, list: List.of(view) });
    expect(text.length).toBeLessThan(600);
    const { view: alone, list } = load(text);
    for (const loaded of [alone, list.first()]) {
      expect(loaded.constructor).toBe(view.constructor);
      expect(bytesOf(loaded)).toEqual(bytesOf(view));
    }
  });
});

test('a Buffer is refused by name where there is no such class', () => {
  const text = stringify(Buffer.from('a'));
  expect(() => stringify(new (class Buffer extends Uint8Array {})(1))).toThrow('an instance of Buffer');
  vi.stubGlobal('Buffer', undefined);
  try {
    expect(() => parse(text)).toThrow('this JavaScript engine has no Buffer');
  } finally {
    vi.unstubAllGlobals();
  }
});

test('a type of your own named Buffer comes first', () => {
  const types = {
    Buffer: { is: Buffer.isBuffer, save: (b) => b.toString('hex'), load: (hex) => Buffer.from(hex, 'hex') },
  };
  const text = stringify(Buffer.from('hi'), { types });
  expect(text).toContain('6869');
  expect(parse(text, { types }).toString()).toBe('hi');
  expect(() => parse(text)).toThrow('a Buffer needs a Uint8Array');
});

test.each([
  ['a typed array', () => new Uint8Array(5), (bytes) => (bytes[4] = 7)],
  ['an ArrayBuffer', () => new ArrayBuffer(8), (buffer) => (new Uint8Array(buffer)[0] = 7)],
  ['a Buffer', () => Buffer.from('abc'), (buffer) => buffer.write('x')],
  ['an Error', () => new Error('a'), (error) => (error.message = 'b')],
])('a journal saves %s that was changed in place, and only then', (_, make, change) => {
  const state = { part: make() };
  const journal = openJournal();
  const lines = [journal.append(state), journal.append(state)];
  expect(lines[1]).not.toContain('part');
  change(state.part);
  lines.push(journal.append(state));
  expect(stringify(openJournal(lines).value)).toBe(stringify(state));
});
