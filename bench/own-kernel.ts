// `run` and `check` on a user's own kernel.
import { nodeHost } from "../src/host/node/files";
import { buildProgram } from "../src/run/build";
import { load, setUp } from "../src/run/load";
import { Simulation } from "../src/run/simulation";
import { hostWith, KERNEL } from "../test/board/mistakes/variant";
import { X86_64 } from "../test/board/x86-64";
import { timeRow } from "./debug-client";
import { bestTime, type Row } from "./measure";
import { command, peakMemory, runProcess } from "./runs";
import { hostAfterEdit, shortTest, tests } from "./tree";

const TRIES = 3;

const timeOf = (...args: string[]) =>
  bestTime(() => runProcess(process.execPath, [command, ...args, "--kernel", "own"]), 1);

export async function measure(): Promise<Row[]> {
  const wideTests = process.env.PINTOS_X86_64_TESTS;
  const wide = wideTests === undefined ? [] : [await checkRow("an x86-64 tree's tests", wideTests, 12)];
  return [
    await checkRow("a solved tree's tests", tests, 6),
    ...wide,
    await refereeRow(),
    ...(await runRows()),
    await wideRow(),
  ];
}

async function checkRow(what: string, folder: string, most: number): Promise<Row> {
  const seconds = (await bestTime(() => timeOf("check", folder), TRIES)) / 1000;
  const memory = peakMemory(["check", folder, "--kernel", "own"]);
  return {
    work: `\`check\` of ${what}, on its own kernel`,
    measured: `${seconds.toFixed(1)} s, ${memory.toFixed(0)} MB`,
    target: `${most} s, 400 MB`,
    holds: seconds <= most && memory <= 400,
  };
}

/** The two take turns, so that both meet the same machine. */
async function ratioRow(work: string, most: number, slower: () => unknown, faster: () => unknown): Promise<Row> {
  let [slow, fast] = [Infinity, Infinity];
  for (let i = 0; i < TRIES; i++) {
    fast = Math.min(fast, await bestTime(faster, 1));
    slow = Math.min(slow, await bestTime(slower, 1));
  }
  return {
    work,
    measured: `${(slow / fast).toFixed(2)} times`,
    target: `at most ${most} times`,
    holds: slow / fast <= most,
  };
}

function refereeRow(): Promise<Row> {
  const work = "`check` with the referee, against without it";
  return ratioRow(
    work,
    1.5,
    () => timeOf("check", tests),
    () => timeOf("check", tests, "--rules-off", "all"),
  );
}

async function runRows(): Promise<Row[]> {
  const cold = await bestTime(() => timeOf("run", shortTest), TRIES);
  let edits = 0;
  const runEdited = async () => new Simulation(await load(hostAfterEdit(++edits), shortTest, { kernel: "own" })).run();
  await runEdited();
  return [
    timeRow("`run` of one short test on it, whole process", cold, 1500),
    timeRow("again after an edit of thread.c, in a running editor", await bestTime(runEdited), 300),
  ];
}

function wideRow(): Promise<Row> {
  const work = "the tests of our test kernel on the x86-64, against the i386";
  return ratioRow(
    work,
    2,
    () => runAll(hostWith(X86_64)),
    () => runAll(nodeHost),
  );
}

async function runAll(host): Promise<void> {
  const build = await buildProgram(host, `${KERNEL}/threads/thread.c`, { kernel: "own" });
  for (const entry of build.image.tests.listed.keys()) {
    const simulation = new Simulation(setUp(build, { entry }));
    simulation.run();
    if (simulation.ending.kind !== "returned") throw new Error(`${entry} did not end normally`);
    simulation.release();
  }
}
