/** How a run ended: its report, its closing summary and its exit status. */

import { count } from "../common/text";
import type { Setup } from "../run/load";
import type { Namer } from "../run/namer";
import type { Ending } from "../target/faults";
import { cluesOf, faultyCallClue, livingThreads, threadTable } from "./deadlock";
import { faultReport } from "./faults";
import type { Report } from "./report";

export const EXIT = { ok: 0, failure: 1, badInput: 2, limit: 3 } as const;

export function exitStatus({ options }: Setup, ending: Ending): number {
  switch (ending.kind) {
    case "returned":
      return ending.value & 0xff;
    case "powered-off":
      return ending.status & 0xff;
    case "only-idle":
      return EXIT.ok;
    case "tick-limit":
      return options.maxTicks === undefined ? EXIT.limit : EXIT.ok;
    case "output-limit":
      return EXIT.limit;
    case "fault":
      return EXIT.failure;
  }
}

/** None for a normal ending, which a limit that the user set is. The run must stand at its end. */
export function endingReport(setup: Setup, namer: Namer, ending: Ending): Report | undefined {
  if (ending.kind === "fault") return faultReport(namer, ending);
  if (exitStatus(setup, ending) !== EXIT.limit || (ending.kind !== "tick-limit" && ending.kind !== "output-limit")) {
    return undefined;
  }
  const threads = livingThreads(namer);
  const faultyCall = faultyCallClue(namer, threads);
  return {
    title: endingTitle(namer, ending),
    details: [
      ...threadTable(
        namer,
        threads.map(({ tid }) => tid),
      ),
      ...cluesOf(namer, threads).map(({ fact }) => fact),
    ],
    hint: faultyCall
      ? faultyCall.hint
      : ending.kind === "tick-limit"
        ? "if the test is meant to run for ever or for longer, set a limit of your own with --max-ticks"
        : "look for a loop that prints without end, or stop it sooner with --max-ticks",
  };
}

/** One line. */
export function endingTitle(namer: Namer, ending: Ending): string {
  const { config, state, maxTicks, maxOutput } = namer.target;
  const when = `at tick ${state.tick}`;
  switch (ending.kind) {
    case "returned":
      return config.isTest ? `${config.testName} finished ${when}` : `main returned ${ending.value} ${when}`;
    case "powered-off":
      return `${namer.thread(state.running)} powered the machine off ${when}, with status ${ending.status}`;
    case "only-idle":
      return `every thread had ended ${when}`;
    case "tick-limit":
      return `the run reached its limit of ${count(maxTicks, "tick")}`;
    case "output-limit":
      return `the run reached its limit of ${maxOutput / 2 ** 20} MB of output ${when}`;
    case "fault":
      return faultReport(namer, ending).title;
  }
}

/** The closing line, with the kernel's main settings. A second line may say which kernel ran. */
export function summary(setup: Setup, namer: Namer, ending: Ending): string {
  const { ticks, testName } = setup.config;
  const hasReport = ending.kind === "fault" || endingReport(setup, namer, ending) !== undefined;
  const outcome = hasReport ? `${testName} stopped at tick ${namer.target.state.tick}` : endingTitle(namer, ending);
  const timing = { even: "", seeded: `, seed ${setup.options.seed}`, listed: ", saved schedule" }[ticks.kind];
  const { settings, note } = namer.target.describe(setup.build.tree !== undefined);
  return `${outcome} (${settings}${timing})${note === undefined ? "" : `\n${note}`}`;
}
