import { nodeHost } from "../host/node/files";
import { OutputFile, writeWholeFile } from "../host/node/output-file";
import { perlRunner } from "../host/node/perl";
import { discoverTests } from "../simulation/check/discover";
import { formatJUnit } from "../simulation/check/junit";
import { outputText } from "../simulation/check/lines";
import { judgeAndRecord } from "../simulation/check/record";
import { problemOf, type TestRun } from "../simulation/check/runner";
import type { TestCase, Verdict } from "../simulation/check/test-case";
import { InputError } from "../simulation/errors";
import { EXIT } from "../simulation/explain/endings";
import { andList } from "../simulation/explain/words";
import { runOnCores } from "./check-pool";
import { CheckReporter } from "./check-reporter";
import { runOptionsOf } from "./options";
import { absolute, showPath, tell } from "./terminal";

export type CheckFlags = Readonly<Record<string, unknown> & { accept?: boolean; writeCk?: boolean; junit?: string }>;

export async function check(paths: readonly string[], flags: CheckFlags): Promise<number> {
  const options = runOptionsOf(flags);
  const { tests, userPrograms } = await discoverTests(nodeHost, paths.map(absolute), options);
  if (userPrograms.length > 0) tell(`Left out, as they hold user programs: ${andList(userPrograms.map(showPath))}.`);
  if (tests.length === 0) {
    const what =
      options.entry === undefined ? "no function `void test_NAME (void)` or `main`" : `no test ${options.entry}`;
    throw new InputError(`nothing to check: there is ${what} in ${andList(paths)}`);
  }

  const junit = flags.junit === undefined ? undefined : new OutputFile(absolute(flags.junit));
  const reporter = new CheckReporter(tests);
  await runOnCores(tests, options, async (test, run, milliseconds) => {
    const verdict = await verdictOf(test, run, flags);
    reporter.add({ test, verdict, output: verdict.kind === "failed" ? outputText(run.output) : "", milliseconds });
  });
  const { results, passed, failed } = reporter.finish();
  junit?.write(formatJUnit(results, showPath));
  junit?.commit();
  if (failed > 0) return EXIT.failure;
  return passed > 0 ? EXIT.ok : EXIT.badInput;
}

async function verdictOf(test: TestCase, run: TestRun, { accept, writeCk }: CheckFlags): Promise<Verdict> {
  const recording = { accept: accept ?? false, writeChecker: writeCk ?? false, writeFile: writeWholeFile };
  try {
    return await judgeAndRecord({ host: nodeHost, perl: perlRunner() }, test, run, recording);
  } catch (error) {
    if (error instanceof InputError) return { kind: "failed", problem: problemOf(error) };
    throw error;
  }
}
