import { once } from "node:events";
import { parentPort, Worker } from "node:worker_threads";

/** A thread that takes one job at a time. Its script calls `serveJobs`. */
export class JobWorker<Job, Result> {
  private readonly worker: Worker;
  /** Settles when the worker has loaded its code. It is false if that failed, or if the worker was stopped first. */
  readonly ready: Promise<boolean>;

  constructor(script: string, data: unknown) {
    this.worker = new Worker(script, { workerData: data });
    this.ready = Promise.race([
      once(this.worker, "message").then(() => true),
      once(this.worker, "exit").then(() => false),
    ]).catch(() => false);
  }

  /** It is rejected if the worker fails, or if the signal aborts. The worker must then be stopped. */
  async run(job: Job, signal?: AbortSignal): Promise<Result> {
    this.worker.postMessage(job);
    const [result] = (await once(this.worker, "message", { signal })) as [Result];
    return result;
  }

  stop(): void {
    void this.worker.terminate();
  }
}

/** The other end of a `JobWorker`. */
export function serveJobs(work: (job: never) => Promise<unknown>): void {
  parentPort?.on("message", (job) => void work(job as never).then((result) => parentPort?.postMessage(result)));
  parentPort?.postMessage("ready");
}
