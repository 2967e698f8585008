/** Runs tests on the reference kernel. Judging what they print is left to `judge.ts`. */

import { CompileError } from "../../c/compile-error";
import { formatDiagnostic } from "../../c/diagnostics";
import { InputError } from "../../common/errors";
import type { Host } from "../../common/host";
import { EXIT, endingReport, endingTitle, exitStatus } from "../../explain/endings";
import { formatReport } from "../../explain/report";
import type { Ending } from "../../kernel/faults";
import { buildProgram, type Build } from "../../run/build";
import { UnsupportedTest } from "../../run/choose-scheduler";
import { setUp, type Setup } from "../../run/load";
import type { Options } from "../../run/options";
import { runPaced } from "../../run/pace";
import { Simulation } from "../../run/simulation";
import type { Problem, TestCase } from "./test-case";

/** Outputs have one character for each byte. */
export interface TestRun {
  /** The name that the test prints. */
  readonly testName: string;
  readonly output: string;
  /** The output without the lines of signal handlers. */
  readonly ownOutput: string;
  /** What fails the test whatever it printed: a compile error or a fault. */
  readonly problem?: Problem;
  /** The report of a run that reached the default limit of ticks. */
  readonly unfinished?: string;
  /** Why the test could not be run, although nothing is wrong with it. */
  readonly skipped?: string;
}

export class TestRunner {
  /** The tests of a file come one after another, so one build is enough to keep. */
  private last: { readonly path: string; readonly build: Promise<Build> } | undefined;

  constructor(
    private readonly host: Host,
    private readonly options: Options,
  ) {}

  /** None if the run was cancelled. */
  async run(test: TestCase, signal?: AbortSignal): Promise<TestRun | undefined> {
    try {
      return await simulate(await this.setUp(test), signal);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const why = error instanceof UnsupportedTest ? { skipped: error.message } : { problem: problemOf(error) };
      return { testName: test.name, output: "", ownOutput: "", ...why };
    }
  }

  /** Bad input is an `InputError`. */
  async setUp({ name, source, entry, registeredName, needsMlfqs }: TestCase): Promise<Setup> {
    if (source === undefined)
      throw new InputError(`it has a checker, but no C file beside it defines the test ${name}`);
    if (this.last?.path !== source) this.last = { path: source, build: buildProgram(this.host, source, this.options) };
    const build = await this.last.build;
    const isAuto = (build.options.scheduler ?? "auto") === "auto";
    const setup = setUp(build, { ...(entry && { entry }), ...(needsMlfqs && isAuto && { scheduler: "mlfqs" }) });
    return registeredName ? { ...setup, config: { ...setup.config, testName: registeredName } } : setup;
  }
}

async function simulate(setup: Setup, signal: AbortSignal | undefined): Promise<TestRun | undefined> {
  let [output, ownOutput, isHandler] = ["", "", (): boolean => false];
  const simulation = new Simulation(setup, {
    print(text) {
      output += text;
      if (!isHandler()) ownOutput += text;
    },
  });
  isHandler = () => simulation.kernel.state.dispatch?.phase === "handler";
  await runPaced(simulation, { betweenTurns: () => signal?.aborted ?? false });
  const { ending } = simulation;
  return ending && { testName: setup.config.testName, output, ownOutput, ...judgeEnding(simulation, ending) };
}

function judgeEnding({ setup, namer }: Simulation, ending: Ending): Pick<TestRun, "problem" | "unfinished"> {
  if (exitStatus(setup, ending) === EXIT.ok) return {};
  const report = endingReport(setup, namer, ending);
  const message = report ? formatReport(report) : endingTitle(namer, ending);
  if (ending.kind === "tick-limit") return { unfinished: message };
  const place = ending.kind === "fault" ? namer.placeOf(ending.site) : undefined;
  return { problem: { message, place: place && { path: place.file.path, line: place.line, column: place.column } } };
}

export function problemOf(error: InputError): Problem {
  if (!(error instanceof CompileError)) return { message: error.message };
  const errors = error.diagnostics.filter(({ severity }) => severity === "error");
  const place = errors.find((diagnostic) => diagnostic.place?.file.isBundled === false)?.place;
  const texts = errors.map((diagnostic) => formatDiagnostic(diagnostic, (path) => path));
  return {
    message: ["it does not compile", ...texts].join("\n"),
    place: place && { path: place.file.path, line: place.line, column: place.column },
  };
}
