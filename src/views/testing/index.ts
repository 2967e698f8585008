/** The Testing view: the tests that `pintoscope check` finds, with Run, Debug, Explore and Accept Output. */

import * as vscode from "vscode";
import type { PerlRunner } from "../../marking/check/perl";
import { isPintosDocument, onDidPauseTyping } from "../language/detect";
import { CONTROLLER_ID } from "./contributions";
import { addProfiles } from "./profiles";
import { TestTree } from "./tree";
import { watchTests } from "./watch";

/**
 * Nothing is searched or shown until there is a sign of Pintos, so that an ordinary C project is left alone.
 * A browser has no `perl`.
 */
export function activateTesting(context: vscode.ExtensionContext, perl?: PerlRunner): void {
  let tree: TestTree | undefined;
  const start = (): TestTree => {
    if (tree) return tree;
    const controller = vscode.tests.createTestController(CONTROLLER_ID, "Pintoscope");
    const started = new TestTree(controller);
    context.subscriptions.push(controller, started, watchTests(started), addProfiles(controller, started, perl));
    void started.searchWorkspace();
    return (tree = started);
  };
  const consider = async (document: vscode.TextDocument): Promise<void> => {
    const { uri } = document;
    // The left side of a diff and an untitled file are documents too, but are in no folder.
    const isFile = uri.scheme === "file" || vscode.workspace.getWorkspaceFolder(uri) !== undefined;
    if (isFile && uri.path.endsWith(".c") && (await isPintosDocument(document))) start().refreshFolderOf(uri);
  };

  context.subscriptions.push(vscode.workspace.onDidOpenTextDocument(consider), onDidPauseTyping(consider));
  for (const document of vscode.workspace.textDocuments) void consider(document);
  void vscode.workspace.findFiles("**/tests/threads/tests.c", undefined, 1).then(([found]) => found && start());
}
