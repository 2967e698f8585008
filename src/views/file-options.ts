/**
 * The one place that decides which options the editor gives a file: for its errors, its lenses, the Testing view, and
 * every command that starts it. The file's own `// pintoscope:` comments are read later, when it is compiled.
 */

import * as vscode from "vscode";
import { DEBUG_TYPE } from "../adapter/protocol";
import { buildOptionsOf } from "../language/launch-options";
import type { Options } from "../run/options";

/** Paths are absolute, and are those of URIs. `entry` is the function that will run, if that is known. */
export function fileOptions(file: vscode.Uri, entry?: string): Options {
  const folder = vscode.workspace.getWorkspaceFolder(file)?.uri.path;
  const configurations = vscode.workspace.getConfiguration("launch", file).get<unknown>("configurations");
  if (folder === undefined || !Array.isArray(configurations)) return {};
  const folders = new Map(vscode.workspace.workspaceFolders?.map(({ name, uri }) => [name, uri.path]));
  return buildOptionsOf({ folder, folders, launches: configurations.filter(isOurLaunch) }, file.path, entry);
}

/** Calls the listener whenever `fileOptions` may give another answer. */
export function onDidChangeFileOptions(listener: () => void): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("launch") && listener()),
    vscode.workspace.onDidChangeWorkspaceFolders(() => listener()),
  );
}

function isOurLaunch(launch: unknown): boolean {
  return typeof launch === "object" && launch !== null && "type" in launch && launch.type === DEBUG_TYPE;
}
