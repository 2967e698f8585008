import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { TestRun } from "../../marking/check/runner";
import type { TestCase } from "../../marking/check/test-case";
import type { Options } from "../../run/options";

/** A `TestRunner` on a thread of its own. It takes one test at a time. */
export class TestWorker {
  private readonly worker: Worker;
  /** Settles when the worker has loaded its code. It is false if that failed, or if the worker was stopped first. */
  readonly ready: Promise<boolean>;

  constructor(script: string, data: { readonly options: Options; readonly tests: readonly TestCase[] }) {
    this.worker = new Worker(script, { workerData: data });
    this.ready = Promise.race([
      once(this.worker, "message").then(() => true),
      once(this.worker, "exit").then(() => false),
    ]).catch(() => false);
  }

  async run(test: TestCase): Promise<TestRun | undefined> {
    this.worker.postMessage(test);
    const [run] = (await once(this.worker, "message")) as [TestRun | undefined];
    return run;
  }

  stop(): void {
    void this.worker.terminate();
  }
}
