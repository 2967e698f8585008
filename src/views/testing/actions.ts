/** What Run, Accept Output, Explore and Debug do with one test. */

import * as vscode from "vscode";
import { InputError } from "../../common/errors";
import { OutputGuard } from "../../common/output-guard";
import { basename, normalize } from "../../common/paths";
import { plainText } from "../../common/text";
import { explore } from "../../explore/explore";
import { isJudged } from "../../marking/check/folder";
import { judgeRun } from "../../marking/check/judge";
import { outputText } from "../../marking/check/lines";
import type { PerlRunner } from "../../marking/check/perl";
import { judgeAndRecord } from "../../marking/check/record";
import { problemOf } from "../../marking/check/runner";
import { failed, type BrokenRule, type Verdict } from "../../marking/check/test-case";
import { exploreBudget } from "../explore-budget";
import { summaryOf } from "../explore/summary";
import { plainMessage } from "../plain";
import { unsavedDocument, type WorkspaceHost } from "../workspace-host";
import { writeFile } from "../write-file";
import { ACCEPT_OUTPUT } from "./contributions";
import type { TestJob } from "./run-tests";
import type { ListedTest } from "./tree";

/** Runs the test and compares its output with the expected one. */
export async function checkTest(job: TestJob, perl: PerlRunner | undefined): Promise<Verdict | undefined> {
  const { test, host, signal } = job;
  const run = await job.runner.run(test, signal);
  if (!run) return undefined;
  job.print(outputText(run.output));
  const verdict = await judgeRun({ host, perl: trustedPerl(perl, host), signal }, test, run);
  if (verdict.kind === "failed" && verdict.problem.cause && job.isOnlyTest)
    void offerBrokenRule(job, verdict.problem.cause);
  if (verdict.kind !== "skipped" || isJudged(test) || run.output === "") return verdict;
  if (job.isOnlyTest) void offerToAccept(job);
  return { kind: "skipped", reason: "no expected output yet: right-click, Accept Output" };
}

/** Runs the test and saves its output as the expected one, as `check --accept` does. */
export async function acceptOutput(job: TestJob, perl: PerlRunner | undefined): Promise<Verdict | undefined> {
  const { test, host, signal } = job;
  const run = await job.runner.run(test, signal);
  if (!run) return undefined;
  job.print(outputText(run.output));
  const recording = {
    accept: true,
    writeChecker: false,
    writeFile: (path: string, text: string) => writeExpectation(host.uriOf(path), text),
  };
  return judgeAndRecord({ host, perl: trustedPerl(perl, host), signal }, test, run, recording).catch(failOnBadInput);
}

/** Searches the test's schedules. It passes only if the search got far enough for that to mean something. */
export async function exploreTest(job: TestJob): Promise<Verdict | undefined> {
  try {
    const result = await explore(await job.runner.setUp(job.test), { budget: exploreBudget(), signal: job.signal });
    const text = summaryOf(result);
    job.print(text);
    if (result.kind === "cancelled") return undefined;
    if (result.kind === "bug") {
      if (job.isOnlyTest) void offerDebugger(job);
      return failed(text);
    }
    if (result.warnings.some(({ isMistake }) => isMistake)) return failed(text);
    const { isExhaustive, preemptions } = result.coverage;
    if (isExhaustive || preemptions >= 1) return { kind: "passed", note: result.report.title };
    return { kind: "skipped", reason: "too few schedules were tried to tell: raise pintoscope.explore.budget" };
  } catch (error) {
    return failOnBadInput(error);
  }
}

/** The command adds the options of the test's file. */
export async function startCommand(command: string, { item, test }: ListedTest): Promise<void> {
  await vscode.commands.executeCommand(command, item.uri, { entry: test.entry });
}

/** A checker is the workspace's own code, so it runs only where the user trusts the workspace. */
function trustedPerl(perl: PerlRunner | undefined, host: WorkspaceHost): PerlRunner {
  return async (job, signal) => {
    const uri = host.uriOf(job.checkerPath);
    if (!perl || uri.scheme !== "file") return { kind: "unavailable", reason: "which cannot run here" };
    if (!vscode.workspace.isTrusted) return { kind: "unavailable", reason: "which runs only in a trusted workspace" };
    return perl({ ...job, checkerPath: normalize(uri.fsPath) }, signal);
  };
}

async function writeExpectation(file: vscode.Uri, text: string): Promise<void> {
  if (unsavedDocument(file)) throw new InputError(`cannot write ${basename(file.path)}: it has unsaved changes`);
  await writeFile(file, text, new OutputGuard("expectation"));
}

function failOnBadInput(error: unknown): Verdict {
  if (error instanceof InputError) return { kind: "failed", problem: problemOf(error) };
  throw error;
}

async function offerToAccept({ item, test }: ListedTest): Promise<void> {
  const message = `${plainText(test.name)} ran, but has no expected output. If what it printed is right, accept it.`;
  if (await vscode.window.showInformationMessage(plainMessage(message), "Accept Output"))
    await vscode.commands.executeCommand(ACCEPT_OUTPUT, item);
}

async function offerBrokenRule(listed: ListedTest, { rule }: BrokenRule): Promise<void> {
  const message = plainMessage(`${plainText(listed.test.name)} failed, after it broke rule ${rule}.`);
  if (await vscode.window.showWarningMessage(message, "Debug at the First Broken Rule"))
    await startCommand("pintoscope.debugToBrokenRule", listed);
}

async function offerDebugger(listed: ListedTest): Promise<void> {
  const message = plainMessage(`Explore found a bug in ${plainText(listed.test.name)}.`);
  if (await vscode.window.showWarningMessage(message, "Debug It")) await startCommand("pintoscope.findBugs", listed);
}
