/** Builds and runs tests. Judging what they print is left to `judge.ts`. */

import { CompileError } from "../../c/compile-error";
import { formatDiagnostic } from "../../c/diagnostics";
import { InputError } from "../../common/errors";
import type { Host } from "../../common/host";
import { buildProgram, type Build } from "../../run/build";
import { UnsupportedTest } from "../../run/choose-scheduler";
import { setUp, type Setup } from "../../run/load";
import type { Options } from "../../run/options";
import { plainPlace, simulate, type TestRun } from "./simulate";
import type { Problem, TestCase } from "./test-case";

export type { TestRun };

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
  async setUp({ name, source, entry, registeredName }: TestCase): Promise<Setup> {
    if (source === undefined)
      throw new InputError(`it has a checker, but no C file beside it defines the test ${name}`);
    if (this.last?.path !== source) this.last = { path: source, build: buildProgram(this.host, source, this.options) };
    const build = await this.last.build;
    return setUp(build, entry === undefined ? {} : { entry: registeredName ?? entry });
  }
}

export function problemOf(error: InputError): Problem {
  if (!(error instanceof CompileError)) return { message: error.message };
  const errors = error.diagnostics.filter(({ severity }) => severity === "error");
  const place = errors.find((diagnostic) => diagnostic.place?.file.isBundled === false)?.place;
  const texts = errors.map((diagnostic) => formatDiagnostic(diagnostic, (path) => path));
  return {
    message: ["it does not compile", ...texts].join("\n"),
    place: plainPlace(place),
  };
}
