/** Builds and runs tests. Judging what they print is left to `judge.ts`. */

import { CompileError } from "../../c/compile-error";
import { formatDiagnostic } from "../../c/diagnostics";
import { InputError } from "../../common/errors";
import type { Host } from "../../common/host";
import { isWithin } from "../../common/paths";
import type { Build } from "../../run/build";
import { UnsupportedTest } from "../../run/choose-scheduler";
import { setUp, type Setup } from "../../run/load";
import type { Options } from "../../run/options";
import { Builds } from "./builds";
import { plainPlace, simulate, type TestRun, type RunWatching } from "./simulate";
import type { Problem, TestCase } from "./test-case";

export type { TestRun };

export class TestRunner {
  private readonly builds: Builds;

  /** With `tests`, all that will be run, a user's own kernel is compiled once for them. */
  constructor(host: Host, options: Options, tests: readonly TestCase[] = []) {
    this.builds = new Builds(host, options, [...new Set(tests.flatMap(({ source }) => source ?? []))]);
  }

  /** Throws an `InputError` if the user's own kernel cannot be built, whichever test it is given. */
  async checkKernel({ source }: TestCase): Promise<void> {
    if (source !== undefined) await this.builds.sharedFor(source);
  }

  /** None if the run was cancelled. */
  async run(test: TestCase, signal?: AbortSignal, watch: RunWatching = {}): Promise<TestRun | undefined> {
    try {
      if (await this.isSwitchedOff(test))
        throw new UnsupportedTest("Make.tests leaves it out; name its file to run it");
      return await simulate(await this.setUp(test), signal, watch);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const why = error instanceof UnsupportedTest ? { skipped: error.message } : { problem: problemOf(error) };
      return { testName: test.name, output: "", ownOutput: "", ...why };
    }
  }

  /** A test that tests.c knows and `make check` does not run, unless the user has named its file. */
  private async isSwitchedOff({ name, source, registeredName, isNamed }: TestCase): Promise<boolean> {
    if (isNamed || source === undefined || registeredName === undefined) return false;
    const tree = await this.builds.treeOf(source);
    return !!tree && isWithin(tree.root, source) && tree.testNames.length > 0 && !tree.testNames.includes(name);
  }

  /** Bad input is an `InputError`. */
  async setUp({ name, source, entry, registeredName }: TestCase): Promise<Setup> {
    if (source === undefined)
      throw new InputError(`it has a checker, but no C file beside it defines the test ${name}`);
    const shared = await this.builds.of(source);
    const build = shared.image ? narrowedTo(shared, source) : shared;
    return setUp(build, entry === undefined ? {} : { entry: registeredName ?? entry });
  }
}

/** A build that holds many tests, as one of their files sees it: without the others' entries and warnings. */
function narrowedTo(build: Build, path: string): Build {
  const otherTests = new Set([...(build.testPaths ?? []), ...(build.image?.tree.testSources ?? [])]);
  otherTests.delete(path);
  const diagnostics = build.diagnostics.filter(({ place }) => !place || !otherTests.has(place.file.path));
  return { ...build, path, testPaths: [path], diagnostics };
}

export function problemOf(error: InputError): Problem {
  if (!(error instanceof CompileError)) return { message: error.message };
  const errors = error.diagnostics.filter(({ severity }) => severity === "error");
  const place = errors.find((diagnostic) => diagnostic.place?.file.isBundled === false)?.place;
  const texts = errors.map((diagnostic) => formatDiagnostic(diagnostic, (path) => path));
  return {
    kind: "compile-error",
    message: ["it does not compile", ...texts].join("\n"),
    place: plainPlace(place),
  };
}
