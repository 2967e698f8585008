import path from "node:path";
import v8 from "node:v8";
import vm from "node:vm";
import { Client, sourceFile, timeRow } from "./debug-client";
import { bestTime, type Row } from "./measure";
import { programPath, runHere } from "./runs";

const TICKS = 100_000;
const SAMPLES = 20;

async function runToStop(program: string, args: object, reason: string): Promise<Client> {
  const client = await new Client().launch(program, args);
  const stop = await client.go("configurationDone");
  if (stop.reason !== reason) throw new Error(`${program} stopped because ${stop.description}`);
  return client;
}

async function measureSlowdown(name: string, work: string): Promise<Row> {
  const options = { maxTicks: 1e9 };
  const plain = await bestTime(() => runHere(programPath(name), options), 3);
  const share = plain / (await bestTime(() => runToStop(programPath(name), options, "end"), 3));
  return {
    work: `${work} under the debugger, with history and an unhit breakpoint`,
    measured: `${share.toFixed(2)} of the speed of a plain run`,
    target: "at least 1/2",
    holds: share >= 0.5,
  };
}

/** From when the request is due, so the wait for the run's turn to end counts too. */
async function measurePause(): Promise<Row> {
  const program = sourceFile("spin.c", "int main (void) { while (1); }\n");
  const client = await runToStop(program, { stopOnEntry: true, maxTicks: 1e12 }, "entry");
  let worst = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    await client.ask("continue");
    const due = performance.now() + 20 + sample;
    await new Promise((resolve) => setTimeout(resolve, 20 + sample));
    await client.go("pause");
    worst = Math.max(worst, performance.now() - due);
  }
  return timeRow(`Pause inside \`while (1);\`, the slowest of ${SAMPLES}`, worst, 100);
}

function liveMegabytes(): number {
  v8.setFlagsFromString("--expose-gc");
  const collect = vm.runInNewContext("gc");
  collect();
  collect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

/** Each time is the less of two tries, which come from different places. */
async function measureHistory(threads: number): Promise<Row[]> {
  const args = { defines: [`THREADS=${threads}`], maxTicks: TICKS, signalMessages: false, stopOnEntry: true };
  const client = await runToStop(programPath("busy"), args, "entry");
  const before = liveMegabytes();
  await client.go("continue");
  const megabytes = liveMegabytes() - before;

  const slowest = { seek: 0, stepBack: 0 };
  for (let sample = 0; sample < SAMPLES; sample++) {
    const tick = TICKS - 1 - ((sample * 38_197) % (TICKS - 1000));
    const times = { seek: [], stepBack: [] };
    // main has slept since tick 0, so a step back in it crosses the whole run.
    for (const threadId of [1, 3 + (sample % threads)]) {
      for (let tries = 0; tries < 2; tries++) {
        times.seek.push(await bestTime(() => client.go("pintoscope/seek", { tick }), 1));
        times.stepBack.push(await bestTime(() => client.go("stepBack", { threadId }), 1));
        await client.go("pintoscope/seek", { tick: 0 });
      }
      for (const move of ["seek", "stepBack"])
        slowest[move] = Math.max(slowest[move], Math.min(...times[move].splice(0)));
    }
  }
  const run = `a busy run of ${TICKS.toLocaleString("en")} ticks and ${threads.toLocaleString("en")} threads`;
  return [
    timeRow(`the slowest of ${2 * SAMPLES} seeks in ${run}`, slowest.seek, 100),
    timeRow(`the slowest of ${2 * SAMPLES} steps back in it`, slowest.stepBack, 100),
    { work: "its history", measured: `${megabytes.toFixed(0)} MB`, target: "under 256 MB", holds: megabytes < 256 },
  ];
}

export async function measure(): Promise<Row[]> {
  const launch = () => runToStop(path.resolve("examples/sig-kill.c"), { stopOnEntry: true }, "entry");
  return [
    timeRow("launch to first stop, in a running editor", await bestTime(launch), 50),
    await measurePause(),
    await measureSlowdown("arithmetic", "arithmetic loops"),
    await measureSlowdown("arrays", "array loops"),
    await measureSlowdown("recursion", "recursive calls"),
    ...(await measureHistory(10)),
    ...(await measureHistory(1000)),
  ];
}
