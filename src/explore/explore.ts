/** Searches the schedules of a program for a bug. */

import type { Report } from "../explain/report";
import type { Setup } from "../run/load";
import { applySchedule, makeSchedule, type Schedule } from "../run/schedule";
import { coverageReport, type Coverage } from "./coverage";
import type { Finding } from "./bug-detector";
import { placesReport } from "./own-kernel/report";
import { KernelSearch } from "./own-kernel/search";
import { tellFinding } from "./replay-story";
import { Search, type Plan } from "./search";
import { DEFAULT_BUDGET, STALL_SLICES, sliceOf } from "./settings";
import type { BugReport } from "./story";
import type { SeenWarning } from "./warning-log";
import { perform } from "./work";

export interface ExploreOptions extends Partial<Omit<Plan, "seed">> {
  /** In seconds. */
  readonly budget?: number;
  /** Ends the search with what it has covered so far. */
  readonly signal?: AbortSignal;
  /** Called about every 10 ms, with the share of the budget that is spent. */
  readonly onProgress?: (coverage: Coverage, spent: number) => void;
}

interface Seen {
  readonly coverage: Coverage;
  readonly warnings: readonly SeenWarning[];
  /** What the plain run left undone, if that is no warning. */
  readonly note: Report | undefined;
}

export type Exploration = Seen &
  (
    | ({ readonly kind: "bug"; readonly schedule: Schedule } & BugReport)
    | { readonly kind: "no-bug" | "cancelled"; readonly report: Report }
  );

/** In milliseconds: how long a counterexample is shortened for. */
const SHORTENING = 1000;

/** A bug is reported only when a fresh replay of its schedule has shown it again. */
export async function explore(setup: Setup, options: ExploreOptions = {}): Promise<Exploration> {
  const { budget = DEFAULT_BUDGET, signal, onProgress } = options;
  const plan: Plan = {
    preemptions: options.preemptions ?? Infinity,
    random: options.random ?? true,
    seed: setup.options.seed ?? 0,
    stall: options.stall ?? STALL_SLICES * sliceOf(setup.config),
    sameOutput: options.sameOutput ?? false,
  };
  const search = setup.config.kernel === "own" ? new KernelSearch(setup, plan) : new Search(setup, plan);
  const start = performance.now();
  let foundAt: number | undefined;
  let stoppedBy: "budget" | "user" | undefined;
  await perform(search.run(), () => {
    const now = performance.now();
    const spent = (now - start) / (1000 * budget);
    onProgress?.(search.coverage, Math.min(spent, 1));
    if (signal?.aborted) stoppedBy = "user";
    else if (search.finding ? now > (foundAt ??= now) + SHORTENING : spent >= 1) stoppedBy = "budget";
    return stoppedBy !== undefined;
  });

  const { coverage, finding } = search;
  const { warnings, note } = search.log;
  if (finding) return { kind: "bug", coverage, warnings, note, ...(await replay(setup, finding, search.plainOutput)) };
  const mistakes = warnings.filter(({ isMistake }) => isMistake).length;
  const report = (coverage.places ? placesReport : coverageReport)(setup, { coverage, ...plan, stoppedBy, mistakes });
  return { kind: stoppedBy === "user" ? "cancelled" : "no-bug", coverage, warnings, note, report };
}

async function replay(
  setup: Setup,
  finding: Finding,
  plainOutput: string,
): Promise<BugReport & { schedule: Schedule }> {
  const schedule = makeSchedule(setup, finding.bursts, finding.ending ? undefined : finding.tick + 1);
  const replayed = { ...setup, config: applySchedule(setup.config, schedule) };
  const bugReport = await perform(tellFinding(replayed, finding, plainOutput), () => false);
  if (!bugReport) throw new Error(`a replay did not show the ${finding.kind} that the search found`);
  return { schedule, ...bugReport };
}
