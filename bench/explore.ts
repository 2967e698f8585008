import { spawnSync } from "node:child_process";
import { basename } from "node:path";
import { racePrograms } from "../test/explore/samples";
import { bestTime, type Row } from "./measure";
import { command, peakMemory } from "./runs";

export async function measure(): Promise<Row[]> {
  return [await slowestBug(), fullBudget()];
}

function findBug(file: string): void {
  const { status, stderr } = spawnSync(process.execPath, [command, "explore", file], { encoding: "utf8" });
  if (status !== 1) throw new Error(`explore found no bug in ${file}: ${stderr}`);
}

async function slowestBug(): Promise<Row> {
  const { wrong } = racePrograms(".");
  let slowest = { file: "", time: 0 };
  for (const file of wrong) {
    const time = await bestTime(() => findBug(file), 3);
    if (time > slowest.time) slowest = { file, time };
  }
  return {
    work: `\`explore\` of the slowest of ${wrong.length} sample races, whole process`,
    measured: `${slowest.time.toFixed(0)} ms (${basename(slowest.file)})`,
    target: "1 s",
    holds: slowest.time <= 1000,
  };
}

/** Under mlfqs each tick makes a new state, so the search takes all of its budget. */
function fullBudget(): Row {
  const memory = peakMemory(["explore", "examples/races/philosophers-right.c", "--scheduler", "mlfqs"]);
  return {
    work: "`explore` for its whole budget of 10 s",
    measured: `${memory.toFixed(0)} MB`,
    target: "300 MB",
    holds: memory < 300,
  };
}
