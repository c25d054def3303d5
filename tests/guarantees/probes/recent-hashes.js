// The megabytes that stay on the heap after long keys have been sought, and all else has been dropped.
import { Dictionary } from '../../../src/index';

const dictionary = Dictionary.fromObject({ a: 1 });

function megabytesKept(seek) {
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  seek();
  globalThis.gc();
  globalThis.gc();
  return (process.memoryUsage().heapUsed - before) / 1e6;
}

function seekOften(key) {
  for (let i = 0; i < 70; i++) dictionary.get(key);
}

const hugeText = (n) => JSON.parse(`"${String(n).padEnd(1e6, 'x')}"`);

function forEachBelow(count, action) {
  for (let n = 0; n < count; n++) action(n);
}

console.log(
  JSON.stringify({
    cutFromHugeTexts: megabytesKept(() => forEachBelow(20, (n) => seekOften(hugeText(n).slice(0, 36)))),
    huge: megabytesKept(() => forEachBelow(10, (n) => seekOften(hugeText(n)))),
    many: megabytesKept(() => forEachBelow(1_200_000, (n) => dictionary.get(String(n).padEnd(200, 'x')))),
  }),
);
