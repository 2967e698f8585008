/** Pintoscope shows itself where there is Pintos code, and keeps out of the way of other C. */

import * as vscode from "vscode";
import { DEBUG_TYPE } from "../../adapter/protocol";
import { isKernelSource } from "../../run/pintos-tree";
import { treeOfKernelFile } from "../kernel-tests";
import { isPintosDocument } from "../language/detect";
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

/** True if the active editor holds ordinary C, whose F5 belongs to another debugger. */
export async function lookAtEditor(filters: FilterListing): Promise<boolean> {
  const document = vscode.window.activeTextEditor?.document;
  const isTest = document !== undefined && (await isPintosDocument(document));
  const isKernelFile = document !== undefined && (await treeOfKernelFile(document)) !== undefined;
  if (document !== vscode.window.activeTextEditor?.document) return false;
  if (isTest || isKernelFile) {
    void setContext("isInUse", true);
    filters.list(document.uri);
  }
  const isOrdinary = document !== undefined && !isTest && !isKernelFile && isOtherDebuggersFile(document);
  await Promise.all([setContext("standsAside", isOrdinary), setContext("isKernelFile", isKernelFile)]);
  return isOrdinary;
}

/** F5 in a kernel's file that lies in no tree is ours: it is answered with what can be run instead. */
function isOtherDebuggersFile(document: vscode.TextDocument): boolean {
  const { languageId, uri } = document;
  if (languageId !== "c" && languageId !== "cpp") return false;
  return !isWanted(uri) && !isKernelSource(uri.path, document.getText(), undefined);
}

/** A debugger that stands aside cannot be launched at all, not even from a `launch.json` or by Restart. */
function isWanted(file: vscode.Uri): boolean {
  const launches = [undefined, file, ...(vscode.workspace.workspaceFolders ?? [])].flatMap(
    (scope) =>
      vscode.workspace.getConfiguration("launch", scope).get<({ type?: unknown } | null)[]>("configurations") ?? [],
  );
  return [vscode.debug.activeDebugSession, ...launches].some((launch) => launch?.type === DEBUG_TYPE);
}
