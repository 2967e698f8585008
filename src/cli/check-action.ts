import { InputError } from "../common/errors";
import { andList } from "../common/text";
import { EXIT } from "../explain/endings";
import { nodeHost } from "../host/node/files";
import { diskGuard, writeWholeFile } from "../host/node/output-file";
import { perlRunner } from "../host/node/perl";
import { discoverTests } from "../marking/check/discover";
import { formatJUnit } from "../marking/check/junit";
import { outputText } from "../marking/check/lines";
import { judgeAndRecord } from "../marking/check/record";
import { problemOf, type TestRun } from "../marking/check/runner";
import { failed, type TestCase, type Verdict } from "../marking/check/test-case";
import { runOnCores } from "./check-pool";
import { CheckReporter } from "./check-reporter";
import { runOptionsOf } from "./options";
import { openOutput } from "./output-files";
import { absolute, showPath, tell } from "./terminal";

export type CheckFlags = Readonly<
  Record<string, unknown> & { accept?: boolean; writeCk?: boolean; strict?: boolean; junit?: string }
>;

export async function check(paths: readonly string[], flags: CheckFlags): Promise<number> {
  const options = runOptionsOf(flags);
  const { tests, userPrograms } = await discoverTests(nodeHost, paths.map(absolute), options);
  if (userPrograms.length > 0) tell(`Left out, as they hold user programs: ${andList(userPrograms.map(showPath))}.`);
  if (tests.length === 0) {
    const what =
      options.entry === undefined ? "no function `void test_NAME (void)` or `main`" : `no test ${options.entry}`;
    throw new InputError(`nothing to check: there is ${what} in ${andList(paths)}`);
  }

  const inputs = [
    ...tests.flatMap(({ source, expected, checker }) => [source, expected, checker]),
    ...(options.sources ?? []),
  ];
  const guard = diskGuard().protect(inputs, "it is one of the files to check");
  const junit = flags.junit === undefined ? undefined : openOutput("--junit", flags.junit, guard);
  const reporter = new CheckReporter(tests);
  await runOnCores(tests, options, async (test, run, milliseconds) => {
    const verdict = await verdictOf(test, run, flags);
    const output = verdict.kind === "failed" ? outputText(run.console ?? run.output) : "";
    const { brokenRules, warnings, leftovers } = run;
    reporter.add({ test, verdict, output, milliseconds, brokenRules, warnings, leftovers });
  });
  const { results, passed, failures } = reporter.finish();
  junit?.write(formatJUnit(results, showPath));
  junit?.commit();
  if (failures > 0) return EXIT.failure;
  return passed > 0 ? EXIT.ok : EXIT.badInput;
}

async function verdictOf(test: TestCase, run: TestRun, { accept, writeCk, strict }: CheckFlags): Promise<Verdict> {
  const warning =
    strict && !run.problem ? (run.brokenRules?.[0]?.message ?? run.warnings?.[0] ?? run.explanation) : undefined;
  if (warning !== undefined) return failed(`with --strict, a warning is a failure\n${warning}`);
  const guard = diskGuard("expectation").protect([test.source], "it is the test's own C file");
  const writeFile = (path: string, text: string): void => writeWholeFile(path, text, guard);
  const recording = { accept: accept ?? false, writeChecker: writeCk ?? false, writeFile };
  try {
    return await judgeAndRecord({ host: nodeHost, perl: perlRunner() }, test, run, recording);
  } catch (error) {
    if (error instanceof InputError) return { kind: "failed", problem: problemOf(error) };
    throw error;
  }
}
