// A measure of work that no clock enters: the engine's own count of the blocks of code that ran.
// Import this first. It takes over the coverage counters, so it is for probes only.
import { Session } from 'node:inspector';

const session = new Session();
session.connect();
session.post('Profiler.enable');
session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });

function takeCount() {
  let steps = 0;
  session.post('Profiler.takePreciseCoverage', (error, coverage) => {
    if (error) throw error;
    const script = coverage.result.find(({ url }) => url === import.meta.url);
    // A function without branches is reported only until it is optimised, so it would make the count vary.
    const branching = script.functions.filter(({ ranges }) => ranges.length > 1);
    for (const { ranges } of branching) for (const { count } of ranges) steps += count;
  });
  return steps;
}

/** How many blocks of code `action` runs. What happens inside a built-in is not seen. */
export function countSteps(action) {
  takeCount();
  action();
  return takeCount();
}
