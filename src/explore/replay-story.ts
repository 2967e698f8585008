/** Tells the story of a saved schedule again, as the search told it when it found the bug. */

import type { Report } from "../explain/report";
import type { Setup } from "../run/load";
import { runPaced } from "../run/pace";
import type { Schedule } from "../run/schedule";
import { Simulation } from "../run/simulation";
import type { Finding } from "./bug-detector";
import { tellBug } from "./story";
import { perform } from "./work";

/** In milliseconds. The user is waiting for the replay to start. */
const LONGEST_WAIT = 5000;

/** `setup` replays the schedule. None if that takes too long. */
export async function retell(setup: Setup, schedule: Schedule): Promise<Report | undefined> {
  const deadline = performance.now() + LONGEST_WAIT;
  const isLate = (): boolean => performance.now() > deadline;
  const simulation = new Simulation(setup);
  if ((await runPaced(simulation, { betweenTurns: isLate })) === "cancelled") return undefined;
  const { ending, moment, target } = simulation;
  const kind = ending?.kind === "fault" ? "fault" : schedule.limit === undefined ? "output" : "hang";
  const bug: Finding = { kind, bursts: schedule.ticks, step: moment.step, tick: target.state.tick, ending };
  return (await perform(tellBug(setup, bug, ""), isLate))?.story;
}
