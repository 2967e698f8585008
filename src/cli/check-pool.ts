/** Shares tests out among this thread and a worker for each other core. */

import { availableParallelism } from "node:os";
import { join } from "node:path";
import { nodeHost } from "../host/node/files";
import { JobWorker } from "../host/node/job-worker";
import { TestRunner, type TestRun } from "../marking/check/runner";
import type { TestCase } from "../marking/check/test-case";
import type { Options } from "../run/options";
import { yieldToEventLoop } from "../run/pace";
import type { WorkerData } from "./worker";

/** A worker costs about this much to start, so tests that are done sooner get none. */
const WORKER_DELAY_MS = 150;
/** Each worker has a heap and compiled code of its own. */
const MOST_WORKERS = 7;

type OnRun = (test: TestCase, run: TestRun, milliseconds: number) => Promise<void>;

export async function runOnCores(tests: readonly TestCase[], options: Options, onRun: OnRun): Promise<void> {
  const queue = tests.toSorted((a, b) => Number(isLong(b)) - Number(isLong(a)));
  const drain = async (runner: Pick<TestRunner, "run">): Promise<void> => {
    for (let test; (test = queue.shift());) {
      const start = performance.now();
      const run = await runner.run(test);
      if (run) await onRun(test, run, performance.now() - start);
      await yieldToEventLoop();
    }
  };

  const workers: JobWorker<TestCase, TestRun | undefined>[] = [];
  const busy: Promise<void>[] = [];
  const startWorkers = (): void => {
    while (workers.length < Math.min(availableParallelism() - 1, queue.length, MOST_WORKERS)) {
      const worker = new JobWorker<TestCase, TestRun | undefined>(join(__dirname, "worker.js"), {
        options,
        tests,
      } satisfies WorkerData);
      workers.push(worker);
      void worker.ready.then((isReady) => isReady && busy.push(handled(drain(worker))));
    }
  };
  // A compilation does not return to the event loop, so it would hold the timer back.
  if (queue.filter(isLong).length > 1) startWorkers();
  const timer = setTimeout(startWorkers, WORKER_DELAY_MS);
  try {
    const runner = new TestRunner(nodeHost, options, tests);
    if (queue[0]) await runner.checkKernel(queue[0]);
    await drain(runner);
    await Promise.all(busy);
  } finally {
    clearTimeout(timer);
    for (const worker of workers) worker.stop();
  }
}

/** Tests of the 4.4BSD scheduler spin for minutes of simulated time, so they go first. */
function isLong({ needsMlfqs, name }: TestCase): boolean {
  return needsMlfqs || name.startsWith("mlfqs");
}

/** Prevents an unhandled rejection. Whoever awaits the promise later still gets the error. */
function handled(work: Promise<void>): Promise<void> {
  work.catch(() => undefined);
  return work;
}
