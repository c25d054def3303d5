/** How many calls are timed. It is enough for an engine to have compiled them, so that slow compiled code shows too. */
export const FIRST_CALLS = 200_000;

/** A meter (see timer.mjs) that times a workload from its very first step, with no warm-up. */
export const firstCalls = {
  unit: 'ns',
  start({ step, initial = 0, elements = 1 }) {
    let result = initial;
    const started = performance.now();
    for (let i = 0; i * elements < FIRST_CALLS; i++) result = step(result, i);
    return { result, only: ((performance.now() - started) * 1e6) / FIRST_CALLS };
  },
};

/** A session (see session.mjs) that takes each measurement in a new one, which `open` gives. */
export function renewedSession(open) {
  let job, checksum;
  async function sample() {
    const session = await open();
    try {
      if (!(await session.call('prepare', job))) return undefined;
      const time = await session.call('start');
      checksum = await session.call('check');
      return time;
    } finally {
      await session.close();
    }
  }
  const methods = {
    async prepare(wanted) {
      job = wanted;
      return (await sample()) !== undefined;
    },
    start() {},
    check: () => checksum,
    sample,
  };
  return { call: (method, argument) => methods[method](argument), close() {} };
}
