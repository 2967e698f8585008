// npm run fuzz -- [ROUNDS [FIRST-SEED [TARGET]]]
// Each target runs in a worker with capped memory, which is ended if a batch of inputs hangs.
import fs from "node:fs";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { kernelTargets, readerTargets } from "../board/fuzz-targets";
import { frontEndTargets } from "../c/fuzz-targets";
import { evaluatorTarget } from "../debugger/fuzz-targets";
import { scheduleTarget } from "../explore/fuzz-targets";
import { draftTarget } from "../language/fuzz-targets";
import { checkTargets } from "../marking/check/fuzz-targets";
import { type Failure, fuzz, type FuzzTarget } from "./mutate";

const TARGETS: readonly FuzzTarget[] = [
  ...frontEndTargets,
  ...readerTargets,
  ...kernelTargets,
  ...checkTargets,
  evaluatorTarget,
  scheduleTarget,
  draftTarget,
];

const BATCH = 10;
const HANG_MILLISECONDS = 30_000;
const MEMORY_MB = 512;

async function work({ index, firstSeed, rounds }) {
  for (let done = 0; done < rounds; done += BATCH) {
    const failures = await fuzz(TARGETS[index], firstSeed + done, Math.min(BATCH, rounds - done));
    parentPort.postMessage({ failures, nextSeed: firstSeed + done + BATCH });
  }
}

function supervise(index: number, firstSeed: number, rounds: number): Promise<Failure[]> {
  const worker = new Worker(new URL(import.meta.url), {
    workerData: { index, firstSeed, rounds },
    resourceLimits: { maxOldGenerationSizeMb: MEMORY_MB, stackSizeMb: 1 },
  });
  const found: Failure[] = [];
  let seed = firstSeed;
  const giveUp = (reason: string) => {
    found.push({ seed, input: "", problem: `${reason}, within ${BATCH} seeds from this one` });
    void worker.terminate();
  };
  const watchdog = setTimeout(() => giveUp("hung"), HANG_MILLISECONDS);
  worker.on("message", ({ failures, nextSeed }) => {
    found.push(...failures);
    seed = nextSeed;
    watchdog.refresh();
  });
  worker.on("error", (error) => giveUp(error.message));
  return new Promise((resolve) => worker.on("exit", () => resolve(found))).finally(() => clearTimeout(watchdog));
}

async function main([rounds = "2000", firstSeed = "1", only]: string[]) {
  for (const [index, { name }] of TARGETS.entries()) {
    if (only !== undefined && only !== name) continue;
    const failures = await supervise(index, Number(firstSeed), Number(rounds));
    console.log(`${name}: ${rounds} inputs, ${failures.length} failures`);
    for (const { seed, input, problem } of failures) {
      const path = `.cache/fuzz-${name}-${seed}.txt`;
      fs.writeFileSync(path, input);
      console.log(`${path}: ${problem}`);
      process.exitCode = 1;
    }
  }
}

await (isMainThread ? main(process.argv.slice(2)) : work(workerData));
