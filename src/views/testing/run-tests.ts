/** Does one action on each chosen test, and shows the verdicts in the Testing view. */

import * as vscode from "vscode";
import { ignoreInputError } from "../../common/errors";
import { plainText } from "../../common/text";
import { linesOf, problemLines } from "../../marking/check/lines";
import { TestRunner } from "../../marking/check/runner";
import type { Problem, Verdict } from "../../marking/check/test-case";
import { yieldToEventLoop } from "../../run/pace";
import { directOptions } from "../choose-setup";
import { ruleLink, SHOW_MANUAL } from "../manual";
import { OUTPUT_DIFFERS, RULE_BROKEN } from "./contributions";
import type { ListedTest } from "./tree";

export interface TestJob extends ListedTest {
  /** It has the options of the test's file, and with them the kernel to run on. */
  readonly runner: TestRunner;
  readonly signal: AbortSignal;
  readonly isOnlyTest: boolean;
  print(text: string): void;
}

/** None if it was cancelled. */
export type TestAction = (job: TestJob) => Promise<Verdict | undefined>;

const MAX_OUTPUT_LINES = 2000;

export async function runTests(run: vscode.TestRun, tests: readonly ListedTest[], action: TestAction): Promise<void> {
  const stop = new AbortController();
  const { signal } = stop;
  const listener = run.token.onCancellationRequested(() => stop.abort());
  const runnerFor = runnerCache();
  for (const { item } of tests) run.enqueued(item);
  for (const listed of tests) {
    await yieldToEventLoop();
    if (run.token.isCancellationRequested) break;
    const print = (text: string): void => run.appendOutput(terminalText(text), undefined, listed.item);
    const start = performance.now();
    run.started(listed.item);
    const runner = await runnerFor(listed).catch(ignoreInputError);
    // The user has not said which kernel to run on.
    if (!runner) break;
    const verdict = await action({
      ...listed,
      // A test that Make.tests leaves out still runs when the user asks for it alone.
      test: { ...listed.test, isNamed: tests.length === 1 },
      runner,
      signal,
      isOnlyTest: tests.length === 1,
      print,
    });
    if (verdict && !signal.aborted) report(run, listed, verdict, performance.now() - start);
  }
  listener.dispose();
}

/** A runner keeps what it has compiled, so it is used again while the folder and the options stay the same. */
function runnerCache(): (listed: ListedTest) => Promise<TestRunner> {
  let last: { key: string; runner: TestRunner } | undefined;
  return async ({ item, test, host }) => {
    const options = item.uri ? await directOptions(item.uri, {}, test.entry) : {};
    const key = JSON.stringify([item.parent?.id, options]);
    if (last?.key !== key) last = { key, runner: new TestRunner(host, options) };
    return last.runner;
  };
}

function report(run: vscode.TestRun, listed: ListedTest, verdict: Verdict, milliseconds: number): void {
  const { item, test } = listed;
  const note = verdict.kind === "skipped" ? verdict.reason : verdict.kind === "passed" ? verdict.note : undefined;
  // An icon alone would not say why a test was skipped, or how much a pass means.
  item.description = note && plainText(note);
  if (note) run.appendOutput(terminalText(`${test.name} ${verdict.kind}: ${note}`), undefined, item);
  switch (verdict.kind) {
    case "passed":
      return run.passed(item, milliseconds);
    case "skipped":
      return run.skipped(item);
    case "failed":
      return run.failed(
        item,
        [...causeOf(verdict.problem, listed), testMessageOf(verdict.problem, listed)],
        milliseconds,
      );
  }
}

/** The first broken rule, at its line in the kernel. Its button starts the debugger there. */
function causeOf({ cause }: Problem, { host }: ListedTest): vscode.TestMessage[] {
  if (!cause) return [];
  const { message, place, rule } = cause;
  const text = new vscode.MarkdownString().appendCodeblock(message.replaceAll("```", "'''"), "text");
  text.appendMarkdown(`[About rule ${rule}](${ruleLink(rule).toString()})`).isTrusted = {
    enabledCommands: [SHOW_MANUAL],
  };
  const location = place && new vscode.Location(host.uriOf(place.path), new vscode.Position(place.line - 1, 0));
  return [Object.assign(new vscode.TestMessage(text), { contextValue: RULE_BROKEN, location })];
}

function testMessageOf(
  { difference, place, cause, ...problem }: Problem,
  { item, host }: ListedTest,
): vscode.TestMessage {
  const text = problemLines(problem).join("\n");
  const message = difference
    ? vscode.TestMessage.diff(text, difference.expected, difference.actual)
    : new vscode.TestMessage(text);
  if (difference) message.contextValue = OUTPUT_DIFFERS;
  if (place)
    message.location = new vscode.Location(
      host.uriOf(place.path),
      new vscode.Position(place.line - 1, place.column - 1),
    );
  else if (item.uri && item.range) message.location = new vscode.Location(item.uri, item.range);
  return message;
}

/** The Test Results panel is a terminal, so control characters that the program printed are spelled out. */
function terminalText(text: string): string {
  const lines = linesOf(text);
  const shown = [...lines.slice(0, MAX_OUTPUT_LINES), ...(lines.length > MAX_OUTPUT_LINES ? ["..."] : [])];
  return shown.map((line) => `${line.split("\t").map(plainText).join("\t")}\r\n`).join("");
}
