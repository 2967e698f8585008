// The debugger in a user's own kernel.
import { nodeHost } from "../src/host/node/files";
import { load } from "../src/run/load";
import { Simulation } from "../src/run/simulation";
import { Client, timeRow } from "./debug-client";
import { bestTime, type Row } from "./measure";
import { hostAfterEdit, longTest, tests } from "./tree";

const program = `${tests}/${longTest}.c`;
const SAMPLES = 20;

async function runToStop(args: object, host = nodeHost): Promise<Client> {
  const client = new Client(host);
  await client.ask("initialize");
  await client.ask("launch", { program, kernel: "own", ...args });
  await client.ask("setFunctionBreakpoints", { breakpoints: [{ name: "debug_panic" }] });
  await client.go("configurationDone");
  return client;
}

async function measureHistory(client: Client): Promise<Row[]> {
  const { tick: last } = await client.ask("pintoscope/state");
  const slowest = { seek: 0, stepBack: 0 };
  for (let sample = 0; sample < SAMPLES; sample++) {
    const tick = last - 1 - ((sample * 3819) % (last - 10));
    const times = { seek: [], stepBack: [] };
    for (let tries = 0; tries < 2; tries++) {
      times.seek.push(await bestTime(() => client.go("pintoscope/seek", { tick }), 1));
      const threadId = sample % 2 ? 1 : (await client.ask("pintoscope/state")).running;
      times.stepBack.push(await bestTime(() => client.go("stepBack", { threadId }), 1));
      await client.go("pintoscope/seek", { tick: 0 });
    }
    for (const move of ["seek", "stepBack"]) slowest[move] = Math.max(slowest[move], Math.min(...times[move]));
  }
  return [
    timeRow(`the slowest of ${SAMPLES} seeks in ${longTest}, on a user's kernel`, slowest.seek, 100),
    timeRow(`the slowest of ${SAMPLES} steps back in it`, slowest.stepBack, 100),
  ];
}

export async function measure(): Promise<Row[]> {
  const cold = await bestTime(() => runToStop({ stopOnEntry: true }), 1);
  let edits = 0;
  const warm = await bestTime(() => runToStop({ stopOnEntry: true }, hostAfterEdit(++edits)), 3);
  const plain = await bestTime(async () => new Simulation(await load(nodeHost, program, { kernel: "own" })).run(), 2);
  let client: Client;
  const share = plain / (await bestTime(async () => (client = await runToStop({})), 2));
  return [
    timeRow("F5 to the first stop in a user's kernel, cold", cold, 2000),
    timeRow("the same after an edit of thread.c", warm, 400),
    {
      work: `${longTest} on it under the debugger, with history and an unhit breakpoint`,
      measured: `${share.toFixed(2)} of the speed of a plain run`,
      target: "at least 1/2",
      holds: share >= 0.5,
    },
    ...(await measureHistory(client)),
  ];
}
