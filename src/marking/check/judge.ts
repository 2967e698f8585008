/** Judges a run by its test's `.expected` and `.ck`. A test that has both must satisfy both. */

import { InputError } from "../../common/errors";
import { readText } from "../../common/files";
import type { Host } from "../../common/host";
import { basename } from "../../common/paths";
import type { SignalName } from "../../target/signals";
import { commonStart, linesOf, outputText, showLine, textOf, withoutStraySpace } from "./lines";
import { asMachineOutput, type PerlRunner } from "./perl";
import { readChecker, type PlainChecker } from "./read-checker";
import type { TestRun } from "./runner";
import { readSignalChecker, type SignalChecker } from "./signals/checker";
import { judgeSignals } from "./signals/judge";
import { FATAL_WORD, Rejection, testLines } from "./stock/console";
import { recogniseChecker, recogniseLibrary, rejectionBy, type Check } from "./stock/recognise";
import { failed, type TestCase, type Verdict } from "./test-case";

export interface Judge {
  readonly host: Host;
  readonly perl: PerlRunner;
  readonly signal?: AbortSignal;
  /** The signals whose messages have lost their mark in one test, and cost no second one. */
  readonly excused?: readonly SignalName[];
}

const HANDLER_LINE = /SIG_[A-Z]+ from /;
const PASSED: Verdict = { kind: "passed" };

/** A broken rule explains a failure, and never causes one. */
export async function judgeRun(judge: Judge, test: TestCase, run: TestRun): Promise<Verdict> {
  const verdict = await judgeOutput(judge, test, run);
  const cause = run.brokenRules?.[0];
  return verdict.kind === "failed" && cause ? { ...verdict, problem: { ...verdict.problem, cause } } : verdict;
}

async function judgeOutput(judge: Judge, test: TestCase, run: TestRun): Promise<Verdict> {
  if (run.skipped !== undefined) return { kind: "skipped", reason: run.skipped };
  if (run.problem) return { kind: "failed", problem: run.problem };
  try {
    const byExpected = test.expected === undefined ? undefined : await judgeByExpected(judge, test.expected, run);
    if (byExpected?.kind === "failed") return byExpected;
    const byChecker = test.checker === undefined ? undefined : await judgeByChecker(judge, test.checker, run);
    if (byExpected && byChecker?.kind === "skipped") {
      return { kind: "passed", note: `by its .expected alone: ${byChecker.reason}` };
    }
    if (!byChecker && !byExpected && run.unfinished) return failed(run.unfinished);
    return byChecker ?? byExpected ?? { kind: "skipped", reason: "it has no .expected or .ck; --accept makes one" };
  } catch (error) {
    if (error instanceof InputError) return failed(error.message);
    throw error;
  }
}

async function judgeByExpected({ host }: Judge, path: string, run: TestRun): Promise<Verdict> {
  const expected = withoutStraySpace(await readText(host, path));
  const [actual = "", own] = [run.output, run.ownOutput].map((output) => withoutStraySpace(outputText(output)));
  if (actual === expected) return run.unfinished ? { kind: "passed", note: "it ran to the limit of ticks" } : PASSED;
  const hint = own === expected ? " in the handlers' lines alone, which --no-signal-messages turns off" : "";
  const message = [`its output differs from ${basename(path)}${hint}`, ...(run.unfinished ? [run.unfinished] : [])];
  return failed(message.join("\n"), { difference: { expected, actual } });
}

async function judgeByChecker(judge: Judge, path: string, run: TestRun): Promise<Verdict> {
  if (run.unfinished) return failed(run.unfinished);
  const text = await readText(judge.host, path);
  const ofSignals = await readSignalChecker(judge.host, path, text);
  if (ofSignals) return judgeBySignalChecker(judge, ofSignals, path, run);
  const plain = readChecker(text);
  if (plain && run.console === undefined) return judgeByPlainChecker(plain, path, run);
  const check = await (plain ? recogniseLibrary(judge.host, path) : recogniseChecker(judge.host, path, text));
  if (!plain || !check) return judgeByProgram(check ? withoutPerl(check) : judge.perl, path, text, run, judge.signal);
  const rejection = rejectionBy(
    (lines) => {
      check(lines);
      if (testLines(lines).length === 0) throw new Rejection("the test printed nothing");
    },
    linesOf(run.console ?? ""),
  );
  return rejection === undefined ? judgeByPlainChecker(plain, path, run) : rejected(path, rejection);
}

