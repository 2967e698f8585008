/** Tells the story of a schedule by replaying it: one that a search has just found, or one that was saved. */

import type { Report } from "../explain/report";
import type { Setup } from "../run/load";
import { runPaced, type Work } from "../run/pace";
import type { Schedule } from "../run/schedule";
import { Simulation } from "../run/simulation";
import type { Finding } from "./bug-detector";
import { tellKernelBug } from "./own-kernel/story";
import { tellBug, type BugReport } from "./story";
import { perform } from "./work";

/** In milliseconds. The user is waiting for the replay to start. */
const LONGEST_WAIT = 5000;

/** `setup` replays the finding's schedule. None if that does not show the bug again. */
export function tellFinding(setup: Setup, finding: Finding, plainOutput: string): Work<BugReport | undefined> {
  return (setup.config.kernel === "own" ? tellKernelBug : tellBug)(setup, finding, plainOutput);
}

/** `setup` replays the schedule. None if that takes too long. */
export async function retell(setup: Setup, schedule: Schedule): Promise<Report | undefined> {
  const deadline = performance.now() + LONGEST_WAIT;
  const isLate = (): boolean => performance.now() > deadline;
  const simulation = new Simulation(setup);
  if ((await runPaced(simulation, { betweenTurns: isLate })) === "cancelled") return undefined;
  const { ending, moment, target } = simulation;
  const kind = ending?.kind === "fault" ? "fault" : schedule.limit === undefined ? "output" : "hang";
  const bug: Finding = { kind, bursts: schedule.ticks, step: moment.step, tick: target.state.tick, ending };
  return (await perform(tellFinding(setup, bug, ""), isLate))?.story;
}
