/** What Run, Debug and Explore do with the chosen tests. */

import * as vscode from "vscode";
import { InputError } from "../../common/errors";
import { normalize } from "../../common/paths";
import { plainText } from "../../common/text";
import { formatReport } from "../../explain/report";
import { explore } from "../../explore/explore";
import { judgeRun } from "../../marking/check/judge";
import { linesOf, outputText, problemLines } from "../../marking/check/lines";
import type { PerlRunner } from "../../marking/check/perl";
import { TestRunner, problemOf } from "../../marking/check/runner";
import { failed, type Problem, type Verdict } from "../../marking/check/test-case";
import { yieldToEventLoop } from "../../run/pace";
import { plainMessage } from "../plain";
import type { WorkspaceHost } from "../workspace-host";
import type { ListedTest, TestTree } from "./tree";

interface Job extends ListedTest {
  readonly runner: TestRunner;
  readonly signal: AbortSignal;
  /** The only test of its run. */
  readonly isAlone: boolean;
  print(text: string): void;
}

/** None if it was cancelled. */
type Work = (job: Job) => Promise<Verdict | undefined>;

const MAX_OUTPUT_LINES = 2000;

export function addProfiles(controller: vscode.TestController, tree: TestTree, perl: PerlRunner | undefined): void {
  const { Run, Debug } = vscode.TestRunProfileKind;
  const each = (work: Work) => async (request: vscode.TestRunRequest, token: vscode.CancellationToken) => {
    const run = controller.createTestRun(request);
    try {
      await workThrough(run, await tree.testsOf(request), work, token);
    } finally {
      run.end();
    }
  };
  controller.createRunProfile(
    "Run",
    Run,
    each((job) => check(job, perl)),
    true,
  );
  controller.createRunProfile("Explore", Run, each(search), false);
  controller.createRunProfile("Debug", Debug, async (request) => debug(await tree.testsOf(request)), true);
}

async function workThrough(
  run: vscode.TestRun,
  tests: readonly ListedTest[],
  work: Work,
  token: vscode.CancellationToken,
): Promise<void> {
  const stop = new AbortController();
  const listeners = [token, run.token].map((source) => source.onCancellationRequested(() => stop.abort()));
  let current: { host: WorkspaceHost; runner: TestRunner } | undefined;
  for (const { item } of tests) run.enqueued(item);
  for (const shown of tests) {
    await yieldToEventLoop();
    if (stop.signal.aborted || token.isCancellationRequested) break;
    if (current?.host !== shown.host) current = { host: shown.host, runner: new TestRunner(shown.host, {}) };
    const { runner } = current;
    const print = (text: string): void => run.appendOutput(terminalText(text), undefined, shown.item);
    const start = performance.now();
    run.started(shown.item);
    const verdict = await work({ ...shown, runner, signal: stop.signal, isAlone: tests.length === 1, print });
    if (verdict && !stop.signal.aborted) report(run, shown, verdict, performance.now() - start);
  }
  for (const listener of listeners) listener.dispose();
}

async function check(
  { test, host, runner, signal, print }: Job,
  perl: PerlRunner | undefined,
): Promise<Verdict | undefined> {
  const run = await runner.run(test, signal);
  if (!run) return undefined;
  print(outputText(run.output));
  return judgeRun({ host, perl: guarded(perl, host), signal }, test, run);
}

/** A checker is the workspace's own code, so it runs only where the user trusts the workspace. */
function guarded(perl: PerlRunner | undefined, host: WorkspaceHost): PerlRunner {
  return async (job, signal) => {
    const uri = host.uriOf(job.checkerPath);
    if (!perl || uri.scheme !== "file") return { kind: "unavailable", reason: "which cannot run here" };
    if (!vscode.workspace.isTrusted) return { kind: "unavailable", reason: "which runs only in a trusted workspace" };
    return perl({ ...job, checkerPath: normalize(uri.fsPath) }, signal);
  };
}

async function search(job: Job): Promise<Verdict | undefined> {
  try {
    const result = await explore(await job.runner.setUp(job.test), { signal: job.signal });
    const text = formatReport(result.report);
    job.print(text);
    if (result.kind !== "bug") return result.kind === "no-bug" ? { kind: "passed" } : undefined;
    if (job.isAlone) void offerDebugger(job);
    return failed(text);
  } catch (error) {
    if (error instanceof InputError) return { kind: "failed", problem: problemOf(error) };
    throw error;
  }
}

async function offerDebugger(shown: ListedTest): Promise<void> {
  const message = plainMessage(`Explore found a bug in ${plainText(shown.test.name)}.`);
  if (await vscode.window.showWarningMessage(message, "Debug It")) await launch("pintoscope.findBugs", shown);
}

async function debug(tests: readonly ListedTest[]): Promise<void> {
  const runnable = tests.filter(({ test }) => test.source !== undefined);
  const items = runnable.map((shown) => ({ label: shown.item.label, shown }));
  const chosen =
    items.length > 1 ? await vscode.window.showQuickPick(items, { placeHolder: "Debug which test?" }) : items[0];
  if (chosen) await launch("pintoscope.debug", chosen.shown);
}

async function launch(command: string, { item, test }: ListedTest): Promise<void> {
  await vscode.commands.executeCommand(command, item.uri, {
    entry: test.entry,
    ...(test.needsMlfqs && { scheduler: "mlfqs" }),
  });
}

function report(run: vscode.TestRun, { item, test, host }: ListedTest, verdict: Verdict, milliseconds: number): void {
  const note = verdict.kind === "skipped" ? `skipped: ${verdict.reason}` : verdict.kind === "passed" && verdict.note;
  if (note) run.appendOutput(terminalText(`${test.name}: ${note}`), undefined, item);
  switch (verdict.kind) {
    case "passed":
      return run.passed(item, milliseconds);
    case "skipped":
      return run.skipped(item);
    case "failed":
      return run.failed(item, messageOf(verdict.problem, item, host), milliseconds);
  }
}

function messageOf(
  { difference, place, ...problem }: Problem,
  { uri, range }: vscode.TestItem,
  host: WorkspaceHost,
): vscode.TestMessage {
  const text = problemLines(problem).join("\n");
  const message = difference
    ? vscode.TestMessage.diff(text, difference.expected, difference.actual)
    : new vscode.TestMessage(text);
  if (place)
    message.location = new vscode.Location(
      host.uriOf(place.path),
      new vscode.Position(place.line - 1, place.column - 1),
    );
  else if (uri && range) message.location = new vscode.Location(uri, range);
  return message;
}

/** The panel is a terminal, which the program's own bytes must not steer. */
function terminalText(text: string): string {
  const lines = linesOf(text);
  const shown = [...lines.slice(0, MAX_OUTPUT_LINES), ...(lines.length > MAX_OUTPUT_LINES ? ["..."] : [])];
  return shown.map((line) => `${line.split("\t").map(plainText).join("\t")}\r\n`).join("");
}
