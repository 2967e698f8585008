/** Runs one test to its end, and keeps what its verdict needs as plain data. */

import { formatDiagnostic } from "../../c/diagnostics";
import type { Place } from "../../c/source";
import { EXIT, endingReport, endingTitle, exitStatus } from "../../explain/endings";
import { findLeftovers } from "../../explain/leftovers";
import { formatReport } from "../../explain/report";
import { WarningFilter, warningReport } from "../../explain/warnings";
import type { Setup } from "../../run/load";
import { runPaced } from "../../run/pace";
import { Simulation } from "../../run/simulation";
import { isMistake, ruleOf, type Ending } from "../../target/faults";
import { HandlerWatch } from "./handler-watch";
import { linesOf, textOf } from "./lines";
import type { HandlerRuns } from "./signals/judge";
import { testLinesSoFar } from "./stock/console";
import type { BrokenRule, Problem } from "./test-case";

/** Outputs have one character for each byte. */
export interface TestRun {
  /** The name that the test prints. */
  readonly testName: string;
  readonly output: string;
  /** The output without the lines of signal handlers. */
  readonly ownOutput: string;
  /** All that the user's own kernel printed, from its first line to its last. The outputs above are the test's part. */
  readonly console?: string;
  /** The user's own kernel was stopped at a limit of ticks that the user set. */
  readonly isCutShort?: boolean;
  /** The user's own kernel never came to the test. */
  readonly isStuckAtBoot?: boolean;
  /** Only if the runner was asked to watch them. */
  readonly handlers?: HandlerRuns;
  /** In the order in which they were broken, each once for a line. */
  readonly brokenRules?: readonly BrokenRule[];
  /** The texts of its other warnings, the compiler's first. */
  readonly warnings?: readonly string[];
  /** Its first warning of the kind that only explains what the kernel did. */
  readonly explanation?: string;
  /** The report of the threads and signals that it left behind, if that is no warning. */
  readonly leftovers?: string;
  /** What fails the test whatever it printed: a compile error or a fault. */
  readonly problem?: Problem;
  /** The report of a run that reached the default limit of ticks. */
  readonly unfinished?: string;
  /** Why the test could not be run, although nothing is wrong with it. */
  readonly skipped?: string;
}

export interface RunWatching {
  /** Of a user's own kernel. */
  readonly watchesHandlers?: boolean;
}

/** None if the run was cancelled. */
export async function simulate(
  setup: Setup,
  signal: AbortSignal | undefined,
  { watchesHandlers }: RunWatching = {},
): Promise<TestRun | undefined> {
  let [output, ownOutput, isHandler] = ["", "", (): boolean => false];
  const brokenRules: BrokenRule[] = [];
  const warnings = setup.build.diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, (path) => path));
  let explanation: string | undefined;
  const watch = watchesHandlers ? new HandlerWatch(setup) : undefined;
  const filter = new WarningFilter();
  const simulation: Simulation = new Simulation(setup, {
    print(text) {
      output += text;
      if (!isHandler()) ownOutput += text;
    },
    event: watch && ((event) => (watch.note(event), false)),
    warning(event) {
      if (!filter.isNew(event)) return;
      const { namer } = simulation;
      const message = formatReport(warningReport(namer, event));
      const rule = ruleOf(event.warning);
      const site = "site" in event.warning ? event.warning.site : event.site;
      if (rule !== undefined) brokenRules.push({ rule, message, place: plainPlace(namer.placeOf(site)) });
      else if (isMistake(event.warning)) warnings.push(message);
      else explanation ??= message;
    },
  });
  const isOwn = setup.config.kernel === "own";
  isHandler = () => !isOwn && simulation.target.state.dispatch?.phase === "handler";
  await runPaced(simulation, { betweenTurns: () => signal?.aborted ?? false });
  const { ending } = simulation;
  if (!ending) return undefined;

  const outcome = judgeEnding(simulation, ending);
  const rule = ending.kind === "fault" && ending.fault.kind === "reported" ? ending.fault.rule : undefined;
  if (rule !== undefined && outcome.problem) brokenRules.push({ ...outcome.problem, rule });
  const outputs = isOwn ? splitConsole(output, ending) : { output, ownOutput };
  const left = findLeftovers(simulation.namer);
  if (left?.isWarning) warnings.push(formatReport(left.report));
  const leftovers = left?.isWarning === false ? formatReport(left.report) : undefined;
  simulation.release();
  const handlers = watch?.result(output, outputs.output);
  return {
    testName: setup.config.testName,
    ...outputs,
    handlers,
    brokenRules,
    warnings,
    explanation,
    leftovers,
    ...outcome,
  };
}

/** A kernel that the user has stopped at a limit of ticks cannot shut down, so only the test's own lines are judged. */
function splitConsole(
  console: string,
  ending: Ending,
): Pick<TestRun, "output" | "ownOutput" | "console" | "isCutShort" | "isStuckAtBoot"> {
  const output = textOf(testLinesSoFar(linesOf(console)));
  const isStuckAtBoot = !/^Executing '|^\(\S+\) begin$/m.test(console) && ending.kind !== "returned";
  return {
    output,
    ownOutput: output,
    isStuckAtBoot,
    ...(ending.kind === "tick-limit" ? { isCutShort: true } : { console }),
  };
}

function judgeEnding({ setup, namer }: Simulation, ending: Ending): Pick<TestRun, "problem" | "unfinished"> {
  if (exitStatus(setup, ending) === EXIT.ok) return {};
  const report = endingReport(setup, namer, ending);
  const message = report ? formatReport(report) : endingTitle(namer, ending);
  if (ending.kind === "tick-limit") return { unfinished: message };
  if (ending.kind !== "fault")
    return { problem: { message, kind: ending.kind === "output-limit" ? ending.kind : undefined } };
  const kind = ending.fault.kind === "reported" ? ending.fault.outcome : undefined;
  return { problem: { message, kind, place: plainPlace(namer.placeOf(ending.site)) } };
}

export function plainPlace(place: Place | undefined): Problem["place"] {
  return place && { path: place.file.path, line: place.line, column: place.column };
}