async function judgeBySignalChecker(
  judge: Judge,
  checker: SignalChecker,
  path: string,
  run: TestRun,
): Promise<Verdict> {
  const { rule, why, section } = checker;
  const checkConsole = run.console === undefined ? undefined : await recogniseLibrary(judge.host, path);
  const fatal = linesOf(run.output).find((line) => FATAL_WORD.test(line));
  const rejection = checkConsole
    ? rejectionBy(checkConsole, linesOf(run.console ?? ""))
    : fatal && `no line may have PANIC, FAIL or TIMEOUT in it: ${showLine(fatal)}`;
  const ruling = judgeSignals(checker, { ...run, excused: judge.excused });
  const { outcome, problem, wrongMessage, otherLines } = ruling;
  if (rejection === undefined && outcome !== "fail") {
    return {
      kind: "passed",
      otherLines,
      ...(outcome === "undecided" && { isUndecided: true, note: `undecided: ${problem}` }),
    };
  }
  const message = [rejection ?? problem, `Rule ${rule}: ${why}`, `See implementing-signals.md#${section}.`];
  return failed(message.join("\n"), { requirement: { rule, why }, wrongMessage });
}

/** Answers as Perl would for a stock checker. */
function withoutPerl(check: Check): PerlRunner {
  return ({ output }) => {
    const message = rejectionBy(check, linesOf(output));
    return Promise.resolve(message === undefined ? { kind: "passed" } : { kind: "failed", message });
  };
}

/** The handlers' lines are compared only if the expected output has some. */
function judgeByPlainChecker({ alternatives, ignored }: PlainChecker, path: string, run: TestRun): Verdict {
  // Pintos does not take a real kernel's carriage return for part of a line end.
  const split = (output: string): string[] =>
    run.console === undefined ? linesOf(outputText(output)) : linesOf(output.replaceAll("\r", "\\r")).map(outputText);
  const kept = (output: string): string[] =>
    split(output).filter((line) => !ignored.some((pattern) => pattern.test(line)));
  const [all, own] = [kept(run.output), kept(run.ownOutput)];
  const fatal = own.find((line) => FATAL_WORD.test(line));
  if (fatal) return failed(`${basename(path)} fails any output with PANIC, FAIL or TIMEOUT in it: ${showLine(fatal)}`);

  const equals = (left: readonly string[], right: readonly string[]): boolean =>
    left.length === right.length && commonStart(left, right) === left.length;
  if (alternatives.some((expected) => equals(expected, all) || equals(expected, own))) return PASSED;
  const pairs = alternatives.map((expected) => {
    const actual = expected.some((line) => HANDLER_LINE.test(line)) ? all : own;
    return { expected, actual, shared: commonStart(expected, actual) };
  });
  const nearest = pairs.reduce((best, pair) => (pair.shared > best.shared ? pair : best));
  const which = pairs.length > 1 ? `each of the ${pairs.length} in ${basename(path)}; the nearest` : basename(path);
  const difference = { expected: textOf(nearest.expected), actual: textOf(nearest.actual) };
  return failed(`its output differs from ${which}`, { difference });
}

/** A checker that names a signal sees the handlers' lines. Any other is tried without them, and then with them. */
async function judgeByProgram(
  perl: PerlRunner,
  path: string,
  text: string,
  run: TestRun,
  signal?: AbortSignal,
): Promise<Verdict> {
  const { testName, output, ownOutput } = run;
  const outputs = /SIG_[A-Z]/.test(text) || output === ownOutput ? [output] : [ownOutput, output];
  const messages: string[] = [];
  for (const printed of outputs) {
    const job = {
      checkerPath: path,
      checkerText: text,
      testName,
      output: run.console ?? asMachineOutput(testName, printed),
    };
    const answer = await perl(job, signal);
    if (answer.kind === "passed") return PASSED;
    if (answer.kind === "unavailable")
      return { kind: "skipped", reason: `${basename(path)} needs Perl, ${answer.reason}` };
    messages.push(answer.message);
    if (answer.kind === "broken") break;
  }
  return rejected(path, messages[0] ?? "");
}

function rejected(checkerPath: string, why: string): Verdict {
  return failed(`${basename(checkerPath)} does not accept its output\n${why}`.trimEnd());
}
