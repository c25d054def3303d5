/**
 * A meter turns a workload into `{ result, sample }`: a result to check, and a function that takes one
 * measurement (or `only`, the one measurement that there will be).
 *
 * This one times a workload of `{ step, initial, elements }`, in which `step(state, i)` returns
 * the next state. A step that handles many elements gives their number, and is reported per element.
 * One that runs through much code, which takes the compiler longer, gives a `warmFactor`.
 * One whose state is changed in place gives `capture`, which copies the result that is to be checked.
 */
export const timer = { unit: 'ns', start };

const CHECKED_STEPS = 5;

/** A step that takes longer than this is run only once. */
const VERY_SLOW_MS = 3_000;

let loopCount = 0;

/** A shared loop would call every row's step indirectly, which costs as much as the fastest steps do. */
const compileLoop = () =>
  new Function(
    'step, state, count',
    `for (let i = 0; i < count; i++) state = step(state, i); return state; // ${loopCount++}`,
  );

function start({ step, initial = 0, elements, warmFactor = 1, capture }, { warmMs, sampleMs }) {
  const loop = compileLoop();
  const perElement = (ms) => (ms * 1e6) / (elements ?? 1);
  function run(count) {
    const started = performance.now();
    const result = loop(step, initial, count);
    return { result, ms: performance.now() - started };
  }

  const first = run(elements ? 1 : CHECKED_STEPS);
  if (capture) first.result = capture(first.result);
  if (elements && first.ms > VERY_SLOW_MS) return { result: first.result, only: perElement(first.ms) };

  // Warm up in short calls, so that the loop is compiled whole and not only entered in mid-run.
  let count = 1;
  let stepMs;
  const warmUntil = performance.now() + warmMs * warmFactor;
  do {
    const { ms } = run(count);
    stepMs = ms / count;
    if (ms < warmMs / 20) count *= 2;
  } while (performance.now() < warmUntil);

  count = Math.ceil(sampleMs / stepMs);
  function sample() {
    run(count >> 2); // Takes the caches back from the column that ran last.
    return perElement(run(count).ms / count);
  }
  return { result: first.result, sample };
}
