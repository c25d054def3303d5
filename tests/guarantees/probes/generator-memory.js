// The memory of a List of 10,000,000 from a generator: the most in use during the build, and what stays.
import { GCProfiler } from 'node:v8';
import { List } from '../../../src/index';

function* integers(count) {
  for (let integer = 0; integer < count; integer++) yield integer;
}

function liveBytes() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const baseline = liveBytes();
// The heap is at its fullest just before each collection.
const profiler = new GCProfiler();
profiler.start();
const list = List.from(integers(10_000_000));
const final = liveBytes() - baseline;
const peaks = profiler.stop().statistics.map(({ beforeGC }) => beforeGC.heapStatistics.usedHeapSize);
console.log(
  JSON.stringify({ final, peak: Math.max(...peaks) - baseline, size: list.size, last: list.last() }),
);
