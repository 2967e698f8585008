/** The script of the threads among which `check` shares its tests, and `grade` its students. */

import { workerData } from "node:worker_threads";
import { nodeHost } from "../host/node/files";
import { serveJobs } from "../host/node/job-worker";
import { perlRunner } from "../host/node/perl";
import { TestRunner } from "../marking/check/runner";
import type { TestCase } from "../marking/check/test-case";
import type { Course } from "../marking/grade/course";
import { Grader } from "../marking/grade/grader";
import type { Submission } from "../marking/grade/students";
import type { Options } from "../run/options";

export type WorkerData =
  { readonly course: Course } | { readonly options: Options; readonly tests: readonly TestCase[] };

const data = workerData as WorkerData;
if ("course" in data) {
  const grader = new Grader(nodeHost, perlRunner(), data.course);
  serveJobs((submission: Submission) => grader.mark(submission));
} else {
  const runner = new TestRunner(nodeHost, data.options, data.tests);
  serveJobs((test: TestCase) => runner.run(test));
}
