// Meters (see timer.mjs) of memory, for workloads of `{ step, elements }`. They count typed arrays too.

import { GCProfiler } from 'node:v8';

// No background thread sweeps or compiles between two readings, and no code is thrown away.
const STEADY_HEAP = ['--single-threaded', '--no-flush-bytecode'];

/** @param outside Which part of the memory outside the heap counts. */
function bytesInUse(outside = 'arrayBuffers') {
  const usage = process.memoryUsage();
  return usage.heapUsed + usage[outside];
}

function bytesAlive(outside) {
  globalThis.gc();
  return bytesInUse(outside);
}

const retaining = (outside) => ({
  unit: 'bytes',
  nodeFlags: STEADY_HEAP,
  start({ step, elements }) {
    const before = bytesAlive(outside);
    const result = step();
    return { result, only: (bytesAlive(outside) - before) / elements };
  },
});

/** What the result of one step keeps alive. */
export const retainedBytes = retaining('arrayBuffers');

/** The same, and what the memory of WebAssembly has grown by. */
export const retainedBytesWithWasm = retaining('external');

/** What one step allocates, garbage included, in a young generation so large that nothing is collected. */
export const allocatedBytes = {
  unit: 'bytes',
  nodeFlags: [...STEADY_HEAP, '--min-semi-space-size=128', '--max-semi-space-size=128'],
  start({ step, elements }) {
    function sample() {
      const profiler = new GCProfiler();
      const before = bytesAlive();
      profiler.start();
      step();
      const allocated = bytesInUse() - before;
      if (profiler.stop().statistics.length > 0) throw new Error('a garbage collection hid some allocation');
      return allocated / elements;
    }
    return { result: step(), sample };
  },
};
