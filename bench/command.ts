import { bestTime, type Row } from "./measure";
import { command, peakMemory, runProcess } from "./runs";

const TRIES = 15;

export async function measure(): Promise<Row[]> {
  return [await startUp(), ...(await checkPintos(process.env.PINTOS_TESTS))];
}

/** The two commands take turns, so that both meet the same machine. */
async function startUp(): Promise<Row> {
  let [ours, bare] = [Infinity, Infinity];
  for (let i = 0; i < TRIES; i++) {
    bare = Math.min(bare, await bestTime(() => runProcess(process.execPath, ["-e", "0"]), 1));
    ours = Math.min(ours, await bestTime(() => runProcess(process.execPath, [command, "run", "examples/masks.c"]), 1));
  }
  return {
    work: "`pintoscope run` of an example, whole process",
    measured: `${(ours / bare).toFixed(1)} times \`node -e 0\` (${ours.toFixed(0)} ms)`,
    target: "at most 3 times",
    holds: ours / bare <= 3,
  };
}

async function checkPintos(folder: string | undefined): Promise<Row[]> {
  if (folder === undefined) {
    console.error("Set PINTOS_TESTS to a Pintos tree's src/tests/threads to measure check too.");
    return [];
  }
  const seconds = (await bestTime(() => runProcess(process.execPath, [command, "check", folder]), 3)) / 1000;
  const memory = peakMemory(["check", folder]);
  const measured = `${seconds.toFixed(1)} s, ${memory.toFixed(0)} MB`;
  return [
    { work: "`check` of Pintos's thread tests", measured, target: "4 s, 300 MB", holds: seconds <= 4 && memory < 300 },
  ];
}
