/** A debug run as plain data, from which anyone can make the same run again. */

import type { Moment } from "../../target/moment";
import type { Options } from "../options";
import { runPaced, type PacedRun } from "../pace";
import type { Simulation } from "../simulation";
import { applyChange, type Edit } from "./edits";

export interface Recording {
  /** These two are what `load` takes: the paths are the host's. */
  readonly program: string;
  readonly options: Options;
  /** The user's files as they were compiled. */
  readonly files: readonly { readonly path: string; readonly text: string }[];
  readonly edits: readonly Edit[];
  /** The furthest moment that the run has reached. */
  readonly furthest: Moment;
}

/**
 * Takes a simulation that has just been made from the recording's program and options through the user's edits, up to
 * the furthest moment. False if it was cancelled.
 */
export async function replayRecording(
  simulation: Simulation,
  { edits, furthest }: Recording,
  betweenTurns?: PacedRun["betweenTurns"],
): Promise<boolean> {
  for (const edit of edits) {
    if ((await runPaced(simulation, { goal: edit.moment, betweenTurns })) === "cancelled") return false;
    applyChange(simulation, edit);
  }
  return (await runPaced(simulation, { goal: furthest, betweenTurns })) !== "cancelled";
}
