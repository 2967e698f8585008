/** Pintoscope shows itself where there is Pintos code, and keeps out of the way of other C. */

import * as vscode from "vscode";
import { DEBUG_TYPE } from "../../adapter/protocol";
import { findPintosTree, isKernelSource } from "../../run/pintos-tree";
import { isPintosProgram } from "../language/detect";
import { WorkspaceHost } from "../workspace-host";
import { setContext } from "./context";
import type { FilterListing } from "./filter-listing";

export function followEditor(filters: FilterListing): vscode.Disposable {
  const update = (): void => void lookAtEditor(filters);
  update();
  return vscode.Disposable.from(
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.workspace.onDidSaveTextDocument(update),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("launch") && update()),
    vscode.debug.onDidChangeActiveDebugSession(update),
  );
}

async function lookAtEditor(filters: FilterListing): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  const isC = document?.languageId === "c";
  const isTest = isC && isPintosProgram(document.getText());
  if (isTest) {
    void setContext("isInUse", true);
    filters.list(document.uri);
  }
  const isOrdinary = isC && !isTest && !isWanted(document.uri) && !(await isPartOfKernel(document));
  if (document === vscode.window.activeTextEditor?.document) await setContext("standsAside", isOrdinary);
}

/** A debugger that stands aside cannot be launched at all, not even from a `launch.json` or by Restart. */
function isWanted(file: vscode.Uri): boolean {
  const launches = [undefined, file, ...(vscode.workspace.workspaceFolders ?? [])].flatMap(
    (scope) =>
      vscode.workspace.getConfiguration("launch", scope).get<({ type?: unknown } | null)[]>("configurations") ?? [],
  );
  return [vscode.debug.activeDebugSession, ...launches].some((launch) => launch?.type === DEBUG_TYPE);
}

/** F5 there is answered with what can be run instead. */
async function isPartOfKernel(document: vscode.TextDocument): Promise<boolean> {
  const { uri } = document;
  return isKernelSource(uri.path, document.getText(), await findPintosTree(new WorkspaceHost(uri), uri.path));
}
