/** The Test Explorer: the tests that `pintoscope check` finds, with Run, Debug and Explore. */

import * as vscode from "vscode";
import type { PerlRunner } from "../../marking/check/perl";
import { isPintosProgram } from "../language/detect";
import { addProfiles } from "./profiles";
import { TestTree } from "./tree";

/**
 * Nothing is searched or shown until there is a sign of Pintos, so that an ordinary C project is left alone.
 * A browser has no `perl`.
 */
export function activateTesting(context: vscode.ExtensionContext, perl?: PerlRunner): void {
  let tree: TestTree | undefined;
  const start = (): TestTree => {
    if (tree) return tree;
    const controller = vscode.tests.createTestController("pintoscope", "Pintoscope");
    const started = new TestTree(controller);
    addProfiles(controller, started, perl);
    context.subscriptions.push(controller, started);
    void started.searchWorkspace();
    return (tree = started);
  };
  const consider = (document: vscode.TextDocument): void => {
    // A diff's left side and an unsaved new file are documents too, but lie in no folder.
    const isFile = document.uri.scheme === "file" || vscode.workspace.getWorkspaceFolder(document.uri) !== undefined;
    if (isFile && document.uri.path.endsWith(".c") && isPintosProgram(document.getText())) start().touch(document.uri);
  };

  context.subscriptions.push(
    vscode.workspace.onDidOpenTextDocument(consider),
    vscode.workspace.onDidSaveTextDocument(consider),
  );
  vscode.workspace.textDocuments.forEach(consider);
  void vscode.workspace.findFiles("**/tests/threads/tests.c", undefined, 1).then(([found]) => found && start());
}
