/** Shares the students out among a worker for each core. A submission that brings its worker down costs no other. */

import { availableParallelism } from "node:os";
import { join } from "node:path";
import { JobWorker } from "../host/node/job-worker";
import type { Course } from "../marking/grade/course";
import type { Marks } from "../marking/grade/grader";
import type { Submission } from "../marking/grade/students";
import type { WorkerData } from "./worker";

/** Each worker has a heap and compiled code of its own. */
const MOST_WORKERS = 8;
/** Runs end by simulated time. This real time is the last resort, for each test of a student. */
const SECONDS_PER_TEST = 30;
const LEAST_SECONDS = 300;

/** The marks are in the order of the submissions. */
export async function markOnCores(
  course: Course,
  submissions: readonly Submission[],
  onDone: () => void,
): Promise<Marks[]> {
  const queue = [...submissions.entries()];
  const all: Marks[] = [];
  const seconds = Math.max(LEAST_SECONDS, SECONDS_PER_TEST * course.tests.length);
  const drain = async (): Promise<void> => {
    let worker: JobWorker<Submission, Marks> | undefined;
    for (let next; (next = queue.shift()); onDone()) {
      const [index, submission] = next;
      worker ??= new JobWorker(join(__dirname, "worker.js"), { course } satisfies WorkerData);
      if (!(await worker.ready)) throw new Error("a worker could not be started");
      const limit = AbortSignal.timeout(1000 * seconds);
      try {
        all[index] = await worker.run(submission, limit);
      } catch (error) {
        const why = limit.aborted ? `it was given up after ${seconds} s` : `Pintoscope failed on it: ${String(error)}`;
        all[index] = { student: submission.student, tests: [], problem: { verdict: "not run", reason: [why] } };
        worker.stop();
        worker = undefined;
      }
    }
    worker?.stop();
  };
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), MOST_WORKERS, queue.length) }, drain));
  return all;
}
