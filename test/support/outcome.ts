/** Runs a program to its end, for those who want only the result. */

import { decodeConsole } from "../../src/common/text";
import { endingReport, exitStatus } from "../../src/explain/endings";
import type { Report } from "../../src/explain/report";
import { WarningFilter, warningReport } from "../../src/explain/warnings";
import type { Ending } from "../../src/target/faults";
import type { Setup } from "../../src/run/load";
import { runPaced } from "../../src/run/pace";
import { Simulation } from "../../src/run/simulation";

export interface Outcome {
  /** It stands at the end of the run. */
  readonly simulation: Simulation;
  readonly ending: Ending;
  readonly status: number;
  readonly output: string;
  readonly warnings: readonly Report[];
  /** None for a normal ending. */
  readonly report: Report | undefined;
}

/** None if the run was cancelled. */
export async function runToEnd(setup: Setup, signal?: AbortSignal): Promise<Outcome | undefined> {
  let printed = "";
  const warnings: Report[] = [];
  const filter = new WarningFilter();
  const simulation: Simulation = new Simulation(setup, {
    print: (text) => void (printed += text),
    warning: (event) => void (filter.isNew(event) && warnings.push(warningReport(simulation.namer, event))),
  });
  await runPaced(simulation, { betweenTurns: () => signal?.aborted ?? false });
  const { ending, namer } = simulation;
  if (!ending) return undefined;
  const report = endingReport(setup, namer, ending);
  return { simulation, ending, status: exitStatus(setup, ending), output: decodeConsole(printed), warnings, report };
}
