/** The report of a fault: what happened, in which thread, at which lines, why, and what to try. */

import { count } from "../common/text";
import { NO_SITE, type Site } from "../machine/program";
import type { Namer } from "../run/namer";
import type { Ending, Fault } from "../target/faults";
import { threadOf } from "../target/lookup";
import type { Thread } from "../target/threads";
import { deadlockReport, lockCycleReport, withThreads } from "./deadlock";
import { explainMachineFault } from "./machine-faults";
import { explainMisuse } from "./reference/misuse";
import { hintFor, reportFrom, type Report } from "./report";

/** The parts of a report that depend on the kind of fault. */
export interface Explanation {
  /** A few words that open the title. */
  readonly label: string;
  /** What the thread did, to follow its name and to be followed by the line. */
  readonly action: string;
  readonly details?: readonly string[];
  readonly hint?: string;
}

const MOST_FRAMES = 6;
const THREAD_STARTS = ["run_test", "kernel_thread"];

type FaultEnding = Extract<Ending, { kind: "fault" }>;

export function faultReport(namer: Namer, ending: FaultEnding): Report {
  const report = fullReport(namer, ending);
  return { ...report, hint: hintFor(namer, report.hint) };
}

function fullReport(namer: Namer, { fault, tid, site }: FaultEnding): Report {
  if (fault.kind === "deadlock") return deadlockReport(namer);
  if (fault.kind === "lock-cycle") return lockCycleReport(namer, fault.tids);
  const thread = threadOf(namer.target, tid);
  if (fault.kind === "reported") {
    const report = reportFrom(fault);
    if (fault.showsThreads) return withThreads(namer, report);
    return site === NO_SITE
      ? report
      : { ...report, details: [...report.details, ...callStack(namer, thread, fault.depth)] };
  }
  const { label, action, details = [], hint } = explain(namer, thread, fault);
  return {
    title: `${label} at tick ${namer.target.state.tick}: ${namer.thread(tid)} ${action}${namer.at(site)}`,
    details: [...details, ...callStack(namer, thread)],
    hint,
  };
}

function explain(
  namer: Namer,
  thread: Thread,
  fault: Exclude<Fault, { kind: "deadlock" | "lock-cycle" | "reported" }>,
): Explanation {
  switch (fault.kind) {
    case "bad-access":
    case "bad-call":
    case "bad-index":
    case "bad-free":
    case "bad-array-length":
    case "division":
    case "stack-overflow":
    case "stack-smashed":
      return explainMachineFault(namer, thread, fault);
    default:
      return explainMisuse(namer, thread, fault);
  }
}

/** The calls that led there, innermost first, with a run of the same call told once. */
function callStack(namer: Namer, thread: Thread, depth?: number): string[] {
  const { sites } = namer.target.machine.program;
  const calls: { text: string; times: number }[] = [];
  const stack = (thread.context?.frames ?? []).slice(0, depth).flatMap((frame) => sites[frame.site] ?? []);
  // The calls by which a kernel starts a test or a thread are the same in every report.
  const isStart = (site: Site): boolean => THREAD_STARTS.includes(site.function.symbol.name);
  if (namer.target.config.kernel === "own") stack.splice(0, stack.findIndex(isStart) + 1);
  // Of our library, only the function that the program called is of interest.
  const shown = stack.filter((site, index) => !site.function.isLibrary || !stack[index - 1]?.function.isLibrary);
  for (const site of shown.reverse()) {
    const { symbol, isLibrary } = site.function;
    const text = isLibrary ? symbol.name : `${symbol.name} at ${namer.place(site.place)}`;
    const last = calls.at(-1);
    if (last?.text === text) last.times++;
    else if (calls.push({ text, times: 1 }) > MOST_FRAMES) break;
  }
  if (calls.length < 2) return [];
  const lines = calls.slice(0, MOST_FRAMES).map(({ text, times }, index) => {
    return `${index === 0 ? "in" : "called from"} ${text}${times > 1 ? ` (${count(times, "time")})` : ""}`;
  });
  return calls.length > MOST_FRAMES ? [...lines, "and more"] : lines;
}
