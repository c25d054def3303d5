// A Stryker test runner that keeps the suites loaded. Stryker's own runner for Vitest collects them again for
// every mutant, which takes far longer than the one test that kills most.
import { readFileSync, writeFileSync } from 'node:fs';
import { createContext, Script } from 'node:vm';
import { declareFactoryPlugin, PluginKind } from '@stryker-mutator/api/plugin';
import { DryRunStatus, MutantRunStatus, TestStatus } from '@stryker-mutator/api/test-runner';
import { compileSuites } from './suites.mjs';

/** Instrumented code reads the active mutant from here, and records here which test reaches it. */
const stryker = (globalThis.__stryker__ ??= {});

/** How the worker that makes the dry run tells the others how long each test takes. It lies in the sandbox. */
const DURATIONS_FILE = 'durations.json';

const callTest = new Script('run()');
const context = createContext();

/** Milliseconds on the processor, which other work on the machine does not add to. */
const cpuTime = () => Object.values(process.cpuUsage()).reduce((sum, micros) => sum + micros) / 1000;

const isTimeout = (error) => error?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';

/** Gives what the test throws, if anything. The timeout ends an endless loop without ending the process. */
function attempt({ run, cleanUp }, mutantId, timeout) {
  stryker.activeMutant = mutantId;
  try {
    callTest.runInContext(Object.assign(context, { run }), { timeout });
    return undefined;
  } catch (error) {
    return error;
  } finally {
    stryker.activeMutant = undefined;
    cleanUp();
  }
}

class InProcessRunner {
  constructor(options) {
    this.suites = options.inProcess.suites;
  }

  capabilities() {
    // Otherwise Stryker starts a new process for any mutant that a fixture reaches while the suites load.
    return { reloadEnvironment: true };
  }

  async init() {
    this.loaders = await Promise.all(this.suites.map(({ files, bits }) => compileSuites(files, bits)));
    this.load();
  }

  load() {
    this.tests = this.testsWith(undefined);
  }

  /** The tests with fresh module state, for a mutant in what a module does as it loads. */
  testsWith(mutantId) {
    stryker.activeMutant = mutantId;
    try {
      return new Map(this.loaders.flatMap((load) => load()).map((test) => [test.name, test]));
    } finally {
      stryker.activeMutant = undefined;
    }
  }

  async dryRun() {
    const tests = [...this.tests.values()].map((test) => {
      const { name, fileName } = test;
      const start = cpuTime();
      stryker.currentTestId = name;
      const error = attempt(test);
      stryker.currentTestId = undefined;
      const result = error
        ? { status: TestStatus.Failed, failureMessage: error.stack }
        : { status: TestStatus.Success };
      return { id: name, name, fileName, timeSpentMs: cpuTime() - start, ...result };
    });
    writeFileSync(DURATIONS_FILE, JSON.stringify(tests.map(({ id, timeSpentMs }) => [id, timeSpentMs])));
    return { status: DryRunStatus.Complete, tests, mutantCoverage: stryker.mutantCoverage };
  }

  async mutantRun({ activeMutant, testFilter, mutantActivation }) {
    try {
      this.mutatedTests = mutantActivation === 'static' ? this.testsWith(activeMutant.id) : undefined;
    } catch (error) {
      return { status: MutantRunStatus.Killed, killedBy: [], failureMessage: String(error), nrOfTests: 0 };
    }
    // The quickest tests go first, but for those that killed lately: mutants come in the order of the source.
    this.queue ??= JSON.parse(readFileSync(DURATIONS_FILE, 'utf8')).sort(([, a], [, b]) => a - b);
    const covering = new Set(testFilter ?? this.tests.keys());
    let nrOfTests = 0;
    for (const [place, [id, duration]] of this.queue.entries()) {
      if (!covering.has(id)) continue;
      nrOfTests++;
      const error = this.judge(id, activeMutant.id, Math.ceil(500 + 5 * duration));
      if (!error) continue;
      if (isTimeout(error)) return { status: MutantRunStatus.Timeout };
      this.queue.unshift(...this.queue.splice(place, 1));
      const failureMessage = String(error.message).slice(-200);
      return { status: MutantRunStatus.Killed, killedBy: [id], failureMessage, nrOfTests };
    }
    return { status: MutantRunStatus.Survived, nrOfTests };
  }

  /** An earlier mutant may have damaged shared state, so a failure counts only if the mutant is its cause. */
  judge(id, mutantId, budget) {
    const error = this.attemptWithin(budget, id, mutantId);
    if (!error || !this.attemptWithin(budget, id)) return error;
    this.load();
    const control = attempt(this.tests.get(id));
    if (control) throw new Error(`"${id}" fails without a mutant`, { cause: control });
    const verdict = this.attemptWithin(budget, id, mutantId);
    if (verdict) this.load();
    return verdict;
  }

  /** A timeout counts only once the test has had half its `budget` on the processor, so a busy machine kills no mutant. */
  attemptWithin(budget, id, mutantId) {
    for (let timeout = budget; ; timeout *= 4) {
      const start = cpuTime();
      const tests = (mutantId && this.mutatedTests) || this.tests;
      const error = attempt(tests.get(id), mutantId, timeout);
      if (!isTimeout(error)) return error;
      const spent = cpuTime() - start;
      // The test was cut off without running its `finally` blocks.
      this.load();
      if (spent > budget / 2) return error;
    }
  }
}

const createRunner = Object.assign((options) => new InProcessRunner(options), { inject: ['options'] });

export const strykerPlugins = [declareFactoryPlugin(PluginKind.TestRunner, 'in-process', createRunner)];

export const strykerValidationSchema = { properties: { inProcess: { type: 'object' } } };
