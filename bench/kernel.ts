import { nodeHost } from "../src/host/node/files";
import { load } from "../src/run/load";
import { Simulation } from "../src/run/simulation";
import { bestTime, type Row } from "./measure";
import { programPath } from "./runs";

const STRETCHES = 100;
const TICKS = 50;

export async function measure(): Promise<Row[]> {
  return [
    await measureRate("switches", "context switches", 2),
    await measureRate("signals", "signals sent and delivered, each with a switch"),
  ];
}

/** The programs never end. A run that is listened to is slower, so a second run counts the events of one stretch. */
async function measureRate(name: string, work: string, least?: number): Promise<Row> {
  const setup = await load(nodeHost, programPath(name), {});
  const timed = new Simulation(setup);
  const time = await bestTime(() => timed.run({ tick: timed.target.state.tick + TICKS }), STRETCHES);
  if (timed.ending) throw new Error(`${name}.c has ended`);

  const counted = name === "switches" ? "switch" : "signal-delivery";
  let count = 0;
  new Simulation(setup, { event: ({ kind }) => ((count += Number(kind === counted)), false) }).run({ tick: TICKS });
  const millions = count / time / 1000;
  return {
    work,
    measured: `${millions.toFixed(1)} million a second`,
    target: least === undefined ? "none" : `${least} million`,
    holds: millions >= (least ?? 0),
  };
}
