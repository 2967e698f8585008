/** The other end of a `TestWorker`. */

import { parentPort, workerData } from "node:worker_threads";
import { nodeHost } from "../host/node/files";
import { TestRunner } from "../marking/check/runner";
import type { TestCase } from "../marking/check/test-case";
import type { Options } from "../run/options";

const { options, tests } = workerData as { options: Options; tests: TestCase[] };
const runner = new TestRunner(nodeHost, options, tests);
parentPort?.on("message", (test: TestCase) => void runner.run(test).then((run) => parentPort?.postMessage(run)));
parentPort?.postMessage("ready");
