/** The Testing view's buttons and commands: Run, Explore, Debug and Accept Output. */

import * as vscode from "vscode";
import { count } from "../../common/text";
import { isJudged } from "../../marking/check/folder";
import type { PerlRunner } from "../../marking/check/perl";
import { acceptOutput, checkTest, exploreTest, startCommand } from "./actions";
import { ACCEPT_OUTPUT, DEBUG_AT_RULE } from "./contributions";
import { runTests, type TestAction } from "./run-tests";
import type { ListedTest, TestTree } from "./tree";

/** A test's menu passes the chosen items. The button on a failure passes an object that holds the item. */
type MenuArgument = vscode.TestItem | { readonly test?: vscode.TestItem } | undefined;

export function addProfiles(
  controller: vscode.TestController,
  tree: TestTree,
  perl: PerlRunner | undefined,
): vscode.Disposable {
  const { Run, Debug } = vscode.TestRunProfileKind;
  const run = async (request: vscode.TestRunRequest, action: TestAction): Promise<void> => {
    const testRun = controller.createTestRun(request);
    try {
      await runTests(testRun, await tree.testsOf(request), action);
    } finally {
      testRun.end();
    }
  };
  const plainRun = controller.createRunProfile(
    "Run",
    Run,
    (request) => run(request, (job) => checkTest(job, perl)),
    true,
  );
  controller.createRunProfile("Explore", Run, (request) => run(request, exploreTest), false);
  controller.createRunProfile("Debug", Debug, async (request) => debugOne(await tree.testsOf(request)), true);

  const requestOf = (chosen: MenuArgument[]): vscode.TestRunRequest => {
    const items = chosen.flatMap((one) => (one && "id" in one ? one : one?.test) ?? []);
    return new vscode.TestRunRequest(items, undefined, plainRun);
  };
  return vscode.Disposable.from(
    vscode.commands.registerCommand(ACCEPT_OUTPUT, async (...chosen: MenuArgument[]) => {
      const request = requestOf(chosen);
      if (await mayReplaceOutputs(await tree.testsOf(request))) await run(request, (job) => acceptOutput(job, perl));
    }),
    vscode.commands.registerCommand(DEBUG_AT_RULE, async (...chosen: MenuArgument[]) =>
      debugOne(await tree.testsOf(requestOf(chosen)), "pintoscope.debugToBrokenRule"),
    ),
  );
}

/** Accepting a whole folder could hide failures that the user has not looked at, so that is confirmed first. */
async function mayReplaceOutputs(tests: readonly ListedTest[]): Promise<boolean> {
  const judged = tests.filter(({ test }) => isJudged(test));
  if (tests.length < 2 || judged.length === 0) return tests.length > 0;
  const question = `Accept what ${count(tests.length, "test")} print now?`;
  const detail = `This replaces the expected output of up to ${count(judged.length, "test")}.`;
  return (await vscode.window.showWarningMessage(question, { modal: true, detail }, "Accept All")) !== undefined;
}

async function debugOne(tests: readonly ListedTest[], command = "pintoscope.debug"): Promise<void> {
  const runnable = tests.filter(({ test }) => test.source !== undefined);
  const items = runnable.map((listed) => ({ label: listed.item.label, listed }));
  const chosen =
    items.length > 1 ? await vscode.window.showQuickPick(items, { placeHolder: "Debug which test?" }) : items[0];
  if (chosen) await startCommand(command, chosen.listed);
}
